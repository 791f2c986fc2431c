package browser_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/store/accounts"
	"gaugebench/store/recorder"
)

// plate takes many readings of any size that the tests type.
const plate = "id = 'shaft'\n[[feature]]\nid = 'd'\nsize = '30 ±0.1'\nkind = 'shaft'\nsections = 6\ndirections = 8\n"

const usb = 8 * time.Millisecond

// watcher checks each event that the journal gains, so that a second effect of a key cannot go unseen.
type watcher struct {
	lab     *daemontest.Lab
	seen    int
	ignored string // a type of event
}

func watch(lab *daemontest.Lab) *watcher { return &watcher{lab: lab, seen: len(lab.Events())} }

// gains waits for the next events, leaving out verdicts. A reading is named by its text and instrument, and any other by its type.
func (w *watcher) gains(what string, want ...string) {
	w.lab.T.Helper()
	var got []string
	var events []daemontest.Document
	w.lab.Await(fmt.Sprintf("%s: %q", what, want), func() bool {
		got, events = nil, w.lab.Events()
		for _, e := range events[w.seen:] {
			switch kind := e.Text("type"); {
			case kind == "reading" && e["instrument"] != nil:
				got = append(got, e.Text("raw", "instrument"))
			case kind == "reading":
				got = append(got, e.Text("raw"))
			case kind != "feature" && kind != "piece" && kind != w.ignored:
				got = append(got, kind)
			}
		}
		return len(got) >= len(want)
	})
	if !slices.Equal(got, want) {
		w.lab.T.Fatalf("%s: the journal gained %q, want %q", what, got, want)
	}
	w.seen = len(events)
}

func focus(tab *browser.Tab, selector string) {
	tab.Eval(fmt.Sprintf("document.querySelector(%q).focus()", selector))
}

func wantEval(t *testing.T, tab *browser.Tab, expression, want string) {
	t.Helper()
	if got := tab.Eval(expression); got != want {
		t.Errorf("%s is %q, want %q", expression, got, want)
	}
}

// burst makes a cable's keys of words such as Period=ю, which give a key's place and its meaning. ^ holds Shift.
func burst(words string) (keys []browser.Key) {
	for word := range strings.FieldsSeq(words) {
		word, shift := strings.CutPrefix(word, "^")
		code, name, named := strings.Cut(word, "=")
		if !named {
			name = strings.TrimPrefix(strings.TrimPrefix(code, "Digit"), "Numpad")
		}
		keys = append(keys, browser.Key{Code: code, Name: name, Shift: shift, After: usb})
	}
	keys[0].After = 200 * time.Millisecond
	return keys
}

// after delays the first of some keys.
func after(pause time.Duration, keys []browser.Key) []browser.Key {
	keys[0].After = pause
	return keys
}

// controls lists a selector for each thing within a scope that can be tapped. Links stay on the page.
const controls = `(scope => {
	document.addEventListener("click", event => event.target.closest("a") && event.preventDefault());
	const path = e => e.id ? "#" + e.id : e === document.body ? "body" :
		path(e.parentElement) + ">:nth-child(" + ([...e.parentElement.children].indexOf(e) + 1) + ")";
	return [...document.querySelector(scope).querySelectorAll("a[href], button, input, select, textarea, summary, [tabindex]")]
		.filter(e => e.checkVisibility() && !e.disabled).map(path).join(" ");
})(%q)`

// typedState is all that a cable's keys must leave alone.
const typedState = `JSON.stringify([location.href, [...document.querySelectorAll("input, select")].map(e => e.value),
	[...document.querySelectorAll("dialog, details")].map(e => e.open), document.getElementById("sound").ariaPressed])`

