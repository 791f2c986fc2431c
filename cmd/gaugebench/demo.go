package main

import (
	"fmt"
	"log/slog"
	"time"

	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/demo"
	"gaugebench/inspect/fault"
)

func demoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Run the daemon with example parts and simulated gauges",
		Args:  cobra.NoArgs,
	}
	listen := cmd.Flags().String("listen", daemon.Defaults().Listen, "`address` of the screens")
	pace := cmd.Flags().Duration("pace", 1200*time.Millisecond, "time from one simulated reading to the next")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if *pace < time.Millisecond {
			return fault.Invalidf("--pace must be 1ms or more")
		}
		return demo.Run(cmd.Context(), *listen, *pace, slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil)), func(url string) {
			fmt.Fprintf(cmd.OutOrStdout(), "Open %s to watch the bench. The gauges are simulated and nothing is kept. Ctrl+C stops.\n", url)
		})
	}
	return cmd
}
