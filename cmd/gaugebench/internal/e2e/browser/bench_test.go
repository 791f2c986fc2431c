package browser_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

var screenshots = flag.String("screenshots", "", "save pictures of the pages in this `folder`")

// shaft's journal is good from 29.967 to 29.980.
const shaft = `id = "shaft"
name = "Stepped shaft"
form = "radial"
[[feature]]
id = "journal"
name = "Journal"
size = "30 f6"
sections = 3
directions = 2
ovality = "0.003"
barrel = "0.003"
[[feature]]
id = "length"
name = "Length"
size = "60 ±0.2"
kind = "shaft"
`

const micrometer = "micrometer,protocol=mitutoyo"

func open(lab *daemontest.Lab, url string) *browser.Tab {
	lab.T.Helper()
	tab := browser.Open(lab.T, url)
	tab.See(".link-state", "Live")
	return tab
}

// running opens the page of a bench that has just started on a part with the id "shaft".
func running(t *testing.T, part string, gauges ...string) (*daemontest.Lab, *browser.Tab) {
	t.Helper()
	lab := daemontest.Start(t, gauges...)
	lab.WritePart("shaft.toml", part)
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	return lab, open(lab, lab.Base)
}

func photograph(t *testing.T, tab *browser.Tab, name string) {
	t.Helper()
	if *screenshots == "" {
		return
	}
	if err := os.WriteFile(filepath.Join(*screenshots, name+".png"), tab.Screenshot(), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestFromButtonToVerdict(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	lab.WritePart("shaft.toml", shaft)
	tab := open(lab, lab.Base)
	tab.Type("\tAda\tL-7\r")
	tab.See("#job", "Lot L-7")
	tab.See("#job", "Ada")
	tab.See("#next", "Section 1")
	photograph(t, tab, "ready")

	lab.Press("micrometer", "29.970", "29.971", "29.978")
	tab.See(".value", "29.978")
	tab.See(".deviation", "−22 µm")
	tab.See(".plate", "This reading GOOD")
	tab.See("#grid tbody", "1 29.970 Good 29.978 Good 2 29.971 Good Next")
	tab.See("#next", "Direction 2")

	// Every diameter is good, but the middle stands 8 µm above an end: 4 µm on the radius.
	lab.Press("micrometer", "29.979", "29.972", "29.971")
	tab.See(".plate", "Journal FAIL Barrel over the limit")
	tab.See("#form", "Radial, µm")
	tab.See("#form tr.fail", "Barrel 4 3")
	tab.See("#shape", "barrelled")
	tab.See("#next", "Length")
	photograph(t, tab, "form")

	lab.Press("micrometer", "60.050")
	tab.See(".plate", "Piece 1 FAIL")
	tab.See(".deviation", "Good")
	tab.See("#next", "Piece 2")
	tab.See("#form tr.fail", "Barrel 4 3")
	tab.See(".counts .fail", "1")

	lab.Press("micrometer", "29.966")
	tab.See(".plate", "This reading SCRAP too small by 1 µm")
	tab.See("#piece header", "Piece 2")
	tab.See("#form", "Piece 1")
	photograph(t, tab, "scrap")

	tab.Click("#stop")
	tab.Click("#stop-anyway")
	tab.See(".plate", "NO RUN")
	lab.Press("micrometer", "12.345")
	tab.See("#readout", "12.345 mm NOT JUDGED")
}

func TestTypingAndUndo(t *testing.T) {
	lab, tab := running(t, shaft, micrometer)
	tab.Type("29,975\r29.981\r")
	tab.See(".plate", "REWORK too large by 1 µm")
	tab.See("#grid tbody", "1 29.975 Good Next 2 29.981 Rework")
	tab.SeeNothing("#value")

	tab.Type("29.9")
	lab.Press("micrometer", "29.970")
	tab.See(".value", "29.970")
	tab.Type("72\r")
	tab.See(".value", "29.972")

	tab.Click("#undo")
	tab.See(".gone", "29.972")
	tab.See("#grid tbody", "29.981 Rework Next")

	tab.ExpectFailedLoads()
	tab.Type("thirty\r")
	tab.See("#refusal", "thirty")
	tab.See("#value[aria-invalid=true]", "thirty")
	photograph(t, tab, "refused")
	tab.Type("29.973\r")
	tab.See(".value", "29.973")
	tab.SeeNothing("#refusal")
}

func TestReadingsThatNeedExplaining(t *testing.T) {
	lab, tab := running(t, `id = "shaft"
[[feature]]
id = "pin"
size = "25.4 ±0.1"
sections = 2
gauge = "micrometer"
`, micrometer, "caliper")
	lab.Press("caliper", "25.40")
	tab.See(".plate", "SET ASIDE This step takes the gauge micrometer")
	tab.See("#next", "Section 1")
	lab.Press("micrometer", "1.000")
	tab.See("#alerts", "would pass in inches")
	tab.See(".deviation", "−24.400 mm")
	photograph(t, tab, "unit")
}

func TestFirstStart(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("bad.toml", strings.Replace(shaft, "sections", "sectons", 1))
	tab := open(lab, lab.Base)
	tab.See("#part-notes", "bad.toml:8")
	tab.See("#part-notes", "no parts yet")
	tab.See("#part-notes", "has no gauge")
	photograph(t, tab, "empty")

	lab.WritePart("bad.toml", shaft)
	tab.See("#part", "Stepped shaft")
	tab.Click("#start .primary")
	tab.See(".plate", "Type a reading")
}

func TestBenchesKeepApart(t *testing.T) {
	lab := daemontest.Start(t, "left,bench=grinder", "right,bench=lathe")
	tab := open(lab, lab.Base)
	tab.See(".switch [aria-current]", "grinder")
	lab.Press("right", "2.222")
	lab.Press("left", "1.111")
	tab.See(".value", "1.111")
	photograph(t, tab, "benches")
	tab.Visit(lab.Base + tab.Eval(`document.querySelector(".switch a[href*=lathe]").getAttribute("href")`))
	tab.See(".value", "2.222")
}

func TestMarkupStaysText(t *testing.T) {
	const markup = `<img src=x><b>"&amp;`
	lab := daemontest.Start(t)
	named := strings.NewReplacer(`"Stepped shaft"`, "'"+markup+"'", `"Journal"`, "'"+markup+"'")
	lab.WritePart("shaft.toml", named.Replace(shaft))
	tab := open(lab, lab.Base)
	tab.See("#part", markup)
	tab.Type("\t\t" + markup + "\r")
	tab.See("#job", "Lot "+markup)
	tab.Type("29.970\r")
	for _, region := range []string{"#job strong", ".caption", "#next", "#grid", "#piece"} {
		tab.See(region, markup)
	}
	if n := tab.Eval(`document.querySelectorAll("main img, main b").length`); n != "0" {
		t.Errorf("names became %s elements", n)
	}
}

func TestFitsTheScreen(t *testing.T) {
	lab, tab := running(t, shaft, micrometer)
	lab.Press("micrometer", "29.970", "29.972", "29.974", "29.975", "29.978", "29.983", "60.050")
	tab.See(".plate", "Piece 1 REWORK")
	for _, screen := range [][2]int64{{1024, 600}, {1366, 768}, {1920, 1080}, {3840, 2160}} {
		tab.Resize(screen[0], screen[1])
		if overflowing := tab.Eval(`[...document.querySelectorAll("html, .scroll, .plate > div")]
			.filter(e => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1)
			.map(e => e.closest("[id]")?.id ?? "page")`); overflowing != "" {
			t.Errorf("at %v these scroll: %s", screen, overflowing)
		}
		for _, scheme := range []string{"light", "dark"} {
			tab.Prefer(scheme)
			photograph(t, tab, fmt.Sprintf("%d-%s", screen[0], scheme))
		}
	}
}
