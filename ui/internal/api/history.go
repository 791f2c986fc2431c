package api

import (
	"net/http"

	"gaugebench/inspect/event"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/ui/internal/web"
)

// maxPieces is the most pieces in one answer.
const maxPieces = 5000

func (a api) registerHistory() {
	a.Handle("GET /api/v1/pieces", a.pieces)
	a.Handle("GET /api/v1/pieces/{run}/{ordinal}", a.piece)
	a.Handle("GET /api/v1/bins", a.bins)
}

func (a api) bins(w http.ResponseWriter, r *http.Request) error {
	stock, err := a.Journal.Stock(r.Context(), r.URL.Query())
	if err != nil {
		return err
	}
	return web.WriteJSON(w, stock)
}

func (a api) pieces(w http.ResponseWriter, r *http.Request) error {
	filter, err := store.ParseFilter(r.URL.Query())
	if err != nil {
		return err
	}
	before, err := web.QueryCount(r, "before", 0)
	if err != nil {
		return err
	}
	limit, err := web.QueryCount(r, "limit", 100)
	if err != nil {
		return err
	}
	var list struct {
		Pieces []store.PieceSummary `json:"pieces"`
		Next   int64                `json:"next,omitempty"`
	}
	if list.Pieces, list.Next, err = a.Journal.Pieces(r.Context(), filter, before, int(min(max(limit, 1), maxPieces))); err != nil {
		return err
	}
	return web.WriteJSON(w, list)
}

type pieceJSON struct {
	Run     *event.Run `json:"run"`
	Ordinal int        `json:"ordinal"`
	Piece   string     `json:"piece"`
	verdict.Outcome
	Events        []event.Event        `json:"events"`
	Undone        []int64              `json:"undone,omitempty"`
	Original      *store.PieceSummary  `json:"original,omitempty"`
	Reinspections []store.PieceSummary `json:"reinspections,omitempty"`
}

func (a api) piece(w http.ResponseWriter, r *http.Request) error {
	run, err := web.PathCount(r, "run")
	if err != nil {
		return err
	}
	ordinal, err := web.PathCount(r, "ordinal")
	if err != nil {
		return err
	}
	record, err := a.Journal.Piece(r.Context(), run, int(ordinal))
	if err != nil {
		return err
	}
	described := pieceJSON{Run: record.Run, Ordinal: record.Piece.Ordinal, Piece: record.Piece.Name}
	if record.Piece.Result != nil {
		described.Outcome = record.Piece.Result.Outcome
	}
	for _, e := range record.Events {
		described.Events = append(described.Events, e.Event)
		if e.Undone != 0 {
			described.Undone = append(described.Undone, e.Event.Head().Seq)
		}
	}
	if described.Original, described.Reinspections, err = a.Journal.Reinspections(r.Context(), run, int(ordinal)); err != nil {
		return err
	}
	return web.WriteJSON(w, described)
}
