package daemon_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestFromButtonToScreen(t *testing.T) {
	lab := daemontest.Measuring(t, "micrometer,protocol=mitutoyo")
	screen := lab.Follow("")
	lab.Press("micrometer", "29.970", "29.971", "29.978", "29.979", "29.972", "29.971")
	expect(t, screen.Next("").Text("type", "gauge", "piece", "section", "direction", "value", "min", "max", "verdict"),
		"reading micrometer 1 1 1 29.970 29.967 29.980 pass")
	expect(t, screen.Next("feature").Text("form.ovality", "form.barrel", "form.cylindricity", "shape", "verdict"), "0.0005 0.004 0.0045 barrelled fail")
	expect(t, screen.Next("").Text("type", "verdict", "remedy"), "piece fail -")

	lab.Must(lab.Instruments["micrometer"].Send([]byte("911\r")))
	expect(t, screen.Next("").Text("type", "state", "raw"), "gauge error 911")
	lab.Press("micrometer", "29.981")
	expect(t, screen.Next("reading").Text("piece", "section", "direction", "remedy"), "2 1 1 rework")
	expect(t, lab.Get("/benches/main").Text("run.tally.failed", "next.piece", "next.direction"), "1 2 2")
}

func TestARunResumesByItsOwnPlan(t *testing.T) {
	lab := daemontest.Measuring(t)
	for _, value := range []string{"29,970", "29,971", "5"} {
		lab.Post("/benches/main/enter", `{"value": "`+value+`"}`)
	}
	lab.Post("/benches/main/undo", "")
	lab.WritePart("shaft.toml", strings.Replace(daemontest.Shaft, "30 f6", "50 h6", 1))
	lab.Restart()
	expect(t, lab.Post("/benches/main/enter", `{"value": "29.975"}`).List("events")[0].Text("seq", "section", "direction", "verdict"), "6 2 1 pass")
}

func TestPieceNumbersGoOnWithinALot(t *testing.T) {
	lab := daemontest.Measuring(t)
	lab.Post("/benches/main/enter", `{"value": "29.975"}`)
	for _, step := range []struct{ lot, want string }{{"L7", "2"}, {"L8", "1"}, {"L7", "2"}} {
		lab.Post("/benches/main/start", `{"part": "shaft", "lot": "`+step.lot+`"}`)
		expect(t, lab.Get("/benches/main").Text("next.piece"), step.want)
	}
}

func TestBenchesShareAJournalAndAScreenMissesNothing(t *testing.T) {
	const benches, each = 4, 1500 // more events than the feed remembers
	var gauges []string
	for n := range benches {
		gauges = append(gauges, fmt.Sprintf("g%d,bench=b%d", n, n))
	}
	lab := daemontest.Measuring(t, gauges...)
	live := lab.Follow("?after=0")
	var hands sync.WaitGroup
	for n := range benches {
		lab.Post(fmt.Sprintf("/benches/b%d/start", n), `{"part": "shaft"}`)
		hands.Go(func() { lab.Instruments[fmt.Sprint("g", n)].Send([]byte(strings.Repeat("29.975\r", each))) })
	}
	follow := func(screen *daemontest.Stream) {
		taken := map[string]int{}
		for seq, readings := 1, 0; readings < benches*each; seq++ {
			event := screen.Next("")
			if event.Text("seq") != fmt.Sprint(seq) {
				t.Fatalf("got event %s, want %d", event.Text("seq"), seq)
			}
			bench := event.Text("bench")
			if event["type"] == "reading" {
				n := taken[bench]
				expect(t, event.Text("piece", "section", "direction"), fmt.Sprint(n/6+1, n%6/2+1, n%2+1))
				taken[bench], readings = n+1, readings+1
			}
		}
	}
	follow(live)
	hands.Wait()
	follow(lab.Follow("?after=0"))
}

func TestWrongRequestsAreRefusedWithTheirCause(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("shaft.toml", daemontest.Shaft)
	lab.WritePart("broken.toml", "id = 'broken'\n[[feature]]\nsectoins = 3\n")
	for _, c := range []struct{ method, route, body, status, cause string }{
		{"POST", "/benches/main/undo", "", "409 conflict", "no run"},
		{"POST", "/benches/attic/stop", "", "404 not_found", "attic"},
		{"POST", "/benches/main/start", `{"part": "gear"}`, "404 not_found", "gear"},
		{"POST", "/benches/main/start", `{"prat": "shaft"}`, "400 invalid", "prat"},
		{"POST", "/benches/main/enter", `{"value": "abc"}`, "400 invalid", "abc"},
		{"POST", "/benches/main/enter", `{"value": 29.975}`, "400 invalid", "string"},
		{"POST", "/benches/main/enter", `{"value": "` + strings.Repeat("1", 1<<20) + `"}`, "413 too_large", "kB"},
		{"GET", "/events?after=x", "", "400 invalid", "after"},
		{"GET", "/stream?after=99", "", "409 conflict", "99"},
		{"GET", "/stream", "", "400 invalid", "websocket"},
		{"GET", "/benches/main/undo", "", "405 invalid", "POST"},
		{"GET", "/nothing", "", "404 not_found", "nothing"},
	} {
		status, answer := lab.Call(c.method, c.route, c.body)
		if fmt.Sprint(status, " ", answer.Text("error.code")) != c.status || !strings.Contains(answer.Text("error.message"), c.cause) {
			t.Errorf("%s %s: got %d %v, want %s and %q", c.method, c.route, status, answer, c.status, c.cause)
		}
	}
	expect(t, lab.Get("/health").Text("last"), "0")
	parts := lab.Get("/parts")
	expect(t, parts.List("parts")[0].List("features")[0].Text("limits.designation"), "30 f6")
	expect(t, strings.Contains(parts.List("broken")[0].Text("message"), "broken.toml:3"), "true")
}

func TestForeignPagesAreRefused(t *testing.T) {
	lab := daemontest.Start(t)
	lab.Config.Hosts = []string{"bench.example"}
	lab.Restart()
	for _, c := range []struct{ header, value, want string }{
		{"Origin", "http://other.example", "403 403"},
		{"Origin", "null", "403 403"},
		{"Origin", "http://127.0.0.1:1", "403 403"},
		{"Host", "other.example", "403 403"},
		{"Origin", lab.URL, "200 101"},
		{"Host", "Bench.example:8286", "200 101"},
	} {
		client := lab.Client
		client.Header = http.Header{c.header: {c.value}}
		posted, _ := client.Call("POST", "/benches/main/enter", `{"value": "1"}`)
		_, dialled := client.Dial("")
		expect(t, fmt.Sprint(c.value, " ", posted, dialled), c.value+" "+c.want)
	}
}
