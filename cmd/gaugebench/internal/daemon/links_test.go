package daemon_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"net/http"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/examples"
)

// A closing link has no cells, which every view of a piece must bear.
func TestAClosingLinkReachesEveryView(t *testing.T) {
	lab := daemontest.Start(t)
	part, err := fs.ReadFile(examples.Parts, "plunger-pair.toml")
	lab.Must(err)
	lab.WritePart("plunger-pair.toml", string(part))
	run := lab.Post("/benches/main/start", `{"part": "plunger-pair"}`).List("events")[0].Text("seq")
	chart := lab.Post("/charts", `{"part": "plunger-pair", "feature": "gap", "figure": "mean", "kind": "individuals",
		"baseline": {"center": "0.035", "sigma": "0.003"}}`)
	screen := lab.Follow("")
	for _, value := range []string{"30.005", "29.970", "30.020", "29.969"} { // gaps of 0.035 and 0.051
		lab.Post("/benches/main/enter", `{"value": "`+value+`"}`)
	}
	expect(t, screen.Next("signal").Text("piece", "rules"), "2 [1]")
	expect(t, len(lab.Get("/benches/main/signals").List("signals")), "1")
	expect(t, lab.Get("/bins?part=plunger-pair").List("features")[0].List("bins")[0].Text("max", "pieces"), "30.007 1")

	for path, want := range map[string]string{
		"/":                                    "0.051",
		"/wall":                                "Clearance",
		"/history/" + run + "/2":               "0.051",
		"/history/bins?part=plunger-pair":      "Plunger",
		"/parts/edit?file=plunger-pair.toml":   "bore - plunger",
		fmt.Sprint("/charts/", chart["chart"]): "<svg",
		"/reports/piece/" + run + "/2.pdf":     "%PDF-",
		"/reports/lot.pdf?part=plunger-pair":   "%PDF-",
		"/api/v1/export?format=as9102&piece=2": "%PDF-",
		"/api/v1/export?format=csv":            "0.051",
		"/api/v1/export?format=dfq":            "0.051",
	} {
		if response, body := lab.Fetch("GET", path, nil); response.StatusCode != http.StatusOK || !bytes.Contains(body, []byte(want)) {
			t.Errorf("%s: status %d without %q in %.300s", path, response.StatusCode, want, body)
		}
	}
}
