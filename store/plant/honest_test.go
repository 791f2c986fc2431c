package plant

import (
	"database/sql"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"gaugebench/examples"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/event"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/store"
	"gaugebench/store/control"
	"gaugebench/store/imports"
	"gaugebench/store/recorder"
)

// shift is random work at one PC. A bench refuses much of it, as it would an inspector's slips.
type shift struct {
	*pc
	*rand.Rand
	parts []*plan.Part
}

func newShift(t testing.TB, seed uint64) *shift {
	s := &shift{pc: newPC(t), Rand: rand.New(rand.NewPCG(seed, 0))}
	files, err := fs.Glob(examples.Parts, "*.toml")
	s.must(err)
	for _, file := range files {
		text, err := fs.ReadFile(examples.Parts, file)
		s.must(err)
		part, err := plan.Parse(file, text)
		s.must(err)
		s.parts = append(s.parts, part)
	}
	return s
}

func pick[T any](s *shift, of ...T) T { return of[s.IntN(len(of))] }

func (s *shift) word() string {
	return pick(s, "", "7", "007", "Ёлка o‘q", `"type":"stop"`, "a\nb\x00", "\xff<\u2028>", "NULL")
}

// value is near the limits of the step that is due, and now and then far from them.
func (s *shift) value(state bench.State) string {
	if state.Next.Feature == "" || s.IntN(30) == 0 {
		return pick(s, "0", "-0.5", "1.25in", "12°30'", "999999")
	}
	due := state.Part.Features[state.Part.Index(state.Next.Feature)]
	switch {
	case due.Type == plan.GoNoGo:
		return pick(s, "+-", "+-", "--", "++")
	case state.Run.Study != nil:
		return fmt.Sprintf("10.00%d", s.IntN(4))
	}
	value := pick(s, due.Limits.Min, due.Limits.Max, due.Limits.Max, due.Limits.Max.Add(due.Limits.Tolerance()))
	if due.Master != nil {
		value = value.Sub(*due.Master)
	}
	return value.String()
}

func (s *shift) measure(b *bench.Bench, log *event.Batch) {
	state := b.State()
	text, gauge, shown := s.value(state), pick(s, "a", "a", "b"), 0
	if state.Piece != nil {
		shown = state.Piece.Ordinal - s.IntN(2)
	}
	number, _ := size.ParseNumber(text)
	in := bench.Input{Gauge: gauge, Instrument: pick(s, "", "", "M1"), Raw: text, Number: number, Streamed: b.Feedable()}
	switch s.IntN(30) {
	default:
		b.Enter(log, text, "")
	case 0, 1, 2, 3:
		b.Take(log, in)
	case 4, 5:
		b.Follow(log, in)
	case 6, 7, 8:
		b.EndSweep(log)
	case 9:
		b.Undo(log)
	case 10:
		b.Skip(log)
	case 11:
		b.Cancel(log, gauge)
	case 12:
		if state.Part != nil {
			b.Remeasure(log, shown, bench.Step{Feature: pick(s, state.Part.Features...).ID, Section: 1, Direction: 1})
		}
	case 13:
		b.Name(log, s.word())
	case 14:
		if len(state.Recent) > 0 {
			earlier := pick(s, state.Recent...)
			b.Reinspect(log, earlier.Piece, earlier.Seq)
		}
	case 15:
		b.Note(log, shown, s.word())
	case 16:
		b.Finish(log)
	case 17:
		b.Confirm(log)
	case 18:
		b.Interrupt(log, gauge)
		log.Add(&event.Gauge{Header: event.Header{Bench: state.Bench}, Gauge: gauge, State: "lost", Raw: s.word()})
	}
}

func (s *shift) begin(b *bench.Bench, log *event.Batch) error {
	switch s.IntN(8) {
	case 0:
		set, err := blocks.Builtin("gost-87")
		s.must(err)
		procedure, err := verify.Plan(verify.Request{Item: verify.Item{ID: "M1", Kind: verify.Micrometer, To: size.MustParse("25")}, Set: set})
		s.must(err)
		return b.Verify(log, procedure, s.word())
	case 1:
		study, err := msa.Plan(pick(s,
			msa.Request{Kind: msa.GRR, Appraisers: []string{"A", "B"}, Parts: 2, Trials: 2},
			msa.Request{Kind: msa.Type1, Trials: 10, Reference: new(size.MustParse("10")), Tolerance: size.MustParse("0.1")}))
		s.must(err)
		return b.Study(log, study, s.word())
	}
	return s.Recorder.Start(pick(s, s.parts...), event.Job{Lot: s.word(), Operator: s.word()})(b, log)
}

