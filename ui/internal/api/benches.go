package api

import (
	"net/http"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/verify"
	"gaugebench/store"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/web"
)

func (a api) registerMeasuring() {
	a.registerJobs()
	a.Handle("POST /api/v1/benches/{bench}/goto", a.goTo)
	a.Handle("POST /api/v1/benches/{bench}/finish", a.finish)
	a.Handle("POST /api/v1/benches/{bench}/enter", a.enter)
	a.Handle("POST /api/v1/benches/{bench}/take", a.take)
	a.Handle("POST /api/v1/benches/{bench}/serial", a.serial)
	a.Handle("POST /api/v1/benches/{bench}/reinspect", a.reinspect)
	a.Handle("POST /api/v1/benches/{bench}/remeasure", a.remeasure)
	a.Handle("POST /api/v1/benches/{bench}/note", a.note)
	a.Handle("POST /api/v1/benches/{bench}/skip", a.skip)
	a.Handle("POST /api/v1/benches/{bench}/undo", a.plain((*bench.Bench).Undo))
	a.Handle("POST /api/v1/benches/{bench}/end", a.plain((*bench.Bench).EndSweep))
	a.Handle("POST /api/v1/benches/{bench}/confirm", a.plain((*bench.Bench).Confirm))
}

type benchJSON struct {
	Bench  string         `json:"bench"`
	Run    *runJSON       `json:"run"`
	Next   *nextJSON      `json:"next"`
	Last   *event.Reading `json:"last"`
	Lot    *store.Lot     `json:"lot,omitempty"`
	Parked []parkedJSON   `json:"parked,omitempty"`
}

type parkedJSON struct {
	Run      int64  `json:"run"`
	Started  string `json:"started"`
	Part     string `json:"part"`
	Lot      string `json:"lot,omitempty"`
	Operator string `json:"operator,omitempty"`
	Piece    string `json:"piece"`
}

type runJSON struct {
	Run     int64  `json:"run"`
	Started string `json:"started"`
	Part    string `json:"part"`
	event.Job
	Tally        store.Tally       `json:"tally"`
	Verification *verify.Procedure `json:"verification,omitempty"`
	Study        *msa.Study        `json:"study,omitempty"`
}

type nextJSON struct {
	Piece string `json:"piece"`
	bench.Step
}

func describeBench(state recorder.State) benchJSON {
	described := benchJSON{Bench: state.Bench, Last: state.Last, Lot: state.Lot}
	if run := state.Run; run != nil {
		described.Run = &runJSON{run.Seq, run.Time, run.Part, run.Job, state.Tally, run.Verification, run.Study}
		described.Run.Operator = state.Operator
	}
	for _, p := range state.Parked {
		described.Parked = append(described.Parked, parkedJSON{p.Run.Seq, p.Run.Time, p.Run.Part, p.Run.Lot, p.Operator, p.Piece})
	}
	if state.Next.Feature != "" {
		described.Next = &nextJSON{state.Piece.Name, state.Next}
	}
	return described
}

func (a api) benches(w http.ResponseWriter, r *http.Request) error {
	benches := []benchJSON{}
	for _, name := range a.Recorder.Benches() {
		state, err := a.Recorder.State(r.Context(), name)
		if err != nil {
			return err
		}
		benches = append(benches, describeBench(state))
	}
	return web.WriteJSON(w, map[string]any{"benches": benches})
}

func (a api) bench(w http.ResponseWriter, r *http.Request) error {
	state, err := a.Recorder.State(r.Context(), r.PathValue("bench"))
	if err != nil {
		return err
	}
	return web.WriteJSON(w, describeBench(state))
}

func (a api) enter(w http.ResponseWriter, r *http.Request) error {
	var asked struct {
		Value, Instrument string
		Repeat            bool
	}
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	enter := a.Recorder.Enter(asked.Value, asked.Instrument)
	if asked.Repeat {
		enter = suspected(enter)
	}
	return a.do(w, r, enter)
}

// suspected marks the reading of an act as a repeat. Only the page knows when a cable that types sent its keys.
func suspected(act recorder.Act) recorder.Act {
	return func(b *bench.Bench, log *event.Batch) error {
		before := len(log.Events)
		err := act(b, log)
		for _, e := range log.Events[before:] {
			if reading, ok := e.(*event.Reading); ok {
				reading.Suspect = event.Repeat
			}
		}
		return err
	}
}

func (a api) take(w http.ResponseWriter, r *http.Request) error {
	var asked struct{ Gauge string }
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	records, err := a.Gauges.Take(r.PathValue("bench"), asked.Gauge, web.Who(r).Name)
	if err != nil {
		return err
	}
	return writeEvents(w, records)
}

// plain is the route of an act that takes no body.
func (a api) plain(act recorder.Act) web.Handler {
	return func(w http.ResponseWriter, r *http.Request) error { return a.do(w, r, act) }
}

// do answers with the events that an act caused, once they are on disk.
func (a api) do(w http.ResponseWriter, r *http.Request, act recorder.Act) error {
	records, err := a.record(r, act)
	if err != nil {
		return err
	}
	return writeEvents(w, records)
}

func (a api) record(r *http.Request, act recorder.Act) ([]store.Record, error) {
	name, who := r.PathValue("bench"), web.Who(r).Name
	if key := r.Header.Get("Idempotency-Key"); key != "" {
		return a.Recorder.DoOnce(r.Context(), name, who+"\n"+key, fingerprint(r), act.By(who))
	}
	return a.Recorder.Do(name, act.By(who))
}

// fingerprint tells one request from another that reuses its key.
func fingerprint(r *http.Request) []byte {
	return append([]byte(r.URL.Path+"\n"), web.BodyRead(r)...)
}
