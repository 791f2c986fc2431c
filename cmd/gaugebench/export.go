package main

import (
	"cmp"
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/atomicfile"
	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/store/export"
	"gaugebench/ui/lang"
	"gaugebench/ui/report"
)

func exportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Write history as CSV, XLSX, DFQ, PDF or a first-article report",
		Long: `Export writes the readings that stand on judged pieces. The daemon may be running.

  csv, xlsx    a row a reading, which check reads back
  dfq          Q-DAS ASCII
  pdf          the lot report
  as9102       a first-article report for each piece: PDF, or XLSX if --out ends so

The file appears whole or not at all.`,
		Example: "  gaugebench export --part shaft-30 --from 2026-03-01 --out march.xlsx\n  gaugebench export --format as9102 --piece SN-1 --out first.pdf",
		Args:    cobra.NoArgs,
	}
	flags := cmd.Flags()
	data, filter := dataFlag(cmd), url.Values{}
	format := flags.String("format", "", "csv, xlsx, dfq, pdf, as9102 or as9102-xlsx; by default the ending of --out, or else csv")
	out := flags.String("out", "", "the `file` to write, in place of standard output")
	separator := flags.String("separator", "", "of CSV: comma, semicolon or tab")
	decimal := flags.String("decimal", "", "of CSV: point or comma")
	language := flags.String("lang", "en", "of reports: en, ru or uz")
	for name, usage := range map[string]string{
		"part": "only this part's `id`", "lot": "only this `lot`", "piece": "only this piece's `name`", "operator": "only this operator's `name`",
		"bench": "only this bench's `name`", "instrument": "only pieces measured with this instrument or gauge `name`", "run": "only this run's `number`",
		"verdict": "only this `verdict`: pass, doubt, incomplete, fail, rework or scrap", "from": "the first `day`, such as 2026-03-01", "to": "the last `day`",
		"node": "in a hub's journal, only this node's `name`", "match": "`how` names match: whole, or partial for any part of a name",
	} {
		flags.Func(name, usage, func(text string) error { filter.Set(name, text); return nil })
	}
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		e := report.Export{Language: lang.Find(*language)}
		if e.Language == nil {
			return fault.Invalidf("the language is en, ru or uz, not %.40q", *language)
		}
		if e.Filter, err = store.ParseFilter(filter); err != nil {
			return err
		}
		if e.Format, err = exportFormat(*format, *out); err != nil {
			return err
		}
		if e.Dialect, err = export.ParseDialect(*separator, *decimal); err != nil {
			return err
		}
		if e.Journal, err = store.Open(*data); err != nil {
			return err
		}
		defer e.Journal.Close()
		if *out == "" && isTerminal(cmd.OutOrStdout()) {
			if e.Format.Name != "csv" {
				return fault.Invalidf("this format is not for a terminal: name a file with --out")
			}
			return e.Write(cmd.Context(), cmd.OutOrStdout())
		}
		// Counting reads no event, but is not worth waiting for in a huge journal.
		var total int64
		if isTerminal(cmd.ErrOrStderr()) && e.Format.Name != "pdf" {
			if count, _ := e.Journal.Count(cmd.Context(), e.Filter, 200_000); count.All {
				total = int64(count.Found)
			}
		}
		progress := startProgress(cmd, "Exporting", total)
		defer progress.end()
		e.Step = func() { progress.add(1) }
		if *out == "" {
			return e.Write(cmd.Context(), cmd.OutOrStdout())
		}
		return atomicfile.Write(*out, func(w io.Writer) error { return e.Write(cmd.Context(), w) })
	}
	return cmd
}

func exportFormat(name, out string) (report.Format, error) {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(out), "."))
	switch {
	case ending == "db" || strings.HasPrefix(ending, "db-") || ending == "toml":
		return report.Format{}, fault.At(out, 0, fault.Invalidf("an export must not take the place of a journal or a part file: choose another name"))
	case name == "as9102" && ending == "xlsx":
		name = "as9102-xlsx"
	}
	return report.ParseFormat(cmp.Or(name, ending, "csv"))
}
