package store

import (
	"context"
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/inspect/register/recall"
	"gaugebench/inspect/verdict"
)

// recallStride is how many events one query of a recall reads. There is no
// index by instrument, because every reading's commit would pay for it.
const recallStride = 2048

// Recall is a page of the pieces that an instrument judged while it could not be trusted.
type Recall struct {
	Instrument string                `json:"instrument"`
	Failed     register.Verification `json:"failed"`
	Since      register.Date         `json:"since,omitempty"` // when it last passed; empty if it never had
	Until      register.Date         `json:"until,omitempty"` // when it passed again
	Counts     map[recall.Risk]int   `json:"counts"`          // of all pages
	Pieces     []Recalled            `json:"pieces"`          // by risk, then the oldest first
	Next       int64                 `json:"next,omitempty"`  // the next page is after this; 0 on the last
}

// Recalled is one piece of a Recall.
type Recalled struct {
	Seq             int64  `json:"seq"` // of its first reading in doubt, as is Time
	Time            string `json:"time"`
	Bench           string `json:"bench"`
	Run             int64  `json:"run"`
	Ordinal         int    `json:"ordinal"`
	Part            string `json:"part"`
	Lot             string `json:"lot,omitempty"`
	Piece           string `json:"piece"`
	verdict.Outcome        // none while it is in hand
	recall.Finding
}

// place orders the list in one number, which JavaScript holds exactly.
func (p Recalled) place() int64 { return int64(slices.Index(recall.Risks, p.Risk))*1e15 + p.Seq }

// Recall lists the pieces put in doubt by a failed verification: at most limit,
// which must be positive, after a Recall.Next or 0. Its memory grows with the
// limit and its time with the journal's length since the instrument last passed.
func (j *Journal) Recall(ctx context.Context, verification, after int64, limit int) (*Recall, error) {
	failed, _, err := j.Verification(ctx, verification)
	if err != nil {
		return nil, err
	}
	if failed.Verdict != verdict.Fail || failed.Instrument == "" {
		return nil, fault.New(fault.Conflict, "verification %d failed no instrument of the register, so it recalls nothing", verification)
	}
	list := &Recall{
		Instrument: failed.Instrument, Counts: map[recall.Risk]int{}, Pieces: []Recalled{},
		Failed: register.Verification{
			Seq: failed.Seq, Verdict: failed.Verdict,
			Date: register.DateOfEvent(failed.Time), NotBefore: register.DateOfEvent(failed.NotBefore),
		},
	}
	doubted, err := j.doubted(ctx, list)
	if err == nil {
		err = j.followCopies(ctx, &doubted)
	}
	if err != nil {
		return nil, err
	}
	against := recall.New(failed.Result, func(r *event.Reading) bool {
		return r.Instrument == doubted.instrument && doubted.covers(r.Seq, r.Time)
	})
	kept := map[recall.Risk][]Recalled{}
	err = j.eachPiece(ctx, doubted, func(entry Recalled, piece *bench.Piece) {
		entry.Finding = against.Examine(piece)
		list.Counts[entry.Risk]++
		if entry.place() > after && len(kept[entry.Risk]) <= limit {
			kept[entry.Risk] = append(kept[entry.Risk], entry)
		}
	})
	if err != nil {
		return nil, err
	}
	for _, risk := range recall.Risks {
		list.Counts[risk] += 0 // a count of none is still a count
		list.Pieces = append(list.Pieces, kept[risk]...)
	}
	if len(list.Pieces) > limit {
		list.Pieces, list.Next = list.Pieces[:limit], list.Pieces[limit-1].place()
	}
	return list, nil
}

// eachPiece visits the pieces that have a standing reading in a period, as they
// stood when it began, in the order of the first such reading.
func (j *Journal) eachPiece(ctx context.Context, p period, visit func(Recalled, *bench.Piece)) error {
	past, err := j.archive(ctx)
	if err != nil {
		return err
	}
	// The readings that stand never go back to an earlier piece, unless their run goes feature by feature.
	reached, inRound := map[int64]int{}, map[[2]int64]bool{} // by run; by run and ordinal
	for from, end := p.after, min(max(p.through, p.lastCopy), past.last); from < end; from += recallStride {
		readings, err := collect(ctx, j, func(r *Recalled) []any { return []any{&r.Seq, &r.Run, &r.Ordinal, &r.Time} }, `
			SELECT seq, run, ordinal, body ->> 'time' FROM events
			WHERE seq > ? AND seq <= ? AND type = 'reading' AND body ->> 'instrument' = ? AND body ->> 'part' IS NOT NULL
			  AND NOT EXISTS (SELECT 1 FROM withdrawn WHERE withdrawn.seq = events.seq AND undo <= ?)
			ORDER BY seq`, from, min(from+recallStride, end), p.instrument, past.last)
		if err != nil {
			return err
		}
		for _, entry := range readings {
			place := [2]int64{entry.Run, int64(entry.Ordinal)}
			if entry.Ordinal <= reached[entry.Run] || inRound[place] || !p.covers(entry.Seq, entry.Time) {
				continue
			}
			record, err := past.piece(ctx, entry.Run, entry.Ordinal)
			if err != nil {
				return err
			}
			started, piece := record.Run, record.Piece
			if entry.Ordinal <= started.ByFeature {
				inRound[place] = true
			} else {
				reached[entry.Run] = entry.Ordinal
			}
			entry.Bench, entry.Part, entry.Lot, entry.Piece = started.Place(), started.Part, started.Lot, piece.Name
			if piece.Result != nil {
				entry.Outcome = piece.Result.Outcome
			}
			visit(entry, piece)
		}
	}
	return nil
}
