package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gaugebench/device"
	"gaugebench/device/scan"
	"gaugebench/inspect/fault"
	"gaugebench/protocol"
)

var namesProtocol = regexp.MustCompile(`,\s*(protocol|pattern|role)\s*=`)

func listenCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "listen PORT[,key=value]...",
		Short: "Show a port's bytes beside their meaning",
		Long: `Listen shows what an instrument sends until Ctrl-C. Without a protocol it listens
at 9600 8N1 and suggests one. It writes to the port only with --ask.

PORT takes the settings of serve's --gauge.`,
		Example: `  gaugebench listen /dev/ttyUSB0 --baud 2400
  gaugebench listen /dev/ttyUSB0 --protocol opto --ask --save capture.bin`,
		Args: cobra.ExactArgs(1),
	}
	flags := cmd.Flags()
	flags.String("protocol", "", "the instrument's protocol, such as mitutoyo")
	flags.String("baud", "", "speed, in place of the protocol's")
	flags.String("framing", "", "such as 7E2, in place of the protocol's")
	ask := flags.Bool("ask", false, "send the protocol's request every second")
	save := flags.String("save", "", "a new file for the bytes, which decode replays")
	span := flags.Duration("for", 0, "stop after this long, such as 10s")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		text := args[0]
		for _, key := range []string{"protocol", "baud", "framing"} {
			if flag := flags.Lookup(key); flag.Changed {
				text += "," + key + "=" + flag.Value.String()
			}
		}
		gauge, err := device.ParseGauge(text)
		known := namesProtocol.MatchString(text)
		switch {
		case err != nil:
			return err
		case *ask && !known:
			return fault.Invalidf("--ask needs --protocol: one maker's request zeroes another's gauge")
		case *span < 0:
			return fault.Invalidf("%s is no time to listen for: use a time such as 10s", span.String())
		}
		w := watch{out: cmd.OutOrStdout(), notes: cmd.ErrOrStderr(), save: *save, known: known}
		return w.run(cmd.Context(), device.Listener{Gauge: gauge, Ask: *ask}, *span)
	}
	return cmd
}

// watch is one run of listen.
type watch struct {
	out, notes io.Writer
	save       string
	known      bool // the user named the protocol

	capture *os.File
	printer *framePrinter // set once the port is open
	sample  scan.Sample
	pending []byte // of an unknown protocol, not yet shown
	sound   bool   // a frame of the named protocol was heard
	types   bool   // the port is keyboard-like
}

func (w *watch) run(ctx context.Context, l device.Listener, span time.Duration) error {
	w.sample = scan.Sample{Gauge: l.Gauge}
	l.Heard, l.Opened = w.heard, func(model protocol.Model) error { return w.opened(l.Gauge.Path, model) }
	err := listenFor(ctx, l, span)
	if w.capture != nil {
		err = errors.Join(err, w.capture.Close())
	}
	if w.printer == nil {
		return err
	}
	w.guess(nil)
	switch {
	case w.sound && !l.Ask:
		adviseStream(w.out, w.sample)
	case !w.sound && (!w.types || len(w.sample.Bytes()) == 0):
		printAdvice(w.out, w.sample)
	}
	return err
}

func (w *watch) opened(path string, model protocol.Model) (err error) {
	if w.save != "" {
		if w.capture, err = os.OpenFile(w.save, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return fault.Invalidf("cannot save the capture as a new file: %w", err)
		}
	}
	if _, w.types = model.Format.(protocol.Keyboard); !w.types {
		path += " at " + model.Line.String()
	}
	w.printer = newFramePrinter(w.out, false)
	_, err = fmt.Fprintf(w.notes, "Listening to %s. Press the gauge's data button; Ctrl-C ends.\n", path)
	return err
}

func (w *watch) heard(data []byte, frames []protocol.Frame) error {
	if w.printer == nil {
		return nil
	}
	if w.capture != nil {
		if _, err := w.capture.Write(data); err != nil {
			return err
		}
	}
	w.sample.Add(data, time.Now())
	if !w.known {
		w.guess(data)
		return nil
	}
	for _, frame := range frames {
		w.sound = w.sound || !frame.Garbled && frame.Type != protocol.Status
	}
	return w.printer.print(frames...)
}

// guess shows bytes of an unknown protocol a line at a time. No data is a
// silence, which shows what has no line end.
func (w *watch) guess(data []byte) {
	const longest = 64
	show := func() {
		if len(bytes.Trim(w.pending, "\r\n")) > 0 {
			meaning := "?"
			if matches := scan.Detect(w.pending).Matches; len(matches) > 0 {
				meaning = "fits " + protocolNames(matches)
			}
			fmt.Fprintf(w.out, "%-32s  %s\n", fmt.Sprintf("%+q", w.pending), meaning)
		}
		w.pending = w.pending[:0]
	}
	for i, c := range data {
		w.pending = append(w.pending, c)
		if c == '\n' || c == '\r' && !bytes.HasPrefix(data[i:], []byte("\r\n")) || len(w.pending) >= longest {
			show()
		}
	}
	if len(data) == 0 {
		show()
	}
}

// listenFor listens until ctx ends, or for span if that is not zero.
func listenFor(ctx context.Context, l device.Listener, span time.Duration) error {
	if err := refuseHeld(l.Gauge.Path); err != nil {
		return err
	}
	if span > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, span)
		defer cancel()
	}
	return l.Listen(ctx)
}

// refuseHeld keeps root, who passes a port's lock, from taking a daemon's readings.
func refuseHeld(path string) error {
	node, _ := filepath.EvalSymlinks(path) // opening will explain a bad path
	if !strings.HasPrefix(node, "/dev/tty") {
		return nil
	}
	ports, _ := scan.System{}.Ports() // where ports cannot be listed, the lock must do
	for _, port := range ports {
		for _, problem := range port.Problems {
			if port.Device == node && fault.CodeOf(problem.Err) == fault.Conflict {
				return problem.Err
			}
		}
	}
	return nil
}

func protocolNames(matches []scan.Match) string {
	var names []string
	for _, m := range matches {
		names = append(names, m.Protocol)
	}
	return strings.Join(names, ", ")
}
