package main

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
	"gaugebench/store/table"
	"gaugebench/ui/lang"
	"gaugebench/ui/report"
)

type spcFlags struct {
	chart, rules, feature   string
	lsl, usl, center, sigma string
	baseline                int
	natural                 bool
}

func spcCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "spc FILE",
		Short: "Draw a control chart and work out process capability",
		Long: `FILE is a table with the column value and, optionally, subgroup. For a p chart,
value counts the nonconforming pieces and the column inspected counts them all.
Signals do not change the exit status.`,
		Example: `  gaugebench spc shafts.csv --lsl 29.959 --usl 29.980 --baseline 25 --svg shafts.svg`,
		Args:    cobra.ExactArgs(1),
	}
	var f spcFlags
	flags := cmd.Flags()
	flags.StringVar(&f.chart, "chart", "", "the `kind` of chart: xbar-r, xbar-s, individuals or p (default: to suit the table)")
	flags.StringVar(&f.rules, "rules", "all", "Nelson's `rules`: all, none, or numbers such as 1,2,5-8")
	flags.StringVar(&f.feature, "feature", "", "chart the rows of this `feature`, in a table of several")
	flags.StringVar(&f.lsl, "lsl", "", "the lower specification `limit`")
	flags.StringVar(&f.usl, "usl", "", "the upper specification `limit`")
	flags.BoolVar(&f.natural, "natural", false, "--lsl is a natural bound, such as zero runout")
	flags.IntVar(&f.baseline, "baseline", 0, "take limits and capability from the first `N` points (default: all)")
	flags.StringVar(&f.center, "center", "", "take limits from this `centre` and --sigma")
	flags.StringVar(&f.sigma, "sigma", "", "the given `σ` of single values")
	svg := flags.String("svg", "", "write the charts to this `file`")
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if flags.Changed("baseline") && f.baseline < 2 {
			return fault.Invalidf("control limits need at least 2 points, and the baseline has %d", f.baseline)
		}
		study, unit, err := f.study(args[0])
		if err != nil {
			return err
		}
		if unit == size.MM {
			unit = size.None // bare numbers need not be lengths
		}
		if *svg != "" {
			if err := os.WriteFile(*svg, report.ControlSVG(lang.English, study, unit), 0o666); err != nil {
				return err
			}
		}
		if *asJSON {
			return jsonLines(cmd.OutOrStdout()).Encode(study)
		}
		_, err = io.WriteString(cmd.OutOrStdout(), report.ControlText(lang.English, study, unit))
		return err
	}
	return cmd
}

func (f spcFlags) study(path string) (study *spc.Study, _ size.Unit, err error) {
	o := spc.Options{Baseline: f.baseline}
	if o.Rules, err = spc.ParseRules(f.rules); err != nil {
		return nil, 0, err
	}
	if f.chart != "" {
		if o.Kind, err = spc.ParseKind(f.chart); err != nil {
			return nil, 0, err
		}
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, err
	}
	defer file.Close()
	series, err := table.ReadSeries(path, file, o.Kind, f.feature)
	if err != nil {
		return nil, 0, err
	}
	o.Kind = cmp.Or(o.Kind, spc.KindFor(series.Subgroups))
	if series.Shares != nil {
		o.Kind = spc.P
	}
	if err := f.setLimits(&o, cmp.Or(series.Unit, size.MM)); err != nil {
		return nil, 0, err
	}
	if series.Shares != nil {
		study, err = spc.Chart(series.Shares, o)
	} else {
		study, err = spc.Analyze(series.Subgroups, o)
	}
	return study, series.Unit, fault.At(path, 0, err)
}

// setLimits reads bare numbers in the unit of the table.
func (f spcFlags) setLimits(o *spc.Options, unit size.Unit) (err error) {
	number := func(flag, text string) *float64 {
		if text == "" || err != nil {
			return nil
		}
		var value size.Value
		if value, err = size.Parse(text, unit); err == nil {
			value, err = value.Fit(unit)
		}
		if err != nil {
			err = fmt.Errorf("--%s: %w", flag, err)
		}
		return new(value.Float())
	}
	o.Spec = spc.Spec{Lower: number("lsl", f.lsl), Upper: number("usl", f.usl), Natural: f.natural}
	center, sigma := number("center", f.center), number("sigma", f.sigma)
	switch {
	case err != nil:
		return err
	case o.Kind == spc.P && f.lsl+f.usl+f.sigma != "":
		return fault.Invalidf("a p chart takes no --lsl, --usl or --sigma")
	case o.Kind != spc.P && (center == nil) != (sigma == nil):
		return fault.Invalidf("give --center and --sigma together")
	case center == nil:
		return nil
	}
	limits, err := spc.Given(o.Kind, *center, *cmp.Or(sigma, new(0.0)))
	o.Limits = &limits
	return err
}
