package main

import (
	"fmt"
	"maps"
	"strings"

	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/daemon"
)

// runsDaemon gives a command what serve and hub share. Adjust applies the flags that are its own.
func runsDaemon(cmd *cobra.Command, config daemon.Config, greeting string, adjust func(*daemon.Config) error) *cobra.Command {
	flags := cmd.Flags()
	file := flags.String("config", "", "configuration `file`; flags override it")
	flags.String("data", config.Data, "`folder` of the journal")
	flags.String("parts", config.Parts, "`folder` of the part files")
	flags.String("listen", config.Listen, "`address` of the screens")
	flags.String("tls-cert", "", "PEM `file` of the certificate and its chain, to serve HTTPS")
	flags.String("tls-key", "", "PEM `file` of the certificate's key")
	flags.String("nats", "", "`URL` of the plant's broker; for a cluster, of each server, with commas between")
	flags.String("nats-creds", "", "`file` with USER:PASSWORD for the broker, or a NATS .creds file")
	flags.String("nats-ca", "", "PEM `file` of the authority that signed the broker's certificate")
	flags.String("nats-cert", "", "PEM `file` of a certificate to show the broker")
	flags.String("nats-key", "", "PEM `file` of that certificate's key")
	format := flags.String("log", "text", "`format` of the log on standard error: text or json")
	proxies := flags.StringArray("proxy", nil, "`address` or network of a reverse proxy to trust; repeat for more")

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if *file != "" {
			if err := config.Load(*file); err != nil {
				return err
			}
		}
		settings := config.Paths()
		maps.Copy(settings, config.Words())
		for key, setting := range settings {
			if flag := flags.Lookup(strings.ReplaceAll(key, "_", "-")); flag.Changed {
				*setting = flag.Value.String()
			}
		}
		for _, proxy := range *proxies {
			if err := config.Trust(proxy); err != nil {
				return err
			}
		}
		if err := adjust(&config); err != nil {
			return err
		}
		log, flush, err := daemon.NewLogger(cmd.ErrOrStderr(), *format)
		if err != nil {
			return err
		}
		defer flush()
		d, err := daemon.Start(config, log)
		if err != nil {
			return err
		}
		fmt.Fprintln(cmd.OutOrStdout(), greeting+d.URL)
		notifySystemd(cmd.Context(), greeting+d.URL, d.Recorder, log)
		return d.Wait(cmd.Context())
	}
	return cmd
}
