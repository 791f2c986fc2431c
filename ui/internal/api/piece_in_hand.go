package api

import (
	"net/http"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/web"
)

// naming is the body of a request that names the piece in hand.
type naming struct {
	Ordinal int
	Piece   string
}

// onPiece guards an act against a late press: the piece that the screen showed must still be in hand.
func onPiece(ordinal int, act recorder.Act) recorder.Act {
	return func(b *bench.Bench, log *event.Batch) error {
		if err := b.Holds(ordinal); err != nil {
			return err
		}
		return act(b, log)
	}
}

func (a api) skip(w http.ResponseWriter, r *http.Request) error {
	var asked struct{ Ordinal int }
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	return a.do(w, r, onPiece(asked.Ordinal, (*bench.Bench).Skip))
}

func (a api) goTo(w http.ResponseWriter, r *http.Request) error {
	var asked struct {
		Ordinal int
		Feature string
	}
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	return a.do(w, r, onPiece(asked.Ordinal, func(b *bench.Bench, log *event.Batch) error { return b.Goto(log, asked.Feature) }))
}

func (a api) finish(w http.ResponseWriter, r *http.Request) error {
	var asked struct{ Ordinal int }
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	return a.do(w, r, func(b *bench.Bench, log *event.Batch) error { return b.EndPiece(log, asked.Ordinal) })
}

func (a api) serial(w http.ResponseWriter, r *http.Request) error {
	var asked naming
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	return a.do(w, r, onPiece(asked.Ordinal, a.Recorder.Name(strings.TrimSpace(asked.Piece))))
}

func (a api) reinspect(w http.ResponseWriter, r *http.Request) error {
	var asked struct {
		naming
		FailedOnly bool `json:"failed_only"`
	}
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	return a.do(w, r, onPiece(asked.Ordinal, a.Recorder.Reinspect(strings.TrimSpace(asked.Piece), asked.FailedOnly)))
}

func (a api) remeasure(w http.ResponseWriter, r *http.Request) error {
	asked := struct {
		Ordinal int
		bench.Step
		Reason string
	}{Step: bench.Step{Section: 1, Direction: 1}}
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	return a.do(w, r, func(b *bench.Bench, log *event.Batch) error {
		return b.RemeasureFor(log, asked.Ordinal, asked.Step, strings.TrimSpace(asked.Reason))
	})
}

func (a api) note(w http.ResponseWriter, r *http.Request) error {
	var asked struct {
		Ordinal int
		Text    string
	}
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	return a.do(w, r, func(b *bench.Bench, log *event.Batch) error { return b.Note(log, asked.Ordinal, asked.Text) })
}
