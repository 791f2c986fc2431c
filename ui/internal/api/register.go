package api

import (
	"cmp"
	"net/http"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/web"
)

// maxRecalled is the most pieces in one answer.
const maxRecalled = 5000

func (a api) registerInstruments() {
	a.Handle("GET /api/v1/instruments", a.instruments)
	a.Handle("POST /api/v1/instruments", a.saveInstrument)
	a.Handle("GET /api/v1/instruments/{id}", a.instrument)
	a.Handle("PUT /api/v1/instruments/{id}", a.saveInstrument)
	a.Handle("GET /api/v1/instruments/{id}/verifications", a.verifications)
	a.Handle("GET /api/v1/block-sets", a.blockSets)
	a.Handle("POST /api/v1/block-sets", a.saveBlockSet)
	a.Handle("GET /api/v1/block-sets/{id}", a.blockSet)
	a.Handle("PUT /api/v1/block-sets/{id}", a.saveBlockSet)
	a.Handle("GET /api/v1/verifications/{seq}", a.verification)
	a.Handle("GET /api/v1/verifications/{seq}/recall", a.recall)
}

// The fields beside a record are derived, and ignored in a request, so that an answer can be edited and sent back.
type (
	instrumentJSON struct {
		register.Standing
		Status register.Status `json:"status"`
		Due    register.Date   `json:"due,omitempty"`
	}
	blockSetJSON struct {
		register.BlockSet
		Status register.Status `json:"status"`
	}
)

func (a api) describeInstrument(s register.Standing) instrumentJSON {
	return instrumentJSON{s, s.Status(a.Recorder.Today()), s.Due()}
}

func (a api) describeBlockSet(s register.BlockSet) blockSetJSON {
	return blockSetJSON{s, s.Status(a.Recorder.Today())}
}

func (a api) instruments(w http.ResponseWriter, r *http.Request) error {
	found, err := a.Journal.Instruments(r.Context())
	if err != nil {
		return err
	}
	described := []instrumentJSON{}
	for _, s := range found {
		described = append(described, a.describeInstrument(s))
	}
	return web.WriteJSON(w, map[string]any{"instruments": described})
}

func (a api) instrument(w http.ResponseWriter, r *http.Request) error {
	s, err := a.Journal.Instrument(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	return web.WriteJSON(w, a.describeInstrument(s))
}

func (a api) saveInstrument(w http.ResponseWriter, r *http.Request) error {
	var asked instrumentJSON
	change, err := readRecord(w, r, &asked, &asked.ID)
	if err != nil {
		return err
	}
	if err := a.Recorder.SaveInstrument(change.By(web.Who(r).Name), asked.Instrument); err != nil {
		return err
	}
	return a.instrument(w, r)
}

// readRecord reads a record to add or to replace, and leaves its id in both the record and the path.
func readRecord(w http.ResponseWriter, r *http.Request, record any, id *string) (recorder.Change, error) {
	if err := web.ReadJSON(w, r, record); err != nil {
		return recorder.Add, err
	}
	if r.Method == http.MethodPost {
		r.SetPathValue("id", *id)
		return recorder.Add, nil
	}
	if *id = cmp.Or(*id, r.PathValue("id")); *id != r.PathValue("id") {
		return recorder.Replace, fault.Invalidf("an id cannot change, since the journal refers to it: retire %.40q and add a new record", r.PathValue("id"))
	}
	return recorder.Replace, nil
}

func (a api) blockSets(w http.ResponseWriter, r *http.Request) error {
	found, err := a.Journal.BlockSets(r.Context())
	if err != nil {
		return err
	}
	described := []blockSetJSON{}
	for _, s := range found {
		described = append(described, a.describeBlockSet(s))
	}
	return web.WriteJSON(w, map[string]any{"block_sets": described})
}

func (a api) blockSet(w http.ResponseWriter, r *http.Request) error {
	s, err := a.Journal.BlockSet(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	return web.WriteJSON(w, a.describeBlockSet(s))
}

func (a api) saveBlockSet(w http.ResponseWriter, r *http.Request) error {
	var asked blockSetJSON
	change, err := readRecord(w, r, &asked, &asked.ID)
	if err != nil {
		return err
	}
	if err := a.Recorder.SaveBlockSet(change.By(web.Who(r).Name), asked.BlockSet); err != nil {
		return err
	}
	return a.blockSet(w, r)
}

func (a api) verifications(w http.ResponseWriter, r *http.Request) error {
	s, err := a.Journal.Instrument(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	history, err := a.Journal.Verifications(r.Context(), s.ID)
	if err != nil {
		return err
	}
	return web.WriteJSON(w, map[string]any{"verifications": append([]register.Verification{}, history...)})
}

func (a api) verification(w http.ResponseWriter, r *http.Request) error {
	seq, err := web.PathCount(r, "seq")
	if err != nil {
		return err
	}
	verification, run, err := a.Journal.Verification(r.Context(), seq)
	if err != nil {
		return err
	}
	return web.WriteJSON(w, map[string]any{"verification": verification, "run": run})
}

func (a api) recall(w http.ResponseWriter, r *http.Request) error {
	seq, badSeq := web.PathCount(r, "seq")
	after, badAfter := web.QueryCount(r, "after", 0)
	limit, badLimit := web.QueryCount(r, "limit", 1000)
	if err := cmp.Or(badSeq, badAfter, badLimit); err != nil {
		return err
	}
	list, err := a.Journal.Recall(r.Context(), seq, after, int(min(max(limit, 1), maxRecalled)))
	if err != nil {
		return err
	}
	return web.WriteJSON(w, list)
}
