package event

import (
	"slices"

	"gaugebench/inspect/form"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/register"
	"gaugebench/inspect/sampling"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
)

// Job is who measures which lot.
type Job struct {
	Operator string `json:"operator,omitempty"`
	Lot      string `json:"lot,omitempty"`
	First    int    `json:"first"` // the number of the first piece
	// Import is the Seq of the import event, if the pieces came from a file.
	Import int64 `json:"import,omitempty"`

	LotSize  int           `json:"lot_size,omitempty"`
	Sampling sampling.Plan `json:"sampling,omitzero"` // kept here, so that no later table changes a lot's result
	// ByFeature is how many of the run's first pieces are measured together, feature by feature.
	ByFeature int `json:"by_feature,omitempty"`
}

// Run begins the inspection of a part, or the verification or study of an instrument, at one bench.
type Run struct {
	Header
	Part string `json:"part"`
	Job
	// One of these three says how the run is judged, so that no later edit changes history.
	Plan         string            `json:"plan,omitempty"` // the part file
	Verification *verify.Procedure `json:"verification,omitempty"`
	Study        *msa.Study        `json:"study,omitempty"`
}

// Stop ends a run.
type Stop struct {
	Header
	Part string `json:"part"`
	Next int    `json:"next"` // the running number that the next piece would have had
}

// Subject says what an event is about.
type Subject struct {
	Part      string `json:"part,omitempty"`
	Piece     string `json:"piece,omitempty"`
	Feature   string `json:"feature,omitempty"`
	Section   int    `json:"section,omitempty"`
	Direction int    `json:"direction,omitempty"`
	Point     int    `json:"point,omitempty"` // of a sweep, from 1
}

// About returns s, and so makes it reachable through an Event.
func (s Subject) About() Subject { return s }

// Aside is why a reading taken during a run answers no step.
type Aside string

const (
	WrongGauge Aside = "wrong_gauge" // the step names another gauge
	WrongKind  Aside = "wrong_kind"  // a length where an angle is due, or the like
	OtherStack Aside = "other_stack" // too far out to charge to the instrument unasked

	Implausible Aside = "implausible" // too far out to charge to the piece unasked
	Repeat      Aside = "repeat"      // so soon after the gauge's last frame that it is a bounce
	Late        Aside = "late"        // the answer to a request that was given up
)

// Mistake is the likely cause of an implausible reading.
type Mistake string

const (
	NotZeroed    Mistake = "not_zeroed"
	OtherUnit    Mistake = "other_unit"    // PassesIn names it
	OtherFeature Mistake = "other_feature" // Fits names it
)

// Reading is one press of a gauge's button, or one typed value.
type Reading struct {
	Header
	Gauge      string    `json:"gauge"`
	Instrument string    `json:"instrument,omitempty"` // its id in the register
	Raw        string    `json:"raw"`
	Value      string    `json:"value"`
	Unit       size.Unit `json:"unit,omitzero"`
	// Indication is what the gauge showed, with its unit, where that is not Value.
	Indication string `json:"indication,omitempty"`
	Streamed   bool   `json:"streamed,omitempty"` // a point of a sweep, fed by a gauge's stream
	Blind      bool   `json:"blind,omitempty"`    // taken in an R&R study, so no screen shows its value
	Subject
	Min string `json:"min,omitempty"`
	Max string `json:"max,omitempty"`
	verdict.Outcome
	PassesIn size.Unit `json:"passes_in,omitzero"` // the unit in which a failing number would pass
	Aside    Aside     `json:"aside,omitempty"`
	Confirms int64     `json:"confirms,omitempty"` // the reading that was set aside, and that this one repeats
	Suspect  Aside     `json:"suspect,omitempty"`  // why a reading that counts may be no press
	Likely   Mistake   `json:"likely,omitempty"`
	Fits     string    `json:"fits,omitempty"`     // another feature, for which an implausible reading would be good
	Carried  int64     `json:"carried,omitempty"`  // the reading of an earlier inspection that this one copies
	Operator string    `json:"operator,omitempty"` // who took it, if that is not who started the run

	// On a piece, these say how the instrument stood when it was read.
	InstrumentStatus register.Status `json:"instrument_status,omitempty"`
	OutOfRange       bool            `json:"out_of_range,omitempty"`
}

// Cautions returns the reasons to distrust the instrument, as it stood then, the gravest first.
func (r *Reading) Cautions() (cautions []register.Caution) {
	if caution := register.Caution(r.InstrumentStatus); slices.Contains(register.Cautions, caution) {
		cautions = append(cautions, caution)
	}
	if r.OutOfRange {
		cautions = append(cautions, register.OutOfRange)
	}
	return cautions
}