// spell is one commit at a bench, or one of the PC's other jobs.
func (s *shift) spell() {
	name := pick(s, "main", "цех 2")
	s.Recorder.Open(name)
	var act recorder.Act
	switch s.IntN(20) {
	case 0:
		pick(s, s.register, s.chart, s.importHistory, s.outage)()
		return
	case 1:
		s.restart()
		return
	case 2:
		act = (*bench.Bench).Stop
	case 3, 4:
		act = s.begin
	case 5:
		act = func(b *bench.Bench, log *event.Batch) (err error) {
			for left := pick(s, 3, 30, 1000); left > 0 && err == nil; left-- {
				err = b.Undo(log)
			}
			return nil
		}
	default:
		act = func(b *bench.Bench, log *event.Batch) error {
			if !b.Busy() && s.IntN(4) > 0 {
				s.must(s.begin(b, log))
			}
			for range pick(s, 1, 5, 20, 120) {
				s.measure(b, log)
			}
			return nil
		}
	}
	s.Recorder.DoOnce(s.t.Context(), name, fmt.Sprint(s.Int()), nil, act.By(s.word()))
	s.must(s.Recorder.Status().Trouble)
}

func (s *shift) register() {
	id := fmt.Sprint("M", s.Recorder.Status().Last)
	s.must(s.Recorder.SaveInstrument(recorder.Add, register.Instrument{
		ID: id, Kind: register.Micrometer, To: size.MustParse("25"), Resolution: size.MustParse("0.001"), MPE: size.MustParse("0.004"), Interval: 12,
	}))
	set, err := blocks.Builtin("gost-87")
	s.must(err)
	s.must(s.Recorder.SaveBlockSet(recorder.Add, register.BlockSet{ID: id, Blocks: set.Blocks}))
}

// chart draws a chart, and has a piece break its limits.
func (s *shift) chart() {
	ctx, charts := s.t.Context(), control.Start(s.Recorder, s.Journal, s.Log)
	defer charts.Close()
	part, err := plan.Parse("pin", []byte(pin))
	s.must(err)
	chart, err := charts.Create(ctx, s.word(), part, control.Request{
		Part: "pin", Feature: "d", Terms: control.Terms{Baseline: event.Baseline{Center: "29.973", Sigma: "0.001"}},
	})
	s.must(err)
	s.start(pin)
	s.enter("29.979", "29.979")
	for {
		changed := s.Recorder.Status().Changed
		signals, err := s.Journal.Signals(ctx, chart.ID, 1)
		s.must(err)
		if len(signals) > 0 {
			_, err = charts.Acknowledge(ctx, "", "main", signals[0].Seq, "new tool")
			s.must(err)
			break
		}
		<-changed
	}
	_, err = charts.Retire(ctx, "", chart.ID)
	s.must(err)
	_, err = s.Recorder.Record("", func(log *event.Batch) error { log.Add(&event.Watched{Of: log.Last}); return nil })
	s.must(err)
}

func (s *shift) importHistory() {
	part, err := plan.Parse("pin", []byte(pin))
	s.must(err)
	table := fmt.Sprintf("piece,lot,time,feature,value\n%d,A,2019-05-06 07:08,d,29.97\nx,B,2999-12-31 23:59,d,30\n", s.Int())
	file, err := imports.Read("old.csv", strings.NewReader(table), part)
	s.must(err)
	_, err = file.Record(s.t.Context(), s.writer, time.Now(), nil)
	s.must(err)
	s.restart()
}

func (s *shift) outage() {
	s.Recorder.Open("main")
	s.sql(`CREATE TRIGGER refuse BEFORE INSERT ON events BEGIN SELECT raise(ABORT, 'disk full'); END`)
	s.Recorder.Do("main", func(b *bench.Bench, log *event.Batch) error {
		return b.Take(log, bench.Input{Gauge: "a"})
	}, event.Retake{Gauge: "a", Shown: size.Number{Digits: -7}})
	s.sql(`DROP TRIGGER refuse`)
	s.do(func(*bench.Bench, *event.Batch) error { return nil })
}

