package recorder_test

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/store"
	"gaugebench/store/recorder"
)

// call is a call of Do on a goroutine of its own.
type call struct {
	batch   *event.Batch // the same for all the calls of one commit
	records []store.Record
	err     error
	done    chan struct{}
}

func begin(r *recorder.Recorder, name string, act recorder.Act, retakes ...event.Retake) *call {
	c := &call{done: make(chan struct{})}
	go func() {
		defer close(c.done)
		c.records, c.err = r.Do(name, func(b *bench.Bench, log *event.Batch) error {
			c.batch = log
			return act(b, log)
		}, retakes...)
	}()
	return c
}

// queue begins a call, and returns once it waits behind the commit in progress.
func queue(t *testing.T, r *recorder.Recorder, name string, act recorder.Act, retakes ...event.Retake) *call {
	t.Helper()
	before := r.Waiting()
	c := begin(r, name, act, retakes...)
	awaitWaiting(t, r, before+1)
	return c
}

func awaitWaiting(t *testing.T, r *recorder.Recorder, calls int) {
	t.Helper()
	for giveUp := time.Now().Add(time.Minute); r.Waiting() < calls; runtime.Gosched() {
		if time.Now().After(giveUp) {
			t.Fatalf("%d calls never queued", calls)
		}
	}
}

// gate stops a commit in the middle of an act, as a slow disk would.
type gate struct{ reached, opened chan struct{} }

func newGate() gate { return gate{make(chan struct{}), make(chan struct{})} }

func (g gate) after(act recorder.Act) recorder.Act {
	return func(b *bench.Bench, log *event.Batch) error {
		err := act(b, log)
		close(g.reached)
		<-g.opened
		return err
	}
}

func await(t *testing.T, what string, done <-chan struct{}) {
	t.Helper()
	select {
	case <-done:
	case <-time.After(time.Minute):
		t.Fatalf("gave up waiting for %s", what)
	}
}

// result waits for the call, and returns its events.
func (c *call) result(t *testing.T) string {
	t.Helper()
	await(t, "a call", c.done)
	if c.err != nil {
		return fmt.Sprint(len(c.records), " events, ", fault.CodeOf(c.err))
	}
	return describe(t, c.records)
}

func describe(t *testing.T, records []store.Record) string {
	t.Helper()
	var lines []string
	for _, record := range records {
		e, err := event.Decode(record.Body)
		must(t, err)
		line := fmt.Sprint(record.Seq, " ", e.Head().Type, " ", e.Head().Bench, " ", e.Head().By)
		if reading, ok := e.(*event.Reading); ok {
			line += " " + reading.Value
		}
		lines = append(lines, strings.Join(strings.Fields(line), " "))
	}
	return strings.Join(lines, ", ")
}

