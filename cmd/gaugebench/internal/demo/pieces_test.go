package demo

import (
	"io/fs"
	"testing"

	"gaugebench/examples"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
)

func TestTheFirstPieceOfEveryExampleIsGood(t *testing.T) {
	names, _ := fs.Glob(examples.Parts, "*.toml")
	for _, name := range names {
		text, _ := fs.ReadFile(examples.Parts, name)
		part, err := plan.Parse(name, text)
		if err != nil {
			t.Fatal(err)
		}
		b, log := bench.New("main"), &event.Batch{}
		err = b.Start(log, part, event.Job{})
		for state := b.State(); err == nil && state.Previous == nil; state = b.State() {
			feature := part.Features[part.Index(state.Next.Feature)]
			value := indication(feature, 1, state.Next)
			if act := byHand(feature, 1, state.Next, value); act != nil {
				err = act(b, log)
			} else {
				err = b.Enter(log, displayed(value, 5).String(), "")
			}
		}
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := b.State().Previous.Result.Verdict; got != verdict.Pass {
			t.Errorf("%s: got %s", name, got)
		}
	}
}
