package bench_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

// shafts returns features that are good from 9.9 to 10.1. Each is its id, and then any further keys after a colon.
func shafts(features ...string) (file string) {
	for _, feature := range features {
		id, keys, _ := strings.Cut(feature, ":")
		file += fmt.Sprintf("[[feature]]\nid = '%s'\nsize = '10 ±0.1'\nkind = 'shaft'\n%s\n", id, keys)
	}
	return file
}

// due returns the piece and the feature that the next reading goes to.
func (p place) due() string {
	state := p.State()
	return state.Piece.Name + state.Next.Feature
}

// steps returns where each reading that was taken went.
func (p place) steps() (steps []string) {
	for _, reading := range all[*event.Reading](p) {
		if reading.Carried == 0 {
			steps = append(steps, reading.Piece+reading.Feature)
		}
	}
	return steps
}

func (p place) refuses(err error, code fault.Code) {
	p.t.Helper()
	if err == nil || fault.CodeOf(err) != code {
		p.t.Fatal(fmt.Sprintf("got %v, want a refusal of the kind %v", err, code))
	}
}

func TestAnUndoLeadsBackToTheFeatureThatWasMeasuredOutOfTurn(t *testing.T) {
	p := start(t, shafts("a", "b", "c"))
	p.must(p.Goto(p.log, "c"))
	p.enter("10.5")
	p.expect(p.due(), "1a")
	p.must(p.Undo(p.log))
	p.expect(fmt.Sprint(p.due(), " ", p.State().Withdrawn.Reading.Value), "1c 10.5")
	p.enter("10 10")
	p.refuses(p.Goto(p.log, "c"), fault.Conflict)
	p.enter("10")
	p.expect(fmt.Sprint(p.steps(), p.pieces(), p.due()), "[1c 1c 1a 1b] [pass]2a")
}

func TestAHeldReadingDoesNotFollowToAnotherFeature(t *testing.T) {
	p := start(t, "query = 10\n"+shafts("a", "b"))
	p.enter("50")
	p.must(p.Goto(p.log, "b"))
	p.refuses(p.Confirm(p.log), fault.Conflict)
}

func TestEndingAPieceTakesOneActAndOneUndo(t *testing.T) {
	p := start(t, shafts("a", "b", "c"))
	p.enter("9")
	p.must(p.EndPiece(p.log, 1))
	p.refuses(p.EndPiece(p.log, 1), fault.Conflict)
	p.refuses(p.EndPiece(p.log, 0), fault.Conflict)
	p.expect(fmt.Sprint(p.pieces(), p.due()), "[scrap]2a")

	p.must(p.Undo(p.log))
	state := p.State()
	p.expect(fmt.Sprint(p.due(), " ", state.Piece.Outcome().Word(), " ", state.Withdrawn.Ending), "1b scrap true")
}

func TestEndingAPieceDoesNotPassAHalfSweep(t *testing.T) {
	p := start(t, "[[feature]]\nid = 'r'\ntype = 'runout'\nmax = '0.01'\n")
	p.enter("0 0.002 0.004")
	p.must(p.EndPiece(p.log, 0))
	p.expect(p.pieces(), "[incomplete]")
}

func TestAFeatureOnEveryThirdPiece(t *testing.T) {
	p := start(t, shafts("a", "rare:every = 3")+"[[feature]]\nid = 'sum'\ntype = 'derived'\nformula = 'a + rare'\nsize = '20 ±0.1'\n")
	p.enter("10 10 10")
	p.must(p.Goto(p.log, "rare")) // out of its turn
	p.enter("11 10 10 10")
	p.expect(fmt.Sprint(p.steps(), p.pieces()), "[1a 1rare 2a 3rare 3a 4a 4rare] [pass pass fail pass]")
}

func TestAReinspectionNeedsWhatTheFirstOneDid(t *testing.T) {
	p := start(t, shafts("a", "rare:every = 5"))
	p.enter("10 10.2")
	first := p.Previous()
	p.enter("10.2")
	second := p.Previous()
	p.must(p.ReinspectPiece(p.log, first, false))
	p.enter("10 10")
	p.must(p.ReinspectPiece(p.log, second, false))
	p.enter("10")
	p.expect(fmt.Sprint(p.steps(), p.pieces(), p.due()), "[1a 1rare 2a 1a 1rare 2a] [rework rework pass pass]3a")
}

