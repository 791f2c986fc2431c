package main

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"gaugebench/device"
	"gaugebench/device/scan"
	"gaugebench/protocol"
)

var shellWord = regexp.MustCompile(`^[\w/.,:=+-]+$`)

// printAdvice says what listen and scan --listen make of a port's bytes.
func printAdvice(w io.Writer, sample scan.Sample) {
	path, found, suggestions := sample.Gauge.Path, sample.Detect(), sample.Suggestions()
	if found.Hint != nil {
		fmt.Fprintf(w, "%s: %s\n", path, found.Hint)
	}
	if len(found.Matches) > 0 {
		fmt.Fprintf(w, "%s fits %s\n", path, protocolNames(found.Matches))
	}
	for _, s := range suggestions {
		if s.Gauge.Protocol == protocol.CustomName && s.Readings > 0 {
			fmt.Fprintf(w, "  to read %s from %q,\n", s.Frame.Number, s.Frame.Raw)
		}
		fmt.Fprintf(w, "  try: gaugebench serve --gauge %s\n", shellQuote(flagValue(s.Gauge)))
	}
	if len(suggestions) > 0 && suggestions[0].Pace.Streams() {
		printStreams(w, path)
	}
}

// adviseStream speaks up for a gauge whose protocol is right, but which would record each value of its stream.
func adviseStream(w io.Writer, sample scan.Sample) {
	if guess, _ := sample.Read(sample.Gauge); guess.Pace.Streams() && !sample.Gauge.Stream {
		printStreams(w, sample.Gauge.Path)
	}
}

func printStreams(w io.Writer, path string) {
	fmt.Fprintf(w, "%s sends without a press, so it needs stream=true. If it falls silent at rest, add holds=true.\n", path)
}

// flagValue writes a gauge as --gauge takes it.
func flagValue(g device.Gauge) string {
	text := g.Path
	for _, setting := range g.Settings() {
		if setting.Key != "path" {
			text += "," + setting.Key + "=" + setting.Value
		}
	}
	return text
}

func shellQuote(text string) string {
	if shellWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
