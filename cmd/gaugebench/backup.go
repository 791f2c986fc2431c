package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"gaugebench/store"
)

func backupCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy the journal to a new file, even while measuring",
		Long: `The copy is of one moment, is audited, and appears whole or not at all. Nothing is overwritten.
A journal that fails the audit is still copied, and the exit status is 1.`,
		Example: "  gaugebench backup --data /var/lib/gaugebench /mnt/archive/monday.db",
		Args:    cobra.ExactArgs(1),
	}
	data := dataFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		progress := startProgress(cmd, "Copying", 0)
		found, err := store.Backup(cmd.Context(), *data, args[0])
		progress.end()
		if err != nil {
			return err
		}
		fmt.Fprintf(cmd.OutOrStdout(), "Copied the journal to %s. Accounts (accounts.db), saved gauges (gauges.toml), "+
			"the company (company.json) and part files are not in it.\n", args[0])
		return printFinding(cmd.OutOrStdout(), found)
	}
	return cmd
}
