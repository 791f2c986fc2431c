package main

import (
	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/daemon"
)

func hubCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "hub",
		Short: "Keep a whole plant's history, and serve its wall and plans",
		Long: `The hub stores the events of every PC that runs serve --nats URL --node NAME,
once each and in order, and publishes its part files to them. They are in the
folder parts within the data folder, unless --parts names another.`,
		Example: "  gaugebench hub --nats nats://127.0.0.1:4222",
		Args:    cobra.NoArgs,
	}
	nodes := cmd.Flags().StringSlice("nodes", nil, "follow only these `names`, with commas between")
	return runsDaemon(cmd, daemon.HubDefaults(), "The hub is at ", func(config *daemon.Config) error {
		if len(*nodes) > 0 {
			config.Nodes = *nodes
		}
		return nil
	})
}
