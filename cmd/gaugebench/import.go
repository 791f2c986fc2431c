package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/store/imports"
	"gaugebench/store/parts"
)

type importOptions struct {
	data, parts, part string
	dryRun, replace   bool
}

func importCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE",
		Short: "Bring in plans or history from a table or a DFQ file",
		Long: `A table with a row a feature becomes a part file. With --part, a table of
readings becomes history. A DFQ file gives both or, with only one of --parts and
--data, only that one.

An import is all or nothing, and doing it twice adds nothing. History cannot be
imported while a daemon uses the data folder.`,
		Example: `  gaugebench import --parts parts shaft.xlsx
  gaugebench import --parts parts --data data --part shaft march.csv
  gaugebench import --dry-run supplier.dfq`,
		Args: cobra.ExactArgs(1),
	}
	var o importOptions
	data, asJSON, flags := dataFlag(cmd), jsonFlag(cmd), cmd.Flags()
	flags.StringVar(&o.parts, "parts", daemon.Defaults().Parts, "`folder` of the part files")
	flags.StringVar(&o.part, "part", "", "the `id` or file of the part that a table of readings is of")
	flags.BoolVar(&o.dryRun, "dry-run", false, "say what would happen, and change nothing")
	flags.BoolVar(&o.replace, "replace", false, "overwrite a different plan of the same part")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		o.data = *data
		file, err := o.read(args[0])
		if err != nil {
			return err
		}
		printWarnings(cmd, file.Warnings...)
		if len(file.Plans) > 0 && len(file.Histories) > 0 && flags.Changed("parts") != flags.Changed("data") {
			if flags.Changed("parts") {
				file.Histories = nil
			} else {
				file.Plans = nil
			}
		}
		folder := parts.Open(o.parts)
		changes, err := file.Changes(folder, o.replace)
		if err != nil {
			return err
		}
		tally, err := o.apply(cmd, file, folder, changes)
		if err != nil {
			return err
		}
		if !*asJSON {
			o.print(cmd.OutOrStdout(), changes, tally)
			return nil
		}
		plans := map[string]imports.Action{}
		for _, change := range changes {
			plans[change.Part.ID] = change.Action
		}
		return jsonLines(cmd.OutOrStdout()).Encode(map[string]any{"dry_run": o.dryRun, "sha256": file.SHA256, "plans": plans, "history": tally})
	}
	return cmd
}

func (o importOptions) read(path string) (_ *imports.File, err error) {
	var part *plan.Part
	if strings.EqualFold(filepath.Ext(o.part), ".toml") {
		part, err = parts.ReadFile(o.part)
	} else if o.part != "" {
		part, err = parts.Open(o.parts).Find(o.part)
	}
	if err != nil {
		return nil, err
	}
	content, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer content.Close()
	return imports.Read(path, content, part)
}

func (o importOptions) apply(cmd *cobra.Command, file *imports.File, folder *parts.Folder, changes []imports.Change) (tally imports.Tally, err error) {
	var pieces int64
	for _, history := range file.Histories {
		pieces += int64(history.Count)
	}
	progress := startProgress(cmd, "Importing", pieces)
	defer progress.end()
	step := func() { progress.add(1) }
	switch {
	case pieces == 0 && o.dryRun:
		return tally, nil
	case pieces == 0:
		return tally, imports.Save(folder, changes, func() error { return nil })
	case o.dryRun:
		journal, err := store.Open(o.data)
		if err == nil {
			defer journal.Close()
		} else if fault.CodeOf(err) != fault.NotFound {
			return tally, err
		}
		return file.Rehearse(cmd.Context(), journal, step)
	}
	writer, err := store.OpenWriter(o.data)
	if fault.CodeOf(err) == fault.Conflict {
		return tally, fmt.Errorf("%w: stop it, import, and start it again", err)
	} else if err != nil {
		return tally, err
	}
	defer writer.Close()
	err = imports.Save(folder, changes, func() (err error) {
		tally, err = file.Record(cmd.Context(), writer, time.Now(), step)
		return err
	})
	return tally, err
}

func (o importOptions) print(w io.Writer, changes []imports.Change, tally imports.Tally) {
	for _, change := range changes {
		fmt.Fprintf(w, "Part %s (%s): %s\n", change.Part.ID, change.Part.Unit, map[imports.Action]string{
			imports.Create: "new in " + o.parts, imports.Replace: "replaces the plan in " + o.parts, imports.Keep: "already in " + o.parts,
		}[change.Action])
		features := columns(w)
		for _, f := range change.Part.Features {
			fmt.Fprintf(features, "  %s\t%s\n", f.ID, requirement(f))
		}
		features.Flush()
	}
	if tally.Pieces > 0 {
		fmt.Fprintf(w, "New in %s: %s, with %s\n", o.data, countPieces(tally.Pieces, tally.Verdicts), counted(tally.Readings, "reading"))
	}
	if tally.Known > 0 {
		fmt.Fprintf(w, "Imported before, and passed over: %s\n", counted(tally.Known, "piece"))
	}
	if o.dryRun {
		fmt.Fprintln(w, "This was a dry run: nothing was changed.")
	}
}

// countPieces returns such as "3 pieces (1 pass, 2 fail)".
func countPieces(total int, byVerdict map[verdict.Verdict]int) string {
	var counts []string
	rest := total
	for _, v := range []verdict.Verdict{verdict.Pass, verdict.Doubt, verdict.Incomplete, verdict.Fail} {
		if n := byVerdict[v]; n > 0 {
			rest, counts = rest-n, append(counts, fmt.Sprintf("%d %s", n, v))
		}
	}
	if rest > 0 {
		counts = append(counts, fmt.Sprintf("%d without a verdict", rest))
	}
	return fmt.Sprintf("%s (%s)", counted(total, "piece"), strings.Join(counts, ", "))
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
