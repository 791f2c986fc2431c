package api

import (
	"cmp"
	"encoding/json"
	"net/http"
	"strconv"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/sampling"
	"gaugebench/store"
	"gaugebench/store/accounts"
	"gaugebench/store/parts"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/web"
)

func (a api) registerJobs() {
	a.Handle("POST /api/v1/benches/{bench}/start", a.start)
	a.Handle("POST /api/v1/benches/{bench}/operator", a.handOver)
	a.Handle("POST /api/v1/benches/{bench}/park", a.plain((*bench.Bench).Park))
	a.Handle("POST /api/v1/benches/{bench}/resume", a.resume)
	a.Handle("POST /api/v1/benches/{bench}/stop", a.plain((*bench.Bench).Stop))
}

func (a api) start(w http.ResponseWriter, r *http.Request) error {
	var asked struct {
		Part, Operator, Lot string
		LotSize             *int      `json:"lot_size"`
		ByFeature           byFeature `json:"by_feature"`
	}
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	if asked.Part == "" {
		return fault.Invalidf("choose a part")
	}
	part, err := a.Parts.Find(asked.Part)
	if err != nil {
		return err
	}
	job := event.Job{Operator: strings.TrimSpace(asked.Operator), Lot: strings.TrimSpace(asked.Lot), ByFeature: int(asked.ByFeature)}
	if asked.LotSize != nil {
		job.LotSize = *asked.LotSize
		if err := sampling.CheckLotSize(job.LotSize); err != nil {
			return err
		}
	}
	warnings := a.missingGauges(r, part)
	records, err := a.record(r, func(b *bench.Bench, log *event.Batch) error {
		if err := a.checkResizing(r, part, job); err != nil {
			return err
		}
		if err := a.Recorder.Start(part, job)(b, log); err != nil {
			return err
		}
		warnings = append(warnings, a.lotWarnings(r, part, b.State().Run.Job)...)
		return nil
	})
	if err != nil {
		return err
	}
	return a.writeWarned(w, r, records, warnings)
}

// checkResizing keeps an inspector from changing a sample that is under way, and with it the lot's result.
func (a api) checkResizing(r *http.Request, part *plan.Part, job event.Job) error {
	if job.LotSize == 0 || web.Who(r).Role >= accounts.Engineer {
		return nil
	}
	lot, err := a.Journal.FindLot(r.Context(), part.ID, job.Lot)
	if err != nil && fault.CodeOf(err) != fault.NotFound {
		return err
	}
	if lot.Sample > 0 && lot.Sampled > 0 && lot.LotSize != job.LotSize {
		return fault.New(fault.Forbidden,
			"the sample of lot %s is under way, so only an engineer may change its size: leave the size empty", lot.Lot)
	}
	return nil
}

// byFeature is a number of pieces, or true for the rest of the sample.
type byFeature int

func (n *byFeature) UnmarshalJSON(text []byte) error {
	pieces, err := strconv.Atoi(string(text))
	switch {
	case string(text) == "true":
		pieces = recorder.WholeSample
	case string(text) == "false", string(text) == "null":
	case err != nil || pieces < 0:
		return fault.Invalidf("by_feature is true, or a number of pieces")
	}
	*n = byFeature(pieces)
	return nil
}

func (a api) missingGauges(r *http.Request, part *plan.Part) []error {
	var names []string
	for _, gauge := range a.Gauges.Status() {
		if gauge.Bench == r.PathValue("bench") {
			names = append(names, gauge.Name)
		}
	}
	return part.MissingGauges(names)
}

// lotWarnings holds a job against its lot. It must be called before the job is committed, which changes the lot.
func (a api) lotWarnings(r *http.Request, part *plan.Part, job event.Job) (warnings []error) {
	if part.Sampling != (sampling.Rule{}) && job.Sampling.Sample == 0 {
		warnings = append(warnings, fault.Invalidf("no sample is counted: start again with the lot's name and size"))
	}
	lot, err := a.Journal.Lot(r.Context(), part.ID, job.Lot)
	if err != nil {
		return warnings
	}
	if lot.LotSize != 0 && lot.LotSize != job.LotSize {
		warnings = append(warnings, fault.Invalidf("the size of lot %s was %d, and is now %d", lot.Lot, lot.LotSize, job.LotSize))
	}
	if lot.Decided != nil {
		warnings = append(warnings, fault.Invalidf("lot %s has been decided already, and these pieces will be added to it", lot.Lot))
	}
	return warnings
}

func (a api) handOver(w http.ResponseWriter, r *http.Request) error {
	var asked struct{ Operator string }
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	operator := cmp.Or(strings.TrimSpace(asked.Operator), web.Who(r).Name)
	return a.do(w, r, func(b *bench.Bench, log *event.Batch) error { return b.HandOver(log, operator) })
}

func (a api) resume(w http.ResponseWriter, r *http.Request) error {
	var asked struct{ Run int64 }
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	var begunBy *plan.Part
	records, err := a.record(r, func(b *bench.Bench, log *event.Batch) error {
		err := a.Recorder.Resume(asked.Run)(b, log)
		begunBy = b.State().Part
		return err
	})
	if err != nil {
		return err
	}
	var warnings []error
	if begunBy != nil { // nil if the request had been answered before
		if now, err := a.Parts.Find(begunBy.ID); err != nil || !parts.Alike(now, begunBy) {
			warnings = append(warnings, fault.Invalidf(
				"part %s has been changed or deleted since this job began. The job goes on by the plan that it began with", begunBy.ID))
		}
	}
	return a.writeWarned(w, r, records, warnings)
}

func (a api) writeWarned(w http.ResponseWriter, r *http.Request, records []store.Record, warnings []error) error {
	answer := struct {
		Events   []json.RawMessage `json:"events"`
		Warnings []string          `json:"warnings,omitempty"`
	}{Events: bodies(records)}
	for _, warning := range warnings {
		answer.Warnings = append(answer.Warnings, a.word(r, warning))
	}
	return web.WriteJSON(w, answer)
}
