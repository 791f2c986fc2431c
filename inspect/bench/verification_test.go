package bench_test

import (
	"fmt"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
)

func verifying(t fataler) place {
	t.Helper()
	p := place{bench.New("main"), t, &event.Batch{}}
	set, err := blocks.Builtin("gost-87")
	p.must(err)
	procedure, err := verify.Plan(verify.Request{Item: verify.Item{ID: "M1", Kind: verify.Micrometer, To: size.MustParse("25")}, Set: set})
	p.must(err)
	p.must(p.Verify(p.log, procedure, ""))
	return p
}

func TestAVerificationEndsInAVerdictThatCanBeUndone(t *testing.T) {
	p := verifying(t)
	p.enter("0 5.121 10.244 15.356 21.5 25.005")
	failed := last[*event.Verification](p)
	p.expect([]any{failed.Instrument, failed.Verdict, len(p.pieces())}, "[M1 fail 0]")
	p.expect(p.press("g", "25.000", size.None).Verdict, "")

	p.Bench = replay(p)
	p.must(p.Undo(p.log))
	p.expect(last[*event.Undo](p).Voids, fmt.Sprint([]int64{failed.Seq - 1, failed.Seq}))
	p.enter("25.004")
	p.must(p.Stop(p.log))
	p.expect([]any{last[*event.Verification](p).Verdict, len(all[*event.Verification](p))}, "[pass 2]")
}

func TestAnUnfinishedVerificationDoesNotPass(t *testing.T) {
	p := verifying(t)
	p.enter("0 5.12")
	p.must(p.Stop(p.log))
	p.expect(last[*event.Verification](p).Verdict, "incomplete")
}

func TestAnotherStackIsQueried(t *testing.T) {
	p := verifying(t)
	p.enter("0")
	p.expect(fault.CodeOf(p.Confirm(p.log)), "conflict")
	queried := p.press("g", "10.240", size.None)
	p.expect([]any{queried.Aside, p.State().Verified().Verdict}, "[other_stack incomplete]")
	p.must(p.Confirm(p.log))
	p.expect([]any{last[*event.Reading](p).Confirms == queried.Seq, p.State().Verified().Verdict}, "[true fail]")
}

func TestAnotherInstrumentIsNotCharged(t *testing.T) {
	p := verifying(t)
	p.must(p.Take(p.log, bench.Input{Gauge: "g", Instrument: "M2", Raw: "0"}))
	p.expect(last[*event.Reading](p).Aside, "wrong_gauge")
	p.must(p.Enter(p.log, "0", "M2"))
	p.expect(last[*event.Reading](p).Aside, "wrong_gauge")
}
