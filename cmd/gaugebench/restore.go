package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"gaugebench/store"
)

func restoreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "restore BACKUP",
		Short: "Put a backup in the journal's place",
		Long: `Stop the daemon first, and run this as the daemon's user or as root. A backup that fails its audit is refused
with exit status 1. The journal that was there moves to a folder replaced-... beside it. Accounts and saved gauges stay.`,
		Example: "  sudo -u gaugebench gaugebench restore --data /var/lib/gaugebench /mnt/archive/monday.db",
		Args:    cobra.ExactArgs(1),
	}
	data, kept := dataFlag(cmd), headFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		out := cmd.OutOrStdout()
		found, replaced, err := store.Restore(cmd.Context(), *data, args[0], *kept)
		if replaced != "" {
			fmt.Fprintf(out, "The journal that was there is kept in %s.\n", replaced)
		}
		switch {
		case err != nil:
			return err
		case found.Flaw != nil:
			fmt.Fprintln(out, "Nothing was restored.")
		default:
			fmt.Fprintf(out, "Restored %s to %s.\n", args[0], *data)
		}
		return printFinding(out, found)
	}
	return cmd
}
