// Package calc describes the calculators. Each is a Tool in a file of its own;
// its page, command, PDF and part file all follow from that one description.
package calc

import (
	"cmp"
	"context"
	"maps"
	"net/url"
	"slices"

	"gaugebench/inspect/size"
	"gaugebench/store"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

// tools are all the calculators, in the order of the menu.
var tools = []func(*lang.Language) Tool{
	limitsTool,
	fitTool,
	selectTool,
	transitionTool,
	thermalTool,
	gradeTool,
	groupsTool,
	eccentricityTool,
	stackTool,
	chainTool,
	interchangeabilityTool,
	plugTool,
	snapTool,
	keyTool,
	rollingBearingTool,
	journalTool,
	samplingTool,
}

// All returns the calculators, worded in a language.
func All(l *lang.Language) []Tool {
	all := make([]Tool, len(tools))
	for i, describe := range tools {
		all[i] = describe(l)
		all[i].language = l
	}
	return all
}

// Tool is a calculator, worded in one language. Only All makes one that can run.
type Tool struct {
	Path    string // below /tools/
	Title   string
	Group   string // its heading in the menu
	Command string // such as "calc plug"; "" where the command is written by hand
	Arg     string // the field that is the command's argument; the others are its flags
	Fields  []Field

	// work calculates. A fault that it returns is the whole form's; one that it notes in the input is a field's.
	work     func(*input) (sheet.Sheet, error)
	language *lang.Language
}

// Kind says how a field is filled in.
type Kind string

// The kinds of field.
const (
	Text     Kind = ""          // one typed line
	Choice   Kind = "choice"    // one of the field's Choices
	Tick     Kind = "tick"      // on if its value is not empty
	File     Kind = "file"      // the text of a file: pasted on the page, named on the command line
	BlockSet Kind = "block-set" // a choice of the laboratory's sets and the built-in ones
)

// Field is one thing that a tool is given.
type Field struct {
	Name, Label, Hint string
	Kind              Kind
	Default           string // of a choice, the first if empty
	Example           string // fills the page at first, but is never assumed
	Needed            bool   // has no default, and may not be empty
	Choices           []Option
}

// Option is one choice of a field.
type Option struct{ Value, Label string }

func (f Field) option(value string) (label string, ok bool) {
	i := slices.IndexFunc(f.Choices, func(o Option) bool { return o.Value == value })
	if i < 0 {
		return "", false
	}
	return f.Choices[i].Label, true
}

// Lab is what a calculation may look up.
type Lab struct {
	Journal *store.Journal // for block sets and measured sizes; may be nil
	File    string         // the name of a File field's file, to place its faults
}

// Run calculates from the values of the fields, by their names. Those that are absent take their defaults.
func (t Tool) Run(ctx context.Context, lab Lab, values url.Values) Result {
	in := &input{Form: &page.Form{Values: url.Values{}}, Lab: lab, ctx: ctx}
	maps.Copy(in.Values, values)
	in.File = cmp.Or(in.File, t.Path+".toml")
	t.Fields = slices.Clone(t.Fields)
	for i := range t.Fields {
		if f := &t.Fields[i]; f.Kind == BlockSet {
			f.Choices = in.setChoices()
		}
		in.admit(t.Fields[i])
	}
	var found sheet.Sheet
	if in.Err == nil {
		var err error
		found, err = t.work(in)
		in.Fail("", err)
	}
	if in.Err != nil {
		return Result{Tool: t, Values: in.Values, Err: in.Err, Wrong: in.Wrong}
	}
	return Result{Tool: t, Values: in.Values, sealed: sheet.Seal(found)}
}

// quantity prints a size with its unit.
func quantity(l *lang.Language, v size.Value) string {
	if v.Unit() == size.MM || v.Unit() == size.Inch {
		return l.Number(v) + " " + l.Unit(v.Unit())
	}
	return l.Number(v)
}
