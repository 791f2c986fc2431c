package examine

import (
	"cmp"
	"context"
	"math/rand/v2"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/register"
	"gaugebench/store"
	"gaugebench/store/recorder"
)

// PlanStudy works out a study of an instrument of the register. With no seed, its order is new each time.
func PlanStudy(ctx context.Context, journal *store.Journal, asked msa.Request) (*msa.Study, error) {
	instrument, err := inUse(ctx, journal, asked.Instrument)
	if err == nil && !instrument.Studiable() {
		err = fault.Invalidf("%s cannot be studied at a bench: it does not measure lengths", instrument.ID)
	}
	if err != nil {
		return nil, &register.FieldError{Name: "instrument", Err: err}
	}
	asked.Seed = cmp.Or(asked.Seed, rand.Uint32())
	study, err := msa.Plan(asked)
	if err != nil {
		return nil, err
	}
	study.Resolution = msa.Resolution{Step: instrument.Resolution, Origin: msa.FromRegister}
	return study, nil
}

// BeginStudy returns the act that sets a bench to a study.
func BeginStudy(study *msa.Study, operator string) recorder.Act {
	return func(b *bench.Bench, log *event.Batch) error {
		return b.Study(log, study, cmp.Or(strings.TrimSpace(operator), log.By))
	}
}
