package main

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/inspect/fault"
	"gaugebench/store"
)

func auditCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "audit [BACKUP]",
		Short: "Check the hash chain of the journal or of a backup",
		Long: `Names the first changed, missing or reordered event, and then exits with status 1. The daemon may be running.

Keep the head that it prints where the journal's keepers cannot change it. Only against such a head does
an audit show that the end was cut off, or that the chain was computed anew.`,
		Example: "  gaugebench audit --data /var/lib/gaugebench\n  gaugebench audit monday.db --head \"$(cat monday.head)\"",
		Args:    cobra.MaximumNArgs(1),
	}
	data, kept, asJSON := dataFlag(cmd), headFlag(cmd), jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file := filepath.Join(*data, store.FileName)
		if len(args) == 1 {
			file = args[0]
			if cmd.Flag("data").Changed {
				return fault.Invalidf("give --data or a backup, not both")
			}
		}
		progress := startProgress(cmd, "Auditing", 0)
		found, err := store.Audit(cmd.Context(), file, *kept)
		progress.end()
		if err != nil {
			return err
		}
		if !*asJSON {
			return printFinding(cmd.OutOrStdout(), found)
		}
		if err := jsonLines(cmd.OutOrStdout()).Encode(found); err != nil || found.Flaw == nil {
			return err
		}
		return errNotPassed
	}
	return cmd
}

// printFinding returns errNotPassed if there is a flaw.
func printFinding(w io.Writer, found store.Finding) error {
	if found.Flaw != nil {
		fmt.Fprintf(w, "The audit failed: %v.\n", found.Flaw)
		return errNotPassed
	}
	_, err := fmt.Fprintf(w, "The chain is whole. Events: %d\nHead: %s\n", found.Head.Seq(), found.Head)
	return err
}

func dataFlag(cmd *cobra.Command) *string {
	return cmd.Flags().String("data", daemon.Defaults().Data, "the daemon's data `folder`")
}

func headFlag(cmd *cobra.Command) *store.Head {
	kept := new(store.Head)
	cmd.Flags().Func("head", "`SEQ:HASH` from an earlier audit or backup, which the chain must pass through", func(text string) (err error) {
		*kept, err = store.ParseHead(text)
		return err
	})
	return kept
}
