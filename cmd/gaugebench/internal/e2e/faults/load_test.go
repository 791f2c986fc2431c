//go:build linux

package faults

import (
	"database/sql"
	"fmt"
	"net"
	"strings"
	"testing"
)

// numbered is the nth of a run of readings that all differ.
func numbered(n int) string { return fmt.Sprintf("29.%05d1", n%100_000) }

func TestScreensAndReadersHoldUpNoBench(t *testing.T) {
	const readings = 15_000 // more than a socket's buffers hold, and than the daemon remembers
	l := measuring(t, "main")
	db, err := sql.Open("sqlite3", "file:"+l.journal()+"?mode=ro")
	l.Must(err)
	defer db.Close()
	reader, err := db.Begin()
	l.Must(err)
	defer reader.Rollback()
	count := func() (n int) {
		l.Must(reader.QueryRow(`SELECT count(*) FROM readings`).Scan(&n))
		return n
	}
	expect(t, count(), "0")
	for range 20 {
		l.Must(l.Follow("").NetConn().(*net.TCPConn).SetReadBuffer(4096))
	}
	stalled, live := l.Follow(""), l.Follow("")

	go func() {
		for n := range readings {
			l.gauges["main"].Send([]byte(numbered(n) + "\r")) // a failure shows as a missing reading
		}
	}()
	for n := range readings {
		expect(t, live.Next("reading").Text("raw"), numbered(n))
		if n%500 == 0 {
			vanishing := l.Follow("?after=0").NetConn().(*net.TCPConn)
			l.Must(vanishing.SetLinger(0)) // a reset, with no goodbye
			l.Must(vanishing.Close())
		}
	}
	expect(t, count(), "0") // the reader has held its snapshot throughout
	for n := range readings {
		expect(t, stalled.Next("reading").Text("raw"), numbered(n))
	}
	l.checkMemory()
}

func TestAFloodLosesNothingAndStarvesNobody(t *testing.T) {
	const burst = 100
	l := measuring(t, "flood", "quiet")
	screen := l.Follow("")
	enough, total := make(chan struct{}), make(chan int, 1)
	go func() {
		for n := 0; ; n += burst {
			var frames strings.Builder
			for i := range burst {
				frames.WriteString(numbered(n+i) + "\r")
			}
			if l.gauges["flood"].Send([]byte(frames.String())) != nil {
				return
			}
			select {
			case <-enough:
				total <- n + burst
				return
			default:
			}
		}
	}()
	flooded := 0
	next := func() (bench string) {
		reading := screen.Next("reading")
		if reading["bench"] == "flood" {
			expect(t, reading.Text("raw"), numbered(flooded))
			flooded++
		}
		return reading.Text("bench")
	}
	next()
	for range 6 { // the flood ends only once a whole piece has got through it
		l.press("quiet", "29.975")
		for next() != "quiet" {
		}
	}
	close(enough)
	for sent := <-total; flooded < sent; {
		next()
	}
	expect(t, l.step("flood"), stepAfter(flooded))
	expect(t, l.step("quiet"), stepAfter(6))
	l.checkMemory()
}
