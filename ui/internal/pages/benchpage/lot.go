package benchpage

import (
	"net/http"
	"net/url"
	"strconv"

	"gaugebench/inspect/bench"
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

	Bad int // with the pieces that have failed and still wait for other features
}

func newLotView(r *http.Request, l *lang.Language, lot store.Lot, round []bench.RoundPiece) *lotView {
	link := func(path string) string { return page.URL(r, path, url.Values{"part": {lot.Part}, "lot": {lot.Lot}}) }
	v := &lotView{
		Lot: lot, Bad: lot.Nonconforming,
		PlanWords: words.SamplingPlan(l, lot.Plan), ResultWords: words.LotResult(l, lot.Result),
		DecisionWords: words.Decision(l, lot.Decision),
		URL:           link("/lot"), PDF: link("/reports/lot/report.pdf"), XLSX: link("/reports/lot/report.xlsx"),
	}
	for _, piece := range round {
		if !piece.Judged && piece.Outcome.Verdict == verdict.Fail {
			v.Bad++
		}
	}
	return v
}

// Word is that of the verdict whose colour the sample's result has, or "" while it is open.
func (v *lotView) Word() string {
	return map[string]string{store.LotAccept: string(verdict.Pass), store.LotReject: string(verdict.Fail)}[v.Result]
}

// Failing reports a sample that is still open only because its failed pieces are not finished.
func (v *lotView) Failing() bool { return v.Plan.Sample > 0 && v.Word() == "" && v.Bad >= v.Plan.Re }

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
	lot, err := site.Journal.Lot(r.Context(), last.Part, last.Lot)
	job.Lot = newLotView(r, site.Language(r), lot, nil)
	return job, err
}
