// Package tomlfile reads the TOML files that people write by hand. Every fault
// has its line, an unknown key is a fault, and no number passes through a float.
//
// The readers of a Table return no errors. They give a zero value for a key
// that is absent or wrong, and the File keeps the first fault:
//
//	file, err := tomlfile.Parse(name, content)
//	...
//	file.Allow("id", "unit")
//	file.Require("id")
//	id, unit := file.String("id"), tomlfile.Read(file.Table, "unit", size.ParseUnit)
//	if err := file.Err(); err != nil { ... }
package tomlfile

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/spelling"
)

// File is a document and its top-level table.
type File struct {
	*Table
	Text string // as UTF-8 with LF line ends

	name string
	err  error
}

// Err returns the first fault met in any of the file's tables.
func (f *File) Err() error { return f.err }

// Table is the top level of a file, a [table], or one of several [[tables]].
type Table struct {
	file   *File
	line   int
	keys   []string // in file order
	values map[string]*value
}

// Has reports whether the key is set.
func (t *Table) Has(key string) bool { return t.values[key] != nil }

// Keys returns the keys that are set, in file order.
func (t *Table) Keys() []string { return slices.Clone(t.keys) }

// Line returns the line of a key or, if it is not set, of the table's header.
func (t *Table) Line(key string) int {
	if v := t.values[key]; v != nil {
		return v.line
	}
	return t.line
}

// Fail records a fault at a key's line, unless err is nil or the file has one already.
func (t *Table) Fail(key string, err error) {
	if t.file.err == nil {
		t.file.err = fault.At(t.file.name, t.Line(key), err)
	}
}

// Allow fails on any other key. Call it first, so that a misspelt key is
// reported as such and not as a missing one.
func (t *Table) Allow(known ...string) {
	for _, key := range t.keys {
		if slices.Contains(known, key) {
			continue
		}
		if meant := spelling.Nearest(key, known); meant != "" {
			t.Fail(key, fault.Invalidf("unknown key %.40q: did you mean %q?", key, meant))
		} else {
			t.Fail(key, fault.Invalidf("unknown key %.40q: the keys here are %s", key, strings.Join(known, ", ")))
		}
		return
	}
}

// Require fails on a key that is not set.
func (t *Table) Require(keys ...string) {
	for _, key := range keys {
		if !t.Has(key) {
			t.Fail(key, fault.Invalidf("the key %q is missing", key))
		}
	}
}

// String returns a string, or a bare number or date just as it was written:
// revision = 1.10 is "1.10", and size = 30e8 is "30e8".
func (t *Table) String(key string) string {
	v := t.values[key]
	if v == nil {
		return ""
	}
	if !v.isScalar() {
		t.Fail(key, fault.Invalidf("%s takes one value, not a list or a table", key))
		return ""
	}
	return v.text
}

// Strings returns a list, each item as String would.
func (t *Table) Strings(key string) (list []string) {
	v := t.values[key]
	if v == nil {
		return nil
	}
	if !v.isListOf((*value).isScalar) {
		t.Fail(key, fault.Invalidf(`%s takes a list such as ["a", "b"]`, key))
		return nil
	}
	for _, item := range v.items {
		list = append(list, item.text)
	}
	return list
}

// Int returns a whole number within bounds, bare or quoted.
func (t *Table) Int(key string, least, most int) int {
	return ReadNumber(t, key, func(text string) (int, error) {
		n, err := strconv.Atoi(text)
		if err != nil || n < least || n > most {
			return 0, fault.Invalidf("%.40q is not a whole number from %d to %d", text, least, most)
		}
		return n, nil
	})
}

// Bool returns a switch.
func (t *Table) Bool(key string) bool { return Choice(t, key, "true", "false") == "true" }

// Sub returns a [table]; an empty one if it is not there.
func (t *Table) Sub(key string) *Table {
	if v := t.values[key]; v != nil && v.table != nil {
		return v.table
	} else if v != nil {
		t.Fail(key, fault.Invalidf("write this as a table headed [%s]", key))
	}
	return &Table{file: t.file, line: t.line}
}

// Tables returns the [[tables]] of one name.
func (t *Table) Tables(key string) (tables []*Table) {
	v := t.values[key]
	if v == nil {
		return nil
	}
	if !v.isListOf(func(item *value) bool { return item.table != nil }) {
		t.Fail(key, fault.Invalidf("head each of these with [[%s]], in double brackets", key))
		return nil
	}
	for _, item := range v.items {
		tables = append(tables, item.table)
	}
	return tables
}

// Read passes a key's String through parse, if the key is set.
func Read[T any](t *Table, key string, parse func(string) (T, error)) (result T) {
	text := t.String(key)
	if t.Has(key) && t.file.err == nil {
		var err error
		if result, err = parse(strings.TrimSpace(text)); err != nil {
			t.Fail(key, fault.Invalidf("%s: %w", key, err))
		}
	}
	return result
}

// ReadNumber is Read for a quantity: a bare 3e-3 or 1_000 reaches parse as
// "0.003" or "1000".
func ReadNumber[T any](t *Table, key string, parse func(string) (T, error)) T {
	return Read(t, key, func(text string) (T, error) {
		if kind := t.values[key].kind; kind == unstable.Float || kind == unstable.Integer {
			text = plainDecimal(text)
		}
		return parse(text)
	})
}

func plainDecimal(text string) string {
	text = strings.ReplaceAll(text, "_", "")
	// The lengths keep an absurd exponent from costing time; parse then refuses it.
	if _, exponent, ok := strings.Cut(strings.ToLower(text), "e"); ok && len(exponent) <= len("-00") && len(text) < 64 {
		if exact, ok := new(big.Rat).SetString(text); ok {
			decimals, _ := exact.FloatPrec()
			return exact.FloatString(decimals)
		}
	}
	return text
}

// Choice returns one of a few words, written in any case.
func Choice[T ~string](t *Table, key string, words ...T) T {
	return Read(t, key, func(text string) (T, error) {
		names := make([]string, len(words))
		for i, word := range words {
			if names[i] = string(word); strings.EqualFold(text, names[i]) {
				return word, nil
			}
		}
		return "", fault.Invalidf("%.40q is not one of %s", text, strings.Join(names, ", "))
	})
}
