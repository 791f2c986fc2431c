// Package export writes the readings that stand as tables, which package table reads back.
package export

import (
	"cmp"
	"strconv"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
)

// Cell is text, unless it is made by Size or has a Time.
type Cell struct {
	Text    string
	Time    time.Time
	Bold    bool
	Verdict verdict.Verdict // colours it in a workbook

	number bool
}

// Size returns a length as a number. An angle is text, since 20' has no end in degrees.
func Size(value size.Value) Cell {
	return Cell{Text: value.String(), number: value.Unit() != size.Degree}
}

func integer(n int64) Cell { return Cell{Text: strconv.FormatInt(n, 10), number: true} }

func yesIf(holds bool) Cell {
	if holds {
		return Cell{Text: "yes"}
	}
	return Cell{}
}

func outcome(o verdict.Outcome) Cell { return Cell{Text: o.Word(), Verdict: o.Verdict} }

// The columns, in the order of headings.
const (
	timeColumn = iota
	partColumn
	lotColumn
	pieceColumn
	featureColumn
	sectionColumn
	directionColumn
	valueColumn
	unitColumn
	sizeColumn
	minColumn
	maxColumn
	sizeUnitColumn
	verdictColumn
	featureVerdictColumn
	pieceVerdictColumn
	operatorColumn
	gaugeColumn
	instrumentColumn
	benchColumn
	runColumn
	inspectionColumn
	skippedColumn
	binColumn
	statusColumn
	rangeColumn
	featureNameColumn
	carriedColumn
	columns
)

var headings = [columns]string{
	"time", "part", "lot", "piece", "feature", "section", "direction", "value", "unit", "size", "min", "max", "size unit",
	"verdict", "feature verdict", "piece verdict", "operator", "gauge", "instrument", "bench", "run", "inspection id", "sweep skipped", "bin",
	"instrument status", "out of range", "feature name", "carried over",
}

type row [columns]Cell

// eachRow writes a row for each reading and closing link of a judged piece. A piece with none
// gets one row without a value, or it would vanish from the table.
func eachRow(record store.PieceRecord, write func(*row) error) error {
	piece, run := record.Piece, record.Run
	r := row{
		partColumn: {Text: run.Part}, lotColumn: {Text: run.Lot}, pieceColumn: {Text: piece.Name},
		pieceVerdictColumn: outcome(piece.Result.Outcome), operatorColumn: {Text: record.Operator()},
		benchColumn: {Text: run.Place()}, runColumn: integer(run.Seq), inspectionColumn: integer(piece.Result.Seq),
	}
	written := false
	for i := range piece.Features {
		feature := &piece.Features[i]
		r[binColumn] = Cell{}
		if piece.Bin(i) > 0 {
			r[binColumn] = integer(int64(piece.Bin(i)))
		}
		if feature.Plan.Type.Computed() && len(feature.Values()) > 0 {
			r.setLink(feature)
			if err := write(&r); err != nil {
				return err
			}
		}
		for _, cell := range feature.Cells {
			if cell.Reading == nil {
				continue
			}
			if r[featureColumn].Text != feature.Plan.ID {
				r.setFeature(feature)
			}
			if err := r.setReading(feature.Plan, cell); err != nil {
				return err
			}
			if err := write(&r); err != nil {
				return err
			}
			written = true
		}
	}
	if written {
		return nil
	}
	r[timeColumn], r[featureColumn] = moment(piece.Result), Cell{Text: piece.Features[0].Plan.ID}
	r[featureNameColumn] = Cell{Text: piece.Features[0].Plan.Name}
	return write(&r)
}

func (r *row) setFeature(feature *bench.Feature) {
	limits := feature.Plan.Limits
	r[featureColumn], r[featureVerdictColumn] = Cell{Text: feature.Plan.ID}, outcome(feature.Outcome())
	r[featureNameColumn] = Cell{Text: feature.Plan.Name}
	r[minColumn], r[maxColumn], r[sizeUnitColumn] = Size(limits.Min), Size(limits.Max), Cell{Text: cmp.Or(feature.Plan.OtherUnit, limits.Max.Unit().String())}
	if feature.Plan.NoMin {
		r[minColumn] = Cell{}
	}
	if feature.Plan.NoMax {
		r[maxColumn] = Cell{}
	}
	r[sizeColumn], r[directionColumn], r[verdictColumn] = Cell{}, Cell{}, r[featureVerdictColumn]
	r[skippedColumn] = yesIf(feature.Plan.Type.Sweep() && feature.Result != nil && feature.Result.Skipped)
	if !feature.Plan.Type.Grid() {
		for _, result := range feature.Sizes() {
			r[sizeColumn] = Size(result)
		}
	}
}

// setLink gives a size but no value, since no gauge showed one.
func (r *row) setLink(link *bench.Feature) {
	r.setFeature(link)
	r[timeColumn] = moment(link.Result)
	for _, column := range []int{sectionColumn, valueColumn, unitColumn, gaugeColumn, instrumentColumn, statusColumn, rangeColumn, carriedColumn} {
		r[column] = Cell{}
	}
}

// setReading gives as the value what the gauge showed: that is what a table of readings holds, and it is exact.
func (r *row) setReading(feature *plan.Feature, cell bench.Cell) error {
	reading := cell.Reading
	r[timeColumn], r[gaugeColumn], r[instrumentColumn] = moment(reading), Cell{Text: reading.Gauge}, Cell{Text: reading.Instrument}
	r[statusColumn] = Cell{Text: string(reading.InstrumentStatus)}
	r[rangeColumn], r[carriedColumn] = yesIf(reading.OutOfRange), yesIf(reading.Carried != 0)
	r[sectionColumn] = integer(int64(cmp.Or(reading.Point, reading.Section)))
	if feature.Type.Grid() {
		r[directionColumn], r[verdictColumn] = integer(int64(reading.Direction)), outcome(reading.Outcome)
	}
	if feature.Type.Attribute() {
		r[valueColumn], r[unitColumn] = Cell{Text: reading.Value}, Cell{}
		return nil
	}
	if feature.Type.Grid() {
		r[sizeColumn] = Size(cell.Value)
	}
	if feature.OtherUnit != "" {
		r[valueColumn], r[unitColumn] = r[sizeColumn], r[sizeUnitColumn]
		return nil
	}
	shown, err := size.Parse(cmp.Or(reading.Indication, reading.Value), reading.Unit)
	r[valueColumn], r[unitColumn] = Size(shown), Cell{Text: shown.Unit().String()}
	return err
}

func moment(e event.Event) Cell {
	t, _ := time.Parse(time.RFC3339, e.Head().Time) // the journal wrote it
	return Cell{Time: t.Local()}
}
