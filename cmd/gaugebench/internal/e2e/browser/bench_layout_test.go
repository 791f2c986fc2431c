package browser_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// gearShaft has twelve features, and goodShaft a good reading of each.
var (
	gearShaft = []struct{ id, name, size, balloon string }{
		{"pilot", "Pilot", "12 h7", "10, 30"}, {"left", "Left journal", "20 k6", "22, 24"}, {"collar", "Collar", "36 h11", "33, 10"},
		{"seat", "Gear seat", "28 p6", "48, 17"}, {"right", "Right journal", "20 k6", "70, 24"}, {"end", "Drive end", "16 h7", "86, 27"},
		{"width", "Collar width", "6 ±0.1", "33, 86"}, {"seat-length", "Gear seat length", "32 ±0.1", "48, 80"},
		{"keyway", "Keyway width", "8 ±0.02", "48, 50"}, {"groove", "Circlip groove width", "1.3 ±0.05", "77, 72"},
		{"pilot-length", "Pilot length", "14 ±0.2", "10, 70"}, {"length", "Overall length", "120 ±0.3", "62, 93"},
	}
	goodShaft = []string{"11.991", "20.008", "35.920", "28.029", "20.009", "15.992", "6.02", "32.03", "8.004", "1.31", "14.05", "120.10"}
)

// drawGearShaft writes the part and its picture. The keys go at the top of its file.
func drawGearShaft(lab *daemontest.Lab, keys string) {
	picture := image.NewGray(image.Rect(0, 0, 1200, 700))
	fill := func(r image.Rectangle, shade uint8) {
		draw.Draw(picture, r, image.NewUniform(color.Gray{shade}), image.Point{}, draw.Src)
	}
	fill(picture.Bounds(), 255)
	for _, step := range [][3]int{{60, 190, 75}, {187, 360, 120}, {357, 435, 215}, {432, 730, 168}, {727, 915, 120}, {912, 935, 85},
		{932, 1140, 98}, {490, 670, 40}} {
		outline := image.Rect(step[0], 350-step[2], step[1], 350+step[2])
		fill(outline, 30)
		fill(outline.Inset(3), 232)
	}
	fill(image.Rect(30, 349, 1170, 350), 90)
	var file bytes.Buffer
	lab.Must(png.Encode(&file, picture))
	lab.WritePart("gear-shaft.png", file.String())

	text := "id = 'GS-120'\nname = 'Gear shaft'\nrevision = 'C'\npicture = 'gear-shaft.png'\n" + keys + "\n"
	for _, f := range gearShaft {
		text += fmt.Sprintf("[[feature]]\nid = %q\nname = %q\nsize = %q\nballoon = [%s]\n", f.id, f.name, f.size, f.balloon)
	}
	lab.WritePart("gear-shaft.toml", text)
}

// outOfSight lists the elements that are hidden, off the screen or under something else.
func outOfSight(tab *browser.Tab, selector string) string {
	return tab.Eval(fmt.Sprintf(`(all => all.length === 0 ? "nothing matches" : all.filter(e => {
		const box = e.getBoundingClientRect();
		return [box.top + 3, box.bottom - 3].some(y => !e.contains(document.elementFromPoint(box.x + box.width / 2, y)));
	}).map(e => e.id || e.textContent.trim()))([...document.querySelectorAll(%q)])`, selector))
}

func wantInSight(t *testing.T, tab *browser.Tab, where, selector string) {
	t.Helper()
	if hidden := outOfSight(tab, selector); hidden != "" {
		t.Errorf("%s, of %s these are out of sight: %s", where, selector, hidden)
	}
}

var benchScreens = [][2]int64{{1024, 600}, {1280, 800}, {390, 844}, {360, 640}}

// onEveryScreen checks the page as it stands at each size, in English and in Russian. No size may scroll sideways.
func onEveryScreen(t *testing.T, lab *daemontest.Lab, tab *browser.Tab, name string, check func(where string, phone bool)) {
	t.Helper()
	for _, language := range []string{"ru", "en"} {
		tab.Visit(lab.Base + "/?lang=" + language)
		tab.See("html[data-link=live]", " ")
		for _, screen := range benchScreens {
			tab.Resize(screen[0], screen[1])
			where, phone := fmt.Sprintf("%s-%s-%d", name, language, screen[0]), screen[0] < 900
			photograph(t, tab, where)
			if tab.Eval(`document.documentElement.scrollWidth > document.documentElement.clientWidth`) == "true" {
				t.Errorf("%s: the page is wider than the screen", where)
			}
			if !phone && tab.Eval(`document.documentElement.scrollHeight > innerHeight`) == "true" {
				t.Errorf("%s: the page is higher than the screen", where)
			}
			check(where, phone)
		}
	}
	tab.Resize(1280, 800)
}

