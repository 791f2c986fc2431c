package bench

import (
	"cmp"
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
)

// UseRegister has the bench record, in each reading of a piece, how its instrument stood at that moment.
func (b *Bench) UseRegister(find func(id string) (register.Instrument, register.Status)) {
	b.findInstrument = find
}

// noteInstrument takes the zero value for an attribute's answer.
func (b *Bench) noteInstrument(reading *event.Reading, feature *Feature, value size.Value) {
	if reading.Instrument == "" || b.findInstrument == nil || b.run.ofInstrument() {
		return
	}
	instrument, status := b.findInstrument(reading.Instrument)
	reading.InstrumentStatus = status
	// The points of a sweep are counted from a zero that can be anywhere.
	reading.OutOfRange = status != "" && !feature.Plan.Type.Sweep() && !instrument.Reaches(value, feature.Plan.Master)
}

// Caution is a reason to distrust one instrument's readings. It leaves their verdicts as they are.
type Caution struct {
	Instrument string
	Reason     register.Caution
}

// Cautions returns those of the readings that stand, each once, the gravest first.
func (p *Piece) Cautions() (cautions []Caution) {
	for i := range p.Features {
		cautions = append(cautions, p.Features[i].Cautions()...)
	}
	return gravestFirst(cautions)
}

// Cautions is Piece.Cautions for one feature.
func (f *Feature) Cautions() (cautions []Caution) {
	for _, cell := range f.Cells {
		if cell.empty() {
			continue
		}
		for _, reason := range cell.Reading.Cautions() {
			cautions = append(cautions, Caution{cell.Reading.Instrument, reason})
		}
	}
	return gravestFirst(cautions)
}

func gravestFirst(cautions []Caution) []Caution {
	slices.SortFunc(cautions, func(a, b Caution) int {
		return cmp.Or(slices.Index(register.Cautions, a.Reason)-slices.Index(register.Cautions, b.Reason), cmp.Compare(a.Instrument, b.Instrument))
	})
	return slices.Compact(cautions)
}
