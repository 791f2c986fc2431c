package verifypage

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/register"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// setup is what the form sees. Its field for the bench is "at", since ?bench= asks for the guided screen.
type setup struct {
	url.Values
	Mistake error
	Marked  string // the field that Mistake is in, if any

	Instruments []register.Standing
	Item        verify.Item
	Benches     []benchChoice
	Sets        []register.BlockSet
	Builtins    []string
	Overdue     *register.BlockSet // the chosen set, if it is
	Budget      []source
	Cautions    []string // what stands in the way of a start, or of a pass
	figures

	RegisterURL, StartURL, SaveURL string
}

type benchChoice struct {
	Name, URL string
	Part      string // being inspected
	Verifying string // the instrument that has no verdict yet
}

type source struct {
	verify.Contribution
	Label         string
	Distributions map[verify.Distribution]string
}

// field is an input. Where it is left empty, its placeholder holds.
type field struct {
	Name, Label, Value, Placeholder string
	Marked                          bool
}

// Field returns an input with what was typed in it.
func (f *setup) Field(name, label, placeholder string) field {
	return field{name, label, f.Get(name), placeholder, name == f.Marked}
}

// BudgetOpen keeps a figure that was typed in view.
func (f *setup) BudgetOpen() bool {
	for name := range f.Values {
		if strings.Contains(name, ".") && f.Get(name) != "" {
			return true
		}
	}
	return false
}

func (f *setup) suggest(name, value string) {
	if !f.Has(name) {
		f.Set(name, value)
	}
}

func (s server) setUp(r *http.Request, typed url.Values) (_ *setup, err error) {
	ctx, l := r.Context(), s.Language(r)
	link := func(path string) string { return page.URL(r, path, url.Values{}) }
	f := &setup{Values: typed, Builtins: blocks.Names(), RegisterURL: link("/instruments"), StartURL: link("/verify"), SaveURL: link("/procedures")}
	if f.Instruments, err = s.Journal.Instruments(ctx); err != nil {
		return nil, err
	}
	if f.Sets, err = s.Journal.BlockSets(ctx); err != nil {
		return nil, err
	}
	if err := s.remember(ctx, f); err != nil {
		return nil, err
	}
	if err := s.chooseInstrument(ctx, f); err != nil {
		return nil, err
	}
	saved, err := s.Journal.Procedures(ctx)
	if err != nil {
		return nil, err
	}
	f.offerMethods(l, saved)
	f.chooseSet(s.Recorder.Today())
	if err := s.listBenches(r, f); err != nil {
		return nil, err
	}
	d, refusal := s.plan(ctx, typed)
	if f.Item.Kind != "" {
		f.showFigures(l, d)
		f.showCautions(l, d.procedure, refusal)
	}
	f.showBudget(l, d.procedure)
	return f, nil
}

// showCautions says before the first stack is wrung what would otherwise show only at the end.
func (f *setup) showCautions(l *lang.Language, procedure *verify.Procedure, refusal error) {
	if refusal != nil {
		f.Cautions = []string{words.Sentence(l, refusal)}
		return
	}
	for _, fault := range words.Reasons(l, procedure.Obstacles()) {
		f.Cautions = append(f.Cautions, l.T("This verification cannot pass.")+" "+fault)
	}
	f.Cautions = append(f.Cautions, words.Reasons(l, procedure.Judge(nil).Warnings)...)
}

// showBudget takes nil for a procedure that cannot be planned yet.
func (f *setup) showBudget(l *lang.Language, procedure *verify.Procedure) {
	defaults := verify.DefaultBudget(f.Item, false)
	if procedure != nil {
		defaults = procedure.Budget
	}
	distributions := map[verify.Distribution]string{}
	for _, d := range []verify.Distribution{verify.Rectangular, verify.Normal} {
		distributions[d] = words.Distribution(l, d)
	}
	for _, c := range defaults {
		f.Budget = append(f.Budget, source{c, words.Source(l, c.Name), distributions})
	}
}

// remember suggests what seldom changes. The room's conditions are not among it: they must be read afresh.
func (s server) remember(ctx context.Context, f *setup) error {
	var latest int64
	for _, instrument := range f.Instruments {
		latest = max(latest, instrument.Last.Seq)
	}
	if latest == 0 {
		return nil
	}
	_, run, err := s.Journal.Verification(ctx, latest)
	if err == nil {
		f.suggest("lab", run.Verification.Lab)
		f.suggest("approver", run.Verification.Approver)
		f.suggest("set", run.Verification.SetName)
	}
	return err
}

func (s server) chooseInstrument(ctx context.Context, f *setup) error {
	f.Instruments = slices.DeleteFunc(f.Instruments, func(i register.Standing) bool {
		_, verifiable := i.Item()
		return i.Retired || !verifiable
	})
	if len(f.Instruments) == 1 {
		f.suggest("instrument", f.Instruments[0].ID)
	}
	i := slices.IndexFunc(f.Instruments, func(i register.Standing) bool { return i.ID == f.Get("instrument") })
	if i < 0 {
		return nil
	}
	f.Item, _ = f.Instruments[i].Item()
	for _, gauge := range s.Gauges.Status() {
		if gauge.Name == f.Instruments[i].Gauge {
			f.suggest("at", gauge.Bench)
		}
	}
	last := f.Instruments[i].Last.Seq
	if last == 0 {
		return nil
	}
	// An instrument is usually verified in the way that it was before.
	_, run, err := s.Journal.Verification(ctx, last)
	if err != nil {
		return err
	}
	if name := run.Verification.Name; name != "" {
		f.suggest("by", savedPrefix+name)
	}
	f.suggest("by", string(run.Verification.Standard))
	return nil
}

func (f *setup) chooseSet(today register.Date) {
	f.Sets = slices.DeleteFunc(f.Sets, func(set register.BlockSet) bool { return set.Retired })
	for _, set := range f.Sets {
		f.suggest("set", set.ID)
		if set.ID == f.Get("set") && set.Status(today) == register.Overdue {
			f.Overdue = &set
		}
	}
	f.suggest("set", f.Builtins[0])
}

func (s server) listBenches(r *http.Request, f *setup) error {
	for _, name := range s.Recorder.Benches() {
		state, err := s.Recorder.State(r.Context(), name)
		if err != nil {
			return err
		}
		choice := benchChoice{Name: name, URL: page.URL(r, "/verify", url.Values{"bench": {name}})}
		if run := state.Run; run != nil && run.Verification == nil {
			choice.Part = run.Part
			if run.Study != nil {
				choice.Part = run.Study.Instrument
			}
		} else if run != nil && state.Piece.Conclusion == nil {
			choice.Verifying = cmp.Or(run.Verification.Item.ID, state.Part.Name)
		}
		f.suggest("at", name)
		f.Benches = append(f.Benches, choice)
	}
	return nil
}
