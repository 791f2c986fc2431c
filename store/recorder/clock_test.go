package recorder_test

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/store"
	"gaugebench/store/imports"
	"gaugebench/store/recorder"
)

// pi is a computer whose clock says what a test tells it. Its micrometer MK-1 measures pins.
type pi struct {
	*recorder.Recorder
	t       *testing.T
	journal *store.Writer
	now     time.Time
	pin     *plan.Part
}

func newPi(t *testing.T, day string) *pi {
	journal, err := store.OpenWriter(t.TempDir())
	must(t, err)
	p := &pi{t: t, journal: journal}
	p.pin, err = plan.Parse("pin.toml", []byte("id = 'pin'\n[[feature]]\nid = 'd'\nsize = '12 h8'"))
	must(t, err)
	p.boot(day)
	t.Cleanup(func() { p.Close(); journal.Close() })
	return p
}

func (p *pi) setClock(day string) {
	midnight, err := time.ParseInLocation(time.DateOnly, day, time.Local)
	must(p.t, err)
	p.now = midnight.Add(12 * time.Hour)
}

func (p *pi) boot(day string) {
	if p.Recorder != nil {
		p.Close()
	}
	p.setClock(day)
	var err error
	p.Recorder, err = recorder.New(p.journal, func() time.Time { return p.now }, slog.New(slog.DiscardHandler))
	must(p.t, err)
	p.Open("main")
}

func (p *pi) do(act recorder.Act) {
	p.t.Helper()
	_, err := p.Do("main", act)
	must(p.t, err)
}

func (p *pi) save(change recorder.Change, certified register.Date) {
	p.t.Helper()
	mm := size.MustParse
	must(p.t, p.SaveInstrument(change, register.Instrument{
		ID: "MK-1", Kind: register.Micrometer, From: mm("0"), To: mm("25"), Resolution: mm("0.001"), MPE: mm("0.004"), Interval: 6, Certified: certified,
	}))
}

func (p *pi) measure(piece string) {
	p.do(p.Start(p.pin, event.Job{}))
	p.do(func(b *bench.Bench, log *event.Batch) error { return b.Name(log, piece) })
	p.do(p.Enter("11.99", "MK-1"))
}

// fail verifies the micrometer, and finds it 6 µm out.
func (p *pi) fail() {
	set, _ := blocks.Builtin("gost-83")
	procedure, err := verify.Plan(verify.Request{Item: verify.Item{ID: "MK-1", Kind: verify.Micrometer, To: size.MustParse("25")}, Set: set})
	must(p.t, err)
	p.do(func(b *bench.Bench, log *event.Batch) error { return b.Verify(log, procedure, "") })
	for value := range strings.FieldsSeq("0 5.12 10.246 15.366 21.5 25") {
		p.do(p.Enter(value, "MK-1"))
	}
}

func (p *pi) standing() register.Standing {
	standing, err := p.journal.Instrument(p.t.Context(), "MK-1")
	must(p.t, err)
	return standing
}

func (p *pi) expect(what string, got any, want string) {
	p.t.Helper()
	if fmt.Sprint(got) != want {
		p.t.Errorf("%s: got %v, want %s", what, got, want)
	}
}

func (p *pi) expectBehind(want string) {
	p.t.Helper()
	got := ""
	if _, notBefore := p.Clock(); !notBefore.IsZero() {
		got = string(register.DateOf(notBefore))
	}
	p.expect("the day that the clock is behind", got, want)
}

func (p *pi) recalled() (pieces []string) {
	list, err := p.journal.Recall(p.t.Context(), p.standing().Last.Seq, 0, 100)
	must(p.t, err)
	for _, piece := range list.Pieces {
		pieces = append(pieces, piece.Piece)
	}
	return pieces
}

func TestAClockThatIsBehindIsKnownUntilItIsSet(t *testing.T) {
	p := newPi(t, "2026-09-01")
	p.save(recorder.Add, "2026-02-01")
	p.now = p.now.Add(-59 * time.Minute)
	p.expectBehind("")

	p.boot("2026-03-01")
	p.measure("A") // which makes the journal's last event one with a wrong time
	p.boot("2026-03-02")
	p.expectBehind("2026-09-01")
	p.expect("the status", p.standing().Status(p.Today()), "overdue")

	p.setClock("2026-09-02")
	p.expectBehind("")
	if _, err := p.ConfirmClock("ada"); err == nil {
		t.Error("a clock that is not behind was confirmed")
	}
}

func TestAJournalThatWasAheadCanBeOverruled(t *testing.T) {
	p := newPi(t, "2062-09-01")
	p.save(recorder.Add, "")
	p.boot("2026-09-01")
	p.expectBehind("2062-09-01")
	_, err := p.ConfirmClock("ada")
	must(t, err)
	p.expectBehind("")
	p.boot("2026-09-01")
	p.expectBehind("")
}

func TestTheDatesOfAnImportSayNothingOfTheClock(t *testing.T) {
	p := newPi(t, "2026-09-01")
	file, err := imports.Read("old.csv", strings.NewReader("piece,feature,value,time\n1,d,11.99,2062-09-01\n"), p.pin)
	must(t, err)
	_, err = file.Record(t.Context(), p.journal, p.now, nil)
	must(t, err)
	p.boot("2026-09-01")
	p.expectBehind("")
	p.boot("2026-03-01")
	p.expectBehind("2026-09-01")
}

func TestAFailureUnderAWrongClockStandsAndRecallsEveryPiece(t *testing.T) {
	p := newPi(t, "2026-07-01")
	p.save(recorder.Add, "")
	p.measure("before the certificate")
	p.setClock("2026-08-02")
	p.measure("A") // the day after the certificate, which is entered later
	p.boot("2026-03-01")
	p.measure("B")
	p.setClock("2026-09-01")
	p.save(recorder.Replace, "2026-08-01")
	p.measure("C")
	p.boot("2026-03-01")
	p.measure("D")
	p.fail()
	p.measure("E")
	p.setClock("2026-09-02")
	p.save(recorder.Replace, "2026-08-01") // as an edit of its name would
	p.measure("F")
	p.expect("the status", p.standing().Status(p.Today()), "failed")
	p.expect("the failure's day", p.standing().Last, fmt.Sprint(register.Verification{
		Seq: p.standing().Last.Seq, Date: "2026-03-01", Verdict: "fail", NotBefore: "2026-09-01"}))
	p.expect("the recall", p.recalled(), "[A B C D E F]")

	p.save(recorder.Replace, "2026-08-02") // which is still before the failure
	p.expect("the status", p.standing().Status(p.Today()), "failed")
	p.expect("the recall", p.recalled(), "[A B C D E F]")

	p.setClock("2026-09-11")
	p.save(recorder.Replace, "2026-09-10")
	p.measure("after the repair")
	p.expect("the status", p.standing().Status(p.Today()), "valid")
	p.expect("the recall", p.recalled(), "[A B C D E F]")
}
