package bench

import (
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/verdict"
)

// Reinspect says that the piece in hand is one that was judged before. It
// takes that piece's name, and uses up no running number.
func (b *Bench) Reinspect(log *event.Batch, name string, judged int64) error {
	if err := b.checkReinspect(); err != nil {
		return err
	}
	return b.rename(log, &event.Serial{Subject: event.Subject{Piece: name}, Reinspects: judged})
}

// ReinspectPiece is Reinspect for a caller that has the earlier inspection. With failedOnly, the features
// that passed then are carried over, and only the others are due.
func (b *Bench) ReinspectPiece(log *event.Batch, earlier *Piece, failedOnly bool) error {
	if err := b.checkReinspect(); err != nil {
		return err
	}
	piece := b.run.inHand()
	var carried []int
	if failedOnly {
		if earlier.Result.Verdict == verdict.Pass {
			return fault.New(fault.Conflict, "piece %s passed, so it has no failed feature to measure again", earlier.Name)
		}
		carried = b.run.carriable(piece, earlier)
	}
	if err := b.Recognise(log, earlier); err != nil {
		return err
	}
	for _, i := range carried {
		b.carry(log, piece, &piece.Features[i], earlier.feature(piece.Features[i].Plan.ID))
	}
	b.judgeLinks(log, piece)
	return nil
}

// Recognise gives the piece in hand, begun or not, the name of one that was judged before, and so makes it a re-inspection.
func (b *Bench) Recognise(log *event.Batch, earlier *Piece) error {
	serial := &event.Serial{Subject: event.Subject{Piece: earlier.Name}, Reinspects: earlier.Result.Seq}
	if waived := earlier.waivedIDs(); waived != nil {
		serial.Waived = &waived
	}
	return b.rename(log, serial)
}

func (b *Bench) checkReinspect() error {
	switch piece, err := b.pieceInHand(); {
	case err != nil:
		return err
	case piece.inRound:
		return errInRound
	case piece.Begun():
		return fault.New(fault.Conflict, "finish piece %s first, or undo its readings", piece.Name)
	}
	return nil
}

var errInRound = fault.New(fault.Conflict, "a piece can be re-inspected once the pieces that go feature by feature are done")

// carriable returns the places of the features whose earlier results still hold.
func (r *run) carriable(piece, earlier *Piece) (places []int) {
	due := false
	for i := range piece.Features {
		feature := &piece.Features[i]
		switch was := earlier.feature(feature.Plan.ID); {
		case feature.Plan.Type.Computed(), was != nil && was.waived && feature.Plan.Every > 1:
		case feature.passedAs(was) && !r.feedsOpenLink(piece, earlier, i):
			places = append(places, i)
		default:
			due = true
		}
	}
	if !due { // the plan has lost what failed, and a piece must not pass without a reading
		return nil
	}
	return places
}

// passedAs reports whether an earlier inspection found nothing wrong with the feature as it is now drawn.
func (f *Feature) passedAs(was *Feature) bool {
	return was != nil && was.Result != nil && len(was.Findings()) == 0 && f.Plan.Alike(was.Plan) && f.convention == was.convention
}

// feedsOpenLink reports whether a feature is a term of a closing link that did not pass, which only new readings can mend.
func (r *run) feedsOpenLink(piece, earlier *Piece, term int) bool {
	for i := range piece.Features {
		link := &piece.Features[i]
		if !link.Plan.Type.Computed() || !r.part.RestsOn(i, term) {
			continue
		}
		if was := earlier.feature(link.Plan.ID); !link.passedAs(was) && (was == nil || !was.waived) {
			return true
		}
	}
	return false
}

// carry copies a feature's readings and verdict from an earlier inspection.
func (b *Bench) carry(log *event.Batch, piece *Piece, feature, was *Feature) {
	for _, cell := range was.Cells {
		reading := *cell.Reading
		reading.Header, reading.Piece, reading.Carried = b.header(piece), piece.Name, cell.Reading.Seq
		reading.Streamed, reading.Suspect, reading.Confirms = false, "", 0 // these describe a press, and there is none
		b.emit(log, &reading)
	}
	result := *was.Result
	result.Carried = was.Result.Seq
	b.emitFeature(log, piece, feature, &result)
}

// cancelReinspection gives a piece that is not begun the name that it had before.
func (b *Bench) cancelReinspection(log *event.Batch, piece *Piece) {
	b.dropCarried(log, piece)
	restored := Piece{number: piece.number}
	restored.setSerials(piece.serials[:len(piece.serials)-1])
	b.emit(log, &event.Undo{
		Header: b.header(piece), Subject: event.Subject{Part: b.run.part.ID, Piece: restored.Name}, Of: piece.serial().Seq,
	})
}

// dropCarried withdraws whatever was carried over to a piece, with the verdicts that rest on it.
func (b *Bench) dropCarried(log *event.Batch, piece *Piece) {
	var voids []int64
	for _, feature := range piece.Features {
		if !feature.Carried() {
			continue
		}
		for _, cell := range feature.Cells {
			if cell.carried() {
				voids = append(voids, cell.Reading.Seq)
			}
		}
		if feature.Result != nil {
			voids = append(voids, feature.Result.Seq)
		}
		voids = append(voids, b.run.dependentVerdicts(piece, feature.Plan.ID)...)
	}
	if len(voids) > 0 {
		slices.Sort(voids)
		voids = slices.Compact(voids)
		b.emit(log, &event.Undo{Header: b.header(piece), Subject: b.run.subject(piece, ""), Of: voids[0], Voids: voids[1:]})
	}
}

// Carried reports whether any of the feature's readings comes from an earlier inspection of the piece.
func (f *Feature) Carried() bool { return slices.ContainsFunc(f.Cells, Cell.carried) }

func (c Cell) carried() bool { return c.filled() && c.Reading.Carried != 0 }

func (p *Piece) carries() bool {
	return slices.ContainsFunc(p.Features, func(f Feature) bool { return f.Carried() })
}

// feature returns nil if the piece's plan has no such feature.
func (p *Piece) feature(id string) *Feature {
	if i := slices.IndexFunc(p.Features, func(f Feature) bool { return f.Plan.ID == id }); i >= 0 {
		return &p.Features[i]
	}
	return nil
}
