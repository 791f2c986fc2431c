package bench

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// Apply replays one of the bench's events. A run event followed by the events
// of the pieces within reach and its latest operator, resume and park events, in order, restores a run whole.
//
// The event need not be trusted: one that does not fit the run is refused, and
// leaves the bench as it was. Its verdict is taken as given. A type that
// moves no bench is passed over.
func (b *Bench) Apply(e event.Event) (err error) {
	switch e := e.(type) {
	case *event.Run:
		var part *plan.Part
		if part, err = partOf(e); err == nil {
			err = checkByFeature(e.ByFeature, part)
		}
		if err == nil {
			b.begin(e, part)
		}
	case *event.Stop:
		b.run, b.latest = nil, latest{}
	case *event.Park:
		err = b.applyPark(e)
	case *event.Resume:
		err = b.applyResume(e)
	case *event.Operator:
		if !b.inProgress(e.Run) {
			err = errNotInProgress
			break
		}
		b.run.setOperator(e.Operator, e.By)
	case *event.Reading, *event.Undo, *event.Feature, *event.Piece, *event.Verification, *event.Study, *event.Serial, *event.Note,
		*event.Goto, *event.Finish:
		err = b.applyInRun(e)
	}
	if err != nil {
		return fmt.Errorf("event %d: %w", e.Head().Seq, err)
	}
	return nil
}

// partOf returns the plan that a run is judged by.
func partOf(started *event.Run) (*plan.Part, error) {
	switch procedure, study := started.Verification, started.Study; {
	case procedure == nil && study == nil:
		return plan.Parse(started.Part, []byte(started.Plan))
	case started.Plan != "" || started.ByFeature != 0 || procedure != nil && study != nil:
		return nil, errors.New("a run has only one of a plan, a verification and a study")
	case procedure != nil:
		return procedure.Part()
	default:
		return study.Part()
	}
}

func (b *Bench) begin(started *event.Run, part *plan.Part) {
	b.run, b.latest = newRun(started, part), latest{}
}

func (b *Bench) inProgress(run int64) bool { return b.run != nil && b.run.started.Seq == run }

func (b *Bench) applyInRun(e event.Event) error {
	after := b.latestAfter(e)
	if ordinal := e.Head().Ordinal; ordinal > 0 {
		if !b.inProgress(e.Head().Run) {
			return errNotInProgress
		}
		piece, err := b.run.piece(ordinal)
		if err == nil {
			err = b.run.apply(piece, e)
		}
		if err != nil {
			return err
		}
		b.run.track(piece)
	}
	b.latest = after
	return nil
}

var (
	errNotInProgress = errors.New("its run is not in progress")
	errOtherRun      = errors.New("it belongs to another kind of run")
)

func (r *run) apply(piece *Piece, e event.Event) (err error) {
	switch e := e.(type) {
	case *event.Reading:
		err = r.applyReading(piece, e)
	case *event.Undo:
		err = r.applyUndo(piece, e)
	case *event.Feature:
		err = r.applyFeature(piece, e)
	case *event.Piece:
		if r.ofInstrument() {
			return errOtherRun
		}
		piece.setResult(e)
	case *event.Verification:
		if r.started.Verification == nil {
			return errOtherRun
		}
		piece.Conclusion = e
	case *event.Study:
		if r.started.Study == nil {
			return errOtherRun
		}
		piece.Conclusion = e
	case *event.Serial:
		piece.setSerials(append(piece.serials, e))
	case *event.Goto:
		err = r.applyGoto(piece, e)
	case *event.Finish:
		piece.Ended = e
	case *event.Note:
		if len(piece.Notes) >= maxNotes {
			return fmt.Errorf("a piece may have %d notes", maxNotes)
		}
		piece.Notes = append(piece.Notes, e)
	default:
		return nil
	}
	// A replay may begin after a re-inspection that shifted the running numbers.
	if about, ok := e.(interface{ About() event.Subject }); ok && err == nil && piece.serial() == nil && about.About().Piece != piece.Name {
		if number, err := strconv.Atoi(about.About().Piece); err == nil {
			piece.number, piece.Name = number, about.About().Piece
		}
	}
	r.waive(piece)
	return err
}

func (r *run) applyReading(piece *Piece, e *event.Reading) error {
	feature, err := r.feature(piece, e.Feature)
	if err != nil {
		return err
	}
	i, err := feature.cellOf(e.Subject)
	if err != nil {
		return err
	}
	value, err := feature.valueOf(e)
	if err != nil {
		return err
	}
	if i == len(feature.Cells) {
		feature.Cells = append(feature.Cells, Cell{})
	}
	feature.Cells[i] = Cell{e, value}
	return nil
}

