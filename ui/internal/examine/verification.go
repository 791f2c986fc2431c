package examine

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/store"
	"gaugebench/store/recorder"
)

// Verification is a verify.Request that names its instrument and blocks.
type Verification struct {
	Instrument      string            `json:"instrument"`
	Set             string            `json:"set"` // an id in the register, or else a built-in name
	Series          verify.Series     `json:"series"`
	Points          []size.Value      `json:"points"`
	HysteresisLimit size.Value        `json:"hysteresis_limit"`
	Base            size.Value        `json:"base"`
	Conditions      verify.Conditions `json:"conditions"`
	Budget          verify.Budget     `json:"budget"`
	Lab             string            `json:"lab"`
	Customer        string            `json:"customer"`
	Approver        string            `json:"approver"`
	Operator        string            `json:"operator"`
}

// Plan works the verification out.
func (v Verification) Plan(ctx context.Context, journal *store.Journal) (*verify.Procedure, error) {
	item, err := v.item(ctx, journal)
	if err != nil {
		return nil, &register.FieldError{Name: "instrument", Err: err}
	}
	set, err := v.blocks(ctx, journal)
	if err != nil {
		return nil, &register.FieldError{Name: "set", Err: err}
	}
	return verify.Plan(verify.Request{
		Item: item, Set: set, Series: v.Series, Points: v.Points, HysteresisLimit: v.HysteresisLimit, Base: v.Base,
		Conditions: v.Conditions, Budget: v.Budget,
		Lab: strings.TrimSpace(v.Lab), Customer: strings.TrimSpace(v.Customer), Approver: strings.TrimSpace(v.Approver),
	})
}

// BeginVerification returns the act that sets a bench to a procedure.
func BeginVerification(procedure *verify.Procedure, operator string) recorder.Act {
	return func(b *bench.Bench, log *event.Batch) error {
		return b.Verify(log, procedure, cmp.Or(strings.TrimSpace(operator), log.By))
	}
}

func (v Verification) item(ctx context.Context, journal *store.Journal) (verify.Item, error) {
	instrument, err := inUse(ctx, journal, v.Instrument)
	item, verifiable := instrument.Item()
	if err == nil && !verifiable {
		err = fault.Invalidf("%s cannot be verified here: it is not a micrometer, caliper or indicator", instrument.ID)
	}
	return item, err
}

func (v Verification) blocks(ctx context.Context, journal *store.Journal) (blocks.Set, error) {
	if v.Set == "" {
		return blocks.Set{}, fault.Invalidf("choose a block set")
	}
	own, err := journal.BlockSet(ctx, v.Set)
	switch {
	case fault.CodeOf(err) == fault.NotFound && slices.Contains(blocks.Names(), v.Set):
		return blocks.Builtin(v.Set)
	case fault.CodeOf(err) == fault.NotFound:
		return blocks.Set{}, fault.New(fault.NotFound, "there is no block set %.40q in the register, and the built-in ones are %s",
			v.Set, strings.Join(blocks.Names(), ", "))
	case err != nil:
		return blocks.Set{}, err
	case own.Retired:
		return blocks.Set{}, fault.New(fault.Conflict, "%s is retired", own.ID)
	}
	return own.Set()
}