func TestAReadingAfterATapOnEveryControl(t *testing.T) {
	lab := calibrationLab(t)
	lab.WritePart("shaft.toml", shaft)
	lab.WritePart("2.toml", "id = '29'\n[[feature]]\nid = 'd'\nsize = '12 h7'\n")
	tab := open(lab, lab.Base)
	tab.ExpectFailedLoads()
	tab.UseTouch()
	wantEval(t, tab, `matchMedia("(pointer: coarse)").matches`, "true")
	start := func() { lab.Post("/benches/main/start", `{"part": "shaft"}`) }
	enter := func(values ...string) {
		for _, value := range values {
			lab.Post("/benches/main/enter", `{"value": "`+value+`"}`)
		}
	}
	begin := func() { start(); enter("29.970", "29.971") }
	finish := func() { begin(); enter("29.972", "29.972", "29.972", "29.972", "60.01") }
	fail := func() { start(); enter("29.990") }
	hold := func() {
		lab.WritePart("queried.toml", strings.Replace(shaft, `id = "shaft"`, "id = 'queried'\nquery = 10", 1))
		lab.Post("/benches/main/start", `{"part": "queried"}`)
		enter("0.000")
	}
	stop := func() { start(); lab.Post("/benches/main/stop", ""); enter("1.5") }

	// The page's requests are counted, so that what a tap does is over before the cable types.
	const countRequests = `(send => {
		window.posts = [];
		window.fetch = (url, options) => { const sent = send(url, options); if (options?.method) posts.push(sent); return sent; };
	})(window.fetch.bind(window))`
	tab.Eval(countRequests)
	tapped := map[string]bool{}
	for _, scene := range []struct {
		arrange       func()
		opener, scope string
	}{
		{stop, "", "body"}, {begin, "", "body"}, {finish, "", "body"}, {hold, "", "body"},
		{begin, "#more", "#handling"}, {begin, "#open-job", "#handling-forms"}, {fail, "[data-feature=journal]", "#handling-forms"},
		{begin, "#stop", "#stopping"}, {begin, ".languages summary", ".languages"},
	} {
		arrange := func() {
			tab.Eval(`document.querySelectorAll("dialog[open]").forEach(d => d.close())`)
			tab.Eval(`document.querySelectorAll("details").forEach(d => d.open = false), document.activeElement.blur()`)
			tab.Eval(`document.getElementById("value").value = ""`) // of the number pad's keys
			scene.arrange()
			tab.See(fmt.Sprintf(`.display[data-seq="%s"] output`, lab.Get("/benches/main").Text("last.seq")), ".")
			if scene.opener != "" {
				tab.Tap(scene.opener)
				tab.See(scene.scope, " ")
			}
		}
		arrange()
		for _, control := range append(strings.Fields(tab.Eval(fmt.Sprintf(controls, scene.scope))), "#readout") {
			if tapped[control] {
				continue
			}
			tapped[control] = true
			arrange()
			opens := tab.Eval(fmt.Sprintf("document.querySelector(%q).hasAttribute('data-open')", control)) == "true"
			tab.Eval(`document.querySelector("#handling-forms > *")?.classList.add("earlier")`)
			tab.Tap(control)
			if opens {
				tab.See("#handling-forms:not(:has(> .earlier))", " ")
			}
			tab.Eval("Promise.all(posts)")
			before, journal, reading := tab.Eval(typedState), watch(lab), fmt.Sprintf("29.97%02d", len(tapped))
			journal.ignored = "gauge" // The gauge that a tap asked in vain changes its state at a time of its own.
			tab.Cable(reading + "\r")
			journal.gains("after a tap on "+control, reading)
			tab.See("#readout output", reading)
			if now := tab.Eval(typedState); now != before {
				t.Errorf("after a tap on %s the reading changed\n%s to\n%s", control, before, now)
			}
			if tab.Eval(`document.querySelector("select:open") !== null`) == "true" {
				photograph(t, tab, "cable-list-"+tab.Eval(`document.querySelector("select:open").name`))
				tab.Type(kb.Escape)
			}
		}
	}
	for _, control := range []string{"#undo", "#stop", "#value", "#instrument", "#part", "#skip", "#stop-anyway", "#confirm", "#sound",
		"#finish", "#park", "#pad-switch", "#new-lot"} {
		if !tapped[control] {
			t.Errorf("%s was not found among %v", control, tapped)
		}
	}
	t.Logf("tapped %d controls", len(tapped))
}

