// Package compat holds today's code to what earlier releases promised: the
// names in testdata/promises, and the data in testdata/folders. It serves tests
// only; docs/compatibility.md says how to add to either.
package compat

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	update  = flag.Bool("update", false, "add new promises to their records")
	release = flag.Bool("release", false, "keep what today's code writes as the next release's folder")
)

// Promises are what a program may rely on, each in one line of text.
type Promises []string

// Add adds a line of these words.
func (p *Promises) Add(words ...any) {
	*p = append(*p, strings.TrimSpace(fmt.Sprintln(words...)))
}

// AddFields adds the path and type of each field in a decoded JSON document.
func (p *Promises) AddFields(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, field := range value {
			p.AddFields(path+"."+key, field)
		}
	case []any:
		for _, item := range value {
			p.AddFields(path+"[]", item)
		}
	case string:
		p.Add(path, "string")
	case bool:
		p.Add(path, "boolean")
	case nil:
		p.Add(path, "null")
	default:
		p.Add(path, "number")
	}
}

// Keep fails the test if the record has a line that p lacks, or the other way
// round. With -update it adds the new lines; it never takes one away.
func (p Promises) Keep(t testing.TB, record string) {
	t.Helper()
	if err := p.keep(record, *update); err != nil {
		t.Error(err)
	}
}

func (p Promises) keep(record string, update bool) error {
	text, err := os.ReadFile(record)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	recorded := Promises(strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' }))
	if broken := recorded.without(p); len(broken) > 0 {
		return fmt.Errorf("%s: these promises are broken:\n%s", record, broken.text())
	}
	switch added := p.without(recorded); {
	case len(added) == 0:
		return nil
	case update:
		return errors.Join(os.MkdirAll(filepath.Dir(record), 0o755), os.WriteFile(record, []byte(p.text()), 0o644))
	default:
		return fmt.Errorf("%s: these are new; if they can be kept for ever, run this test with -update:\n%s", record, added.text())
	}
}

func (p Promises) without(other Promises) Promises {
	other = slices.Sorted(slices.Values(other))
	return slices.DeleteFunc(slices.Clone(p), func(line string) bool {
		_, found := slices.BinarySearch(other, line)
		return found
	})
}

func (p Promises) text() string {
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(p))), "\n") + "\n"
}
