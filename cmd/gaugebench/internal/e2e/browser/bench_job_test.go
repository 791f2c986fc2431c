package browser_test

import (
	"fmt"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/store/accounts"
)

// stud's diameter is good from 11.982 to 12.000. By Z1.4, a lot of 20 has the letter C, where AQL 2.5 takes 5 pieces with Ac 0.
const stud = `id = "stud"
name = "Stud"
aql = "2.5"
[[feature]]
id = "d"
name = "Diameter"
size = "12 h7"
instruction = "Measure <b>midway</b>."
[[feature]]
id = "thread"
name = "Thread"
type = "check"
[[feature]]
id = "length"
name = "Length"
size = "40 ±0.2"
every = 3
`

// touching opens the bench page on a small touch screen. Unless start is "", a run of the stud has begun with those keys.
func touching(t *testing.T, start string, gauges ...string) (*daemontest.Lab, *browser.Tab) {
	t.Helper()
	lab := daemontest.Start(t, gauges...)
	lab.WritePart("stud.toml", stud)
	if start != "" {
		lab.Post("/benches/main/start", `{"part": "stud", `+start+`}`)
	}
	tab := open(lab, lab.Base)
	tab.Resize(1024, 600)
	tab.UseTouch()
	return lab, tab
}

func enter(lab *daemontest.Lab, values ...string) {
	lab.T.Helper()
	for _, value := range values {
		lab.Post("/benches/main/enter", `{"value": "`+value+`"}`)
	}
}

func tapOut(tab *browser.Tab, pad, number string) {
	for _, key := range number {
		tab.Tap(fmt.Sprintf("%s [data-pad='%c']", pad, key))
	}
}

// tapWhenShown waits for a button that says something, and taps it.
func tapWhenShown(tab *browser.Tab, selector, says string) {
	tab.See(selector, says)
	tab.Tap(selector)
}

func lastEvent(lab *daemontest.Lab, kind string) (last daemontest.Document) {
	for _, e := range lab.Events() {
		if e.Text("type") == kind {
			last = e
		}
	}
	return last
}

func TestALotFromStartToReportByTouchAlone(t *testing.T) {
	lab, tab := touching(t, "")
	measure := func(feature, value string) {
		t.Helper()
		tab.See("#next", feature)
		tapOut(tab, "#value-pad", value)
		tab.Tap("#value-pad .enter")
		tab.See(".value", value)
	}

	tab.See("#start-hint", "Name the lot")
	tab.Tap("#new-lot")
	lot := tab.Text("#lot")
	tab.See("#start-hint", "Give the lot size")
	tapOut(tab, "#start", "209")
	tab.Tap("#start [data-pad=erase]")
	tab.See("#start-hint", "letter C, sample 5, Ac 0, Re 1")
	photograph(t, tab, "touch-start")
	tab.Tap("#start .primary")
	tab.See("#sample strong, #sample .facts > *", "0 of 5 Bad: 0 Ac 0 Re 1")
	tab.Tap("#pad-switch")

	for piece := 1; piece <= 5; piece++ {
		tab.See("#instruction", "Measure <b>midway</b>.")
		measure("Diameter", fmt.Sprintf("11.99%d", piece))
		tab.See("#method", "Not OK")
		tab.SeeNothing("#instruction, #sample-result")
		photograph(t, tab, "touch-check")
		if piece == 1 || piece == 4 {
			tab.Tap("[data-enter=ok]")
			measure("Length", fmt.Sprintf("40.0%d", piece))
		} else {
			tab.See("[data-feature=length]", "not due this time")
			tab.Tap("[data-enter=ok]")
		}
		tab.See(".plate", fmt.Sprintf("Piece %d GOOD", piece))
		tab.See("#sample", fmt.Sprintf("%d of 5", piece))
	}
	tab.See("#sample-result", "Sample passed")
	photograph(t, tab, "touch-passed")
	tab.Tap("#stop")
	tab.See("#last-job .facts > *", "Lot "+lot+" Sample passed 5 of 5")
	photograph(t, tab, "touch-stopped")

	links := strings.Fields(tab.Eval(`[...document.querySelectorAll("#last-job a")].map(a => a.getAttribute("href")).join(" ")`))
	if len(links) != 3 {
		t.Fatalf("the page offers %q, want the lot, a PDF and a workbook", links)
	}
	tab.Tap("#open-lot")
	tab.See("#decide", "Record the decision")
	tab.Tap("#decide [value=accept]")
	tab.Tap("#record")
	tab.See("#decision header", "Lot accepted")
	if got := lab.Get("/lots").List("lots")[0].Text("lot", "lot_size", "good", "result", "decision"); got != lot+" 20 5 accept accept" {
		t.Errorf("the lot is %s", got)
	}

	for name, report := range map[string]string{
		"lot page's PDF": lab.PDF(tab.Eval(`document.getElementById("report").getAttribute("href")`)),
		"bench's PDF":    lab.PDF(links[1]),
		"workbook":       fmt.Sprint(lab.Sheet(links[2])),
	} {
		for _, want := range []string{lot, "Stud", "Lot accepted"} {
			if !strings.Contains(strings.ToLower(report), strings.ToLower(want)) {
				t.Errorf("the %s lacks %q:\n%s", name, want, report)
			}
		}
	}
}

