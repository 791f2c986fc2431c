package calc

import (
	"cmp"
	"context"
	"math"
	"strings"
	"unicode/utf8"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/pages/page"
)

// The most characters in a field, and in a File, which travels in a page's address.
const maxTyped, maxFile = 200, 8000

// input is what was typed. Its methods note the first fault in Err, and mark its field.
type input struct {
	*page.Form
	Lab
	ctx  context.Context
	sets []register.BlockSet
}

// admit fills in a field's default, takes a choice in any letter case, and refuses what its control could not have sent.
func (in *input) admit(f Field) {
	if !in.Values.Has(f.Name) {
		in.Values.Set(f.Name, f.Default)
		if f.Default == "" && len(f.Choices) > 0 {
			in.Values.Set(f.Name, f.Choices[0].Value)
		}
	}
	for _, choice := range f.Choices {
		if _, exact := f.option(in.Get(f.Name)); !exact && strings.EqualFold(choice.Value, in.Get(f.Name)) {
			in.Values.Set(f.Name, choice.Value)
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
		in.sets, err = in.Journal.BlockSets(in.ctx)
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
