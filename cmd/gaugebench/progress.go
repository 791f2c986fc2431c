package main

import (
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// progressPause is the time between drawings, and before the first: quick work shows nothing.
const progressPause = 250 * time.Millisecond

// progress is a line on standard error, if that is a terminal, that shows how far long work has come.
type progress struct {
	done atomic.Int64
	// end wipes the line. Call it before printing; a second call does nothing.
	end func()
}

// startProgress counts up to total, or with no end in sight if that is 0.
func startProgress(cmd *cobra.Command, label string, total int64) *progress {
	if !isTerminal(cmd.ErrOrStderr()) {
		return noProgress()
	}
	ticker := time.NewTicker(progressPause)
	return drawProgress(cmd.ErrOrStderr(), label, total, ticker.C)
}

func noProgress() *progress { return &progress{end: func() {}} }

func drawProgress(w io.Writer, label string, total int64, ticks <-chan time.Time) *progress {
	stop, stopped := make(chan struct{}), make(chan struct{})
	p := &progress{end: func() {
		select {
		case stop <- struct{}{}:
			<-stopped
		case <-stopped:
		}
	}}
	if total <= 0 {
		total = -1
	}
	go func() {
		defer close(stopped)
		bar := progressbar.NewOptions64(total, progressbar.OptionSetWriter(w), progressbar.OptionSetDescription(label),
			progressbar.OptionSetWidth(30), progressbar.OptionSetSpinnerChangeInterval(0))
		for drawn := false; ; drawn = true {
			select {
			case <-ticks:
				if total < 0 {
					bar.Add(1)
				} else {
					bar.Set64(min(p.done.Load(), total-1)) // a full bar would end its line
				}
			case <-stop:
				if drawn {
					io.WriteString(w, "\r\x1b[K")
				}
				return
			}
		}
	}()
	return p
}

func (p *progress) add(n int) { p.done.Add(int64(n)) }

// Write counts bytes.
func (p *progress) Write(data []byte) (int, error) {
	p.add(len(data))
	return len(data), nil
}

// readWithProgress opens a file, and shows how far read has come in it.
func readWithProgress[T any](cmd *cobra.Command, path string, read func(io.Reader) (T, error)) (none T, _ error) {
	file, err := os.Open(path)
	if err != nil {
		return none, err
	}
	defer file.Close()
	var total int64
	if info, err := file.Stat(); err == nil {
		total = info.Size()
	}
	p := startProgress(cmd, "Reading", total)
	defer p.end()
	return read(io.TeeReader(file, p))
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}
