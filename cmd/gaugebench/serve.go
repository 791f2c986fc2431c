package main

import (
	"strings"

	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/device"
)

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "serve",
		Short:   "Read gauges, keep the journal and serve the screens",
		Example: "  gaugebench serve --parts examples/parts --gauge /dev/ttyUSB0,protocol=mitutoyo,name=micrometer",
		Args:    cobra.NoArgs,
	}
	cmd.Flags().String("node", "", "this PC's `name` in the plant")
	gauges := cmd.Flags().StringArray("gauge", nil, "a gauge: `PATH`[,key=value]..., with the keys "+strings.Join(device.Keys()[1:], ", ")+"; repeat for more")
	return runsDaemon(cmd, daemon.Defaults(), "The bench is at ", func(config *daemon.Config) error {
		for _, text := range *gauges {
			gauge, err := device.ParseGauge(text)
			if err != nil {
				return err
			}
			config.Gauges = append(config.Gauges, gauge)
		}
		return nil
	})
}
