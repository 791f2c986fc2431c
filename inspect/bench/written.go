package bench

import (
	"cmp"
	"iter"
	"slices"
	"time"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

// File is the gauge of a reading whose file names none.
const File = "file"

// Written is a piece as a file has it.
type Written struct {
	Name, Lot, Operator string
	Entries             []Entry  // in the order of the part's features
	Skipped             []string // the sweeps that were given up, whose readings cannot pass them
}

// Span returns the times of the piece's first and last readings, which are zero if the file has none.
func (w Written) Span() (first, last time.Time) {
	for _, entry := range w.Entries {
		if !entry.Time.IsZero() && (first.IsZero() || entry.Time.Before(first)) {
			first = entry.Time
		}
		if entry.Time.After(last) {
			last = entry.Time
		}
	}
	return first, last
}

// Judge takes a written piece from its name to its verdict, which bears the
// time of its last reading. After an error the log is to be thrown away.
func (b *Bench) Judge(log *event.Batch, written Written) (*Piece, error) {
	first, last := written.Span()
	log.SetTime(first)
	if err := b.rename(log, &event.Serial{Subject: event.Subject{Piece: written.Name}, Number: b.placeInLot(written)}); err != nil {
		return nil, err
	}
	piece := b.run.inHand()
	for _, entry := range written.Entries {
		if feature, err := b.run.feature(piece, entry.Feature); err == nil {
			feature.written = true
		}
	}
	b.run.waive(piece)
	for _, entry := range written.Entries {
		if piece.judged() {
			return nil, fault.Invalidf("piece %s has more readings than its part takes", written.Name)
		}
		if err := b.closeBefore(log, piece, written.Skipped, entry.Feature); err != nil {
			return nil, err
		}
		log.SetTime(entry.Time)
		if err := b.Place(log, entry); err != nil {
			return nil, err
		}
	}
	if err := b.closeBefore(log, piece, written.Skipped, ""); err != nil {
		return nil, err
	}
	log.SetTime(last)
	if piece.judged() {
		piece.Result.Time = log.Time
		return piece, nil
	}
	return piece, b.Finish(log)
}

// placeInLot counts a written piece among those of its lot, for a part that has features on every Nth.
// A file may mix lots, and lists a re-inspected piece twice. For other parts it returns 0.
func (b *Bench) placeInLot(written Written) int {
	if b.run == nil || !b.run.part.HasFrequencies() {
		return 0
	}
	if b.written[written.Lot] == nil {
		b.written[written.Lot] = map[string]int{}
	}
	places := b.written[written.Lot]
	places[written.Name] = cmp.Or(places[written.Name], len(places)+1)
	return places[written.Name]
}

// closeBefore ends or skips the features before the named one, or all of them. It is needed
// only where a sweep was given up, since a bench can skip only the feature that is due.
func (b *Bench) closeBefore(log *event.Batch, piece *Piece, skipped []string, before string) error {
	for i := range piece.Features {
		feature := &piece.Features[i]
		if len(skipped) == 0 || piece.judged() || feature.Plan.ID == before {
			break
		}
		if b.due().feature != feature {
			continue
		}
		end := b.Skip
		if feature.checkEnd() == nil && !slices.Contains(skipped, feature.Plan.ID) {
			end = b.EndSweep
		}
		if err := end(log); err != nil {
			return err
		}
	}
	return nil
}

// JudgeAll takes pieces through a bench of their own. It reports each with its
// reading, feature and piece events, whose slice lasts only for the call.
func JudgeAll(part *plan.Part, pieces iter.Seq[Written], report func(*Piece, []event.Event) error) error {
	var log event.Batch
	b := New("")
	if err := b.Start(&log, part, event.Job{}); err != nil {
		return err
	}
	for written := range pieces {
		log.Events = log.Events[:0]
		piece, err := b.Judge(&log, written)
		if err != nil {
			return err
		}
		if err := report(piece, log.Events[1:]); err != nil { // the first only names the piece
			return err
		}
	}
	return nil
}