// published returns what a screen would be sent after an event.
func published(t *testing.T, r *recorder.Recorder, after int64) string {
	t.Helper()
	records, err := r.After(t.Context(), after, nil)
	must(t, err)
	return describe(t, records)
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func nothing(*bench.Bench, *event.Batch) error { return nil }

// pin takes two readings.
const pin = "id = 'pin'\n[[feature]]\nid = 'd'\nsize = '10 ±1'\nsections = 2\n"

func startPin(t *testing.T, r *recorder.Recorder, name string) {
	t.Helper()
	part, err := plan.Parse("pin.toml", []byte(pin))
	must(t, err)
	_, err = r.Do(name, r.Start(part, event.Job{}))
	must(t, err)
}

func TestCallsThatWaitShareOneCommit(t *testing.T) {
	r, _ := open(t)
	g := newGate()
	leader := begin(r, "main", g.after(r.Enter("1", "")))
	await(t, "the leader", g.reached)
	waiting := []*call{
		queue(t, r, "lathe", r.Enter("2", "").By("ann")),
		queue(t, r, "main", r.Enter("no number", "")),
		queue(t, r, "main", r.Enter("3", "")),
	}
	status := r.Status()
	expect(t, published(t, r, 0), "") // the leader's reading is judged, but not on disk
	close(g.opened)

	expect(t, leader.result(t), "1 reading main 1")
	// Each caller gets its own events, its own refusal, and nobody else's account.
	for i, want := range []string{"2 reading lathe ann 2", "0 events, invalid", "3 reading main 3"} {
		expect(t, waiting[i].result(t), want)
		if waiting[i].batch == leader.batch || waiting[i].batch != waiting[0].batch {
			t.Errorf("call %d was not in the second commit", i)
		}
	}
	await(t, "the screens to be woken", status.Changed)
	expect(t, published(t, r, 0), "1 reading main 1, 2 reading lathe ann 2, 3 reading main 3")
}

func TestALeaderHandsOverAndLeaves(t *testing.T) {
	r, _ := open(t)
	gates := []gate{newGate(), newGate()}
	first := begin(r, "main", gates[0].after(r.Enter("1", "")))
	await(t, "the first leader", gates[0].reached)
	second := queue(t, r, "main", gates[1].after(r.Enter("2", "")))
	close(gates[0].opened)

	// The first caller has its verdict while the next commit is still under way.
	await(t, "the second leader", gates[1].reached)
	expect(t, first.result(t), "1 reading main 1")
	third := queue(t, r, "main", r.Enter("3", ""))
	close(gates[1].opened)
	expect(t, second.result(t), "2 reading main 2")
	expect(t, third.result(t), "3 reading main 3")

	// With nobody waiting, the next caller leads by itself.
	expect(t, begin(r, "main", r.Enter("4", "")).result(t), "4 reading main 4")
}

func TestAFailedCommitFailsAllItsCallsAndLeavesNoTrace(t *testing.T) {
	r, refuse := open(t)
	startPin(t, r, "main")
	must(t, press(r, "main", 10))

	g := newGate()
	leader := begin(r, "main", g.after(nothing))
	await(t, "the leader", g.reached)
	lost := []*call{
		queue(t, r, "main", r.Enter("11", ""), event.Retake{Gauge: "g", Shown: size.Number{Digits: 11}}),
		queue(t, r, "lathe", r.Enter("5", ""), event.Retake{Gauge: "h", Shown: size.Number{Digits: 5}}),
	}
	refuse(true)
	close(g.opened)
	expect(t, leader.result(t), "")
	for _, c := range lost {
		expect(t, c.result(t), "0 events, unavailable")
	}
	if status := r.Status(); status.Last != 2 || status.Trouble == nil {
		t.Errorf("the screens are told %+v", status)
	}
	expectMissed(t, r, "main", "1 [{g 11}]")
	expectMissed(t, r, "lathe", "1 [{h 5}]")
	state, err := r.State(t.Context(), "main")
	must(t, err)
	if state.Previous != nil || state.Next.Section != 2 {
		t.Errorf("the lost reading finished a piece: the bench is at %+v", state.Next)
	}

	// The outage ends with nobody measuring, and is recorded before anything else.
	refuse(false)
	for status := r.Status(); status.Trouble != nil; status = r.Status() {
		await(t, "the outage to end", status.Changed)
	}
	expect(t, published(t, r, 2), "3 outage lathe, 4 outage main")
	expect(t, begin(r, "main", r.Enter("11", "")).result(t), "5 reading main 11, 6 feature main, 7 piece main")
	expectMissed(t, r, "main", "none")
}

func TestNoCallOfACrowdIsLostOrAnsweredWithAnothersEvent(t *testing.T) {
	const callers, each = 16, 25
	r, _ := open(t)
	numbers := make([][]int64, callers)
	var crowd sync.WaitGroup
	for caller := range callers {
		crowd.Go(func() {
			for i := range each {
				value := fmt.Sprint(100*(caller+1) + i)
				records, err := r.Do("main", r.Enter(value, ""))
				if err != nil || len(records) != 1 || !strings.Contains(string(records[0].Body), `"value":"`+value+`"`) {
					t.Errorf("%s was answered with %v, %v", value, records, err)
					return
				}
				numbers[caller] = append(numbers[caller], records[0].Seq)
			}
		})
	}
	crowd.Wait()
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(numbers...))))
	if len(all) != callers*each || r.Status().Last != callers*each {
		t.Errorf("%d calls gave %d numbers, and the journal ends at %d", callers*each, len(all), r.Status().Last)
	}
}

