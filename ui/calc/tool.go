// Package calc describes the calculators. Each is a Tool in a file of its own;
// its page, command, PDF and part file all follow from that one description.
package calc

import (
	"cmp"
	"context"
	"math"
	"net/url"
	"slices"
	"unicode/utf8"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/store"
	"gaugebench/ui/internal/page"
	"gaugebench/ui/internal/sheet"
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

// Tool is a calculator, worded in one language.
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

const (
	text     Kind = "" // read with page.Parse or input.sizes
	choice   Kind = "choice"
	Tick     Kind = "tick"      // off by default
	File     Kind = "file"      // the text of a file: pasted on the page, named on the command line
	blockSet Kind = "block-set" // a choice of the laboratory's sets and the built-in ones
)

// The most characters in a field, and in a File, which travels in a page's address.
const maxTyped, maxFile = 200, 8000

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

// input is what was typed. Its methods note the first fault in Err, and mark its field.
type input struct {
	*page.Form
	Lab
	sets []register.BlockSet
}

// Lab is what a calculation may look up.
type Lab struct {
	Context context.Context
	Journal *store.Journal // nil for a command without --data
	File    string         // the name of a File field's file, to place its faults
}

// Result is a tool with what it was given and, unless Err is set, what it found.
type Result struct {
	Tool
	*page.Form
	Sheet sheet.Sheet
}

// Run calculates. Values that are absent take their defaults.
func (t Tool) Run(lab Lab, values url.Values) Result {
	in := &input{Form: &page.Form{Values: values}, Lab: lab}
	in.File = cmp.Or(in.File, t.Path+".toml")
	t.Fields = slices.Clone(t.Fields)
	for i := range t.Fields {
		if f := &t.Fields[i]; f.Kind == blockSet {
			f.Choices = in.setChoices()
		}
		in.admit(t.Fields[i])
	}
	result := Result{Tool: t, Form: in.Form}
	if in.Err == nil {
		var err error
		result.Sheet, err = t.work(in)
		in.Fail("", err)
	}
	return result
}

// admit fills in a field's default, and refuses what its control could not have sent.
func (in *input) admit(f Field) {
	if !in.Values.Has(f.Name) {
		if in.Values.Set(f.Name, f.Default); f.Default == "" && len(f.Choices) > 0 {
			in.Values.Set(f.Name, f.Choices[0].Value)
		}
	}
	most := maxTyped
	if f.Kind == File {
		most = maxFile
	}
	if typed := in.Get(f.Name); utf8.RuneCountInString(typed) > most {
		in.Fail(f.Name, fault.Invalidf("a field takes at most %d characters", most))
	} else if typed == "" && f.Needed {
		in.Fail(f.Name, fault.Invalidf("this is needed: %s", f.Label))
	} else if _, ok := f.option(typed); !ok && len(f.Choices) > 0 {
		in.Fail(f.Name, fault.Invalidf("%.40q is not one of the choices", typed))
	}
}

func (f Field) option(value string) (label string, ok bool) {
	i := slices.IndexFunc(f.Choices, func(o Option) bool { return o.Value == value })
	if i < 0 {
		return "", false
	}
	return f.Choices[i].Label, true
}

func (in *input) ticked(name string) bool { return in.Get(name) != "" }

func (in *input) sizes(name string, unit size.Unit) []size.Value {
	sizes, err := size.ParseList(in.Get(name), unit)
	in.Fail(name, err)
	return sizes
}

// size reads a length in mm; an empty field is the zero Value.
func (in *input) size(name string) size.Value {
	if in.Get(name) == "" {
		return size.Value{}
	}
	return page.Parse(in.Form, name, func(typed string) (size.Value, error) {
		value, err := size.Parse(typed, size.MM)
		if err != nil {
			return value, err
		}
		return value.Fit(size.MM)
	})
}

// number reads a physical quantity, with a point or a comma; an empty field is 0.
func (in *input) number(name string) float64 {
	if in.Get(name) == "" {
		return 0
	}
	n := page.Parse(in.Form, name, size.ParseNumber[string])
	return float64(n.Digits) / math.Pow10(n.Decimals)
}

// ownSet keeps the id of a laboratory's set apart from the name of a built-in one.
const ownSet = "lab:"

func (in *input) setChoices() (choices []Option) {
	if in.Journal != nil {
		var err error
		in.sets, err = in.Journal.BlockSets(in.Context)
		in.Fail("", err)
	}
	for _, set := range in.sets {
		if !set.Retired {
			choices = append(choices, Option{ownSet + set.ID, cmp.Or(set.Name, set.ID)})
		}
	}
	for _, name := range blocks.Names() {
		choices = append(choices, Option{name, name})
	}
	return choices
}

func (in *input) blockSet(name string) blocks.Set {
	return page.Parse(in.Form, name, func(chosen string) (blocks.Set, error) {
		for _, set := range in.sets {
			if ownSet+set.ID == chosen {
				return set.Set()
			}
		}
		return blocks.Builtin(chosen)
	})
}

// quantity prints a size with its unit.
func quantity(l *lang.Language, v size.Value) string {
	switch v.Unit() {
	case size.MM:
		return l.Number(v) + " " + l.T("mm")
	case size.Inch:
		return l.Number(v) + " " + l.T("in")
	}
	return l.Number(v)
}