func TestWhatCablesType(t *testing.T) {
	lab, tab := running(t, plate, micrometer)
	journal := watch(lab)
	repeat := browser.Key{Code: "Digit5", Name: "5", After: usb, Repeat: true}
	repeatedEnter := browser.Key{Code: "Enter", Name: "Enter", After: 500 * time.Millisecond, Repeat: true}
	cables := []struct {
		name string
		keys []browser.Key
		want []string
	}{
		{"Tab", browser.Keys("29.975\t", usb), []string{"29.975"}},
		{"padding and a unit", browser.Keys("  + 029.975 mm \r ", usb), []string{"+029.975mm"}},
		{"inches", browser.Keys("1.1811in\r", usb), []string{"1.1811in"}},
		{"CR LF", browser.Keys("29.971\r\r29.972\r\r", usb), []string{"29.971", "29.972"}},
		{"Bluetooth", browser.Keys("-29.975\r", 80*time.Millisecond), []string{"-29.975"}},
		{"a late Enter", append(browser.Keys("29.975", usb), after(400*time.Millisecond, burst("Enter"))...), []string{"29.975"}},
		{"auto-repeat", slices.Concat(browser.Keys("29.95", usb), []browser.Key{repeat}, after(usb, burst("Enter")),
			[]browser.Key{repeatedEnter}), []string{"29.95"}},
		{"NumLock around it", burst("NumLock Numpad2 Numpad9 NumpadDecimal=, Numpad5 NumpadEnter NumLock"), []string{"29,5"}},
		{"NumLock off", burst("Numpad1=End Numpad2=ArrowDown NumpadDecimal=Delete Numpad5=Clear Numpad7=Home NumpadEnter"),
			[]string{"12.57"}},
		{"Russian", burst("Digit2 Digit9 Period=ю Digit5 KeyM=ь KeyM=ь Enter Digit2 Comma=б Digit5 Enter"), []string{"29.5mm", "2.5"}},
		{"German cable", burst("Slash=- Digit1 Comma=, Digit5 Enter"), []string{"-1,5"}},
		{"US cable, German PC", burst("Minus=ß Digit1 Period=. Digit5 Enter"), []string{"-1.5"}},
		{"French cable", burst("Digit6=- ^ShiftLeft=Shift ^Digit1=1 ^Comma=. ^Digit6=6 Enter"), []string{"-1.6"}},
		{"US cable, French PC", burst("Digit6=- Digit1=& Period=: Digit5=( Enter"), []string{"61.5"}},
	}
	for _, place := range []string{"#undo", "#value", "#more"} {
		for _, cable := range cables {
			focus(tab, place)
			tab.Press(cable.keys...)
			journal.gains(cable.name+" on "+place, cable.want...)
			wantEval(t, tab, `"#" + document.activeElement.id + document.getElementById("value").value`, place)
		}
	}

	// A page that is kept busy between two keys goes by their own times.
	tab.Eval(`addEventListener("keydown", () => { for (const end = performance.now() + 1200; performance.now() < end;); }, {once: true})`)
	tab.Cable("29.979\r")
	journal.gains("a busy page", "29.979")

	// The dialog closes under the second key, and the focus goes to the field for readings.
	tab.Click("#more")
	tab.See("#handling", "Serial number")
	tab.Eval(`addEventListener("keydown", () => document.getElementById("handling").close(), {once: true})`)
	tab.Cable("29.978\r")
	journal.gains("a dialog that closes", "29.978")
	tab.SeeNothing("#value")
}

