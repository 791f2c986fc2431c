package benchpage

import (
	"net/http"
	"net/url"
	"strconv"

	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

// lotView is a lot, worded, with the addresses of its page and its reports.
type lotView struct {
	store.Lot
	PlanWords, ResultWords, DecisionWords string
	URL, PDF, XLSX                        string
	Uncounted                             string
}

func newLotView(r *http.Request, l *lang.Language, lot store.Lot) *lotView {
	link := func(path string) string { return page.URL(r, path, url.Values{"part": {lot.Part}, "lot": {lot.Lot}}) }
	return &lotView{
		Lot: lot, PlanWords: words.SamplingPlan(l, lot.Plan), ResultWords: words.LotResult(l, lot.Result),
		DecisionWords: words.Decision(l, lot.Decision), Uncounted: words.Uncounted(l, lot.Failing, lot.FailedLater),
		URL: link("/lot"), PDF: link("/reports/lot/report.pdf"), XLSX: link("/reports/lot/report.xlsx"),
	}
}

// Word is that of the verdict whose colour the sample's result has, or "" while it is open or undermined.
func (v *lotView) Word() string {
	if v.Undermined() {
		return ""
	}
	return map[string]string{store.LotAccept: string(verdict.Pass), store.LotReject: string(verdict.Fail)}[v.Result]
}

// lastJob is what a bench inspected last. Its reports are offered between runs.
type lastJob struct {
	Part   string
	Lot    *lotView // nil for a run that named none
	Report string   // of such a run
}

func newLastJob(r *http.Request, site *web.Site, last store.PieceSummary) (*lastJob, error) {
	job := &lastJob{Part: last.Part}
	if last.Lot == "" {
		job.Report = page.URL(r, "/reports/lot.pdf", url.Values{"run": {strconv.FormatInt(last.Run, 10)}})
		return job, nil
	}
	lot, err := site.Recorder.Lot(r.Context(), last.Part, last.Lot)
	job.Lot = newLotView(r, site.Language(r), lot)
	return job, err
}