func TestTheStartFormKeepsNoOtherPartsLot(t *testing.T) {
	lab, tab := touching(t, `"lot": "L7", "lot_size": 20, "operator": "Ada"`)
	tab.ExpectFailedLoads()
	lab.WritePart("washer.toml", "id = 'washer'\n[[feature]]\nid = 'd'\nsize = '8 H11'\n")
	enter(lab, "11.990", "ok", "40.0")
	lab.Post("/benches/main/stop", "")
	tapWhenShown(tab, "[data-fill=lot][value=L7]", "L7 1 of 5")
	tab.See("#start-hint > *", "This lot goes on Lot size 20")
	tab.Tap("[data-fill=operator]")
	tab.Tap("#start .primary")
	tab.See("#job .facts > *", "Lot L7 Ada")
	tab.See("#next .facts > *", "Piece 2")
	tab.Tap("#stop")

	tapWhenShown(tab, "#new-lot", "New lot")
	tab.See("#start-hint", "Give the lot size")
	tab.Tap("#start .primary")
	tab.See("#start-refusal", "Give the lot size")
	for number, refusal := range map[string]string{"0": "pieces, not 0", "2.5": "whole number"} {
		tapOut(tab, "#start", number)
		tab.Tap("#start .primary")
		tab.See("#start-refusal", refusal)
		for range number {
			tab.Tap("#start [data-pad=erase]")
		}
	}
	tapOut(tab, "#start", "50")
	focus(tab, "#part")
	tab.Type("w")
	tab.SeeNothing("#lot, #lot-size, #start-refusal, [data-fill=lot][value=L7]")
	tab.Tap("#start .primary")
	tab.See("#job", "washer")
	tab.SeeNothing("#sample")
	if got := lastEvent(lab, "run").Text("part", "lot", "lot_size"); got != "washer - -" {
		t.Errorf("the run is of %s", got)
	}
}

