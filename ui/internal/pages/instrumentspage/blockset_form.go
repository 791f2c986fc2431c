package instrumentspage

import (
	"bytes"
	"net/http"
	"net/url"
	"strings"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/store/table"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

type blockSetForm struct {
	*page.Form
	ID       string // empty for a new one
	Builtins []string
}

func (p pages) showBlockSetForm(w http.ResponseWriter, r *http.Request, form *page.Form) error {
	return p.show(w, r, view{BlockSet: &blockSetForm{form, r.URL.Query().Get("id"), blocks.Names()}}, form.Err)
}

func (p pages) editBlockSet(w http.ResponseWriter, r *http.Request) error {
	var set register.BlockSet
	if id := r.URL.Query().Get("id"); id != "" {
		var err error
		if set, err = p.Journal.BlockSet(r.Context(), id); err != nil {
			return err
		}
	}
	return p.showBlockSetForm(w, r, &page.Form{Values: url.Values{
		"name": {set.Name}, "builtin": {set.Builtin}, "blocks": {tabulate(set.Blocks)},
		"certificate": {set.Certificate}, "due": {string(set.Due)}, "retired": {ticked(set.Retired)},
	}})
}

func (p pages) saveBlockSet(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	change, id := subject(r, form)
	set := register.BlockSet{
		ID: id, Name: form.Get("name"), Builtin: form.Get("builtin"), Blocks: ownBlocks(r, form),
		Certificate: form.Get("certificate"), Due: register.Date(form.Get("due")), Retired: form.Get("retired") != "",
	}
	if form.Err == nil {
		form.Fail("", p.Recorder.SaveBlockSet(change.By(web.Who(r).Name), set))
	}
	if form.Err != nil {
		return p.showBlockSetForm(w, r, form)
	}
	return redirect(w, r, "/instruments")
}

// ownBlocks reads the uploaded table, or else the pasted one.
func ownBlocks(r *http.Request, form *page.Form) []blocks.Block {
	field := "file"
	name, content, err := page.Upload(r, field)
	form.Fail(field, err)
	if name == "" {
		field, name, content = "blocks", "table", []byte(form.Values.Get("blocks"))
		if form.Get(field) == "" {
			if form.Get("builtin") == "" {
				form.Fail("builtin", fault.Invalidf("choose a built-in set, or give a table of your own blocks"))
			}
			return nil
		}
	}
	set, err := table.ReadBlockSet(name, bytes.NewReader(content))
	form.Fail(field, err)
	if err == nil && field == "file" {
		form.Values.Set("blocks", tabulate(set.Blocks)) // a browser forgets the file when the form is refused
	}
	return set.Blocks
}

// tabulate writes blocks as table.ReadBlockSet reads them.
func tabulate(list []blocks.Block) string {
	if len(list) == 0 {
		return ""
	}
	rows := []string{"nominal\tactual\twear"}
	for _, block := range list {
		cells := []string{block.Nominal.WithUnit(), "", ""}
		if block.Certified() {
			cells[1] = block.Actual.WithUnit()
		}
		if block.Wear {
			cells[2] = "yes"
		}
		rows = append(rows, strings.Join(cells, "\t"))
	}
	return strings.Join(rows, "\n")
}
