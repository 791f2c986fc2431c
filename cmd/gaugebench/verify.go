package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
	"gaugebench/store/table"
)

func verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify micrometer|caliper|indicator READINGS --range FROM-TO --set NAME|FILE",
		Short: "Judge an instrument's readings of gauge blocks",
		Long: `Verify judges an instrument's error of indication from a table with the columns
nominal and reading and, optionally, blocks and direction. Sizes are in mm.

--standard gives the limits and the points, and any flag of your own wins over
it. Without one, a caliper needs --points and --mpe, and a dial indicator needs
--points, --span and --hysteresis.`,
		Example: "  gaugebench verify micrometer --range 0-25 --resolution 0.001 --standard din-863 --set gost-87 examples/verification/micrometer.csv",
		Args:    cobra.ExactArgs(2),
	}
	asked := addRequestFlags(cmd)
	certificate := addCertificateFlags(cmd)
	confirmed := cmd.Flags().Bool("confirm", false, "charge even a reading that seems to be of another stack to the instrument")
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		request, err := asked.read(verify.Kind(args[0]))
		if err != nil {
			return err
		}
		printWarnings(cmd, asked.warnings(request.Item)...)
		certificate.fill(&request)
		file, err := os.Open(args[1])
		if err != nil {
			return err
		}
		defer file.Close()
		sheet, err := table.ReadVerification(args[1], file, request.Set.Unit())
		if err != nil {
			return err
		}
		procedure, readings, err := sheet.Plan(request, *confirmed)
		if fault.CodeOf(err) == fault.Conflict {
			return fmt.Errorf("%w: read it again, or give --confirm", err)
		} else if err != nil {
			return err
		}
		result := procedure.Judge(readings)
		if err := certificate.write(procedure, result); err != nil {
			return err
		}
		if asked.save != "" {
			if err := writeProcedure(asked.save, request); err != nil {
				return err
			}
		}
		stated := procedure.Stated(result)
		for _, warning := range stated.Warnings {
			printWarnings(cmd, warning.Err())
		}
		if *asJSON {
			err = jsonLines(cmd.OutOrStdout()).Encode(verificationJSON(procedure, result))
		} else {
			err = printVerification(cmd.OutOrStdout(), procedure, stated)
		}
		if err == nil && result.Verdict != verdict.Pass {
			return errNotPassed
		}
		return err
	}
	return cmd
}
