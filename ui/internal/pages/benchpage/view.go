package benchpage

import (
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// work is a bench's state, laid out for the inspector. Between runs it has a Readout at most.
type work struct {
	Readout *readout // nil before the first reading, and after an undo
	Due     *bench.Feature
	Shown   *bench.Piece // in hand once begun, and until then the last one finished
	Rows    []featureRow
	Grid    grid
	Trace   *trace // shown in place of Grid
	Sketch  sketch
	HasForm bool // some feature of the part shows form
	Form    *formTable
	Latest  []*event.Piece // newest first
}

func layOut(l *lang.Language, state bench.State) work {
	if state.Run == nil {
		return work{Readout: newReadout(state, nil)}
	}
	w := work{Due: &state.Piece.Features[state.Part.Index(state.Next.Feature)], Shown: state.Piece, Latest: slices.Clone(state.Recent)}
	slices.Reverse(w.Latest)
	if state.Previous != nil && !state.Piece.Begun() {
		w.Shown = state.Previous
	}
	w.Readout = newReadout(state, w.Shown)
	w.HasForm = slices.ContainsFunc(state.Part.Features, (*plan.Feature).ShowsForm)
	if w.Trace = newTrace(l, state, w); w.Trace == nil {
		w.Grid = newGrid(state)
	}
	w.Form = newFormTable(state)
	for i := range w.Shown.Features {
		feature := &w.Shown.Features[i]
		w.Rows = append(w.Rows, newFeatureRow(feature, feature == w.Due))
	}
	w.Sketch = newSketch(l, state, w)
	return w
}

// button gives one answer of an attribute.
type button struct {
	plan.Answer
	Key string // the letter that presses it
}

// Buttons returns a button for each answer of the feature that is due.
func (w work) Buttons() (buttons []button) {
	taken := map[string]bool{}
	for _, answer := range w.Due.Plan.Type.Answers() {
		key := outcomeKeys[answer.Outcome.Word()]
		if key == "" || taken[key] {
			key = spareKey
		}
		taken[key] = true
		buttons = append(buttons, button{answer, key})
	}
	return buttons
}

// An answer's key is the initial of good, rework or scrap. A further answer takes the spare key.
var outcomeKeys = map[string]string{string(verdict.Pass): "G", string(verdict.Rework): "R", string(verdict.Scrap): "S"}

const spareKey = "X"

// featureRow is a line of the piece's list.
type featureRow struct {
	*plan.Feature
	Name    string
	Sizes   []size.Value // none, one, or the smallest and the largest
	Outcome verdict.Outcome
	Due     bool
}

func newFeatureRow(feature *bench.Feature, due bool) featureRow {
	row := featureRow{Feature: feature.Plan, Name: feature.Plan.Label(), Due: due}
	if outcome := feature.Outcome(); outcome.Verdict != verdict.Incomplete {
		row.Outcome = outcome
	}
	if values := feature.Sizes(); len(values) > 0 {
		row.Sizes = slices.Compact([]size.Value{slices.MinFunc(values, size.Value.Cmp), slices.MaxFunc(values, size.Value.Cmp)})
	}
	return row
}

// grid has a column for each section, as they lie along the axis.
type grid struct {
	Name      string
	Attribute bool
	Sections  []int
	Rows      []gridRow
}

type gridRow struct {
	Direction int
	Cells     []gridCell
}

type gridCell struct {
	bench.Cell
	Next      bool
	Remeasure string // the request that a tap sends
}

// newGrid shows the feature that is due. One that takes a single reading has no
// need of a grid, and leaves the last full one in view.
func newGrid(state bench.State) grid {
	due := &state.Piece.Features[state.Part.Index(state.Next.Feature)]
	feature := due
	if finished := lastWithForm(state.Piece); finished != nil && len(due.Cells) == 1 {
		feature = finished
	}
	g := grid{Name: feature.Plan.Label(), Attribute: feature.Plan.Type.Attribute(), Rows: make([]gridRow, feature.Plan.Directions)}
	for section := range feature.Plan.Sections {
		g.Sections = append(g.Sections, section+1)
		for direction := range g.Rows {
			step := bench.Step{Feature: feature.Plan.ID, Section: section + 1, Direction: direction + 1}
			row := &g.Rows[direction]
			row.Direction = step.Direction
			cell := feature.Cells[feature.Plan.Cell(step.Section, step.Direction)]
			row.Cells = append(row.Cells, gridCell{cell, step == state.Next, remeasureRequest(state.Piece, step)})
		}
	}
	return g
}

// amount is a difference of sizes, in the unit that it is read in.
type amount struct {
	Number string
	Unit   string // "µm", or the name of a size.Unit
}

// fine gives a metric length in micrometres.
func fine(v size.Value) amount {
	if v.Unit() == size.MM {
		return amount{v.Microns(), "µm"}
	}
	return amount{v.String(), v.Unit().String()}
}

// amountOf is fine below a millimetre.
func amountOf(v size.Value) amount {
	if v.Steps() < size.Millimetre {
		return fine(v)
	}
	return amount{v.String(), v.Unit().String()}
}

func signed(v size.Value) amount {
	a := amountOf(v.Abs())
	a.Number = words.Sign(v) + a.Number
	return a
}