// Feature is the verdict on a feature, once its last reading is in.
type Feature struct {
	Header
	Subject
	verdict.Outcome
	Skipped    bool                      `json:"skipped,omitempty"`
	Value      string                    `json:"value,omitempty"` // of a sweep or a closing link
	Min        string                    `json:"min,omitempty"`
	Max        string                    `json:"max,omitempty"`
	Group      int                       `json:"group,omitempty"` // the bin of a good feature, from 1
	Form       map[form.Deviation]string `json:"form,omitempty"`  // of a skipped grid, only what is exceeded already
	Convention form.Convention           `json:"convention,omitempty"`
	Exceeded   []form.Deviation          `json:"exceeded,omitempty"`
	Largest    string                    `json:"largest,omitempty"` // of ovality and profile
	Shape      form.Shape                `json:"shape,omitempty"`
	Carried    int64                     `json:"carried,omitempty"` // the verdict of an earlier inspection that this one copies
}

// Piece is the verdict on a piece.
type Piece struct {
	Header
	Subject
	verdict.Outcome
	// CopyOf is, at a hub, the same verdict under another node's name, after a
	// node was renamed or restored. Only that one counts.
	CopyOf   int64            `json:"copy_of,omitempty"`
	Caution  register.Caution `json:"caution,omitempty"`  // the gravest of its readings'
	Operator string           `json:"operator,omitempty"` // who finished it, if that is not who started the run
}

// Verification is the verdict on an instrument. Its Seq numbers the certificate.
type Verification struct {
	Header
	Instrument string `json:"instrument,omitempty"`
	verify.Result
}

// Serial names the piece in hand, in place of its running number.
type Serial struct {
	Header
	Subject
	Number     int   `json:"number"`               // the running number
	Reinspects int64 `json:"reinspects,omitempty"` // the number of this piece's earlier verdict
	// Waived are the features that the earlier inspection did not need, and so this one does not either.
	// It is a pointer because a Serial must stay comparable.
	Waived *[]string `json:"waived,omitempty"`
}

// Note is an inspector's remark on a piece.
type Note struct {
	Header
	Subject
	Text string `json:"text"`
}

// Undo withdraws a reading, or the skipping of a feature. One that names a piece
// and no feature withdraws a Finish, the Serial of a re-inspection, or all that was carried over.
type Undo struct {
	Header
	Of int64 `json:"of"`
	Subject
	Voids  []int64 `json:"voids,omitempty"` // the verdicts that rested on it
	Reason string  `json:"reason,omitempty"`
}

// Gauge is a change in a gauge's state, or a frame that held no reading.
type Gauge struct {
	Header
	Gauge   string `json:"gauge"`
	State   string `json:"state"`
	Message string `json:"message,omitempty"`
	Raw     string `json:"raw,omitempty"`
}

// Outage is a spell in which the disk took nothing. It is recorded when it ends.
type Outage struct {
	Header
	Since  string   `json:"since"`
	Cause  string   `json:"cause"`
	Missed int      `json:"missed,omitempty"` // readings of this bench
	Retake []Retake `json:"retake,omitempty"` // the first of them
}

// Clock is someone's word that the clock is right, although the journal has a later time.
type Clock struct {
	Header
	Rejects string `json:"rejects"` // that later time
}

// Retake is a reading that a gauge sent and the journal does not have.
type Retake struct {
	Gauge string      `json:"gauge"`
	Shown size.Number `json:"shown"`
}

func (*Outage) kind() string       { return "outage" }
func (*Clock) kind() string        { return "clock" }
func (*Run) kind() string          { return "run" }
func (*Stop) kind() string         { return "stop" }
func (*Reading) kind() string      { return "reading" }
func (*Feature) kind() string      { return "feature" }
func (*Piece) kind() string        { return "piece" }
func (*Verification) kind() string { return "verification" }
func (*Serial) kind() string       { return "serial" }
func (*Note) kind() string         { return "note" }
func (*Undo) kind() string         { return "undo" }
func (*Gauge) kind() string        { return "gauge" }

func blanks() []Event {
	return []Event{&Reading{}, &Feature{}, &Piece{}, &Run{}, &Stop{}, &Outage{}, &Serial{}, &Note{}, &Undo{}, &Gauge{}, &Instrument{}, &BlockSet{}, &Verification{}, &Import{}, &Study{},
		&Chart{}, &Signal{}, &Acknowledge{}, &Watched{}, &Clock{}, &Procedure{},
		&Goto{}, &Finish{}, &Operator{}, &Park{}, &Resume{}, &Decision{}, &Order{}, &Switch{}}
}
