// Package toolspage serves the calculators of ui/calc.
package toolspage

import (
	"cmp"
	"embed"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"

	"gaugebench/inspect/plan"
	"gaugebench/store/parts"
	"gaugebench/ui/calc"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

//go:embed *.html
var templates embed.FS

var screen = page.New(page.Tab{Path: "/tools", Place: 60, Label: func(l *lang.Language) string { return l.T("Tools") }}, templates)

// Register serves each tool's page, its result alone, its PDF and its part file.
// Of the site it needs only the journal and the parts.
func Register(site *web.Site) {
	for i, tool := range calc.All(lang.English) {
		handle := func(pattern string, answer func(*view, http.ResponseWriter) error) {
			site.Handle(pattern, func(w http.ResponseWriter, r *http.Request) error { return answer(calculate(site, r, i), w) })
		}
		path := "/tools/" + tool.Path
		if i == 0 {
			handle("GET /tools", (*view).servePage)
		}
		handle("GET "+path, (*view).servePage)
		handle("POST "+path, (*view).savePart)
		handle("GET /live"+path, (*view).serveResult)
		handle("GET "+path+".pdf", (*view).servePDF)
		handle("GET "+path+".toml", (*view).servePart)
	}
}

type view struct {
	calc.Tool
	*page.Form
	Sheet   sheet.Sheet
	PartID  string
	Unsaved error // why the part was not saved

	result   calc.Result
	tools    []calc.Tool
	site     *web.Site
	request  *http.Request
	language *lang.Language
}

func calculate(site *web.Site, r *http.Request, index int) *view {
	v := &view{site: site, request: r, language: site.Language(r)}
	v.tools = calc.All(v.language)
	tool, values := v.tools[index], r.URL.Query()
	if !slices.ContainsFunc(tool.Fields, func(f calc.Field) bool { return values.Has(f.Name) }) {
		for _, f := range tool.Fields {
			if f.Example != "" {
				values.Set(f.Name, f.Example)
			}
		}
	}
	v.result = tool.Run(r.Context(), calc.Lab{Journal: site.Journal}, values)
	v.Tool, v.Sheet, v.PartID = v.result.Tool, sheet.Open(v.result), tool.Path
	v.Form = &page.Form{Values: v.result.Values, Err: v.result.Err, Wrong: v.result.Wrong}
	return v
}

func (v *view) servePage(w http.ResponseWriter) error {
	if refusal := cmp.Or(v.Err, v.Unsaved); refusal != nil {
		return screen.RenderRefused(w, v.request, v.language, v, refusal)
	}
	return screen.Render(w, v.request, v.language, v)
}

// serveResult succeeds on a mistake too: half-typed text is no failed request.
func (v *view) serveResult(w http.ResponseWriter) error {
	return screen.Fragment(w, v.language, "result", v)
}

func (v *view) servePDF(w http.ResponseWriter) error {
	if v.Err != nil {
		return v.Err
	}
	w.Header().Set("Content-Type", "application/pdf")
	w.Header().Set("Content-Disposition", `inline; filename="`+v.Path+`.pdf"`)
	return v.result.WritePDF(w)
}

// partText returns the result as the file of a new part.
func (v *view) partText() (string, error) {
	part, err := v.result.Part(v.PartID)
	if err != nil {
		return "", err
	}
	draft, err := plan.ReadDraft(v.PartID, part.Text)
	if err != nil {
		return "", err
	}
	draft.Head.Set("query", page.NewPartQuery)
	return draft.Text(), nil
}

func (v *view) servePart(w http.ResponseWriter) error {
	text, err := v.partText()
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/toml")
	w.Header().Set("Content-Disposition", `attachment; filename="`+v.Path+`.toml"`)
	_, _ = io.WriteString(w, text) // whoever asked has gone
	return nil
}

// savePart puts the result in the parts folder, and goes on to the list from which benches choose.
func (v *view) savePart(w http.ResponseWriter) error {
	form, err := page.ReadForm(w, v.request)
	if err != nil {
		return err
	}
	v.PartID = form.Get("id")
	text, err := v.partText()
	if err == nil {
		_, err = v.site.Parts.Save(parts.Source{Text: text})
	}
	v.Unsaved = err
	if err != nil {
		return v.servePage(w)
	}
	http.Redirect(w, v.request, page.URL(v.request, "/parts", url.Values{}), http.StatusSeeOther)
	return nil
}

// Link returns the address of this calculation, with a file's extension or none.
func (v *view) Link(extension string) string {
	query := url.Values{}
	for _, f := range v.Fields {
		query.Set(f.Name, v.Get(f.Name))
	}
	return page.URL(v.request, "/tools/"+v.Path+extension, query)
}

type link struct {
	URL, Label string
	Group      string // set on the first of its group
	Current    bool
}

// Menu lists the tools.
func (v *view) Menu() (links []link) {
	for i, t := range v.tools {
		entry := link{URL: page.URL(v.request, "/tools/"+t.Path, url.Values{}), Label: t.Title, Current: t.Path == v.Path}
		if i == 0 || t.Group != v.tools[i-1].Group {
			entry.Group = t.Group
		}
		links = append(links, entry)
	}
	return links
}

// LabForms lists the blank laboratory forms that the site serves.
func (v *view) LabForms() (links []link) {
	routes := v.site.Routes()
	for number := 1; number <= 4; number++ {
		if path := fmt.Sprintf("/reports/lab/%d.pdf", number); slices.Contains(routes, "GET "+path) {
			links = append(links, link{URL: page.URL(v.request, path, url.Values{}), Label: v.language.T("Form %d", number)})
		}
	}
	return links
}

// Blocks returns the result.
func (v *view) Blocks() []page.Block { return page.Blocks(v.Sheet.Blocks) }
