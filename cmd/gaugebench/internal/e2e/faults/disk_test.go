//go:build linux

package faults

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// diskFaults each break the disk under a daemon, and return what mends it.
var diskFaults = map[string]func(*lab) (mend func()){
	"a file may not grow": func(l *lab) func() { return l.limit(unix.RLIMIT_FSIZE, 0) },
	"no space is left":    failing("pwrite64", "ENOSPC"),
	"a sync fails":        failing("fsync,fdatasync", "EIO"),
}

func failing(calls, errno string) func(*lab) func() {
	return func(l *lab) func() {
		detach := l.trace("-e", "trace="+calls, "-e", "inject="+calls+":error="+errno)
		return func() { contains(l.T, detach(), "(INJECTED)") }
	}
}

func TestAnOutage(t *testing.T) {
	for name, breakDisk := range diskFaults {
		t.Run(name, func(t *testing.T) {
			l := measuring(t, "main", "other")
			screen := l.Follow("")
			l.press("main", "29.975", "29.975", "29.975", "29.975", "29.975")
			for range 5 {
				screen.Next("reading")
			}

			mend := breakDisk(l)
			l.press("main", "29.971") // would complete the piece
			contains(t, awaitTrouble(l, screen), "nothing can be recorded")
			l.press("main", "29.972")
			l.Await("the page to name both readings", func() bool { return strings.Contains(l.retakes("main"), "29.971; 29.972") })
			expect(t, l.retakes("other"), "")
			for _, request := range [][3]string{{"GET", "/health"}, {"POST", "/benches/main/enter", `{"value": "29.973"}`}} {
				status, answer := l.Call(request[0], request[1], request[2])
				expect(t, status, "503")
				contains(t, answer.Text("error.message"), "nothing can be recorded")
			}
			expect(t, l.step("main"), stepAfter(5))

			mend()
			outage := screen.Next("") // unasked, and with no verdict before it
			expect(t, outage.Text("type", "bench", "missed", "retake"), "outage main 2 [map[gauge:main shown:29.971] map[gauge:main shown:29.972]]")
			expect(t, screen.Next("").Text("type", "bench", "missed"), "outage other -")
			expect(t, l.Get("/health").Text("status"), "ok")
			contains(t, l.retakes("main"), "29.971; 29.972")

			l.press("main", "29.974")
			expect(t, screen.Next("").Text("type", "piece", "section", "direction", "value"), "reading 1 3 2 29.974")
			expect(t, screen.Next("piece").Text("verdict"), "pass")
			expect(t, l.retakes("main"), "")

			l.kill()
			expect(t, strings.Count(l.log.String(), "readings cannot be recorded"), "1")
			l.start()
			expect(t, l.step("main"), stepAfter(6))
			expect(t, l.retakes("main"), "")
		})
	}
}

func TestALongOutageListsTheFirstReadingsAndCountsAll(t *testing.T) {
	l := measuring(t, "main")
	screen := l.Follow("")
	mend := l.limit(unix.RLIMIT_FSIZE, 0)
	l.press("main", strings.Fields(strings.Repeat("29.975 ", 777))...)
	l.Await("the page to count the readings", func() bool { return strings.Contains(l.retakes("main"), "777") })
	mend()
	outage := screen.Next("outage")
	expect(t, fmt.Sprint(outage.Text("missed"), " ", len(outage.List("retake"))), "777 50")
	l.kill()
	l.start()
	contains(t, l.retakes("main"), "777")
}

// awaitTrouble returns the trouble of the first heartbeat that has any. No event may come before it.
func awaitTrouble(l *lab, screen *daemontest.Stream) string {
	for {
		var message daemontest.Document
		l.Must(screen.ReadJSON(&message))
		expect(l.T, message.Text("seq"), "-")
		if message["trouble"] != nil {
			return message.Text("trouble")
		}
	}
}

var retakeBanner = regexp.MustCompile(`(?s)class="banner danger retake".*?</p>`)

// retakes returns the banner with which a bench's page names the readings to take again.
func (l *lab) retakes(bench string) string {
	l.T.Helper()
	response, page := l.Fetch("GET", "/?bench="+bench, nil)
	expect(l.T, response.StatusCode, fmt.Sprint(http.StatusOK))
	return string(retakeBanner.Find(page))
}
