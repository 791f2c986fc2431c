package browser_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestHistoryFromSearchToRawFrame(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	enter := func(values ...string) {
		for _, value := range values {
			lab.Post("/benches/main/enter", fmt.Sprintf(`{"value": %q}`, value))
		}
	}
	lab.WritePart("shaft.toml", shaft+"[[feature]]\nid = 'wobble'\nname = '<u>Wobble</u>'\ntype = 'runout'\nmax = '0.02'\npoints = 3\n"+
		"[[feature]]\nid = 'bore'\ntype = 'go-nogo'\nsize = '12 H7'\n")
	lab.Post("/benches/main/start", `{"part": "shaft", "lot": "<i>Партия</i> & 7", "operator": "<img src=x>Ёлкина"}`)
	lab.Post("/benches/main/serial", `{"piece": "<b>A-1</b>"}`)
	lab.Press("micrometer", "29.990")
	lab.Await("the reading", func() bool { return lab.Get("/benches/main").Text("next.direction") == "2" })
	enter("29.900")
	lab.Post("/benches/main/undo", "")
	enter("29.980", "29.975", "29.975", "29.975", "29.975")
	lab.Post("/benches/main/skip", "")
	lab.Post("/benches/main/note", `{"text": "<script>burr</script>"}`)
	enter("0", "0.012", "0.004", "+-")
	lab.Post("/benches/main/reinspect", `{"piece": "<b>A-1</b>"}`)
	enter("29.975", "29.975", "29.975", "29.975", "29.975", "29.975", "60", "0", "0.012", "0.004", "+-")
	lab.WritePart("pin.toml", "id = 'pin'\n[[feature]]\nid = 'd'\nsize = '12 h8'\n")
	lab.Post("/benches/main/start", `{"part": "pin"}`)
	for range 51 {
		enter("11.99")
	}

	tab := browser.Open(t, lab.Base+"/history")
	tab.ExpectFailedLoads()
	tab.See("#found .counts", "Good 52 Rework 1 Scrap 0")
	tab.See("#found tbody tr:first-child", "51 Good pin")
	tab.Click("[rel=next]")
	tab.See("#found tbody tr:first-child", "1 Good pin")
	tab.See("#found tbody tr:last-child", "<b>A-1</b> Rework shaft <i>Партия</i> & 7 <img src=x>Ёлкина main")
	photograph(t, tab, "history-search")

	tab.Click("[name=run]")
	tab.Type("first")
	tab.Click("[name=lot]")
	tab.Type("АРТИЯ</I> &\r")
	tab.See("#form-refusal", "not the number of a run")
	tab.See("[aria-invalid]", "first")
	tab.Eval(`document.querySelector("[name=run]").value = ""`)
	tab.Click("[name=instrument]")
	tab.Type("MICROM\r")
	tab.See("#found .counts", "Good 0 Rework 1")
	_, exported := lab.Fetch("GET", tab.Eval(`document.querySelector('#export [href*="csv"]').getAttribute("href")`), nil)
	if !strings.Contains(string(exported), "29.990") || strings.Contains(string(exported), "11.99") {
		t.Errorf("the export is not of the pieces found: %s", exported)
	}
	if whole := lab.Get("/pieces?instrument=MICROM").List("pieces"); len(whole) != 0 {
		t.Errorf("without match=partial, part of a name finds %v", whole)
	}

	tab.Click("#found .record")
	tab.See("h1", "Piece <b>A-1</b> Rework")
	tab.See("#notes", "<script>burr</script>")
	tab.See("#measured section:nth-child(1)", "Ovality 0.005 0.003") // (29.990 − 29.980) / 2
	tab.See("#measured section:nth-child(2)", "Skipped Incomplete")
	tab.See("#measured section:nth-child(3)", "<u>Wobble</u> Good")
	tab.See("#measured section:nth-child(4)", "GO enters, NO-GO stops")
	tab.See("#log .undone", "29.900 Undone by event")
	tab.See("#log code", "+0029.990")
	tab.Resize(1366, 1900)
	photograph(t, tab, "history-piece")
	if n := tab.Eval(`document.querySelectorAll("main :is(b, i, u, img, script)").length`); n != "0" {
		t.Errorf("%s names became markup", n)
	}
	tab.Click("#later a")
	tab.See("h1", "Piece <b>A-1</b> Good")
	tab.Click("#original a")
	tab.See("h1", "Piece <b>A-1</b> Rework")

	for link := range strings.FieldsSeq(tab.Eval(`[...document.querySelectorAll("main a")].map(a => a.getAttribute("href")).join(" ")`)) {
		if response, body := lab.Fetch("GET", link, nil); response.StatusCode != http.StatusOK {
			t.Errorf("%s answers %d: %.200s", link, response.StatusCode, body)
		}
	}
	tab.Prefer("dark")
	tab.Resize(1024, 1100)
	tab.Visit(tab.Eval("location.href") + "?lang=ru")
	tab.See("#measured", "29,990")
	photograph(t, tab, "history-piece-ru")
	tab.Resize(1024, 600)
	tab.Click(`#particulars [href*="lot="]`)
	tab.Click("#pieces")
	tab.See("#found .counts", "Годен 1")
	photograph(t, tab, "history-search-ru")
	if response, body := lab.Fetch("GET", tab.Eval(`document.querySelector("#lot-report").getAttribute("href")`), nil); response.StatusCode != http.StatusOK {
		t.Errorf("the lot report answers %d: %.200s", response.StatusCode, body)
	}

	found := lab.Get("/pieces?part=SHAFT&limit=1")
	again := found.List("pieces")[0]
	if got := lab.Get("/pieces/"+again.Text("run")+"/2").Text("verdict", "original.remedy", "run.part"); got != "pass rework shaft" {
		t.Errorf("the re-inspection is %q", got)
	}
	if rest := lab.Get("/pieces?part=shaft&before=" + found.Text("next")).List("pieces"); len(rest) != 1 || rest[0].Text("remedy") != "rework" {
		t.Errorf("the second page is %v", rest)
	}
	for path, want := range map[string]int{
		"/api/v1/pieces?verdict=fine": http.StatusBadRequest, "/api/v1/pieces/1/99": http.StatusNotFound,
		"/history?from=2026-02-30": http.StatusBadRequest, "/history/1/99": http.StatusNotFound, "/history/x/1": http.StatusNotFound,
	} {
		if response, _ := lab.Fetch("GET", path, nil); response.StatusCode != want {
			t.Errorf("%s answers %d, want %d", path, response.StatusCode, want)
		}
	}
}
