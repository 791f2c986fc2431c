package calc

import (
	"cmp"
	"io"
	"net/url"
	"strings"
	"time"

	"gaugebench/inspect/plan"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/sheet"
)

// Result is a tool with what it was given and, unless Err is set, what it found.
type Result struct {
	Tool   Tool       // with the choices that its fields had
	Values url.Values // with the defaults filled in
	Err    error
	Wrong  string // the name of the field at fault, if it is one
	sealed
}

type sealed = sheet.Sealed

// Text returns what was found for a terminal, without its drawings.
func (r Result) Text() string { return sheet.Open(r).Text() }

// JSON returns what was found as a value to encode. It is nil for a tool without a Command.
func (r Result) JSON() any { return sheet.Open(r).JSON }

// Warnings returns what the reader must not miss. Text has them in their places, but JSON need not.
func (r Result) Warnings() (warnings []string) {
	for _, block := range sheet.Open(r).Blocks {
		if warning, ok := block.(sheet.Warning); ok {
			warnings = append(warnings, string(warning))
		}
	}
	return warnings
}

// Part returns what a bench could inspect of the result, as a part in millimetres with this id.
func (r Result) Part(id string) (*plan.Part, error) {
	if r.Err != nil {
		return nil, r.Err
	}
	return sheet.Open(r).Part(id)
}

// WritePDF prints what was given, then what was found.
func (r Result) WritePDF(w io.Writer) error {
	if r.Err != nil {
		return r.Err
	}
	tool, found := r.Tool, sheet.Open(r)
	d := pdf.New(tool.language, pdf.Setup{Title: tool.Title, Footer: "gaugebench", Date: time.Now()})
	d.Title(tool.Title)
	var given []pdf.Field
	for _, f := range tool.Fields {
		if typed := strings.TrimSpace(r.Values.Get(f.Name)); typed != "" && f.Kind != File {
			label, _ := f.option(typed)
			if f.Kind == Tick {
				label = tool.language.T("Yes")
			}
			given = append(given, pdf.Field{Label: f.Label, Value: cmp.Or(label, tool.language.Number(typed))})
		}
	}
	d.Fields(given...)
	d.Heading(found.Title)
	d.Blocks(found.Blocks...)
	return d.Write(w)
}
