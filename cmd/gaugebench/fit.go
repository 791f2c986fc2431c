package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/ui/lang"
	"gaugebench/ui/report"
)

func fitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "fit FIT",
		Short:   "Show the clearances of a fit and draw its tolerance zones",
		Example: `  gaugebench fit "30 H7/f6" --svg fit.svg`,
		Args:    cobra.MinimumNArgs(1),
	}
	standardName := standardFlag(cmd)
	svg := cmd.Flags().String("svg", "", "write the tolerance-zone diagram to this `file`")
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		standard, err := iso286.ParseStandard(*standardName)
		if err != nil {
			return err
		}
		// Joined, so that 30 H7/f6 needs no quotes.
		fit, err := limits.ParseFit(strings.Join(args, " "), limits.Options{Standard: standard})
		if err != nil {
			return err
		}
		if *svg != "" {
			if err := os.WriteFile(*svg, report.FitSVG(lang.English, fit), 0o666); err != nil {
				return err
			}
		}
		if *asJSON {
			return jsonLines(cmd.OutOrStdout()).Encode(fit)
		}
		return printFit(cmd.OutOrStdout(), fit)
	}
	return cmd
}

func printFit(w io.Writer, fit limits.Fit) error {
	system := ""
	switch {
	case fit.Hole.Class.Letter == "H":
		system = ", hole system"
	case fit.Shaft.Class.Letter == "h":
		system = ", shaft system"
	}
	fmt.Fprintf(w, "%s: %s fit%s\n\n", fit.Designation(), fit.Kind(), system)
	if err := printLimits(w, fit.Hole, fit.Shaft); err != nil {
		return err
	}
	fmt.Fprintln(w)

	table := columns(w)
	loosest, tightest := fit.Extremes()
	for _, e := range []limits.Extreme{loosest, tightest} {
		end := "Least"
		if e.Greatest {
			end = "Greatest"
		}
		fmt.Fprintf(table, "%s %s\t%s\t%s\n", end, e.Kind, e.Symbol(), e.Value.WithUnit())
	}
	if mean := fit.MeanClearance(); mean.Sign() < 0 {
		fmt.Fprintf(table, "Mean interference\tNm\t%s\n", mean.Neg().WithUnit())
	} else {
		fmt.Fprintf(table, "Mean clearance\tSm\t%s\n", mean.WithUnit())
	}
	fmt.Fprintf(table, "Fit tolerance\tT\t%s\n", fit.Tolerance().WithUnit())
	return table.Flush()
}
