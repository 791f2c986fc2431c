package bench

import (
	"cmp"
	"strings"
	"time"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// Typed is the gauge of a reading that a person entered.
const Typed = "typed"

// Input is a number from a gauge.
type Input struct {
	Gauge      string
	Instrument string // its id in the register, if it has one
	Raw        string
	Number     size.Number
	Unit       size.Unit // None takes the unit that the step is due in
	Streamed   bool      // the gauge's stream will feed the sweep that this begins

	// The caller knows when frames came and which gauges there are, so it may
	// set a reading aside, or let it count under suspicion.
	Aside, Suspect event.Aside
}

// Step is a cell of a feature's grid, or a point of its sweep. All count from 1.
type Step struct {
	Feature   string `json:"feature"`
	Section   int    `json:"section"`
	Direction int    `json:"direction"`
	Point     int    `json:"point,omitempty"`
}

// Entry is a written reading with its cell. A section or direction of 0 means the first that is still empty.
type Entry struct {
	Step
	Gauge string
	Text  string
	Unit  size.Unit // of a bare number; None takes the feature's
	Raw   string    // what the file had, where that is not Text
	Time  time.Time // when it was taken; zero if the file does not say
}

// Take records a gauge's reading. One that answers no step is kept without a
// verdict. It fails only for a number that is no size at all.
func (b *Bench) Take(log *event.Batch, in Input) error {
	reading := &event.Reading{Gauge: in.Gauge, Instrument: in.Instrument, Raw: in.Raw, Streamed: in.Streamed, Suspect: in.Suspect}
	at := b.due()
	shown, err := in.Number.In(cmp.Or(in.Unit, at.unit(), size.MM))
	switch {
	case err != nil:
		delete(b.lastSent, in.Gauge)
		return err
	case at.feature == nil || in.Aside != "":
		b.setAside(log, reading, shown, in.Aside)
	case !at.feature.Plan.Takes(in.Gauge) || b.run.examinesOther(in.Instrument):
		b.setAside(log, reading, shown, event.WrongGauge)
	case !at.unit().Measures(shown.Unit()) || at.feature.Plan.Type.Attribute() || at.feature.Plan.OtherUnit != "":
		b.setAside(log, reading, shown, event.WrongKind)
	default:
		b.measure(log, at, reading, shown)
	}
	return nil
}

// Enter records a typed reading for the next step, whichever gauge that names.
// The instrument that it was read from may be "".
func (b *Bench) Enter(log *event.Batch, text, instrument string) error {
	return b.enter(log, b.due(), &event.Reading{Gauge: Typed, Instrument: instrument}, text, size.None)
}

// Place records a written reading in a given cell of the piece in hand.
func (b *Bench) Place(log *event.Batch, entry Entry) error {
	piece, err := b.pieceInHand()
	if err != nil {
		return err
	}
	feature, err := b.run.feature(piece, entry.Feature)
	if err != nil {
		return err
	}
	cell, err := feature.emptyCell(entry.Section, entry.Direction)
	if err != nil {
		return err
	}
	at := place{piece: piece, feature: feature, cell: cell, written: true}
	return b.enter(log, at, &event.Reading{Gauge: entry.Gauge, Raw: entry.Raw}, entry.Text, entry.Unit)
}

func (b *Bench) enter(log *event.Batch, at place, reading *event.Reading, text string, unit size.Unit) (err error) {
	if text = strings.TrimSpace(text); text == "" {
		return fault.Invalidf("the value is empty")
	}
	reading.Raw = cmp.Or(reading.Raw, text)
	if at.feature != nil && at.feature.Plan.OtherUnit != "" {
		shown, err := at.feature.Plan.ParseOther(text)
		if err == nil {
			reading.Indication = shown.String() + " " + at.feature.Plan.OtherUnit
			b.measure(log, at, reading, shown)
		}
		return err
	}
	if at.feature != nil && at.feature.Plan.Type.Attribute() {
		answer, err := at.feature.Plan.Type.ParseAnswer(text)
		if err == nil {
			reading.Value, reading.Outcome = answer.Text, answer.Outcome
			b.record(log, at, reading, size.Value{})
		}
		return err
	}
	shown, err := size.Parse(text, cmp.Or(unit, at.unit()))
	if err != nil {
		return err
	}
	if at.feature == nil {
		b.setAside(log, reading, shown, "")
		return nil
	}
	if b.run.examinesOther(reading.Instrument) {
		b.setAside(log, reading, shown, event.WrongGauge)
		return nil
	}
	if _, err := shown.Fit(at.unit()); err != nil {
		return err
	}
	b.measure(log, at, reading, shown)
	return nil
}

// ParseSigns reads what a limit gauge did, and returns "+-", "--", "++" or "-+".
func ParseSigns(text string) (string, error) {
	answer, err := plan.GoNoGo.ParseAnswer(text)
	return answer.Text, err
}

// place is the cell that a reading goes to. It is zero when no step is due.
type place struct {
	piece   *Piece
	feature *Feature
	cell    int
	written bool // a file names the cell, so nobody is there to ask about the reading
}

// Wanted returns the gauge that the next step names, or "" if any may answer.
func (b *Bench) Wanted() string {
	if at := b.due(); at.feature != nil {
		return at.feature.Plan.Gauge
	}
	return ""
}

func (b *Bench) due() place {
	if b.run == nil {
		return place{}
	}
	at, _ := b.run.inHand().next()
	return at
}

func (at place) unit() size.Unit {
	if at.feature == nil {
		return size.MM
	}
	return at.feature.unit()
}

func (at place) step() Step {
	feature := at.feature.Plan
	if feature.Type.Sweep() {
		return Step{feature.ID, 1, 1, at.cell + 1}
	}
	section, direction := feature.Position(at.cell)
	return Step{feature.ID, section, direction, 0}
}

// measure judges what a gauge showed. The points of a sweep are judged only together,
// and so are the readings of a study.
func (b *Bench) measure(log *event.Batch, at place, reading *event.Reading, shown size.Value) {
	value, feature := at.feature.sizeOf(shown), at.feature.Plan
	if !at.written {
		reading.PassesIn = at.feature.passesIn(shown)
	}
	if reading.Confirms == 0 && b.holdBack(log, at, reading, shown) {
		return
	}
	setValue(reading, shown, value)
	if !feature.Type.Sweep() && b.run.started.Study == nil {
		reading.Min, reading.Max = feature.Bounds()
		reading.Outcome = judgeSize(feature, value)
	}
	b.record(log, at, reading, value)
}

func (b *Bench) record(log *event.Batch, at place, reading *event.Reading, value size.Value) {
	step := at.step()
	reading.Header, reading.Subject = b.header(at.piece), b.run.subject(at.piece, step.Feature)
	reading.Section, reading.Direction, reading.Point = step.Section, step.Direction, step.Point
	reading.Blind, reading.Operator = b.Blind(), b.run.successor(log.By)
	b.noteInstrument(reading, at.feature, value)
	b.emit(log, reading)
	b.followAccount(log)
	if reading.Streamed {
		b.lastStreamed = log.Time
	}
	switch {
	case !at.feature.full():
	case at.feature.streamGauge() != "": // out of room, perhaps before the turn is over
		b.closeFeature(log, at.piece, at.feature, at.feature.judgeUnfinished())
	default:
		b.judgeFeature(log, at.piece, at.feature)
	}
}

func (b *Bench) setAside(log *event.Batch, reading *event.Reading, shown size.Value, why event.Aside) {
	value := shown
	if b.run == nil && shown.Unit() == size.Inch {
		value = shown.In(size.MM)
	}
	setValue(reading, shown, value)
	reading.Header, reading.Aside, reading.Blind = event.Header{Bench: b.name}, why, b.Blind()
	b.emit(log, reading)
}

func setValue(reading *event.Reading, shown, value size.Value) {
	reading.Value, reading.Unit = value.String(), value.Unit()
	if shown != value {
		reading.Indication = shown.WithUnit()
	}
}

// shownIn returns what the gauge showed. It is exact even where the size has no end in inches.
func shownIn(reading *event.Reading) (size.Value, error) {
	return size.Parse(cmp.Or(reading.Indication, reading.Value), reading.Unit)
}