func TestACableThatBouncesIsSaidToHave(t *testing.T) {
	lab, tab := running(t, plate, micrometer)
	screen, keys := lab.Follow(""), browser.Keys("29.975\r", usb)
	tab.Press(slices.Concat(keys, after(time.Second, slices.Clone(keys)), after(60*time.Millisecond, slices.Clone(keys)))...)
	for _, want := range []string{"-", "-", "repeat"} {
		if got := screen.Next("reading").Text("suspect"); got != want {
			t.Errorf("suspect is %s, want %s", got, want)
		}
	}
	tab.See("#suspect", "typed one number twice")
}

func TestALongStallLeavesNoTail(t *testing.T) {
	lab, tab := running(t, plate, micrometer)
	journal := watch(lab)
	for _, place := range []string{"#value", "#undo"} {
		for head, tail := range map[string]string{"-": "30.02\r", "3": "0.02\r", "30": ".02\r"} {
			focus(tab, place)
			tab.Press(append(browser.Keys(head, usb), after(3*time.Second, browser.Keys(tail, usb))...)...)
			tab.See("#cable-notice", "part of a number")
			tab.Cable("30.01\r")
			journal.gains(head+" and a stall at "+place, "30.01")
		}
	}
	focus(tab, "#undo")
	tab.Press(append(browser.Keys("30.02", usb), after(3*time.Second, burst("Enter"))...)...)
	tab.Cable("30.03\r")
	journal.gains("an Enter long after its number", "30.03")
}

func TestATappedButtonIsNotPressedAgainByAKey(t *testing.T) {
	lab, tab := running(t, plate, micrometer)
	journal := watch(lab)
	tab.UseTouch()
	tab.Cable("30.01\r30.02\r")
	journal.gains("two readings", "30.01", "30.02")
	tab.Tap("#undo")
	journal.gains("a tap", "undo")
	tab.Type("\r")
	tab.Cable("30.03\r")
	journal.gains("a stray Enter", "30.03")
}

func TestWhatACableMustNotRecord(t *testing.T) {
	lab, tab := running(t, plate, micrometer)
	tab.ExpectFailedLoads()
	journal := watch(lab)
	stall := func(head, tail string) []browser.Key {
		return append(browser.Keys(head, usb), after(400*time.Millisecond, browser.Keys(tail, usb))...)
	}
	altCode := burst("Numpad0 Numpad4 Numpad9 Enter")
	for i := range 3 {
		altCode[i].Alt = true
	}
	for _, place := range []string{"#undo", "#value", "#noting input"} {
		if place == "#noting input" {
			tab.Click("#more")
			tab.See("#handling", "Note")
		}
		for _, fault := range []struct {
			keys     []browser.Key
			says     string
			notField bool // in a text field it would be a barcode
		}{
			{burst("F9 Digit1 Period=. Digit5 Enter"), "not a number", false},
			{burst("Digit1 Digit2 Period=. Escape Digit5 Enter"), "not a number", false},
			{burst("Digit6 ^Digit1=! Period=. ^Digit5=% Enter"), "not a number", true},
			{altCode, "not a number", true},
			{stall("-12", ".345\r"), "part of a number", false},
			{stall("12.3", "456\r"), "part of a number", false},
		} {
			if fault.notField && place != "#undo" {
				continue
			}
			focus(tab, place)
			tab.Press(fault.keys...)
			tab.See("#cable-notice", fault.says)
			tab.SeeNothing("#value, #noting input")
			photograph(t, tab, "cable-refused")
			tab.Cable("29.975\r")
			journal.gains(fault.says+" on "+place, "29.975")
			tab.SeeNothing("#cable-notice")
		}
	}
	tab.Type(kb.Escape)
	tab.See("#entry:focus-within", "Enter")

	focus(tab, "#undo")
	tab.Press(stall("-", "12.345\r")...)
	tab.See("#cable-notice", "part of a number")
	tab.Type("29.9\r")
	tab.See("#cable-notice", "too slowly")
	lab.Press("micrometer", "29.990")
	tab.SeeNothing("#cable-notice")
	journal = watch(lab)

	// The window gets the focus just before a burst, whose first keys may have gone to another.
	tab.Eval(`addEventListener("keyup", ({timeStamp}) => dispatchEvent(
		Object.defineProperty(new Event("focus"), "timeStamp", {value: timeStamp + 152})), {once: true})`)
	tab.Press(append(burst("ShiftLeft=Shift"), browser.Keys("0.345\r", usb)...)...)
	tab.See("#cable-notice", "part of a number")

	for _, place := range []string{"#undo", "#value"} {
		focus(tab, place)
		tab.Cable("29.971")
		tab.See("#cable-notice", "no Enter")
		tab.Cable("29.972\r")
		journal.gains("after a number with no Enter", "29.972")
		tab.SeeNothing("#value")
	}

	// The bench refuses this one, and the page hands it back.
	tab.Cable("29x.975\r")
	tab.See("#value[aria-invalid=true]", "29x.975")
	focus(tab, "#undo")
	tab.Cable("29.973\r")
	journal.gains("after a refusal", "29.973")
	tab.SeeNothing("#value, #refusal")
}

