package api

import (
	"net/http"

	"gaugebench/inspect/event"
	"gaugebench/inspect/sampling"
	"gaugebench/store"
	"gaugebench/ui/internal/web"
)

// maxLots is the most lots in one answer.
const maxLots = 1000

func (a api) registerLots() {
	a.Handle("GET /api/v1/lots", a.lots)
	a.Handle("POST /api/v1/lots/decide", a.decide)
	a.Handle("POST /api/v1/lots/order", a.setOrder)
	if a.Hub == nil { // a hub's switch would reach no bench
		a.Handle("GET /api/v1/lots/proposals", a.proposals)
		a.Handle("POST /api/v1/lots/switch", a.switchInspection)
	}
}

func (a api) lots(w http.ResponseWriter, r *http.Request) error {
	filter, err := store.ParseLotFilter(r.URL.Query())
	if err != nil {
		return err
	}
	limit, err := web.QueryCount(r, "limit", 100)
	if err != nil {
		return err
	}
	var list struct {
		Lots []store.Lot `json:"lots"`
		Next int64       `json:"next,omitempty"`
	}
	if list.Lots, list.Next, err = a.Recorder.Lots(r.Context(), filter, int(min(max(limit, 1), maxLots))); err != nil {
		return err
	}
	return web.WriteJSON(w, list)
}

func (a api) decide(w http.ResponseWriter, r *http.Request) error {
	var asked struct{ Part, Lot, Decision, Reason, Name string }
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	records, err := a.Recorder.Decide(web.Who(r), event.Decision{
		Part: asked.Part, Lot: asked.Lot, Decision: asked.Decision, Reason: asked.Reason, Name: asked.Name,
	})
	if err != nil {
		return err
	}
	return writeEvents(w, records)
}

func (a api) setOrder(w http.ResponseWriter, r *http.Request) error {
	var asked struct{ Part, Lot, Customer, Order string }
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	records, err := a.Recorder.SetOrder(web.Who(r).Name, event.Order{Part: asked.Part, Lot: asked.Lot, Customer: asked.Customer, Order: asked.Order})
	if err != nil {
		return err
	}
	return writeEvents(w, records)
}

func (a api) proposals(w http.ResponseWriter, r *http.Request) error {
	type proposalJSON struct {
		Part       string              `json:"part"`
		Inspection sampling.Inspection `json:"inspection"`
		To         sampling.Inspection `json:"to,omitempty"`
		Stop       bool                `json:"stop,omitempty"`
	}
	found, err := a.Journal.Proposals(r.Context())
	if err != nil {
		return err
	}
	proposals := []proposalJSON{}
	for _, s := range found {
		proposals = append(proposals, proposalJSON{s.Part, s.Inspection, s.Proposal.To, s.Proposal.Stop})
	}
	return web.WriteJSON(w, map[string]any{"proposals": proposals})
}

func (a api) switchInspection(w http.ResponseWriter, r *http.Request) error {
	var asked struct{ Part, Inspection, Reason string }
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	inspection, err := sampling.ParseInspection(asked.Inspection)
	if err != nil {
		return err
	}
	part, err := a.Parts.Find(asked.Part)
	if err != nil {
		return err
	}
	records, err := a.Recorder.Switch(web.Who(r).Name, part, inspection, asked.Reason)
	if err != nil {
		return err
	}
	return writeEvents(w, records)
}
