package recorder

import (
	"context"
	"fmt"
	"sync"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/store"
)

// The register is read whole, at start and for its page.
const (
	maxInstruments = 5000
	maxBlockSets   = 200
	maxProcedures  = 500
)

// registerCache holds enough of the register that a reading or a change to it
// needs no query. Like the benches, it is ahead of the journal during a commit.
type registerCache struct {
	instruments map[string]register.Standing // by id
	blockSets   map[string]bool
	procedures  map[string]bool
	onGauge     sync.Map // a gauge's name to its instrument's id
}

func (r *registerCache) restore(ctx context.Context, journal *store.Journal) error {
	instruments, err := journal.Instruments(ctx)
	if err != nil {
		return err
	}
	sets, err := journal.BlockSets(ctx)
	if err != nil {
		return err
	}
	procedures, err := journal.Procedures(ctx)
	if err != nil {
		return err
	}
	r.instruments, r.blockSets, r.procedures = map[string]register.Standing{}, map[string]bool{}, map[string]bool{}
	r.onGauge.Clear()
	for _, standing := range instruments {
		r.instruments[standing.ID] = standing
		r.setRecord(standing.Instrument)
	}
	for _, set := range sets {
		r.blockSets[set.ID] = true
	}
	for _, procedure := range procedures {
		r.procedures[procedure.ID] = true
	}
	return nil
}

func (r *registerCache) setRecord(instrument register.Instrument) {
	standing := r.instruments[instrument.ID]
	r.onGauge.Delete(standing.Gauge)
	standing.Instrument = instrument
	r.instruments[instrument.ID] = standing
	if instrument.Gauge != "" {
		r.onGauge.Store(instrument.Gauge, instrument.ID)
	}
}

// rereadStandings follows a commit that gave or withdrew the verdict on an instrument.
func (r *registerCache) rereadStandings(ctx context.Context, journal *store.Journal) error {
	instruments, err := journal.Instruments(ctx)
	for _, standing := range instruments {
		r.instruments[standing.ID] = standing
	}
	return err
}

// changesStanding reports whether an event may give or withdraw the verdict on an instrument of this register.
func changesStanding(e event.Event) bool {
	switch e := e.(type) {
	case *event.Verification:
		return e.Node == ""
	case *event.Undo:
		return e.Node == "" && e.Part == "" && len(e.Voids) > 0
	}
	return false
}

// findInstrument is for the benches, which call it within an Act. An unknown id has no status.
func (r *Recorder) findInstrument(id string) (register.Instrument, register.Status) {
	standing, known := r.register.instruments[id]
	if !known {
		return register.Instrument{}, ""
	}
	return standing.Instrument, standing.Status(r.Today())
}

// InstrumentOn returns the id of the instrument connected as a gauge, or "".
// Within an Act the answer holds for the events that the Act adds.
func (r *Recorder) InstrumentOn(gauge string) string {
	held, _ := r.register.onGauge.Load(gauge)
	id, _ := held.(string)
	return id
}

// Enter returns the Act of a typed reading. The instrument that it was read from is "" or
// one of the register, since a reading under a mistyped id would escape a recall.
func (r *Recorder) Enter(text, instrument string) Act {
	return func(b *bench.Bench, log *event.Batch) error {
		if _, known := r.register.instruments[instrument]; !known && instrument != "" {
			return fault.New(fault.NotFound, "%s is not in the register", fmt.Sprintf("%.100s", instrument))
		}
		return b.Enter(log, text, instrument)
	}
}

// Change says whether a record is meant to be new, so that adding one never overwrites another.
type Change struct {
	adds bool
	by   string
}

// By returns the change with the name of the account that makes it.
func (c Change) By(account string) Change {
	c.by = account
	return c
}

// The two changes.
var (
	Add     = Change{adds: true}
	Replace = Change{}
)

func (c Change) check(id string, known bool, count, most int) error {
	switch {
	case c.adds && known:
		return &register.FieldError{Name: "id", Err: fault.New(fault.Conflict, "%s is in the register already", id)}
	case c.adds && count >= most:
		return fault.New(fault.TooLarge, "the register is full: it holds %d records of this kind", most)
	case !c.adds && !known:
		return fault.New(fault.NotFound, "%s is not in the register", id)
	}
	return nil
}

// SaveInstrument records an instrument, and returns once that is on disk.
func (r *Recorder) SaveInstrument(change Change, instrument register.Instrument) error {
	instrument, err := instrument.Checked(r.Today())
	if err != nil {
		return err
	}
	_, err = r.Record(change.by, func(log *event.Batch) error {
		_, known := r.register.instruments[instrument.ID]
		if err := change.check(instrument.ID, known, len(r.register.instruments), maxInstruments); err != nil {
			return err
		}
		if holder := r.InstrumentOn(instrument.Gauge); holder != "" && holder != instrument.ID {
			return &register.FieldError{Name: "gauge",
				Err: fault.New(fault.Conflict, "%s is connected as gauge %s: take that off its record first", holder, instrument.Gauge)}
		}
		log.Add(&event.Instrument{Instrument: instrument})
		r.register.setRecord(instrument)
		return nil
	})
	return err
}

// SaveBlockSet records a set of gauge blocks, and returns once that is on disk.
func (r *Recorder) SaveBlockSet(change Change, set register.BlockSet) error {
	if err := set.Check(); err != nil {
		return err
	}
	_, err := r.Record(change.by, func(log *event.Batch) error {
		if err := change.check(set.ID, r.register.blockSets[set.ID], len(r.register.blockSets), maxBlockSets); err != nil {
			return err
		}
		log.Add(&event.BlockSet{BlockSet: set})
		r.register.blockSets[set.ID] = true
		return nil
	})
	return err
}

// SaveProcedure records a way to verify instruments, and returns once that is on disk.
func (r *Recorder) SaveProcedure(change Change, procedure register.Procedure) error {
	procedure, err := procedure.Checked()
	if err != nil {
		return err
	}
	_, err = r.Record(change.by, func(log *event.Batch) error {
		if err := change.check(procedure.ID, r.register.procedures[procedure.ID], len(r.register.procedures), maxProcedures); err != nil {
			return err
		}
		log.Add(&event.Procedure{Procedure: procedure})
		r.register.procedures[procedure.ID] = true
		return nil
	})
	return err
}