func TestTappingFeaturesAndEndingAPiece(t *testing.T) {
	lab, tab := touching(t, `"lot": "L7", "lot_size": 20`)
	journal := watch(lab)
	tab.Tap("[data-feature=length]")
	journal.gains("a tap on a feature", "goto")
	tab.See("#next", "Length")
	enter(lab, "40.0", "11.970")
	tab.See("#piece .failed", "SCRAP")

	journal = watch(lab)
	tab.Tap("[data-feature=d]")
	tab.See("#handling h3 > *", "Why is piece 1 measured again? 11.970")
	photograph(t, tab, "reason")
	tab.Audit()
	tab.Type("\r") // a cable's stray Enter gives no reason
	tab.Tap("#reasons button")
	journal.gains("a reason", "undo")
	if got := lastEvent(lab, "undo").Text("feature", "reason"); got != "d Dirt or a burr" {
		t.Errorf("the undo is %s", got)
	}
	tab.See("#next", "Diameter")
	enter(lab, "11.971")
	tapWhenShown(tab, "[data-feature=d]", "11.971")
	tab.See("#handling", "Another reason")
	tab.Tap("#reason input")
	tab.Type("Warm\r")
	tab.See(".plate", "WITHDRAWN")
	if got := lastEvent(lab, "undo").Text("reason"); got != "Warm" {
		t.Errorf("the reason is %s", got)
	}
	enter(lab, "11.972")
	tab.See(".value", "11.972")

	journal = watch(lab)
	tab.Tap("#finish")
	tab.See(".plate", "Piece 1 SCRAP")
	tab.TapAgain() // on a link to the piece's record by now
	journal.gains("a double tap", "finish")
	tab.See("#sample-result", "Sample failed")
	tab.Tap("#undo")
	tab.See("#readout", "Piece 1 The ending of the piece WITHDRAWN")
	tab.TapAgain()
	tab.See("#sample-result", "count only once they are finished: 1")
	tab.Tap("#finish")
	journal.gains("a double tap on Undo", "undo", "finish")

	// The list still shows piece 1, so a tap asks which piece is meant.
	tab.See(".plate", "Piece 1 SCRAP")
	tab.Tap("[data-feature=length]")
	tab.See("#handling", "Measure piece 1 again 40.0")
	photograph(t, tab, "which-piece")
	tapWhenShown(tab, "#goto", "Measure it now on piece 2")
	tab.See("#next .facts > *", "Piece 2 Length")
}

func TestReinspectingOnlyWhatFailed(t *testing.T) {
	lab, tab := touching(t, `"lot": "L7", "lot_size": 20`)
	enter(lab, "12.004", "ok", "40.1", "11.990", "ok")
	tab.See("#sample", "2 of 5 Bad: 1")
	tapWhenShown(tab, ".recent button", "Rework 1")
	tab.See("#handling", "Re-inspect piece 1")
	photograph(t, tab, "reinspect")
	tab.Tap("#failed-only")
	tab.See("#next .facts > *", "Piece 1 Diameter")
	tab.See("[data-feature=length]", "carried over 40.1")
	photograph(t, tab, "carried")
	tab.Tap("#undo")
	tab.See("#readout", "The re-inspection WITHDRAWN")
	tab.See("#next .facts > *", "Piece 3")
	tab.SeeNothing(".carried")

	// A later run of the lot finds the piece under More.
	lab.Post("/benches/main/start", `{"part": "stud", "lot": "L7"}`)
	tab.See("#next .facts > *", "Piece 3")
	tab.Tap("#more")
	tab.See("#failed-pieces", "Rework 1")
	photograph(t, tab, "more")
	tab.Tap("#failed-pieces button")
	tapWhenShown(tab, "#failed-only", "Only what failed")
	tab.See(".carried", "Thread")
	enter(lab, "11.995")
	tab.See(".plate", "Piece 1 GOOD")
	tab.See("#sample", "2 of 5 Bad: 1")
	tab.Tap("#more")
	tab.See("#handling", "Serial number")
	tab.SeeNothing("#failed-pieces")
}

func TestGoingFeatureByFeature(t *testing.T) {
	lab, tab := touching(t, "", micrometer)
	tab.Tap("#new-lot")
	tapOut(tab, "#start", "20")
	tab.Tap("#by-feature")
	tab.Tap("#start .primary")
	tab.See("#pick-up", "1 of 5 Piece 1")
	lab.Press("micrometer", "11.991", "11.992", "11.970")
	tab.See("#pick-up", "Piece 4")
	tab.See(".caption > *", "Piece 3 Diameter")
	tab.See("#sample", "0 of 5 Bad: 1")
	tab.See("#sample-result", "Too many bad pieces")
	tab.Tap("#stop")
	tab.See("#stopping", "Begun pieces: 3")
	tab.See("#park-instead", "Park this job")
	tab.Tap("#stopping .primary")
	tapWhenShown(tab, "#finish-last", "End piece 3")
	tab.See("#sample-result", "Sample failed")
	tab.See("#sample", "1 of 5 Bad: 1")

	lab.Press("micrometer", "11.994", "11.995")
	tab.See("#next strong", "Piece 1 Thread")
	journal := watch(lab)
	tab.Tap("[data-enter=ok]")
	tab.See("#pick-up", "Piece 2")
	tab.TapAgain()
	tab.See("#cable-notice", "The second tap came too soon")
	tapWhenShown(tab, "#finish", "End piece 2")
	tab.See("#pick-up", "Piece 4")
	tab.TapAgain()
	tab.Tap("[data-enter=nok]")
	journal.gains("double taps", "ok", "finish", "nok")
	if got := lastEvent(lab, "reading").Text("piece", "feature"); got != "4 thread" {
		t.Errorf("the last answer is of %s", got)
	}
}

