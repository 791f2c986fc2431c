package benchpage

import (
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/form"
	"gaugebench/inspect/size"
)

// formTable is a finished feature's deviations against their limits.
type formTable struct {
	*event.Feature
	Name    string
	Earlier bool // it is not of the piece whose verdict is in view
	Rows    []formRow
	Largest amount
}

type formRow struct {
	Deviation form.Deviation
	Value     amount
	Limit     *amount // nil where the drawing sets none
	Used      string  // of the limit, as an SVG length
	Exceeded  bool
}

// newFormTable shows the last form worked out, until there is another. It is nil before the first.
func newFormTable(state bench.State) *formTable {
	feature, earlier := lastWithForm(state.Piece), false
	if feature == nil && state.Previous != nil {
		feature, earlier = lastWithForm(state.Previous), state.Piece.Begun()
	}
	if feature == nil {
		return nil
	}
	table := formTableOf(feature)
	table.Earlier = earlier
	return table
}

func formTableOf(feature *bench.Feature) *formTable {
	// The bench wrote these numbers itself, in the unit of the feature's limits.
	read := func(text string) size.Value {
		value, _ := size.Parse(text, feature.Plan.Limits.Max.Unit())
		return value
	}
	result := feature.Result
	table := &formTable{Feature: result, Name: feature.Plan.Label(), Largest: fine(read(result.Largest))}
	for _, deviation := range form.Deviations {
		text, shown := result.Form[deviation]
		if !shown {
			continue
		}
		value := read(text)
		row := formRow{Deviation: deviation, Value: fine(value), Exceeded: slices.Contains(result.Exceeded, deviation)}
		if limit, limited := feature.Plan.FormLimits[deviation]; limited {
			row.Limit, row.Used = new(fine(limit.In(value.Unit()))), percent(100*min(share(value, limit), 1))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func lastWithForm(piece *bench.Piece) *bench.Feature {
	for i := range slices.Backward(piece.Features) {
		if hasForm(&piece.Features[i]) {
			return &piece.Features[i]
		}
	}
	return nil
}

func hasForm(feature *bench.Feature) bool {
	return feature.Result != nil && !feature.Result.Skipped && len(feature.Result.Form) > 0
}
