//go:build linux

package faults

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/event"
)

var (
	kills = flag.Int("kills", 10, "how often TestKilledUnderLoad kills the daemon")
	seed  = flag.Uint64("seed", 1, "chooses its moments and readings")
)

func TestKilledUnderLoad(t *testing.T) {
	const inFlight = 8 // readings of each gauge
	benches := []string{"a", "b", "c", "d"}
	l := measuring(t, benches...)
	random := rand.New(rand.NewPCG(*seed, 0))
	press := func(bench string) { l.press(bench, fmt.Sprintf("29.9%d", 65+random.IntN(18))) }
	seen := map[int64]string{}
	book := ledger{readings: map[string]int{}}
	for range *kills {
		screen := l.Follow(fmt.Sprintf("?after=%d", book.last))
		l.Must(screen.SetReadDeadline(time.Now().Add(patience)))
		watch := func() (head event.Header, err error) {
			_, text, err := screen.ReadMessage()
			if err == nil {
				l.Must(json.Unmarshal(text, &head))
				if head.Seq != 0 {
					seen[head.Seq] = string(text)
				}
			}
			return head, err
		}
		for range inFlight {
			for _, bench := range benches {
				press(bench)
			}
		}
		for left := 1 + random.IntN(150); left > 0; {
			head, err := watch()
			l.Must(err)
			if head.Type == "reading" {
				press(head.Bench)
				left--
			}
		}
		time.Sleep(time.Duration(random.IntN(1000)) * time.Microsecond) // moves the kill about within a commit
		l.kill()
		for err := error(nil); err == nil; {
			_, err = watch() // what was sent before the kill counts as shown
		}
		screen.Close()

		l.start()
		book.check(l, seen)
		for _, bench := range benches {
			expect(t, l.step(bench), stepAfter(book.readings[bench]))
		}
	}
	(&ledger{readings: map[string]int{}}).check(l, seen) // no later crash has harmed an earlier event
	t.Logf("%d kills; %d events on disk, of which the screen saw %d", *kills, book.last, len(seen))
}

// ledger is what has been checked of a journal of shafts.
type ledger struct {
	last     int64
	readings map[string]int // by bench
}

// check reads on to the journal's end, and holds it against what a screen has seen.
func (b *ledger) check(l *lab, seen map[int64]string) {
	var owed []string // the verdicts that the last reading completed
	for {
		_, answer := l.Fetch("GET", fmt.Sprintf("/api/v1/events?after=%d", b.last), nil)
		var page struct{ Events []json.RawMessage }
		l.Must(json.Unmarshal(answer, &page))
		if len(page.Events) == 0 {
			break
		}
		for _, body := range page.Events {
			var e struct {
				event.Header
				event.Subject
			}
			l.Must(json.Unmarshal(body, &e))
			b.last++
			expect(l.T, e.Seq, fmt.Sprint(b.last))
			if shown, ok := seen[e.Seq]; ok {
				expect(l.T, string(body), shown)
			}
			switch {
			case len(owed) > 0:
				expect(l.T, e.Type+" "+e.Bench, owed[0])
				owed = owed[1:]
			case e.Type == "reading":
				expect(l.T, fmt.Sprintf("%s %d %d", e.Piece, e.Section, e.Direction), stepAfter(b.readings[e.Bench]))
				b.readings[e.Bench]++
				if b.readings[e.Bench]%6 == 0 {
					owed = []string{"feature " + e.Bench, "piece " + e.Bench}
				}
			case e.Type != "gauge" && e.Type != "run":
				l.T.Fatalf("nothing called for %s", body)
			}
		}
	}
	expect(l.T, owed, "[]")
	for seq, shown := range seen {
		if seq > b.last {
			l.T.Fatalf("shown and lost: %s", shown)
		}
	}
}

func TestARetryAcrossAKillRecordsOnce(t *testing.T) {
	l := measuring(t, "main")
	enter := func(key string) daemontest.Document {
		client := l.Client
		client.Header = http.Header{"Idempotency-Key": {key}}
		return client.Post("/benches/main/enter", `{"value": "29.975"}`)
	}
	first := enter("first")
	l.kill()
	l.start()
	expect(t, enter("first"), fmt.Sprint(first))
	expect(t, l.step("main"), stepAfter(1))
	enter("second")
	expect(t, l.step("main"), stepAfter(2))
}

// A power cut cannot be staged, but the order of system calls says what it would leave.
func TestTheSyncReturnsBeforeTheSend(t *testing.T) {
	const readings = 20
	l := measuring(t, "main")
	screen := l.Follow("")
	detach := l.trace("-y", "-s", "8192", "-e", "trace=pwrite64,fsync,fdatasync,write,writev,sendto,sendmsg")
	for n := range readings + 1 { // one more, so that the trace has all of the others
		l.press("main", fmt.Sprintf("29.97%02d1", n))
		screen.Next("reading")
	}

	value := regexp.MustCompile(`\\"value\\":\\"(29\.\d+)`)
	written, synced, sent := map[string]bool{}, map[string]bool{}, map[string]bool{}
	syncing := "" // the thread that is in a sync of the log
	for line := range strings.Lines(detach()) {
		thread, call, _ := strings.Cut(strings.TrimSpace(line), " ")
		call = strings.TrimSpace(call)
		target, _, _ := strings.Cut(call, ">") // such as fsync(7</data/gaugebench.db-wal
		onLog := strings.HasSuffix(target, ".db-wal")
		if onLog && strings.Contains(target, "sync(") {
			syncing = thread
		}
		if thread == syncing && !strings.HasSuffix(call, "<unfinished ...>") {
			syncing = ""
			if strings.HasSuffix(call, "= 0") {
				maps.Copy(synced, written)
			}
		}
		for _, match := range value.FindAllStringSubmatch(call, -1) {
			if onLog {
				written[match[1]] = true
			} else if strings.Contains(target, "<socket:") {
				sent[match[1]] = true
				if !synced[match[1]] {
					t.Errorf("%s was sent before it was on disk", match[1])
				}
			}
		}
	}
	if len(sent) < readings {
		t.Errorf("the trace shows %d of %d readings being sent", len(sent), readings)
	}
}
