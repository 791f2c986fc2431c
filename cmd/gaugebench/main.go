// Command gaugebench reads gauges, judges each reading against a part's limits,
// keeps a journal and streams the verdicts to live screens.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// errNotPassed ends a command that did its work and has printed a verdict other than pass.
var errNotPassed = errors.New("not passed")

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := rootCommand().ExecuteContext(ctx)
	stop()
	switch {
	case errors.Is(err, errNotPassed):
		os.Exit(1)
	case err != nil:
		fmt.Fprintln(os.Stderr, "gaugebench:", err)
		os.Exit(2)
	}
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "gaugebench",
		Short: "From a gauge's button to a verdict on the screen",
		Long: `Gaugebench reads calipers, micrometers and dial indicators, judges each reading
against a part's limits, keeps a journal and shows the verdicts on live screens.

Exit status: 0 done and all passed, 1 a verdict other than pass, 2 wrong input.`,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(demoCommand(), serveCommand(), hubCommand(), userCommand(), backupCommand(), restoreCommand(), auditCommand(), exportCommand(), scanCommand(), listenCommand(), checkCommand(), importCommand(), limitsCommand(), fitCommand(), stackCommand(), verifyCommand(), msaCommand(), spcCommand(), decodeCommand(), versionCommand(), manCommand())
	root.AddCommand(calculatorCommands()...)
	return root
}