func TestAPersonAndAScannerStillType(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	lab.WritePart("shaft.toml", plate)
	lab.WritePart("plug.toml", "id = 'plug'\n[[feature]]\nid = 'g'\ntype = 'go-nogo'\nsize = '10 H7'\n")
	tab := open(lab, lab.Base)
	tab.ExpectFailedLoads()
	journal := watch(lab)

	tab.Type("s\t\t20.24" + kb.ArrowLeft)
	tab.Cable("12.345\r")
	journal.gains("with no run", "12.345")
	tab.See("#readout", "12.345 mm NOT JUDGED")
	tab.Type("7\r")
	journal.gains("a lot", "run")
	tab.See("#job", "shaft Lot 20.274")

	for _, serial := range []string{"0012345", "L12.5", "2024.10.05"} {
		tab.SeeNothing("#handling")
		tab.Type(kb.F2)
		tab.See("#handling", "Serial number")
		tab.Cable(serial + "\r\r")
		journal.gains("a scanner", "serial")
		tab.See("#next", "Piece "+serial)
	}
	tab.SeeNothing("#handling")

	// The quick end of a number is no reading of its own, and a cable leaves a begun one alone.
	focus(tab, "#value")
	tab.Type("29.97")
	tab.Press(browser.Keys("5\r", 20*time.Millisecond)...)
	tab.Type("2")
	tab.Press(browser.Keys("9.976\r", 80*time.Millisecond)...)
	tab.Type("29.9")
	tab.Cable("30.001\r")
	tab.Type("77\r")
	journal.gains("by hand", "29.975", "29.976", "30.001", "29.977")

	for _, key := range []string{" ", "\r"} {
		focus(tab, "#undo")
		tab.Type(key)
		journal.gains("Undo by keyboard", "undo")
		tab.See(".plate", "WITHDRAWN")
		tab.Cable("30.002\r")
		journal.gains("after Undo", "30.002")
	}

	lab.Post("/benches/main/start", `{"part": "plug"}`)
	tab.See("#method", "Good")
	journal = watch(lab)
	for _, place := range []string{"#undo", "#value"} {
		focus(tab, place)
		tab.Cable("S10.5GR\r")
		tab.See("#cable-notice", "not a number")
		tab.Type("g")
		journal.gains("an answer's key", "+-")
	}
}

