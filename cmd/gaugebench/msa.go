package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/atomicfile"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store/table"
	"gaugebench/ui/lang"
	"gaugebench/ui/report"
)

func msaCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "msa",
		Short: "Judge a gauge by an R&R or a type 1 study",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(gaugeStudyCommand(msa.GRR, &cobra.Command{
		Use:   "grr FILE",
		Short: "Find a gauge's repeatability and reproducibility",
		Long: `Grr analyses a table with the columns part, appraiser, value and, optionally,
trial, by ANOVA and by average and range.

The gauge is acceptable if R&R by ANOVA takes up to 10 % with ndc of 5 or more,
and conditionally up to 30 %: of --tolerance, or else of the total variation.
Its resolution must be a tenth of that or finer. The study needs 5 parts and
20 repeats, counted as appraisers × parts × (trials − 1).`,
		Example: "  gaugebench msa grr examples/statistics/grr.csv --tolerance 0.13 --pdf grr.pdf",
	}), gaugeStudyCommand(msa.Type1, &cobra.Command{
		Use:   "type1 FILE --reference X --tolerance X",
		Short: "Find a gauge's bias, Cg and Cgk",
		Long: `Type1 analyses repeated readings of one standard, from a table with the column
value. The gauge is acceptable with Cg and Cgk of 1.33 or more, from 25 readings
or more, and a resolution of a tenth of the tolerance or finer.`,
		Example: "  gaugebench msa type1 examples/statistics/type1.csv --reference 20 --tolerance 0.052",
	}))
	return cmd
}

// gaugeStudyCommand gives a described command its flags and its work.
func gaugeStudyCommand(kind msa.Kind, cmd *cobra.Command) *cobra.Command {
	flags, request := cmd.Flags(), msa.Request{Kind: kind}
	var sizes studySizes
	if kind == msa.Type1 {
		flags.StringVar(&sizes.reference, "reference", "", "the standard's true `size`")
	}
	flags.StringVar(&sizes.tolerance, "tolerance", "", "the `width` between the limits that the gauge is to inspect")
	flags.StringVar(&sizes.resolution, "resolution", "", "the `step` in which the gauge reads (default: found from the readings)")
	flags.StringVar(&request.Instrument, "instrument", "", "the gauge's `name`, for the report")
	svg := flags.String("svg", "", "write the charts to this `file`")
	pdf := flags.String("pdf", "", "write the report to this `file`")
	asJSON := jsonFlag(cmd)
	cmd.Args = cobra.ExactArgs(1)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		study, result, err := judgeStudyFile(args[0], request, sizes)
		if err != nil {
			return err
		}
		if err := writeStudyFiles(cmd.ErrOrStderr(), *svg, *pdf, study, result); err != nil {
			return err
		}
		if *asJSON {
			err = jsonLines(cmd.OutOrStdout()).Encode(struct {
				msa.Request
				Unit      size.Unit `json:"unit"`
				PartNames []string  `json:"part_names,omitempty"`
				msa.Result
			}{study.Request, study.Unit, study.PartNames, result})
		} else {
			_, err = io.WriteString(cmd.OutOrStdout(), report.StudyText(lang.English, study, result))
		}
		if err == nil && result.Verdict != verdict.Pass {
			return errNotPassed
		}
		return err
	}
	return cmd
}

// studySizes are flags as typed. A bare number is in the table's unit, which is known only once it is read.
type studySizes struct{ reference, tolerance, resolution string }

func judgeStudyFile(path string, r msa.Request, sizes studySizes) (_ *msa.Study, none msa.Result, _ error) {
	if r.Kind == msa.Type1 && (sizes.reference == "" || sizes.tolerance == "") {
		return nil, none, errors.New("a type 1 study needs --reference and --tolerance")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, none, err
	}
	defer file.Close()
	sheet, err := table.ReadStudy(path, file, r.Kind)
	if err != nil {
		return nil, none, err
	}
	if sizes.reference != "" {
		value, err := size.Parse(sizes.reference, sheet.Unit())
		if err != nil {
			return nil, none, fmt.Errorf("--reference: %w", err)
		}
		r.Reference = &value
	}
	if sizes.tolerance != "" {
		if r.Tolerance, err = size.Parse(sizes.tolerance, sheet.Unit()); err != nil || r.Tolerance.Sign() <= 0 {
			return nil, none, fmt.Errorf("--tolerance takes the width between the limits, such as 0.1 for ±0.05, not %q", sizes.tolerance)
		}
	}
	study, readings, err := sheet.Plan(r)
	if err != nil {
		return nil, none, err
	}
	if sizes.resolution != "" {
		step, err := size.Parse(sizes.resolution, study.Unit)
		if err != nil || step.Sign() <= 0 || !study.Unit.Measures(step.Unit()) {
			return nil, none, fmt.Errorf("--resolution takes the step in which the gauge reads, such as 0.001, not %q", sizes.resolution)
		}
		study.Resolution = msa.Resolution{Step: step.In(study.Unit), Origin: msa.FromUser}
	}
	return study, study.Judge(readings), nil
}

func writeStudyFiles(warnings io.Writer, svgPath, pdfPath string, study *msa.Study, result msa.Result) error {
	if svgPath != "" {
		if charts := report.StudySVG(lang.English, study, result); charts == nil {
			fmt.Fprintf(warnings, "gaugebench: %s is not written: a study that saw no spread has no charts\n", svgPath)
		} else if err := os.WriteFile(svgPath, charts, 0o666); err != nil {
			return err
		}
	}
	if pdfPath == "" {
		return nil
	}
	return atomicfile.Write(pdfPath, func(w io.Writer) error {
		return report.Study(w, lang.English, report.GaugeStudy{Date: time.Now(), Study: study, Result: result})
	})
}