func (f *Feature) valueOf(e *event.Reading) (size.Value, error) {
	switch {
	case f.Plan.Type.Attribute():
		return size.Value{}, nil
	case f.Plan.OtherUnit != "":
		return f.Plan.ParseOther(e.Value)
	}
	shown, err := shownIn(e)
	if err == nil {
		_, err = shown.Fit(f.unit())
	}
	return f.sizeOf(shown), err
}

// applyFeature refuses a verdict whose readings are missing, since pages and reports rely on them.
func (r *run) applyFeature(piece *Piece, e *event.Feature) error {
	feature, err := r.feature(piece, e.Feature)
	if err != nil {
		return err
	}
	switch planned := feature.Plan; {
	case !e.Skipped && (planned.Type.Sweep() && len(feature.Cells) < 2 || slices.ContainsFunc(feature.Cells, Cell.empty)):
		return fmt.Errorf("%s is judged before it has its readings", planned.ID)
	case e.Convention != "" && !planned.ShowsForm():
		return fmt.Errorf("%s shows no form", planned.ID)
	case e.Group < 0 || e.Group > planned.Groups:
		return fmt.Errorf("%s has no group %d", planned.ID, e.Group)
	}
	feature.Result = e
	if feature.Plan.Type.Computed() {
		feature.linkValue, _, _ = piece.sum(feature)
	}
	return nil
}

func (r *run) applyUndo(piece *Piece, e *event.Undo) error {
	if e.Feature == "" {
		return piece.applyWholeUndo(e)
	}
	feature, err := r.feature(piece, e.Feature)
	if err != nil {
		return err
	}
	if e.Section != 0 { // the undo of a skip names no cell
		switch i, err := feature.cellOf(e.Subject); {
		case err != nil:
			return err
		case i == len(feature.Cells):
			return fmt.Errorf("%s has no point %d yet", e.Feature, e.Point)
		case feature.Plan.Type.Sweep():
			piece.noteRemeasured(e, feature, feature.Cells[i])
			feature.Cells = feature.Cells[:i]
		default:
			piece.noteRemeasured(e, feature, feature.Cells[i])
			feature.Cells[i] = Cell{}
		}
	}
	feature.Result, piece.Conclusion = nil, nil
	piece.setResult(nil)
	for i := range piece.Features {
		if link := &piece.Features[i]; link.Result != nil && slices.Contains(e.Voids, link.Result.Seq) {
			link.Result = nil
		}
	}
	return nil
}

// applyWholeUndo withdraws a piece's name, its ending, or all that was carried over to it.
func (p *Piece) applyWholeUndo(e *event.Undo) error {
	if serial := p.serial(); serial != nil && serial.Seq == e.Of {
		p.setSerials(p.serials[:len(p.serials)-1])
		return nil
	}
	ending := p.Ended != nil && p.Ended.Seq == e.Of
	if !ending && !p.carries() {
		return errors.New("it names no feature")
	}
	for i := range p.Features {
		feature := &p.Features[i]
		if feature.Result != nil && slices.Contains(e.Voids, feature.Result.Seq) {
			feature.Result = nil
		}
		if ending || !feature.Carried() {
			continue
		}
		feature.Result = nil
		for i, cell := range feature.Cells {
			if cell.carried() {
				feature.Cells[i] = Cell{}
			}
		}
		if feature.Plan.Type.Sweep() {
			feature.Cells = nil
		}
	}
	p.Ended = nil
	p.setResult(nil)
	return nil
}

// maxRemeasured bounds what a bench keeps of a piece. The journal has them all.
const maxRemeasured = 1000

// noteRemeasured keeps a reading whose withdrawal takes a failure off the piece, or was given a reason.
func (p *Piece) noteRemeasured(undo *event.Undo, feature *Feature, cell Cell) {
	if cell.empty() || len(p.Remeasured) >= maxRemeasured {
		return
	}
	failed := cell.Reading.Verdict == verdict.Fail || feature.Result != nil && feature.failsAsWhole(feature.Result)
	if failed || undo.Reason != "" {
		p.Remeasured = append(p.Remeasured, Withdrawal{Undo: undo, Reading: cell.Reading})
	}
}

// cellOf returns the index in Cells that an event names. A sweep's next point is one past the end.
func (f *Feature) cellOf(subject event.Subject) (int, error) {
	switch sweep, point := f.Plan.Type.Sweep(), subject.Point; {
	case !sweep && point == 0:
		return f.cell(subject.Section, subject.Direction)
	case sweep && 1 <= point && point <= min(len(f.Cells)+1, f.mostPoints()):
		return point - 1, nil
	}
	return 0, fmt.Errorf("%s has no point %d", f.Plan.ID, subject.Point)
}
