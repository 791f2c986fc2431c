package instrumentspage

import (
	"cmp"
	"net/http"
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/register"
	"gaugebench/inspect/register/recall"
	"gaugebench/inspect/size"
	"gaugebench/store"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

// recallRows is the most pieces on one page.
const recallRows = 500

var mostUrgentFirst = []register.Status{
	register.Failed, register.Overdue, register.DueSoon, register.Unverified, register.Valid, register.Retired,
}

type listView struct {
	Instruments []register.Standing
	BlockSets   []register.BlockSet
}

func (p pages) list(w http.ResponseWriter, r *http.Request) error {
	instruments, err := p.Journal.Instruments(r.Context())
	if err != nil {
		return err
	}
	for i := range instruments {
		instruments[i] = inOwnUnit(instruments[i])
	}
	today := p.Recorder.Today()
	slices.SortStableFunc(instruments, func(a, b register.Standing) int {
		return slices.Index(mostUrgentFirst, a.Status(today)) - slices.Index(mostUrgentFirst, b.Status(today))
	})
	sets, err := p.Journal.BlockSets(r.Context())
	if err != nil {
		return err
	}
	return p.show(w, r, view{List: &listView{instruments, sets}}, nil)
}

// inOwnUnit shows an inch instrument in inches, although the register keeps millimetres.
func inOwnUnit(s register.Standing) register.Standing {
	if item, _ := s.Item(); s.Kind.Unit() == size.MM && item.InInches() {
		s.From, s.To, s.Resolution, s.MPE = s.From.In(size.Inch), s.To.In(size.Inch), s.Resolution.In(size.Inch), s.MPE.In(size.Inch)
	}
	return s
}

type historyView struct {
	register.Standing
	Verifications []verificationRow
	Studies       []store.Studied
}

type verificationRow struct {
	*event.Verification
	Date    register.Date
	Started *event.Run
	Errors  string
}

// errorsFound words the extremes of a verification's errors, as its certificate does.
func errorsFound(l *lang.Language, verification *event.Verification, started *event.Run) string {
	procedure := started.Verification
	return words.LengthsOf(l, procedure.Item).Errors(procedure.Stated(verification.Result))
}

func (p pages) history(w http.ResponseWriter, r *http.Request) error {
	standing, err := p.Journal.Instrument(r.Context(), r.URL.Query().Get("id"))
	if err != nil {
		return err
	}
	lines, err := p.Journal.Verifications(r.Context(), standing.ID)
	if err != nil {
		return err
	}
	history := &historyView{Standing: inOwnUnit(standing)}
	if history.Studies, err = p.Journal.Studies(r.Context(), standing.ID); err != nil {
		return err
	}
	for _, line := range lines {
		verification, started, err := p.Journal.Verification(r.Context(), line.Seq)
		if fault.CodeOf(err) == fault.NotFound { // undone a moment ago
			continue
		} else if err != nil {
			return err
		}
		row := verificationRow{verification, line.Date, started, errorsFound(p.Language(r), verification, started)}
		history.Verifications = append(history.Verifications, row)
	}
	return p.show(w, r, view{History: history}, nil)
}

type recallView struct {
	*store.Recall
	Errors  string
	Reasons []string
	Risks   []recall.Risk

	l *lang.Language
}

// Limits words the one or two limits that a value may lie beyond.
func (v recallView) Limits(s recall.Suspect) string {
	switch {
	case s.Min == nil:
		return v.l.T("limit") + " ≤\u00a0" + v.l.Number(*s.Max)
	case s.Max == nil:
		return v.l.T("limit") + " ≥\u00a0" + v.l.Number(*s.Min)
	}
	return v.l.T("limits %s to %s", *s.Min, *s.Max)
}

// Deviation names a form deviation.
func (v recallView) Deviation(name string) string { return words.Deviation(v.l, form.Deviation(name)) }

// Day returns the date of an event's time.
func (recallView) Day(stamp string) register.Date { return register.DateOfEvent(stamp) }

func (p pages) recall(w http.ResponseWriter, r *http.Request) error {
	seq, badSeq := web.PathCount(r, "seq")
	after, badAfter := web.QueryCount(r, "after", 0)
	if err := cmp.Or(badSeq, badAfter); err != nil {
		return err
	}
	verification, started, err := p.Journal.Verification(r.Context(), seq)
	if err != nil {
		return err
	}
	list, err := p.Journal.Recall(r.Context(), seq, after, recallRows)
	if err != nil {
		return err
	}
	l := p.Language(r)
	reasons := words.Reasons(l, started.Verification.Stated(verification.Result).Reasons)
	return p.show(w, r, view{Recall: &recallView{list, errorsFound(l, verification, started), reasons, recall.Risks, l}}, nil)
}
