//go:build linux

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"time"
)

// lotPage is a page of lots, and a text that shows it to have found what it should.
type lotPage struct{ name, path, has string }

// The periods are of the journal's first days, which are furthest from its end.
var lotPages = []lotPage{
	{"First page", "/lots", `class="opens"`},
	{"Bad lots", "/lots?bad=true", "too "},
	{"Bad lots of the first week", "/lots?bad=true&from=2024-01-01&to=2024-01-07", "too "},
	{"Lots of the first day", "/lots?from=2024-01-01&to=2024-01-01", `class="opens"`},
	{"Part of a part's name", "/lots?part=FT-07", `class="opens"`},
	{"Part of the oldest lot's name", "/lots?lot=" + oldestLot + "-", `class="opens"`},
	{"A name that no lot has", "/lots?lot=none", "No lot matches"},
	{"The oldest lot's own page", "/lot?part=shaft-00&lot=" + oldestLot + "-00", `id="decide"`},
}

// timeLots compares the pages of lots on folders of sampled lots, which take turns. It records nothing in them.
func timeLots(ctx context.Context, out io.Writer, binary string, rounds int, dirs []string) (err error) {
	folders, taken := make([]*folder, len(dirs)), map[*folder][]times{}
	for i, dir := range dirs {
		f := &folder{dir: dir}
		if f.readings, _, err = weigh(ctx, dir); err != nil {
			return err
		}
		if f.daemon, err = start(binary, dir); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, f.stop()) }()
		folders[i], taken[f] = f, make([]times, len(lotPages))
	}
	for round := range rounds {
		for n, page := range lotPages {
			for i := range folders {
				f, began := folders[(round+i)%len(folders)], time.Now()
				body, err := f.daemon.get(page.path)
				if err != nil {
					return err
				}
				taken[f][n] = append(taken[f][n], time.Since(began))
				if !bytes.Contains(body, []byte(page.has)) {
					return fmt.Errorf("%s: %s lacks %q: fill the folder with -sampled, and more readings", f.dir, page.path, page.has)
				}
			}
		}
	}
	table := newComparison(out, folders)
	table.row("Readings stored", 0, func(f *folder) float64 { return float64(f.readings) })
	for n, page := range lotPages {
		table.row(page.name+", median, ms", 1, func(f *folder) float64 { return taken[f][n].percentile(50) })
	}
	table.row("The slowest answer, ms", 1, func(f *folder) (slowest float64) {
		for _, t := range taken[f] {
			slowest = max(slowest, t.percentile(100))
		}
		return slowest
	})
	return table.end()
}
