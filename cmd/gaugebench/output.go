package main

import (
	"encoding/json"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"
)

// jsonFlag adds --json to a command.
func jsonFlag(cmd *cobra.Command) *bool {
	return cmd.Flags().Bool("json", false, "print JSON for a program instead of a table for a person")
}

// jsonLines returns an encoder that writes a document a line.
func jsonLines(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}

// columns aligns tab-separated cells. The caller must Flush it.
func columns(w io.Writer) *tabwriter.Writer { return tabwriter.NewWriter(w, 0, 0, 2, ' ', 0) }

// printWarnings writes to standard error, so that --json stays JSON.
func printWarnings(cmd *cobra.Command, warnings ...error) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "gaugebench: warning:", warning)
	}
}