func TestARepeatedRequestActsOnceEvenWithinOneCommit(t *testing.T) {
	r, _ := open(t)
	once := func(request string) ([]store.Record, error) {
		return r.DoOnce(t.Context(), "main", "key", []byte(request), r.Enter(request, ""))
	}
	g := newGate()
	leader := begin(r, "main", g.after(nothing))
	await(t, "the leader", g.reached)
	var twins sync.WaitGroup
	var answers [2][]store.Record
	var errs [2]error
	for i := range answers {
		twins.Go(func() { answers[i], errs[i] = once("7") })
	}
	awaitWaiting(t, r, len(answers))
	close(g.opened)
	twins.Wait()
	must(t, errors.Join(errs[:]...))
	expect(t, leader.result(t), "")

	later, err := once("7")
	must(t, err)
	for _, answer := range append(answers[:], later) {
		expect(t, describe(t, answer), "1 reading main 7")
	}
	_, err = once("8")
	expect(t, fault.CodeOf(err), "conflict")
	expect(t, r.Status().Last, "1")
}

func TestAScreenThatFellBehindGetsEveryEvent(t *testing.T) {
	const readings = 3000 // more than the feed keeps in memory
	r, _ := open(t)
	_, err := r.Do("main", func(b *bench.Bench, log *event.Batch) (err error) {
		for range readings {
			err = errors.Join(err, b.Enter(log, "1", ""))
		}
		return err
	})
	must(t, err)
	for seen := int64(0); seen < readings; {
		page, err := r.After(t.Context(), seen, nil)
		must(t, err)
		if len(page) == 0 {
			t.Fatalf("nothing follows event %d", seen)
		}
		for _, record := range page {
			seen++
			if record.Seq != seen {
				t.Fatalf("event %d came where %d was due", record.Seq, seen)
			}
		}
	}
}

func TestAFailedCommitLeavesTheRegisterAsItWas(t *testing.T) {
	r, refuse := open(t)
	micrometer := register.Instrument{
		ID: "MK-1", Kind: register.Micrometer, Gauge: "left",
		To: size.MustParse("25"), Resolution: size.MustParse("0.001"), MPE: size.MustParse("0.004"), Interval: 12,
	}
	must(t, r.SaveInstrument(recorder.Add, micrometer))
	expect(t, fault.CodeOf(r.SaveInstrument(recorder.Add, micrometer)), "conflict")

	refuse(true)
	micrometer.Gauge = "right"
	expect(t, fault.CodeOf(r.SaveInstrument(recorder.Replace, micrometer)), "unavailable")
	refuse(false)
	_, err := r.Do("main", func(*bench.Bench, *event.Batch) error {
		expect(t, []string{r.InstrumentOn("left"), r.InstrumentOn("right")}, "[MK-1 ]")
		return nil
	})
	must(t, err)
}

func TestAHubsFailedCommitLeavesItsBenchesAsTheyWere(t *testing.T) {
	r, refuse := open(t)
	mirror := func(e event.Event) error {
		return r.Mirror(func(last int64, add func(event.Event) error) error {
			(&event.Batch{Last: last, Time: "2026-01-01T00:00:00.000Z"}).Add(e)
			head := e.Head()
			head.Bench, head.Run, head.Node, head.NodeSeq = "main", 1, "mill", head.Seq
			return add(e)
		})
	}
	reading := func(feature string) event.Event {
		subject := event.Subject{Piece: "1", Feature: feature, Section: 1, Direction: 1}
		return &event.Reading{Header: event.Header{Ordinal: 1}, Subject: subject, Value: "10", Unit: size.MM}
	}
	expectSection := func(want string) {
		t.Helper()
		state, err := r.State(t.Context(), "mill/main")
		must(t, err)
		expect(t, state.Next.Section, want)
	}
	must(t, mirror(&event.Run{Part: "pin", Plan: pin}))
	expect(t, fault.CodeOf(mirror(reading("unknown"))), "invalid")
	refuse(true)
	expect(t, fault.CodeOf(mirror(reading("d"))), "unavailable")
	expectSection("1")
	refuse(false)
	must(t, mirror(reading("d")))
	expectSection("2")
	expect(t, published(t, r, 0), "1 run main, 2 reading main 10")
}