// sql runs a statement, and returns the first column of its rows.
func (p *pc) sql(statement string) (column []string) {
	p.t.Helper()
	db, err := sql.Open("sqlite3", filepath.Join(p.Data, store.FileName))
	p.must(err)
	defer db.Close()
	rows, err := db.Query(statement)
	p.must(err)
	for rows.Next() {
		column = append(column, "")
		p.must(rows.Scan(&column[len(column)-1]))
	}
	p.must(rows.Err())
	return column
}

// journalOf returns one node's events as that node has them. At the node itself the name is "".
func (p *pc) journalOf(node string) (events []event.Event) {
	records, err := p.Journal.Records(p.t.Context(), 0, -1)
	p.must(err)
	atNode := map[int64]int64{}
	for _, record := range records {
		e, err := event.Decode(record.Body)
		p.must(err)
		if e.Head().Node != node {
			continue
		}
		head := e.Head()
		if node != "" {
			atNode[head.Seq] = head.NodeSeq
			for _, seq := range append(event.References(e), &head.Seq) {
				*seq = atNode[*seq]
			}
			head.Node, head.NodeSeq, head.NodeHash = "", 0, ""
		}
		events = append(events, e)
	}
	return events
}

// account tells what stands of the pieces and runs of one node, without event numbers.
func (p *pc) account(node string) (lines []string) {
	describe := func(piece *bench.Piece) string {
		line := fmt.Sprintf("piece %d %q, %d notes:", piece.Ordinal, piece.Name, len(piece.Notes))
		for _, feature := range piece.Features {
			line += fmt.Sprint(" ", feature.Values(), feature.Outcome())
		}
		return line
	}
	p.must(p.Journal.EachPiece(p.t.Context(), store.Filter{}, func(r store.PieceRecord) error {
		if r.Run.Node == node {
			lines = append(lines, fmt.Sprint(r.Run.Bench, r.Part.ID, r.Piece.Result.Outcome, describe(r.Piece)))
		}
		return nil
	}))
	for _, name := range []string{"main", "цех 2"} {
		place := (&event.Header{Node: node, Bench: name}).Place()
		p.Recorder.Open(place)
		state, err := p.Recorder.State(p.t.Context(), place)
		p.must(err)
		if state.Run != nil {
			lines = append(lines, fmt.Sprint(name, state.Next, state.Tally, describe(state.Piece)))
		}
	}
	return append(lines, p.sql(fmt.Sprintf(`
		SELECT 'reading ' || ifnull(node_seq, seq) FROM readings JOIN events USING (seq) WHERE ifnull(node, '') = '%s' ORDER BY seq`, node))...)
}

func TestAHubTakesWhateverANodeCanRecord(t *testing.T) {
	kinds := map[string]bool{}
	for seed := range uint64(2) {
		hub, nodes := newPC(t), map[string]*shift{"a": newShift(t, 2*seed), "b": newShift(t, 2*seed+1)}
		dice := nodes["a"]
		var waiting []*nats.Msg
		sent := map[string]int64{}
		for left := 120; left >= 0; left-- {
			for _, name := range []string{"a", "b"} {
				node := nodes[name]
				node.spell()
				if left == 0 || dice.IntN(2) == 0 {
					again := pick(dice, 0, 0, 0, dice.Int64N(300)) // as after a lost bookmark, or in a repair
					waiting, sent[name] = append(waiting, node.pages(name, max(sent[name]-again, 0))...), node.Recorder.Status().Last
				}
			}
			for len(waiting) > 0 && (left == 0 || dice.IntN(3) > 0) {
				batch := 1 + dice.IntN(len(waiting))
				hub.take(waiting[:batch]...)
				waiting = waiting[batch:]
				if dice.IntN(8) == 0 {
					hub.restart()
				}
			}
		}
		if aside := hub.hub.Aside(); len(aside) > 0 {
			t.Fatalf("seed %d: set aside: %v", seed, aside[len(aside)-1])
		}
		for name, node := range nodes {
			events := node.journalOf("")
			if !reflect.DeepEqual(hub.journalOf(name), events) {
				t.Errorf("seed %d: the hub has other events than %s", seed, name)
			}
			if got, want := hub.account(name), node.account(""); !slices.Equal(got, want) {
				t.Errorf("seed %d: of %s the hub tells\n%s\nwant\n%s", seed, name, strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
			for _, e := range events {
				kinds[e.Head().Type] = true
			}
		}
	}
	if len(kinds) < 19 {
		t.Errorf("the work had only these types of event: %v", kinds)
	}
}
