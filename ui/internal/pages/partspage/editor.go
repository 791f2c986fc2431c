package partspage

import (
	"cmp"
	"errors"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/store/parts"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/lang"
)

// The names of the controls for keys begin with these.
const (
	inHead    = "part."
	inFeature = "feature."
)

// editor is a part being edited. The daemon keeps nothing of it: each form
// carries the whole text, and controls for the head and for one feature.
type editor struct {
	parts.Source
	page.Form
	draft    *plan.Draft // nil while the text itself is edited
	At       int         // the feature shown
	Focus    string      // the control or action to go on from
	Unsaved  bool
	Conflict *parts.Source // what is on disk instead of the version opened
}

// open begins with a file, a copy of one, or nothing.
func (p pages) open(w http.ResponseWriter, r *http.Request) error {
	query := r.URL.Query()
	file := cmp.Or(query.Get("file"), query.Get("copy"))
	if file == "" {
		draft := plan.NewDraft(plan.Fields{"query": page.NewPartQuery}, plan.Fields{"id": "1"})
		return p.showEditor(w, r, &editor{draft: draft, Focus: inHead + "id"}, nil)
	}
	source, err := p.Parts.Read(file)
	if err != nil {
		return p.showUnopened(w, r, err)
	}
	if query.Has("file") && parts.FromPlant(file) {
		return p.show(w, r, view{Plant: &source}, nil)
	}
	e := &editor{Source: source}
	if _, e.Err = plan.Parse(file, []byte(source.Text)); e.Err == nil {
		e.toForm()
	}
	if !query.Has("file") {
		e.File, e.Version, e.Focus = "", "", inHead+"id"
		if e.draft != nil {
			e.draft.Head.Set("id", e.draft.Head.Get("id")+"-2")
			e.draft.Head.Set("query", cmp.Or(e.draft.Head.Get("query"), page.NewPartQuery))
		}
	}
	return p.showEditor(w, r, e, nil)
}

// readEditor returns the posted text, with what was typed into the controls.
func readEditor(w http.ResponseWriter, r *http.Request, l *lang.Language) (*editor, error) {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return nil, err
	}
	text := strings.ReplaceAll(form.Values.Get("text"), "\r\n", "\n") // as browsers send it
	e := &editor{Form: *form, Source: parts.Source{File: form.Get("file"), Version: form.Get("version"), Text: text}, Unsaved: true}
	if !form.Values.Has("at") {
		return e, nil
	}
	e.toForm()
	if e.draft == nil {
		return e, nil
	}
	e.goTo(form.Get("at"))
	for _, row := range headRows(l) {
		row.apply(e.draft.Head, form.Values[inHead+row.Key])
	}
	if len(e.draft.Features) > 0 {
		taken := plan.Type(strings.ToLower(form.Get(inFeature + "type"))).Keys()
		for _, row := range featureRows(l) {
			if slices.Contains(taken, row.Key) {
				row.apply(e.draft.Features[e.At], form.Values[inFeature+row.Key])
			} else {
				e.draft.Features[e.At].Set(row.Key, "")
			}
		}
	}
	return e, nil
}

// apply writes a choice only if it differs from what the file says or implies.
func (r row) apply(block *plan.Block, typed []string) {
	value := strings.Join(typed, "; ")
	switch {
	case strings.Trim(value, "; ") == "":
		value = ""
	case r.Choices != nil && value == r.Choices[0].Value && value != block.Get(r.Key):
		value = ""
	}
	block.Set(r.Key, value)
}

func (e *editor) toForm() { e.draft, e.Err = plan.ReadDraft(cmp.Or(e.File, "part.toml"), e.Text) }

func (e *editor) goTo(place string) {
	at, _ := strconv.Atoi(place) // anything else is the first
	e.At = max(0, min(at, len(e.draft.Features)-1))
}

func (p pages) edit(w http.ResponseWriter, r *http.Request) error {
	e, err := readEditor(w, r, p.Language(r))
	if err != nil {
		return err
	}
	switch action, argument, _ := strings.Cut(e.Get("do"), " "); {
	case e.Err != nil:
	case action == "save" || action == "replace":
		if action == "replace" {
			e.Version = argument
		}
		saved, err := p.save(e)
		if err == nil {
			return backToList(w, r, "saved", saved.File)
		}
		e.refuse(err)
	case action == "form":
		e.toForm()
	case e.draft == nil:
	case action == "text":
		e.Text, e.draft = e.draft.Text(), nil
	default:
		e.arrange(action, argument)
	}
	return p.showEditor(w, r, e, e.Err)
}

// arrange acts on the list of features.
func (e *editor) arrange(action, argument string) {
	features := e.draft.Features
	e.Focus = inFeature + "id"
	switch step := map[string]int{"up": -1, "down": 1}[action]; {
	case action == "show":
		e.goTo(argument)
	case action == "add":
		e.draft.Add(plan.Fields{"id": freeID(features)})
		e.At = len(features)
	case action == "remove" && len(features) > 0:
		e.draft.Features = slices.Delete(features, e.At, e.At+1)
		e.At = max(0, min(e.At, len(features)-2))
	case step != 0 && 0 <= e.At+step && e.At+step < len(features):
		features[e.At], features[e.At+step] = features[e.At+step], features[e.At]
		e.At, e.Focus = e.At+step, action
	}
}

// freeID numbers a new feature, as balloons are numbered.
func freeID(features []*plan.Block) string {
	taken := map[string]bool{}
	for _, feature := range features {
		taken[feature.Get("id")] = true
	}
	n := len(features) + 1
	for taken[strconv.Itoa(n)] {
		n++
	}
	return strconv.Itoa(n)
}

func (p pages) save(e *editor) (parts.Source, error) {
	if e.draft != nil {
		if _, err := e.draft.Parse(); err != nil {
			return parts.Source{}, err
		}
		e.Text = e.draft.Text()
	}
	saved, err := p.Parts.Save(e.Source)
	if errors.Is(err, parts.ErrChanged) {
		now, _ := p.Parts.Read(e.File) // a file that has gone has no version
		e.Conflict = &now
	}
	return saved, err
}

// refuse turns to the control at fault.
func (e *editor) refuse(err error) {
	e.Err = err
	mistake, ok := errors.AsType[*plan.Mistake](err)
	if !ok || e.draft == nil {
		return
	}
	e.Err, e.Wrong = inFormWords(mistake), inHead+mistake.Key
	if mistake.Feature >= 0 {
		e.At, e.Wrong = mistake.Feature, inFeature+mistake.Key
	}
}

// inFormWords rewords the mistakes that speak of keys and lines, which the form does not show.
func inFormWords(mistake *plan.Mistake) error {
	cause, ok := errors.AsType[*fault.Error](mistake)
	switch {
	case !ok:
	case strings.HasSuffix(cause.Format, "is missing"):
		return fault.Invalidf("fill in the marked field")
	case strings.Contains(cause.Format, `needs form = "radial"`):
		return fault.Invalidf("say above whether form limits are radial (half the difference of diameters) or diametral (all of it)")
	case strings.Contains(cause.Format, "already has the id"):
		return fault.Invalidf("another feature has this id")
	}
	return mistake.Err
}
