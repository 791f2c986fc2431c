package bench_test

import (
	"strings"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

func TestRemeasuringACellJudgesThePieceAgain(t *testing.T) {
	p := start(t, journal+length)
	p.enter("29.975 29.975 29.9 29.975 29.975 29.975 60")
	cell := bench.Step{Feature: "journal", Section: 2, Direction: 1}
	p.must(p.Remeasure(p.log, 1, cell))
	p.expect(p.State().Next, "{journal 2 1 0}")
	p.enter("29.974 29.975")
	p.expect(p.pieces(), "[scrap pass]")
	p.expect(fault.CodeOf(p.Remeasure(p.log, 1, cell)), "conflict")
}

func TestASkippedFeatureNeverPasses(t *testing.T) {
	p := start(t, journal+length)
	p.must(p.Skip(p.log))
	p.enter("60 29.9")
	p.must(p.Skip(p.log))
	p.must(p.Skip(p.log))
	p.expect(p.pieces(), "[incomplete scrap]")
	p.must(p.Undo(p.log))
	p.must(p.Undo(p.log))
	p.expect(replay(p).State().Next, "{journal 1 2 0}")
}

func TestAReinspectionUsesNoRunningNumber(t *testing.T) {
	p := start(t, length)
	p.enter("61 60")
	p.must(p.Reinspect(p.log, "1", 4))
	p.enter("60")
	p.expect([]string{last[*event.Piece](p).Piece, p.State().Piece.Name}, "[1 3]")
	p.enter(strings.Repeat("60 ", 30))
	p.expect(replay(p).State().Piece.Name, "33")
	p.must(p.Stop(p.log))
	p.expect(last[*event.Stop](p).Next, "33")
}

func TestANoteGoesToThePieceOnTheScreen(t *testing.T) {
	p := start(t, length)
	p.enter("61")
	p.must(p.Note(p.log, 0, " burr "))
	p.expect(replay(p).State().Previous.Notes[0].Text, "burr")
	p.expect(fault.CodeOf(p.Note(p.log, 0, strings.Repeat("x", 1001))), "too_large")
}
