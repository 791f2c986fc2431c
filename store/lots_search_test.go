package store

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/register"
)

func TestTheSearchOfLotsAgreesWithAPlainScan(t *testing.T) {
	type lot struct{ part, name, firstDay, lastDay, time string }
	l, random := newLab(t), rand.New(rand.NewPCG(3, 4))
	var all []lot
	_, err := l.conn.ExecContext(t.Context(), `DELETE FROM lots`) // the lab's own
	must(t, err)
	var runs [][]string
	for i := range 2 * maxMatches {
		began := time.Date(2026, 3, 1, 0, 17*i, 0, 0, time.Local)
		ended := began.Add(time.Duration(pick(random, 0, 5, 23, 71)) * time.Hour)
		stamp := func(at time.Time) string { return at.UTC().Format("2006-01-02T15:04:05.000Z") }
		next := lot{
			pick(random, "shaft", "Shaft-30", "pin"), fmt.Sprint(pick(random, "Ёж-", "ёЖ[", "1-1-"), i),
			began.Format(time.DateOnly), ended.Format(time.DateOnly), stamp(ended),
		}
		all, runs = append(all, next), append(runs, []string{next.part, next.name, stamp(began)}, []string{next.part, next.name, next.time})
	}
	_, err = l.conn.ExecContext(t.Context(), `
		INSERT INTO events (seq, type, run, body, hash)
		SELECT key + 10, 'run', key + 10, json_object('bench', 'b', 'part', value ->> 0, 'lot', value ->> 1, 'time', value ->> 2), x''
		FROM json_each(?)`, jsonList(runs))
	must(t, err)
	slices.SortStableFunc(all, func(a, b lot) int { return strings.Compare(a.time, b.time) })
	slices.Reverse(all)

	matched := 0
	for range 150 {
		f := LotFilter{
			Part: pick(random, "", "", "SHAFT", "-3", "x"), Lot: pick(random, "", "", "ёж", "Ж[1", "1-1", "77", "ЁЖ-7"), Partial: random.IntN(4) > 0,
			From: pick[register.Date](random, "", "2026-03-05"), To: pick[register.Date](random, "", "2026-03-05", "2026-03-11"),
		}
		is := func(asked, name string) bool {
			return asked == "" || strings.EqualFold(asked, name) || f.Partial && strings.Contains(strings.ToLower(name), strings.ToLower(asked))
		}
		var got, want []string
		for _, lot := range all {
			if is(f.Part, lot.part) && is(f.Lot, lot.name) && lot.lastDay >= string(f.From) && (f.To == "" || lot.firstDay <= string(f.To)) {
				want = append(want, lot.name)
			}
		}
		for more := true; more; more = f.Before != 0 {
			var lots []Lot
			lots, f.Before, err = l.Lots(t.Context(), f, 300)
			must(t, err)
			for _, lot := range lots {
				got = append(got, lot.Lot)
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%+v finds %d lots, want %d", f, len(got), len(want))
		}
		matched += len(want)
	}
	if matched < len(all) {
		t.Errorf("the filters matched only %d lots", matched)
	}
}