func TestTheCablesInstrument(t *testing.T) {
	lab := calibrationLab(t)
	// The page warns that this one cannot reach the size, for as long as it is chosen.
	lab.Must(lab.Recorder.SaveInstrument(recorder.Add, register.Instrument{
		ID: "BIG-1", Kind: register.Micrometer, From: size.MustParse("50"), To: size.MustParse("75"),
		Resolution: size.MustParse("0.001"), MPE: size.MustParse("0.004"), Interval: 12,
	}))
	lab.WritePart("shaft.toml", plate)
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	tab := open(lab, lab.Base)
	journal := watch(lab)
	focus(tab, "#instrument")
	tab.Type(" ")
	tab.See("select:open option", "BIG-1")
	tab.Type(kb.ArrowDown + " ")
	tab.See("#alerts", "BIG-1")
	tab.Cable("30.001mm\r")
	journal.gains("on the list", "30.001mm BIG-1")
	tab.Type(" ")
	tab.See("select:open option", "MK-1")
	tab.Type(kb.ArrowDown)
	photograph(t, tab, "cable-instrument")
	tab.Cable(" 30.000mm\r")
	journal.gains("in the open list", "30.000mm BIG-1")

	tab.Visit(lab.Base + "/instruments")
	tab.Visit(lab.Base)
	tab.See("#alerts", "BIG-1")

	// The second reading waits behind the first while the choice changes.
	tab.Eval(`(send => {
		const gate = new Promise(open => window.openGate = open);
		window.fetch = (url, options) => options.method ? gate.then(() => send(url, options)) : send(url, options);
	})(window.fetch.bind(window))`)
	tab.Cable("30.002\r30.003\r")
	focus(tab, "#instrument")
	tab.Type("m")
	tab.Cable("30.004\r")
	tab.Eval("openGate()")
	journal.gains("a change of instrument", "30.002 BIG-1", "30.003 BIG-1", "30.004 MK-1")
}

func TestACableAtTheGuides(t *testing.T) {
	lab := calibrationLab(t)
	tab := open(lab, lab.Base+"/?instrument=DI-1")
	journal := watch(lab)
	for _, guide := range []string{"/verify", "/study"} {
		tab.Visit(lab.Base + guide + "?bench=main")
		tab.See(".link-state", "Live")
		tab.Cable("1.234\r")
		journal.gains("with no run", "1.234")
		tab.See("#unjudged", "1.234")
		photograph(t, tab, "cable-idle-"+guide[1:])
	}

	for _, form := range []struct{ path, field, text, first, undone string }{
		{"/verify", "operator", "Ada", "0.001", "WITHDRAWN"}, {"/study", "appraisers", "Ada, Bek", "17.001", "Withdrawn"},
	} {
		tab.Visit(lab.Base + form.path + "?instrument=MK-1")
		retype(tab, form.field, form.text)
		for _, place := range []string{"[name=" + form.field + "]", "[name=instrument]", "#setup .primary"} {
			focus(tab, place)
			tab.Cable("12.345\r")
			tab.See("#cable-notice", "before the start")
		}
		photograph(t, tab, "cable-setup-"+form.path[1:])
		wantEval(t, tab, "setup.instrument.value + setup."+form.field+".value", "MK-1"+form.text)
		journal.gains("at the form")
		tab.Type("\r")
		tab.See(".link-state", "Live")
		journal = watch(lab)
		focus(tab, "#stop")
		tab.Cable(form.first + "\r")
		journal.gains("the instrument that is examined", form.first+" MK-1")
		tab.Click("#undo")
		journal.gains("Undo", "undo")
		tab.See(".undone", form.undone)
		tab.SeeNothing(".plate.pass")
	}
}

func TestAViewersCable(t *testing.T) {
	const password = "a long test password"
	lab := daemontest.Start(t)
	lab.WritePart("shaft.toml", plate)
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	users, err := accounts.Open(lab.Config.Data)
	lab.Must(err)
	defer users.Close()
	lab.Must(users.Add(t.Context(), accounts.Account{Name: "Vera", Role: accounts.Viewer}, password))
	tab := browser.Open(t, lab.Base)
	tab.ExpectFailedLoads()
	retype(tab, "name", "vera\t"+password+"\r")
	tab.See(".link-state", "Live")
	tab.Cable("29.975\r")
	tab.See("#refusal", "inspector")
	tab.See(".plate", "READY")
}
