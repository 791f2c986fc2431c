package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"gaugebench/device"
	"gaugebench/device/scan"
	"gaugebench/inspect/fault"
	"gaugebench/protocol"
)

func scanCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "scan [--listen 5s PORT...]",
		Short: "List the ports, and what stands in the way of each",
		Long: `Scan lists serial ports and USB devices that type, without opening any.

With --listen it opens the named ports, at 9600 8N1 unless a port says otherwise,
and tells their protocols from what it hears. It never writes to a port.`,
		Example: `  gaugebench scan
  gaugebench scan --listen 5s /dev/ttyUSB0 /dev/ttyUSB1,baud=2400`,
	}
	var system scan.System
	cmd.Flags().StringVar(&system.Root, "root", "", "the folder that holds dev, sys and proc, in place of /")
	span := cmd.Flags().Duration("listen", 0, "listen to the named ports for this long, such as 5s")
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) > 0 || cmd.Flags().Changed("listen") {
			return detect(cmd, args, *span, *asJSON)
		}
		ports, err := system.Ports()
		if err != nil {
			return err
		}
		if !*asJSON {
			printPorts(cmd.OutOrStdout(), ports)
			return nil
		}
		for _, port := range ports {
			if err := jsonLines(cmd.OutOrStdout()).Encode(port); err != nil {
				return err
			}
		}
		return nil
	}
	return cmd
}

func printPorts(w io.Writer, ports []scan.Port) {
	if len(ports) == 0 {
		fmt.Fprintln(w, "No ports found. Plug the gauge in, try another cable or socket, and see what dmesg says.")
	}
	for i, port := range ports {
		if i > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintln(w, cmp.Or(port.Path, "(no port)"))
		row := func(label, text string) {
			if text = strings.TrimSpace(text); text != "" {
				fmt.Fprintf(w, "  %-8s %s\n", label, text)
			}
		}
		row("kind", string(port.Kind))
		if port.Device != port.Path {
			row("today", port.Device)
		}
		row("usb", port.USB+" "+port.Product)
		row("likely", strings.Join(port.Models, ", "))
		for _, problem := range port.Problems {
			label := "note"
			if problem.Blocks {
				label = "blocked"
			}
			row(label, problem.Err.Error())
			row("mend", problem.Command)
		}
	}
}

// hearing is what one port said while scan listened.
type hearing struct {
	sample scan.Sample
	err    error
}

func detect(cmd *cobra.Command, ports []string, span time.Duration, asJSON bool) (err error) {
	if len(ports) == 0 || span <= 0 {
		return fault.Invalidf("give a time and the ports to listen to, as in scan --listen 5s /dev/ttyUSB0")
	}
	gauges := make([]device.Gauge, len(ports))
	for i, port := range ports {
		if gauges[i], err = device.ParseGauge(port); err != nil {
			return err
		}
		gauges[i].Name = fmt.Sprint(i + 1) // ports in two folders may share a name
	}
	if err := device.Validate(gauges); err != nil {
		return err
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "Listening for %s. Press each gauge's data button a few times.\n", span)
	for _, h := range hearAll(cmd.Context(), gauges, span) {
		err = errors.Join(err, h.err)
		switch {
		case asJSON:
			err = errors.Join(err, jsonLines(cmd.OutOrStdout()).Encode(h.json()))
		case h.err == nil || len(h.sample.Bytes()) > 0:
			printAdvice(cmd.OutOrStdout(), h.sample)
		}
	}
	return err
}

func hearAll(ctx context.Context, gauges []device.Gauge, span time.Duration) []hearing {
	hearings := make([]hearing, len(gauges))
	var listeners sync.WaitGroup
	for i, gauge := range gauges {
		h := &hearings[i]
		h.sample.Gauge = gauge
		listeners.Go(func() {
			h.err = listenFor(ctx, device.Listener{Gauge: gauge, Heard: func(data []byte, _ []protocol.Frame) error {
				h.sample.Add(data, time.Now())
				return nil
			}}, span)
		})
	}
	listeners.Wait()
	return hearings
}

func (h hearing) json() any {
	d := h.sample.Detect()
	line := struct {
		Path    string       `json:"path"`
		Bytes   int          `json:"bytes"`
		Matches []scan.Match `json:"matches,omitempty"`
		Gauge   string       `json:"gauge,omitempty"`
		Custom  []string     `json:"custom,omitempty"` // for a line in no known format, a gauge for each of its numbers
		Message string       `json:"message,omitempty"`
	}{Path: h.sample.Gauge.Path, Bytes: len(h.sample.Bytes()), Matches: d.Matches}
	if all := scan.Detect(h.sample.Bytes()); len(all.Matches) > 0 && len(d.Matches) > 0 {
		line.Matches = all.Matches // which counts every frame
	}
	for _, suggestion := range h.sample.Suggestions() {
		if suggestion.Gauge.Protocol != protocol.CustomName {
			line.Gauge = flagValue(suggestion.Gauge)
		} else {
			line.Custom = append(line.Custom, flagValue(suggestion.Gauge))
		}
	}
	if cause := cmp.Or(h.err, d.Hint); cause != nil {
		line.Message = cause.Error()
	}
	return line
}
