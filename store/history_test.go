package store

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
)

// inspected is what a test knows of a piece without asking the journal.
type inspected struct {
	seq, run                                     int64
	bench, lot, operator, piece, instrument, day string
	verdicts                                     []string
}

func (p inspected) matches(f Filter) bool {
	is := func(asked, name string) bool {
		return asked == "" || strings.EqualFold(asked, name) || f.Partial && strings.Contains(strings.ToLower(name), strings.ToLower(asked))
	}
	return is(f.Part, "pin") && is(f.Bench, p.bench) && is(f.Lot, p.lot) && is(f.Operator, p.operator) && is(f.Piece, p.piece) &&
		(is(f.Instrument, p.instrument) || is(f.Instrument, bench.Typed)) && (f.Run == 0 || f.Run == p.run) &&
		(f.Verdict == "" || slices.Contains(p.verdicts, f.Verdict)) && string(f.From) <= p.day && (f.To == "" || p.day <= string(f.To))
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// inspectAtRandom has two benches work in turn, under a clock that is sometimes set back.
func inspectAtRandom(t *testing.T, l lab, random *rand.Rand, pieces int) (all []inspected) {
	part, err := plan.Parse("pin.toml", []byte(pin))
	must(t, err)
	benches := []*bench.Bench{bench.New("Один"), bench.New("two")}
	log := &event.Batch{Last: l.Last()}
	for i := range pieces {
		moment := time.Date(2026, 3, 1, 0, 10*(i-pick(random, 0, 0, 0, 200)), 0, 0, time.Local)
		log.Time = moment.UTC().Format("2006-01-02T15:04:05.000Z")
		b := pick(random, benches...)
		if b.State().Run == nil || random.IntN(100) == 0 {
			must(t, b.Start(log, part, event.Job{Lot: pick(random, "Ёж-1", "ёЖ-1", "Ёж-10", "50%", ""), Operator: pick(random, "Иванов", "O'Neil")}))
		}
		state := b.State()
		p := inspected{
			run: state.Run.Seq, bench: state.Bench, lot: state.Run.Lot, operator: state.Run.Operator, piece: state.Piece.Name,
			instrument: pick(random, "МК-1", "МК-1", "MK-2", ""), day: moment.Format(time.DateOnly),
		}
		must(t, b.Enter(log, "29.970", p.instrument))
		if random.IntN(10) == 0 {
			must(t, errors.Join(b.Enter(log, "29", "undone"), b.Undo(log)))
		}
		value := pick(random, "29.970", "29.970", "29.970", "29.990", "29.900") // 30 f6 is 29.967 to 29.980
		must(t, b.Enter(log, value, ""))
		p.seq, p.verdicts = log.Last, map[string][]string{"29.970": {"pass"}, "29.990": {"fail", "rework"}, "29.900": {"fail", "scrap"}}[value]
		all = append(all, p)
	}
	_, err = l.Append(log.Events)
	must(t, err)
	return all
}

func TestSearchAgreesWithAPlainScan(t *testing.T) {
	l, random := newLab(t), rand.New(rand.NewPCG(1, 2))
	all := inspectAtRandom(t, l, random, 4*searchStride)
	matched := 0
	for i := range 160 {
		sometimes := func(choices ...string) string { return pick(random, "", "", "", pick(random, choices...)) }
		f := Filter{
			Part: sometimes("PIN", "pin", "pi"), Lot: sometimes("ЁЖ-1", "ёж-10", "50%", "%"), Operator: sometimes("иванов", "o'neil"),
			Bench: sometimes("оДИН", "two"), Instrument: sometimes("мк-1", "mk-2", "typed", "undone"), Piece: sometimes("", "7"),
			Verdict: sometimes(verdictWords...), Run: pick(random, 0, 0, 0, 0, pick(random, all...).run),
			From: register.Date(sometimes("2026-03-01", "2026-03-03")), To: register.Date(sometimes("2026-03-03", "2026-03-06")),
		}
		if i%2 == 1 {
			f.Partial, f.Lot, f.Operator = true, sometimes("Ж-1", "-10", "%", "*", "[ёж]", "?"), sometimes("ВАН", "'n")
			f.Bench, f.Instrument = sometimes("ДИ", "w"), sometimes("к-", "-", "YPE", "undo")
		}
		var want, paged, visited []int64
		for _, p := range all {
			if p.matches(f) {
				want = append(want, p.seq)
			}
		}
		matched += len(want)
		for before, more := int64(0), true; more; more = before != 0 {
			pieces, next, err := l.Pieces(t.Context(), f, before, 100)
			must(t, err)
			for _, p := range pieces {
				paged = append(paged, p.Seq)
			}
			before = next
		}
		slices.Reverse(paged)
		must(t, l.EachPiece(t.Context(), f, func(r PieceRecord) error {
			visited = append(visited, r.Piece.Result.Seq)
			return nil
		}))
		tally, err := l.Count(t.Context(), f, 300)
		must(t, err)
		if !slices.Equal(paged, want) || !slices.Equal(visited, want) || tally.Pieces() != min(len(want), 300) || tally.All != (len(want) <= 300) {
			t.Fatalf("%+v: want %d pieces; paged %d, visited %d, counted %d (all: %t)", f, len(want), len(paged), len(visited), tally.Pieces(), tally.All)
		}
	}
	if matched < len(all) {
		t.Errorf("the filters matched only %d pieces", matched)
	}
}

func TestAFragmentIsFoundAmongAnyNumberOfNames(t *testing.T) {
	const pieces = 2*leapStride + 100
	l := newLab(t)
	_, err := l.conn.ExecContext(t.Context(), growHistory, 0, pieces)
	must(t, err)
	// The first is in too many serial numbers to list, and the last is in the name at which a query stops.
	var serials []string
	for i := range pieces {
		serials = append(serials, fmt.Sprint("sn", i))
	}
	for _, fragment := range []string{"n1", "77", "n9999", "x", slices.Sorted(slices.Values(serials))[leapStride-1]} {
		for _, lot := range []string{"", "ия-4"} {
			want := 0
			for i, serial := range serials {
				if strings.Contains(serial, fragment) && strings.Contains(fmt.Sprint("партия-", i/200), lot) {
					want++
				}
			}
			count, err := l.Count(t.Context(), Filter{Piece: fragment, Lot: lot, Partial: true}, pieces)
			if err != nil || count.Found != want {
				t.Errorf("piece %q, lot %q: found %d, want %d (%v)", fragment, lot, count.Found, want, err)
			}
		}
	}
}

func TestAPieceKeepsWhatWasUndone(t *testing.T) {
	l := newLab(t)
	l.enter("29.970 29.9")
	l.do(l.bench.Undo)
	l.enter("29.974")
	record, err := l.Piece(t.Context(), 1, 1)
	must(t, err)
	var got []string
	for _, e := range record.Events {
		got = append(got, fmt.Sprint(e.Event.Head().Type, e.Undone))
	}
	if want := "reading0 reading6 feature6 piece6 undo0 reading0 feature0 piece0"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
	if got := fmt.Sprint(record.Piece.Features[0].Values()); got != "[29.970 29.974]" {
		t.Errorf("what stands is %s", got)
	}
	if _, err := l.Piece(t.Context(), 1, 2); fault.CodeOf(err) != fault.NotFound {
		t.Errorf("a piece without events: %v", err)
	}
}

func TestAReinspectionIsLinkedAndTakesNoNumber(t *testing.T) {
	l := newLab(t)
	l.enter("29.970 29.99")
	judged := l.Last()
	l.do(func(log *event.Batch) error { return l.bench.Reinspect(log, "1", judged) })
	l.enter("29.970 29.970 29.971 29.971")
	if original, later, err := l.Reinspections(t.Context(), 1, 1); original != nil || len(later) != 1 || later[0].Ordinal != 2 {
		t.Errorf("from the original: %v, %v, %v", original, later, err)
	}
	if original, later, err := l.Reinspections(t.Context(), 1, 2); original == nil || original.Seq != judged || later != nil {
		t.Errorf("from the re-inspection: %v, %v, %v", original, later, err)
	}
	var names []string
	must(t, l.EachPiece(t.Context(), Filter{}, func(r PieceRecord) error {
		names = append(names, r.Piece.Name)
		l.enter("29.970 29.970") // too late to be visited
		return nil
	}))
	if !slices.Equal(names, []string{"1", "1", "2"}) {
		t.Errorf("the pieces are %q", names)
	}
}

func TestADayIsLocal(t *testing.T) {
	zone, err := time.LoadLocation("America/Havana") // 8 March 2026 begins at 01:00
	if err != nil {
		t.Skip(err)
	}
	defer func(local *time.Location) { time.Local = local }(time.Local)
	time.Local = zone
	if from, until, err := (Filter{From: "2026-03-08", To: "2026-03-08"}).moments(); from != "2026-03-08T05:00:00" || until != "2026-03-09T04:00:00" {
		t.Errorf("got %s to %s, %v", from, until, err)
	}
}

func TestSearchScansNoTable(t *testing.T) {
	l := newLab(t)
	for _, terms := range [][]term{nil, {{"lot", []string{"a"}, nil}}, {{"lot", []string{"a", "A"}, nil}, {"verdict", []string{"fail"}, nil}}} {
		query, args := (&search{order: newestFirst, terms: terms}).query(1, 2)
		steps, err := collect(t.Context(), l.Journal, func(detail *string) []any { return []any{new(int), new(int), new(int), detail} },
			"EXPLAIN QUERY PLAN "+query, args...)
		must(t, err)
		planned := strings.Join(steps, "\n")
		t.Log(planned)
		planned = strings.ReplaceAll(planned, "SCAN json_each", "") // which is the list of names
		if strings.Contains(planned, "SCAN") || strings.Contains(planned, "TEMP B-TREE") || !strings.Contains(planned, "SEARCH j USING INTEGER PRIMARY KEY") {
			t.Errorf("%v is not searched by key", terms)
		}
	}
}

func TestABadFilterNamesItsField(t *testing.T) {
	for text, want := range map[string]string{
		"verdict=fine": "verdict", "run=0": "run", "run=x": "run", "from=2026-02-30": "from", "to=1.3.2026": "to",
		"from=2026-03-02&to=2026-03-01": "to", "lot=%FF": "lot", "piece=" + strings.Repeat("x", 201): "piece",
		"match=some": "match", "lot=a%00&match=partial": "lot",
	} {
		query, _ := url.ParseQuery(text)
		_, err := ParseFilter(query)
		if wrong, ok := errors.AsType[*register.FieldError](err); !ok || wrong.Name != want {
			t.Errorf("%s: got %v, want a fault in %s", text, err, want)
		}
	}
}

func FuzzParseFilter(f *testing.F) {
	f.Add("part=pin&lot=%D0%81+7&verdict=scrap&run=3&from=2026-03-01&to=2026-03-02&match=partial")
	f.Fuzz(func(t *testing.T, text string) {
		query, _ := url.ParseQuery(text)
		filter, err := ParseFilter(query)
		if err != nil {
			return
		}
		if again, err := ParseFilter(filter.Query()); again != filter {
			t.Errorf("%+v reads back as %+v, %v", filter, again, err)
		}
	})
}

func TestPiecesWithoutAVerdictCountTowardsALimit(t *testing.T) {
	l := newLab(t)
	part, err := plan.Parse("noted.toml", []byte("id = 'noted'\n[[feature]]\nid = 'd'\nsize = 'none'\n"))
	must(t, err)
	l.do(func(log *event.Batch) error { return l.bench.Start(log, part, event.Job{}) })
	l.enter("1 2 3")
	for limit, want := range map[int]bool{2: false, 3: true} {
		if count, err := l.Count(t.Context(), Filter{Part: "noted"}, limit); err != nil || count.All != want || count.Found != min(limit, 3) {
			t.Errorf("of three pieces, at most %d: %+v, %v", limit, count, err)
		}
	}
}