func TestParkingAndChangingTheOperator(t *testing.T) {
	lab, tab := touching(t, `"lot": "L7", "lot_size": 20, "operator": "Ada"`)
	enter(lab, "11.990", "ok", "40.0", "11.991")
	tab.Tap("#open-job")
	tab.See("#handling", "in place of Ada")
	tab.Tap("#handing-over input")
	tab.Type("Bek\r")
	tab.See("#job", "Bek")
	tab.Tap("#open-job")
	tapWhenShown(tab, "#park", "Park this job")
	tab.See("#parked .facts > *", "stud Lot L7 Bek Piece 2 is begun")

	lab.Post("/benches/main/start", `{"part": "stud", "lot": "L8", "lot_size": 20}`)
	tab.See("#job .facts > *", "Lot L8")
	tab.Tap("#open-job")
	tab.See("#handling .parked", "Lot L7")
	photograph(t, tab, "job")
	tab.Audit()
	tab.Tap("#handling .parked button")
	tab.See("#job .facts > *", "Lot L7 Bek")
	tab.See("#piece", "11.991")
	tab.Tap("#open-job")
	tapWhenShown(tab, "#operators button", "Ada")
	tab.See("#job .facts > *", "Lot L7 Ada")

	lab.Post("/benches/main/stop", "")
	tapWhenShown(tab, "#parked button", "Resume")
	tab.See("#job .facts > *", "Lot L8")
}

func TestTheWarningsOfAStartAreShown(t *testing.T) {
	lab, tab := touching(t, `"lot": "L7", "lot_size": 20`)
	lab.WritePart("stud.toml", strings.Replace(stud, `size = "12 h7"`, "size = '12 h7'\ngauge = 'bore'", 1))
	lab.Post("/benches/main/stop", "")
	tapWhenShown(tab, "[data-fill=lot][value=L7]", "L7")
	tapOut(tab, "#start", "22")
	tab.Tap("#start .primary")
	tab.See("#alerts", "bore")
	tab.See("#start-warnings", "was 20, and is now 22")
	if text := tab.Text("#start-warnings"); strings.Contains(text, "bore") {
		t.Errorf("the missing gauge is warned of twice: %s", text)
	}
	tab.Tap("#start-warnings button")
	tab.SeeNothing("#start-warnings")
}

func TestAnotherAccountIsOfferedToTakeOver(t *testing.T) {
	const password = "a long test password"
	lab := daemontest.Start(t)
	lab.WritePart("stud.toml", stud)
	lab.Post("/benches/main/start", `{"part": "stud", "operator": "Ada"}`)
	users, err := accounts.Open(lab.Config.Data)
	lab.Must(err)
	defer users.Close()
	lab.Must(users.Add(t.Context(), accounts.Account{Name: "Bek", Role: accounts.Inspector}, password))
	tab := browser.Open(t, lab.Base)
	tab.ExpectFailedLoads()
	retype(tab, "name", "bek\t"+password+"\r")
	tab.See(".link-state", "Live")
	tab.See("#take-over", "Bek is signed in, but is not the operator")
	photograph(t, tab, "take-over")
	tab.Click("#take-over button")
	tab.See("#job", "Bek")
	tab.SeeNothing("#take-over")
}
