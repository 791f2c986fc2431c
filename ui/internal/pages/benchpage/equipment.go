package benchpage

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/web"
)

// equipment is what the next step is measured with.
type equipment struct {
	Instruments []register.Standing // the whole register
	TypedFrom   string              // the id of the one that typed readings are read from, or ""
	Warnings    []error             // of gauges that are missing, and against those that may answer
	Stack       *stack              // nil without a master, or a set that builds it
}

// equip takes the zero feature between runs: any gauge may answer it, and it has no tolerance.
func equip(ctx context.Context, site *web.Site, state bench.State, due plan.Feature, gauges []web.Gauge, typedFrom string) (e equipment, err error) {
	if e.Instruments, err = site.Journal.Instruments(ctx); err != nil {
		return e, err
	}
	if state.Part != nil {
		var names []string
		for _, gauge := range gauges {
			names = append(names, gauge.Name)
		}
		e.Warnings = state.Part.MissingGauges(names)
	}
	if due.Type.Attribute() {
		gauges = nil
	}
	lastUsed := usedOn(state, due.ID)
	for _, instrument := range e.Instruments {
		if instrument.ID == typedFrom {
			e.TypedFrom = typedFrom
		}
		answers := slices.ContainsFunc(gauges, func(gauge web.Gauge) bool {
			inUse := due.Gauge != "" || lastUsed == "" || lastUsed == gauge.Name
			return gauge.Name == instrument.Gauge && due.Takes(gauge.Name) && inUse
		})
		mayAnswer := answers || instrument.ID == typedFrom
		if mayAnswer {
			e.Warnings = append(e.Warnings, instrument.Warnings(site.Recorder.Today(), due.GaugeTolerance())...)
		}
		if last := state.Last; last != nil && state.Withdrawn == nil && last.OutOfRange && last.Instrument == instrument.ID {
			e.Warnings = append(e.Warnings, fault.New(fault.Conflict, "the last reading is outside the range of %s, %s to %s",
				instrument.ID, instrument.From, instrument.To.WithUnit()))
		} else if mayAnswer && outOfReach(instrument.Instrument, due) {
			e.Warnings = append(e.Warnings, fault.New(fault.Conflict, "the next size is outside the range of %s, %s to %s",
				instrument.ID, instrument.From, instrument.To.WithUnit()))
		}
	}
	if due.Master != nil && due.Master.Unit() != size.Degree {
		e.Stack, err = masterStack(ctx, site, *due.Master)
	}
	return e, err
}

// outOfReach reports whether no good size of a feature is in an instrument's range.
func outOfReach(instrument register.Instrument, due plan.Feature) bool {
	if !due.HasTolerance() {
		return false
	}
	// A range that meets the tolerance holds one of its limits, or else begins inside it.
	sizes := []size.Value{due.Limits.Min, due.Limits.Max, instrument.From}
	if master := due.Master; master != nil {
		sizes = append(sizes, *master, master.Add(instrument.From), master.Sub(instrument.From))
	}
	return !slices.ContainsFunc(sizes, func(good size.Value) bool {
		return due.Limits.Contains(good) && instrument.Reaches(good.In(due.Limits.Max.Unit()), due.Master)
	})
}

// usedOn returns the gauge that last measured a feature, or "". Once there is
// one, a caliper that merely lies on the bench is no cause for a warning.
func usedOn(state bench.State, feature string) string {
	for _, piece := range []*bench.Piece{state.Piece, state.Previous} {
		if piece == nil || state.Part.Index(feature) < 0 {
			continue
		}
		for _, cell := range slices.Backward(piece.Features[state.Part.Index(feature)].Cells) {
			if cell.Reading != nil && cell.Reading.Gauge != bench.Typed {
				return cell.Reading.Gauge
			}
		}
	}
	return ""
}

// stack is the blocks to wring for a master.
type stack struct {
	Set    string
	Blocks []size.Value
}

// masterStack tries the laboratory's sets or, if it has none in use, the common ones.
func masterStack(ctx context.Context, site *web.Site, master size.Value) (*stack, error) {
	registered, err := site.Journal.BlockSets(ctx)
	if err != nil {
		return nil, err
	}
	var sets []blocks.Set
	for _, own := range registered {
		if set, err := own.Set(); err == nil && !own.Retired {
			sets = append(sets, set)
		}
	}
	if sets == nil {
		for _, name := range []string{"gost-87", "metric-112", "inch-81"} {
			set, _ := blocks.Builtin(name) // they are built in
			sets = append(sets, set)
		}
	}
	for _, set := range sets {
		if set.Unit() != master.Unit() {
			continue
		}
		if nominals := wring(set, master); len(nominals) > 0 {
			return &stack{set.Name, nominals}, nil
		}
	}
	return nil, nil
}

// wrung remembers searches, since the page is drawn again for every reading.
var wrung sync.Map

func wring(set blocks.Set, master size.Value) []size.Value {
	key := fmt.Sprint(master, set.Blocks)
	nominals, ok := wrung.Load(key)
	if !ok {
		found, _ := set.Stack(master, blocks.Options{}) // a master may as well be a ring or a setting piece
		nominals = found.Nominals()
		wrung.Store(key, nominals)
	}
	return nominals.([]size.Value)
}
