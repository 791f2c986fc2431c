package partspage

import (
	"cmp"
	"errors"
	"html/template"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/store/parts"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/lang"
)

type editorView struct {
	*editor
	AsText        bool
	Line          int // of the mistake in the text
	Head, Feature []control
	Features      []listed
	Picture       string  // its URL
	Warnings      []error // about the whole part, once it has no mistake

	Plan    *plan.Feature // the limits of the feature shown, once they can be read
	Zone    template.HTML
	Trouble error // what else is wrong with it, or why they cannot
}

// control is a row with what it holds.
type control struct {
	row
	page.Field
	SecondValue   string
	Types         string // those that take it
	Hidden, Focus bool
}

// listed is a feature in the list and on the picture.
type listed struct {
	Number      int
	Title, Size string
	Current     bool
	Balloon     *[2]float64
}

func (editorView) MaxMiB() int        { return parts.MaxPictureBytes >> 20 }
func (editorView) MaxMegapixels() int { return parts.MaxPicturePixels / 1_000_000 }

func (p pages) showEditor(w http.ResponseWriter, r *http.Request, e *editor, refusal error) error {
	return p.show(w, r, view{Editor: e.view(p.Language(r))}, refusal)
}

// preview answers with the regions that follow the typing.
func (p pages) preview(w http.ResponseWriter, r *http.Request) error {
	l := p.Language(r)
	e, err := readEditor(w, r, l)
	if err != nil {
		return err
	}
	return screen.Fragment(w, l, "main", view{request: r, Editor: e.view(l)})
}

func (e *editor) view(l *lang.Language) *editorView {
	v := &editorView{editor: e, AsText: e.draft == nil}
	if !v.AsText {
		e.Text = e.draft.Text()
	}
	if part, err := plan.Parse(e.File, []byte(e.Text)); err == nil {
		v.Warnings = part.Warnings()
	}
	if v.AsText {
		if at, ok := errors.AsType[*fault.Located](e.Err); ok {
			v.Line = at.Line
		}
		return v
	}
	for _, row := range headRows(l) {
		v.Head = append(v.Head, e.control(row, inHead, e.draft.Head))
	}
	if name, err := plan.ParsePicture(e.draft.Head.Get("picture")); err == nil {
		v.Picture = "/pictures/" + url.PathEscape(name)
	}
	for i, feature := range e.draft.Features {
		v.Features = append(v.Features, listed{
			Number: i + 1, Title: cmp.Or(feature.Get("name"), feature.Get("id")), Size: cmp.Or(feature.Get("size"), feature.Get("max")),
			Current: i == e.At, Balloon: balloon(feature),
		})
		if i == e.At {
			v.showFeature(l, feature)
		}
	}
	return v
}

func (e *editor) control(r row, prefix string, block *plan.Block) control {
	name := prefix + r.Key
	c := control{row: r, Field: page.Field{Name: name, Value: block.Get(r.Key), Wrong: e.Wrong == name}, Focus: e.Err == nil && e.Focus == name}
	if r.Second != "" {
		c.Value, c.SecondValue, _ = strings.Cut(c.Value, "; ")
	}
	// A file may spell a choice in its own way, such as "GOST", and keeps that spelling.
	if r.Choices != nil && c.Value != "" {
		if i := slices.IndexFunc(r.Choices, func(known choice) bool { return strings.EqualFold(known.Value, c.Value) }); i >= 0 {
			c.Choices[i].Value = c.Value
		} else {
			c.Choices = append(c.Choices, choice{c.Value, c.Value})
		}
	}
	return c
}

func (v *editorView) showFeature(l *lang.Language, feature *plan.Block) {
	own := plan.Type(strings.ToLower(feature.Get("type")))
	fields := plan.Fields{}
	for _, row := range featureRows(l) {
		c := v.control(row, inFeature, feature)
		for _, t := range plan.Types() {
			if slices.Contains(t.Keys(), row.Key) {
				c.Types += " " + string(t)
			}
		}
		c.Hidden = !slices.Contains(own.Keys(), row.Key)
		v.Feature, fields[row.Key] = append(v.Feature, c), feature.Get(row.Key)
	}
	if fields["size"] == "" && fields["max"] == "" && own != plan.Check {
		return
	}
	// Alone, so that a mistake elsewhere does not hide these limits.
	head := plan.Fields{"id": "part"}
	for _, key := range []string{"unit", "standard", "general", "form"} {
		head[key] = v.draft.Head.Get(key)
	}
	fields["id"], fields["every"] = "feature", "" // a part's only feature must be on each piece
	if own.Computed() {                           // its formula needs the other features, and its limits do not
		_, err := v.draft.Parse()
		if mistake, ok := errors.AsType[*plan.Mistake](err); ok && mistake.Feature == v.At && mistake.Key == "formula" && fields["formula"] != "" {
			v.Trouble = inFormWords(mistake)
		}
		fields["type"], fields["formula"] = "", ""
	}
	part, err := plan.NewDraft(head, fields).Parse()
	if mistake, ok := errors.AsType[*plan.Mistake](err); ok {
		if fields[mistake.Key] != "" || mistake.Feature < 0 { // what is not typed yet is no mistake yet
			v.Trouble = inFormWords(mistake)
		}
		part, _ = plan.NewDraft(head, plan.Fields{"id": "feature", "size": fields["size"]}).Parse()
	}
	if part != nil {
		if v.Plan = part.Features[0]; !own.Sweep() && !v.Plan.NoMin && !v.Plan.NoMax {
			v.Zone = template.HTML(chart.Zone(l, v.Plan.Limits).SVG()) // which escapes its text
		}
	}
}

func balloon(feature *plan.Block) *[2]float64 {
	x, y, _ := strings.Cut(feature.Get("balloon"), "; ")
	at, _ := plan.ParseBalloon(x, y) // saving explains a wrong one
	return at
}