func TestAFileCountsEveryNthPieceInEachLot(t *testing.T) {
	part, err := plan.Parse("p.toml", []byte("id = 'p'\n"+shafts("a", "rare:every = 2")))
	if err != nil {
		t.Fatal(err)
	}
	piece := func(lot, name string, values ...string) bench.Written {
		written := bench.Written{Lot: lot, Name: name}
		for i, value := range values {
			written.Entries = append(written.Entries, bench.Entry{Step: bench.Step{Feature: part.Features[i].ID}, Text: value})
		}
		return written
	}
	pieces := []bench.Written{piece("A", "x", "10", "10"), piece("B", "x", "10"), piece("A", "y", "10"), piece("B", "y", "10", "9"), piece("A", "z", "10")}
	var got []string
	err = bench.JudgeAll(part, slices.Values(pieces), func(p *bench.Piece, _ []event.Event) error {
		got = append(got, p.Result.Word())
		return nil
	})
	if want := "[pass incomplete pass scrap incomplete]"; err != nil || fmt.Sprint(got) != want {
		t.Errorf("got %v, %v; want %s", got, err, want)
	}
}

func TestAReinspectionOfWhatFailedCarriesTheRestOver(t *testing.T) {
	p := start(t, shafts("a", "b", "c"))
	p.enter("10.01 10.2")
	p.must(p.EndPiece(p.log, 0))
	p.must(p.ReinspectPiece(p.log, p.Previous(), true))
	p.must(p.Name(p.log, "1")) // its label is scanned
	p.enter("10 10")
	again := p.Previous()
	p.expect(fmt.Sprint(p.steps(), p.pieces()), "[1a 1b 1b 1c] [rework pass]")
	p.expect(fmt.Sprint(again.Features[0].Carried(), again.Features[0].Values(), again.Features[1].Carried()), "true [10.01] false")
	p.refuses(p.ReinspectPiece(p.log, again, true), fault.Conflict)
}

func TestWhatWasCarriedOverNeverPassesAnotherPiece(t *testing.T) {
	for name, act := range map[string]func(place) error{
		"another name": func(p place) error { return p.Name(p.log, "SN-9") },
		"an undo":      func(p place) error { return p.Undo(p.log) },
	} {
		p := start(t, shafts("a", "b"))
		p.enter("10 10.2")
		p.must(p.ReinspectPiece(p.log, p.Previous(), true))
		p.must(act(p))
		if state := p.State(); state.Next.Feature != "a" || state.Piece.Ordinal != 2 {
			t.Errorf("after %s, %v of piece %d is due", name, state.Next, state.Piece.Ordinal)
		}
	}
}

func TestUndoTakesBackAMistakenReinspection(t *testing.T) {
	p := start(t, shafts("a", "b"))
	p.enter("10 10.2")
	failed := p.Previous()
	p.enter("10 10")
	p.must(p.ReinspectPiece(p.log, failed, true))
	p.must(p.Undo(p.log))
	p.expect(replay(p).State().Piece.Name, "3")
	p.enter("10 10")
	p.expect(fmt.Sprint(p.steps(), p.Previous().Reinspects, " ", p.due()), "[1a 1b 2a 2b 3a 3b] 0 4a")
}

func TestAnEventSaysWhyAnUnfinishedSweepFailed(t *testing.T) {
	p := start(t, "[[feature]]\nid = 'r'\ntype = 'runout'\nmax = '0.01'\n")
	p.enter("0 0.1")
	p.must(p.EndPiece(p.log, 0))
	p.expect(bench.FindingsIn(last[*event.Feature](p), p.State().Part.Features[0])[0].Cause, "over the limit")
}