func TestTwelveFeaturesOnThreeScreens(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	drawGearShaft(lab, "aql = '1.0'")
	lab.Post("/benches/main/start", `{"part": "GS-120", "lot": "L-2407", "lot_size": 500, "operator": "Dilnoza"}`)
	tab := open(lab, lab.Base)
	lab.Press("micrometer", goodShaft...)
	lab.Press("micrometer", "11.991", "19.998", "35.920", "28.029")
	tab.See(".value", "28.029")
	tab.See(".plate", "GOOD")
	tab.See("#failure", "PIECE 2: SCRAP Left journal")
	tab.See("#piece .failed", "Piece 2 SCRAP")
	tab.See(".features .scrap", "Left journal 19.998")
	tab.SeeNothing("#grid, #form")

	onEveryScreen(t, lab, tab, "twelve", func(where string, phone bool) {
		wantInSight(t, tab, where, ".value, .plate, #failure, #next, #value, #undo")
		if phone {
			return
		}
		wantInSight(t, tab, where, ".features li, #finish, #job, #sample, #tally, #enlarge, #stop")
		// The picture is larger than its frame, and the due balloon is well inside that.
		wantEval(t, tab, `(([frame, picture, due]) => [picture.height > frame.height, frame.height > 150,
			due.left > frame.left && due.right < frame.right && due.top > frame.top && due.bottom < frame.bottom])
			(["#frame", "#pictured", ".due .halo"].map(s => document.querySelector(s).getBoundingClientRect()))`, "true,true,true")
	})
	tab.Audit()

	tab.Click("#enlarge")
	tab.See("#whole-picture", "Close")
	wantEval(t, tab, `(box => [box.width > innerWidth * 0.9, box.left >= 0 && box.right <= innerWidth, box.top >= 0 && box.bottom <= innerHeight])
		(document.getElementById("pictured").getBoundingClientRect())`, "true,true,true")
	photograph(t, tab, "whole-picture")
	lab.Press("micrometer", "20.009")
	tab.SeeNothing("#whole-picture")
	tab.See(".sketch .due", "6")

	tab.Click("#pad-switch")
	onEveryScreen(t, lab, tab, "pad", func(where string, phone bool) {
		wantInSight(t, tab, where, ".plate, #value, #undo")
		if !phone {
			wantInSight(t, tab, where, "#value-pad button, #enlarge, .features li")
		}
	})
}

// The fullest that the page gets: going by feature, with an instruction, a failed piece and the sample's result.
func TestTheFullestScreens(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	drawGearShaft(lab, "sample = 5")
	lab.WritePart("gear-shaft.toml", strings.Replace(partText(lab, "gear-shaft.toml"), `name = "Left journal"`,
		"name = 'Left journal'\ninstruction = 'Wipe the journal, and measure 3 mm from the collar.'", 1))
	lab.Post("/benches/main/start", `{"part": "GS-120", "lot": "L-2407", "operator": "Dilnoza", "by_feature": true}`)
	tab := open(lab, lab.Base)
	lab.Press("micrometer", "11.991", "11.992", "11.993", "11.994", "11.995", "20.008", "19.998")
	tab.See("#pick-up", "Piece 3")
	onEveryScreen(t, lab, tab, "round", func(where string, phone bool) {
		if !phone {
			wantInSight(t, tab, where, ".value, .plate, #finish-last, #pick-up, #instruction, #undo")
			wantInSight(t, tab, where, ".features li, #sample, #sample-result")
		}
	})
	tab.Audit()
	tab.Click("#pad-switch")
	tab.Resize(1024, 600)
	photograph(t, tab, "round-pad")
	wantInSight(t, tab, "with the pad", "#value-pad button, #undo")

	lab.Post("/benches/main/park", "")
	lab.Post("/benches/main/start", `{"part": "GS-120", "lot": "L-2408", "operator": "Bek"}`)
	enter(lab, goodShaft...)
	lab.Post("/benches/main/stop", "")
	onEveryScreen(t, lab, tab, "between", func(where string, phone bool) {
		if !phone {
			wantInSight(t, tab, where, "#start button, #parked button, #last-job a")
		}
	})
	tab.Audit()
}
