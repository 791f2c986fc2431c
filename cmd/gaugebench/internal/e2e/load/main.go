//go:build linux

// Load shows how the daemon bears a long journal and many screens.
//
//	load fill -readings N DIR       grows the journal in DIR until it holds N readings
//	load measure -binary B DIR...   compares the daemon on filled folders, and adds readings to each
//	load lots -binary B DIR...      compares the pages of lots on folders that were filled with -sampled
//	load screens -binary B          has many screens follow a busy line
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"time"
)

var errUsage = errors.New(`usage: load fill -readings N [-sampled] DIR
       load lots -binary B [-pages N] DIR...
       load measure -binary B [-starts N] [-waits N] [-pages N] DIR...
       load screens -binary B [-screens N] [-rate N] [-for DURATION]
every number is above zero`)

func main() {
	if err := run(context.Background(), os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	if len(args) == 0 {
		return errUsage
	}
	flags := flag.NewFlagSet(args[0], flag.ExitOnError)
	switch args[0] {
	case "fill":
		readings := flags.Int("readings", 0, "how many the journal is to hold")
		sampled := flags.Bool("sampled", false, "each bench has a part of its own, and decides each lot by a sample of 32")
		flags.Parse(args[1:])
		if *readings > 0 && flags.NArg() == 1 {
			return fill(ctx, out, flags.Arg(0), *readings, *sampled)
		}
	case "lots":
		binary := flags.String("binary", "", "`path` of gaugebench")
		pages := flags.Int("pages", 50, "requests for each page")
		flags.Parse(args[1:])
		if *binary != "" && min(*pages, flags.NArg()) > 0 {
			return timeLots(ctx, out, *binary, *pages, flags.Args())
		}
	case "measure":
		var m measurement
		flags.StringVar(&m.binary, "binary", "", "`path` of gaugebench")
		flags.IntVar(&m.starts, "starts", 15, "starts on each folder")
		flags.IntVar(&m.waits, "waits", 2000, "readings sent to each folder")
		flags.IntVar(&m.pages, "pages", 50, "requests for each page of history")
		flags.Parse(args[1:])
		if m.binary != "" && min(m.starts, m.waits, m.pages, flags.NArg()) > 0 {
			return m.run(ctx, out, flags.Args())
		}
	case "screens":
		var c crowd
		flags.StringVar(&c.binary, "binary", "", "`path` of gaugebench")
		flags.IntVar(&c.screens, "screens", 200, "websockets that follow the line")
		flags.IntVar(&c.rate, "rate", 10, "readings a second at each bench")
		flags.DurationVar(&c.length, "for", 10*time.Second, "how long the line works")
		flags.Parse(args[1:])
		if c.binary != "" && min(c.screens, c.rate, c.rounds()) > 0 && flags.NArg() == 0 {
			return c.run(ctx, out)
		}
	}
	return errUsage
}
