package benchpage

import "gaugebench/inspect/bench"

// grid has a column for each section, as they lie along the axis.
type grid struct {
	Name, Piece string
	Attribute   bool
	Sections    []int
	Rows        []gridRow
}

type gridRow struct {
	Direction int
	Cells     []gridCell
}

type gridCell struct {
	bench.Cell
	Next   bool
	Retake retake
}

// newGrid shows a feature of the piece in hand.
func newGrid(state bench.State, feature *bench.Feature) *grid {
	g := &grid{
		Name: feature.Plan.Label(), Piece: state.Piece.Name, Attribute: feature.Plan.Type.Attribute(),
		Rows: make([]gridRow, feature.Plan.Directions),
	}
	for section := range feature.Plan.Sections {
		g.Sections = append(g.Sections, section+1)
		for direction := range g.Rows {
			cell := feature.Plan.Cell(section+1, direction+1)
			again := newRetake(state.Piece, feature, cell)
			row := &g.Rows[direction]
			row.Direction = direction + 1
			row.Cells = append(row.Cells, gridCell{feature.Cells[cell], again.Step == state.Next, again})
		}
	}
	return g
}
