package bench

import (
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
)

// Reach is how many pieces an undo can go back, and so how many pieces a restart replays.
// A run that goes feature by feature reaches further by its job's ByFeature.
const Reach = 20

// maxName bounds the name of an operator, a lot or a piece.
const maxName = 100

// Bench is the state of one inspector's workplace. It is not safe for concurrent use.
type Bench struct {
	name         string
	run          *run                      // nil between runs
	parked       []*run                    // oldest first
	latest                                 // what the screens say of the last event
	lastSent     map[string]*event.Reading // by gauge; a replay is partial, so it leaves this empty
	lastStreamed string                    // when the gauge that feeds a sweep last sent a value
	written      map[string]map[string]int // the places of a file's pieces in their lots, by lot and name

	findInstrument func(id string) (register.Instrument, register.Status) // nil where there is no register
}

// New returns a bench with no run.
func New(name string) *Bench {
	return &Bench{name: name, lastSent: map[string]*event.Reading{}, written: map[string]map[string]int{}}
}

// Start begins a run, after ending the one in progress.
func (b *Bench) Start(log *event.Batch, part *plan.Part, job event.Job) error {
	return b.start(log, &event.Run{Part: part.ID, Job: job, Plan: part.Text}, part)
}

func (b *Bench) start(log *event.Batch, started *event.Run, part *plan.Part) error {
	if err := checkNames(started.Operator, started.Lot); err != nil {
		return err
	}
	if err := checkByFeature(started.ByFeature, part); err != nil {
		return err
	}
	b.stop(log)
	started.Header, started.First = event.Header{Bench: b.name, Run: log.Last + 1}, max(started.First, 1)
	log.Add(started)
	b.begin(started, part)
	return nil
}

// Stop ends the run. Each piece that was begun is judged as it stands.
func (b *Bench) Stop(log *event.Batch) error {
	if b.run == nil {
		return b.noRunError()
	}
	b.stop(log)
	return nil
}

func (b *Bench) stop(log *event.Batch) {
	if b.run == nil {
		return
	}
	next := b.run.nextNumber()
	for _, piece := range b.run.pieces {
		if piece.Begun() && !piece.judged() {
			b.judgePiece(log, piece)
		}
	}
	b.emit(log, &event.Stop{Header: b.header(nil), Part: b.run.started.Part, Next: next})
}

// Finish says that the piece in hand will get no more readings. Its sweeps end,
// and with anything missing it is incomplete, unless it has already failed.
func (b *Bench) Finish(log *event.Batch) error {
	piece, err := b.pieceInHand()
	if err != nil {
		return err
	}
	for i := range piece.Features {
		if feature := &piece.Features[i]; feature.checkEnd() == nil {
			b.judgeFeature(log, piece, feature)
		}
	}
	if !piece.judged() {
		b.judgePiece(log, piece)
	}
	return nil
}

// pieceInHand returns the piece that is being measured, or says why there is none.
func (b *Bench) pieceInHand() (*Piece, error) {
	switch {
	case b.run == nil:
		return nil, b.noRunError()
	case b.run.ofInstrument():
		return nil, fault.New(fault.Conflict, "bench %s is examining an instrument, not pieces", b.name)
	}
	return b.run.inHand(), nil
}

// judgeFeature judges a feature that has all its readings, and then the piece if that was its last.
func (b *Bench) judgeFeature(log *event.Batch, piece *Piece, feature *Feature) {
	result := feature.judge()
	if feature.Plan.Groups > 0 {
		result.Group = group(feature.Plan, result.Outcome, feature.Values())
	}
	b.closeFeature(log, piece, feature, result)
}

// closeFeature records a feature's verdict or its skipping, and then judges whatever that completes.
func (b *Bench) closeFeature(log *event.Batch, piece *Piece, feature *Feature, result *event.Feature) {
	b.emitFeature(log, piece, feature, result)
	b.judgeLinks(log, piece)
	b.judgeIfDone(log, piece)
}

func (b *Bench) judgeIfDone(log *event.Batch, piece *Piece) {
	if _, more := piece.next(); !more {
		b.judgePiece(log, piece)
	}
}

func (b *Bench) emitFeature(log *event.Batch, piece *Piece, feature *Feature, result *event.Feature) {
	result.Header, result.Subject = b.header(piece), b.run.subject(piece, feature.Plan.ID)
	b.emit(log, result)
}

func (b *Bench) judgePiece(log *event.Batch, piece *Piece) {
	if b.run.ofInstrument() {
		b.judgeInstrument(log, piece)
		return
	}
	for i := range piece.Features {
		feature := &piece.Features[i]
		result := feature.resultSoFar()
		if feature.Result == nil && feature.failsAsWhole(result) { // or no event would say why the piece failed
			b.emitFeature(log, piece, feature, result)
		}
	}
	result := &event.Piece{Header: b.header(piece), Subject: b.run.subject(piece, ""), Outcome: piece.Outcome()}
	if cautions := piece.Cautions(); len(cautions) > 0 {
		result.Caution = cautions[0].Reason
	}
	result.Operator = b.run.successor("")
	b.emit(log, result)
}

// emit adds an event to the batch and applies it, which is the only way that a bench changes.
func (b *Bench) emit(log *event.Batch, e event.Event) {
	log.Add(e)
	if err := b.Apply(e); err != nil {
		panic(err) // the bench made this event itself
	}
	if reading, ok := e.(*event.Reading); ok && !isStray(reading) && reading.Carried == 0 {
		b.lastSent[reading.Gauge] = reading
	}
}

func (b *Bench) header(piece *Piece) event.Header {
	head := event.Header{Bench: b.name}
	if b.run != nil {
		head.Run = b.run.started.Seq
	}
	if piece != nil {
		head.Ordinal = piece.Ordinal
	}
	return head
}

func (b *Bench) noRunError() error {
	return fault.New(fault.Conflict, "bench %s has no run: choose a part and start", b.name)
}

func checkNames(names ...string) error {
	for _, name := range names {
		if err := fault.CheckLength(name, maxName); err != nil {
			return err
		}
	}
	return nil
}
