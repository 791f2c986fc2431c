package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"gaugebench/device"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

func decodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "decode --protocol NAME [FILE]",
		Short: "Show what an instrument's bytes mean",
		Long: `Decode reads the bytes of an instrument from a file, such as a capture saved by
listen, or from standard input, and prints a line for each frame.

Bytes that it cannot read are error frames, and leave the exit status at 0.`,
		Example: `  printf '01A+00007.09\r911\r' | gaugebench decode --protocol mitutoyo
  gaugebench decode --protocol touchdro --counts-per-inch 5080 capture.bin
  gaugebench decode --pattern 'D=(?P<value>\S+) (?P<unit>mm|in)' capture.bin`,
		Args: cobra.MaximumNArgs(1),
	}
	var gauge device.Gauge
	cmd.Flags().StringVar(&gauge.Protocol, "protocol", "", "the instrument's protocol, such as mitutoyo")
	cmd.Flags().StringVar(&gauge.Pattern, "pattern", "", "a regular expression for a format of your own, with a group named value")
	cmd.Flags().IntVar(&gauge.Address, "address", 0, "modbus: the address of the one device on the line")
	cmd.Flags().IntVar(&gauge.Gauges, "gauges", 0, "modbus: the number of gauges on a hub")
	cmd.Flags().IntVar(&gauge.CountsPerInch, "counts-per-inch", 0, "touchdro: the scale's counts per inch (default 2560)")
	setter := func(key string) func(string) error { return func(value string) error { return gauge.Set(key, value) } }
	cmd.Flags().Func("unit", "the `unit` of frames that have none: mm, in, um or mil", setter("unit"))
	cmd.Flags().Func("scale", "a `factor` for a gauge that sends counts, such as 0.01", setter("scale"))
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		model, err := modelToDecode(gauge)
		if err != nil {
			return err
		}
		input := cmd.InOrStdin()
		if len(args) == 1 && args[0] != "-" {
			file, err := os.Open(args[0])
			if err != nil {
				return err
			}
			defer file.Close()
			input = file
		}
		// Reading a terminal or a pipe may block for ever, and Ctrl-C must still end it.
		done := make(chan error, 1)
		printer := newFramePrinter(cmd.OutOrStdout(), *asJSON)
		go func() { done <- replay(input, model.Format.NewDecoder(), gauge, printer) }()
		select {
		case err = <-done:
			return err
		case <-cmd.Context().Done():
			return cmd.Context().Err()
		}
	}
	return cmd
}

func modelToDecode(g device.Gauge) (protocol.Model, error) {
	if g.Protocol == "" && g.Pattern == "" {
		return protocol.Model{}, fault.Invalidf("name the format with --protocol, or define one with --pattern")
	}
	g.Protocol = cmp.Or(g.Protocol, protocol.CustomName)
	if g.Protocol != protocol.CustomName && g.Pattern != "" {
		return protocol.Model{}, fault.Invalidf("protocol %.40q takes no pattern: leave one of them out", g.Protocol)
	}
	return g.Model()
}

// replay prints frames as their bytes arrive, so that input of any length takes little memory.
func replay(input io.Reader, decoder protocol.Decoder, gauge device.Gauge, printer *framePrinter) error {
	buffer := make([]byte, 32<<10)
	var frames []protocol.Frame
	for {
		n, err := input.Read(buffer)
		frames = decoder.Decode(frames[:0], buffer[:n])
		for i := range frames {
			frames[i] = gauge.Convert(frames[i])
		}
		if errors.Is(err, io.EOF) {
			return printer.print(decoder.Flush(frames)...)
		}
		if err := cmp.Or(printer.print(frames...), err); err != nil {
			return err
		}
	}
}

// framePrinter shows frames beside their bytes. Its columns are of fixed width,
// because a live port has no last row to wait for.
type framePrinter struct {
	out    *bufio.Writer
	asJSON bool
	headed bool
}

func newFramePrinter(w io.Writer, asJSON bool) *framePrinter {
	return &framePrinter{out: bufio.NewWriter(w), asJSON: asJSON}
}

func (p *framePrinter) print(frames ...protocol.Frame) error {
	lines := jsonLines(p.out)
	for _, frame := range frames {
		if !p.asJSON {
			p.row(frame)
		} else if err := lines.Encode(frameJSON(frame)); err != nil {
			return err
		}
	}
	return p.out.Flush()
}

func (p *framePrinter) row(f protocol.Frame) {
	cells := func(raw, kind, channel, meaning string) {
		fmt.Fprintln(p.out, strings.TrimRight(fmt.Sprintf("%-26s  %-7s  %-7s  %s", raw, kind, channel, meaning), " "))
	}
	if !p.headed {
		p.headed = true
		cells("Bytes", "Type", "Channel", "Meaning")
	}
	channel, meaning := "", strings.ReplaceAll(string(f.Signal), "_", " ")
	if f.Channel != protocol.NoChannel {
		channel = strconv.Itoa(f.Channel)
	}
	switch f.Type {
	case protocol.Reading:
		meaning = f.Number.String() + " " + f.Unit.String()
	case protocol.Error:
		meaning = f.Err.Error()
	}
	cells(f.Raw, string(f.Type), channel, meaning)
}

func frameJSON(f protocol.Frame) any {
	line := struct {
		Type    protocol.Type   `json:"type"`
		Value   *size.Number    `json:"value,omitempty"`
		Unit    size.Unit       `json:"unit,omitzero"`
		Channel *int            `json:"channel,omitempty"`
		Signal  protocol.Signal `json:"signal,omitempty"`
		Message string          `json:"message,omitempty"`
		Raw     string          `json:"raw"`
	}{Type: f.Type, Unit: f.Unit, Signal: f.Signal, Raw: f.Raw}
	switch f.Type {
	case protocol.Reading:
		line.Value = &f.Number
	case protocol.Error:
		line.Message = f.Err.Error()
	}
	if f.Channel != protocol.NoChannel {
		line.Channel = &f.Channel
	}
	return line
}