func TestNothingIsCarriedOverThatNoLongerHolds(t *testing.T) {
	const link = "[[feature]]\nid = 'sum'\ntype = 'derived'\nformula = 'a + b'\nsize = '20 ±0.1'\n"
	p := start(t, shafts("a", "b", "c", "d")+link)
	p.enter("10.08 10.08 10 10")
	earlier := p.Previous()

	p = start(t, shafts("a", "b", "c:guard = '0.01'", "d")+link)
	p.must(p.ReinspectPiece(p.log, earlier, true))
	p.enter("10 10 10")
	p.expect(fmt.Sprint(p.steps(), p.pieces()), "[1a 1b 1c] [pass]")
}

func TestAFailedReadingThatIsMeasuredAgainStaysOnRecord(t *testing.T) {
	p := start(t, shafts("a", "b"))
	p.enter("10")
	p.must(p.Undo(p.log))
	p.enter("10.2")
	p.must(p.RemeasureFor(p.log, 1, bench.Step{Feature: "a", Section: 1, Direction: 1}, "dirt"))
	p.enter("10 9")
	p.must(p.Undo(p.log))
	p.enter("10")
	var got []string
	for _, w := range p.Previous().Remeasured {
		got = append(got, w.Reading.Value+":"+w.Undo.Reason)
	}
	p.expect(got, "[10.2:dirt 9:]")
}

func TestGoingFeatureByFeature(t *testing.T) {
	p := startJob(t, shafts("a", "b:directions = 2", "rare:every = 2", "c"), event.Job{ByFeature: 3, First: 11})
	p.enter("10 9")
	p.must(p.EndPiece(p.log, 2)) // though the next piece is in hand
	p.enter("10")
	p.must(p.Goto(p.log, "c"))
	p.enter("10 10")
	p.must(p.Undo(p.log))
	p.expect(p.due(), "13c")
	p.refuses(p.Reinspect(p.log, "12", 1), fault.Conflict)
	p.enter("10 10 10 10 10 10 10 10")
	p.expect(p.steps(), "[11a 12a 13a 11c 13c 13c 11b 11b 13b 13b 11rare 13rare 14a]")
	p.expect(fmt.Sprint(p.pieces(), p.due(), p.State().Round), "[scrap pass pass]14b[]")
}

func TestStoppingARoundJudgesEveryBegunPiece(t *testing.T) {
	p := startJob(t, shafts("a", "b"), event.Job{ByFeature: 50})
	p.enter(strings.Repeat("10 ", 29) + "9")
	p.must(p.Stop(p.log))
	p.expect(fmt.Sprint(len(p.pieces()), p.pieces()[28:], last[*event.Stop](p).Next), "30 [incomplete scrap] 31")
}

func TestAParkedRunKeepsItsPieceAndLeavesOthersTheirNumbers(t *testing.T) {
	p := start(t, shafts("a", "b"))
	part, run := p.State().Part, p.State().Run.Seq
	p.enter("10 10 10")
	p.must(p.Park(p.log))
	p.refuses(p.Unpark(p.log, run+1, 0), fault.NotFound)
	p.must(p.Start(p.log, part, event.Job{First: p.NextNumber("p", "")}))
	p.enter("10")
	p.must(p.Unpark(p.log, run, 0))
	p.enter("10 10")
	p.expect(fmt.Sprint(p.steps(), p.pieces()), "[1a 1b 2a 3a 2b 4a] [pass pass]")
	p.expect(p.State().Parked[0].Piece, "3")
}

func TestAPieceBelongsToWhoeverFinishedIt(t *testing.T) {
	for operator, want := range map[string]string{"ada": "[ bo cy]", "A typed name": "[  cy]"} {
		p := start(t, shafts("a", "b"))
		p.log.By = "ada"
		p.must(p.Start(p.log, p.State().Part, event.Job{Operator: operator}))
		p.enter("10 10 10")
		p.log.By = "bo"
		p.enter("10 10")
		p.must(p.HandOver(p.log, "cy"))
		p.enter("10")
		var got []string
		for _, piece := range all[*event.Piece](p) {
			got = append(got, piece.Operator)
		}
		p.expect(got, want)
	}
}
