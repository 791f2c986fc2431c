package main

import (
	"bufio"
	"encoding/json"
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store/dfq"
	"gaugebench/store/parts"
	"gaugebench/store/table"
)

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check {PART.toml READINGS | FILE.dfq}",
		Short: "Judge a file of readings, storing nothing",
		Long: `Check judges a table of readings against a part file, exactly as a bench would.

The table is CSV, TSV or XLSX, with a row a reading or a column a cell:

  piece,feature,section,direction,value     piece;journal 1-1;journal 1-2;length
  1,journal,1,1,29.975                      1;29,975;29,976;60,05

Without section and direction, rows fill a feature's grid in order. The rows of
a sweep are its points, a limit gauge's value is +-, --, ++ or -+, and a
check's is ok or nok.

A Q-DAS file (DFQ) brings its own limits, and needs no part file.`,
		Example: "  gaugebench check examples/parts/shaft-30.toml examples/readings/shaft-30.csv",
		Args:    cobra.RangeArgs(1, 2),
	}
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c := checker{cmd: cmd, out: bufio.NewWriterSize(cmd.OutOrStdout(), 64<<10), asJSON: *asJSON}
		// The whole file is read first, so that a refused one prints no verdict.
		var err error
		if len(args) == 1 {
			err = c.dfq(args[0])
		} else {
			err = c.table(args[0], args[1])
		}
		if err == nil && c.notPassed {
			return errNotPassed
		}
		return err
	}
	return cmd
}

// checker is one run of check.
type checker struct {
	cmd       *cobra.Command
	out       *bufio.Writer
	asJSON    bool
	notPassed bool // a piece without limits has no verdict against it
}

func (c *checker) table(partPath, path string) error {
	part, err := parts.ReadFile(partPath)
	if err != nil {
		return err
	}
	pieces, err := readWithProgress(c.cmd, path, func(content io.Reader) (*table.Pieces, error) { return table.ReadPieces(path, content, part) })
	if err != nil {
		return err
	}
	for _, warning := range part.Warnings() {
		printWarnings(c.cmd, fault.At(partPath, 0, warning))
	}
	return c.judge(part, pieces.All(), pieces.Len(), newPieceReport)
}

func (c *checker) dfq(path string) error {
	if strings.EqualFold(filepath.Ext(path), ".toml") {
		return fault.At(path, 0, fault.Invalidf("name a table of readings after the part file"))
	}
	file, err := readWithProgress(c.cmd, path, func(content io.Reader) (*dfq.File, error) { return dfq.Read(path, content) })
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(file.Parts, func(p dfq.Part) bool { return p.Count > 0 }) {
		return fault.At(path, 0, fault.Invalidf("the file has characteristics but no values"))
	}
	printWarnings(c.cmd, file.Warnings...)
	for _, part := range file.Parts {
		if err := c.judge(part.Plan, part.Pieces, part.Count, newValueReport); err != nil {
			return err
		}
	}
	return nil
}

func (c *checker) judge(part *plan.Part, pieces iter.Seq[bench.Written], count int, forPeople func(io.Writer, *plan.Part) checkReport) error {
	var report checkReport = eventReport{jsonLines(c.out), part}
	if !c.asJSON {
		report = forPeople(c.out, part)
	}
	progress := noProgress()
	if !c.asJSON || !isTerminal(c.cmd.OutOrStdout()) { // there, events show how far it has come
		progress = startProgress(c.cmd, "Judging", int64(count))
	}
	err := bench.JudgeAll(part, pieces, func(piece *bench.Piece, events []event.Event) error {
		if err := c.cmd.Context().Err(); err != nil {
			return err
		}
		c.notPassed = c.notPassed || piece.Result.Verdict != verdict.Pass && piece.Result.Verdict != ""
		progress.add(1)
		return report.add(piece, events)
	})
	progress.end()
	if err != nil {
		return err
	}
	report.end()
	return c.out.Flush()
}

// checkReport prints judged pieces to a buffered writer, which keeps any error for its Flush.
type checkReport interface {
	add(*bench.Piece, []event.Event) error
	end()
}

// eventReport is for programs.
type eventReport struct {
	lines *json.Encoder
	part  *plan.Part
}

func (r eventReport) add(_ *bench.Piece, events []event.Event) error {
	for _, e := range events {
		// No journal stands behind these events, so they have no place in one.
		head := e.Head()
		numbered := *head
		*head = event.Header{Type: head.Type}
		err := r.lines.Encode(r.withUnit(e))
		*head = numbered
		if err != nil {
			return err
		}
	}
	return nil
}

// withUnit names the unit of a reading that is no length or angle.
func (r eventReport) withUnit(e event.Event) any {
	reading, ok := e.(*event.Reading)
	if !ok || reading.Unit != size.None {
		return e
	}
	return struct {
		*event.Reading
		Unit string `json:"unit,omitempty"`
	}{reading, r.part.Features[r.part.Index(reading.Feature)].OtherUnit}
}

func (eventReport) end() {}
