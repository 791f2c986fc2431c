package browser_test

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

func TestToolsAsOneTypes(t *testing.T) {
	lab := daemontest.Start(t)
	tab := browser.Open(t, lab.Base+"/tools")
	tab.See("#result", "Maximum size 29.980 mm Minimum size 29.967 mm")
	photograph(t, tab, "tools-limits")
	retype(tab, "size", "30 <b>")
	tab.See("[aria-invalid]", "30 <b>")
	retype(tab, "size", "30 H7")
	tab.See("#result", "Maximum size 30.021 mm")
	tab.SeeNothing("[aria-invalid]")
	tab.Visit(tab.Eval("location.href"))
	tab.See("#result", "Maximum size 30.021 mm")

	tab.Visit(lab.Base + "/tools/fit?fit=50+H7/k6") // +25/0 and +18/+2 µm
	tab.See("#result", "Greatest clearance 0.023 mm Greatest interference 0.018 mm")
	photograph(t, tab, "tools-fit")

	tab.Resize(1024, 600)
	tab.Prefer("dark")
	tab.Visit(lab.Base + "/tools/stack")
	tab.See("#result", "Stack 57.745 mm")
	tab.Click("[name=wear]")
	tab.See("#result", "1, wear block")
	photograph(t, tab, "tools-stack")
}

func TestToolsAsFiles(t *testing.T) {
	lab := daemontest.Start(t)
	for _, tool := range []string{"limits", "fit", "stack"} {
		_, body := lab.Fetch("GET", "/tools/"+tool+".pdf", nil)
		if !bytes.HasPrefix(body, []byte("%PDF")) {
			t.Errorf("%s: %.200s", tool, body)
		}
		if *screenshots != "" {
			lab.Must(os.WriteFile(filepath.Join(*screenshots, tool+".pdf"), body, 0o644))
		}
	}
	// A part keeps the limits that the page showed, whatever tables and unit gave them.
	for query, want := range map[string][2]string{
		"size=30+H7":                 {"30", "30.021"},
		"size=25+js7&standard=gost":  {"24.990", "25.010"},
		"size=60&general=m":          {"59.7", "60.3"},
		"size=1+%2B0.002+0&unit=in":  {"25.4", "25.4508"},
		"size=0.999..1.001&unit=in":  {"25.3746", "25.4254"},
		"size=120%C2%B0+%C2%B120%27": {"119°40'", "120°20'"},
	} {
		_, body := lab.Fetch("GET", "/tools/limits.toml?"+query, nil)
		part, err := plan.Parse("limits.toml", body)
		if err != nil {
			t.Errorf("%s: %v in %s", query, err, body)
		} else if part.Query != 10 {
			t.Errorf("a part made on a page has query = %d", part.Query)
		} else if got := part.Features[0].Limits; got.Min.Cmp(size.MustParse(want[0])) != 0 || got.Max.Cmp(size.MustParse(want[1])) != 0 {
			t.Errorf("%s: %s to %s, want %s", query, got.Min, got.Max, want)
		}
	}
	for _, path := range []string{"limits?size=", "limits.pdf?unit=ell", "fit.toml?fit=30", "stack?sizes=", "stack?sizes=0.001",
		"stack?set=none", "stack?without=77.7", "stack?sizes=" + strings.Repeat("1+", 200)} {
		if response, _ := lab.Fetch("GET", "/tools/"+path, nil); response.StatusCode != http.StatusBadRequest {
			t.Errorf("%.40s: %s", path, response.Status)
		}
	}
}
