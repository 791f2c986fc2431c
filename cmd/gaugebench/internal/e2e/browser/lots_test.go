package browser_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/cmd/gaugebench/internal/e2e/plantest"
	"gaugebench/store/accounts"
)

// bush takes a sample of 5 from a lot of 20, with Ac 0 and Re 1. Its bore is 10.000 to 10.015.
const bush = `id = "bush"
aql = "2.5"
feature = [{id = "d", name = "<u>Bore</u>", size = "10 H7"}, {id = "l", name = "Overall length", size = "20 ±0.1"}]`

// inspectLot starts a lot of 20 bushes. A step is a reading, or else an action of the bench.
func inspectLot(lab *daemontest.Lab, lot, steps string) {
	lab.Post("/benches/main/start", fmt.Sprintf(`{"part": "bush", "lot": %q, "lot_size": 20, "operator": "Ann"}`, lot))
	work(lab, steps)
}

func work(lab *daemontest.Lab, steps string) {
	for step := range strings.FieldsSeq(steps) {
		if piece, ok := strings.CutPrefix(step, "again:"); ok {
			lab.Post("/benches/main/reinspect", fmt.Sprintf(`{"piece": %q, "failed_only": true}`, piece))
		} else if step[0] > '9' && step != "ok" {
			lab.Post("/benches/main/"+step, "")
		} else {
			wallEnter(lab, "main", step)
		}
	}
}

const (
	goodBushes = "10.01 20 10.01 20 10.01 20 10.01 20 10.01 20"
	// Piece 1 is mended at the second try. Piece 2 is scrap, and its length is never measured.
	badBushes = "9.99 20  10.02 finish  9.99 20.2  10.01 20  10.01 20  again:1 9.995  again:1 10.005"
	oddLot    = "<i>Партия</i> & 7"
)

func expectOneScreenWide(t *testing.T, tab *browser.Tab, name string) {
	t.Helper()
	photograph(t, tab, name)
	if over := tab.Eval(`document.querySelector("main").scrollWidth - document.documentElement.clientWidth`); over != "0" {
		t.Errorf("%s is %s px wider than the screen", name, over)
	}
}

func TestLotsSayWhichWereBadAndWhy(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("bush.toml", bush)
	inspectLot(lab, "2026-0417", goodBushes)
	lab.Post("/lots/decide", `{"part": "bush", "lot": "2026-0417", "decision": "accept"}`)
	inspectLot(lab, oddLot, badBushes)
	lab.Post("/lots/decide", fmt.Sprintf(`{"part": "bush", "lot": %q, "decision": "hold", "reason": "<b>to be sorted</b>"}`, oddLot))
	inspectLot(lab, "2026-0419", "10.01 19.8")
	inspectLot(lab, "2026-0420", "10.01 20 10.01 skip")

	tab := browser.Open(t, lab.Base+"/lots")
	tab.Resize(1024, 600)
	tab.See("#lots tbody tr:nth-child(1)", "Sample not finished 1 of 5, bad: 0 Not decided 50 % 50 % Pieces Report")
	tab.See("#lots tbody tr:nth-child(3)", "Sample failed 5 of 5, bad: 3 Lot on hold <b>to be sorted</b> 40 % 60 % "+
		"2 <u>Bore</u>: too small 1 <u>Bore</u>: too large 1 Overall length: too large Pieces")
	tab.See("#lots tbody tr:nth-child(4)", "Sample passed 5 of 5, bad: 0 Lot accepted 100 % 100 %")
	tab.See(".proposal", "bush: tightened inspection is proposed. Two samples failed within five lots.")
	for name, path := range map[string]string{
		"lots": "/lots?", "lot-held": "/lot?part=bush&lot=" + url.QueryEscape(oddLot) + "&", "lot-undecided": "/lot?part=bush&lot=2026-0419&",
	} {
		for language, scheme := range map[string]string{"en": "light", "ru": "dark"} {
			tab.Prefer(scheme)
			tab.Visit(lab.Base + path + "lang=" + language)
			tab.Resize(390, 1400)
			expectOneScreenWide(t, tab, name+"-phone-"+language)
			tab.Resize(1024, 600)
			expectOneScreenWide(t, tab, name+"-"+language)
			tab.Audit()
		}
		if n := tab.Eval(`document.querySelectorAll("main :is(b, i, u)").length`); n != "0" {
			t.Errorf("%s names became markup in %s", n, path)
		}
	}

	tab.Visit(lab.Base + "/lots?lang=en")
	tab.Click("#bad-only")
	tab.See("#lots tbody tr:first-child", "2026-0419")
	tab.See("#lots tbody tr:last-child", oddLot)
	tab.Click("#periods a:nth-child(4)")
	tab.See("#lots", "No lot matches.")
	tab.Click("#periods a:nth-child(5)")
	tab.See("#periods [aria-current]", "30 days")
	tab.Click("[role=search] [name=lot]")
	tab.Type("АРТ\r")
	tab.See("#lots tbody tr:first-child", oddLot)
	tab.See("#bad-only[aria-current]", "Bad lots only")
	tab.Click("#lots .links a")
	tab.See("#found header", "INSPECTIONS: 7")
	tab.Click("#found td.opens a")
	tab.See("#sample", "Pieces 5 Inspections 7 First-pass yield 40 % Final yield 60 %")
	for link := range strings.FieldsSeq(tab.Eval(`[...document.querySelectorAll("main a")].map(a => a.getAttribute("href")).join(" ")`)) {
		lab.Download(link)
	}

	for path, want := range map[string]int{"/lot?part=bush&lot=none": http.StatusNotFound, "/lots?from=2026-02-30": http.StatusBadRequest} {
		if response, _ := lab.Fetch("GET", path, nil); response.StatusCode != want {
			t.Errorf("%s answers %d, want %d", path, response.StatusCode, want)
		}
	}
}

func TestAnEngineerAnswersAProposal(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("bush.toml", bush)
	tab := browser.Open(t, lab.Base+"/lots")
	for answer, want := range []string{"Every part is under normal inspection.", "bush: tightened inspection"} {
		inspectLot(lab, fmt.Sprint("A", answer), "9.99 20")
		inspectLot(lab, fmt.Sprint("B", answer), "9.99 20")
		tab.Visit(lab.Base + "/lots")
		tab.Click(fmt.Sprintf(".proposal [value=%s]", []string{"normal", "tightened"}[answer]))
		tab.SeeNothing(".proposal")
		tab.See("#inspections .facts", want)
	}
	tab.Eval(`Object.entries({part: "bush", inspection: "reduced"}).forEach(([name, value]) => {
		document.querySelector("#inspections form").elements[name].value = value })`)
	tab.Click("#inspections button")
	tab.See("#inspections .facts", "bush: reduced inspection")
}

func TestALotIsDecidedByTouch(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("bush.toml", bush)
	inspectLot(lab, "L1", goodBushes)
	tab := browser.Open(t, lab.Base+"/lot?part=bush&lot=L1")
	tab.Resize(1024, 600)
	tab.UseTouch()
	tab.ExpectFailedLoads()
	tab.See("#decide fieldset", "Accept the lot Hold the lot needs a reason Reject the lot needs an engineer and a reason")

	// The sample fails behind the page's back, so the acceptance that it offered is refused.
	work(lab, "undo 20.2")
	tab.Tap("[value=accept]")
	tab.Tap("#record")
	tab.See("#decide .field-error", "needs a reason")
	work(lab, "undo 20")
	tab.Click("[name=name]")
	tab.Type("Ann")
	tab.Tap("#record")
	tab.See("#decision header", "Lot accepted")
	tab.See("#decided", "Ann")

	work(lab, "undo 20.2")
	tab.Visit(lab.Base + "/lot?part=bush&lot=L1")
	tab.See("#outdated", "from “Sample passed” to “Sample failed”")
	tab.Tap("[value=accept]")
	tab.Tap("[data-reasons=accept] button")
	tab.Tap("[value=hold]")
	if reason := tab.Eval(`document.querySelector("#reason").value`); reason != "" {
		t.Errorf("the reason for accepting, %q, was kept for a hold", reason)
	}
	tab.Tap("[data-reasons=hold] button")
	photograph(t, tab, "lot-deciding")
	tab.Audit()
	tab.Tap("#record")
	tab.See("#decision", "Lot on hold To be sorted")
	tab.SeeNothing("#outdated")
	tab.See("#earlier", "Lot accepted Ann")

	tab.Click("[name=customer]")
	tab.Type("<b>Acme</b>\tPO-7\r")
	lab.Await("the order", func() bool { return lab.Get("/lots").List("lots")[0].Text("customer", "order") == "<b>Acme</b> PO-7" })
}

func TestAnInspectorIsNotOfferedWhatNeedsAnEngineer(t *testing.T) {
	const password = "a long test password"
	lab := daemontest.Start(t)
	lab.WritePart("bush.toml", bush)
	inspectLot(lab, "L1", "9.99 20")
	inspectLot(lab, "L2", "9.99 20")
	users, err := accounts.Open(lab.Config.Data)
	lab.Must(err)
	defer users.Close()
	lab.Must(users.Add(t.Context(), accounts.Account{Name: "Ada", Role: accounts.Inspector}, password))

	tab := browser.Open(t, lab.Base+"/lots")
	tab.Click("[name=name]")
	tab.Type("ada\t" + password + "\r")
	tab.See(".proposal", "tightened inspection is proposed")
	if text := tab.Text(".proposal"); strings.Contains(text, "Decline") {
		t.Errorf("an inspector is offered %q", text)
	}
	tab.Click("#lots .opens")
	tab.See("#decide label:has(:disabled)", "Accept the lot needs an engineer and a reason")
	tab.SeeNothing("#decide label:has([name=name])")
	tab.Click("[value=reject]")
	tab.Click("#record")
	tab.See("#decision", "Lot rejected Ada")
}

func TestAHubJoinsALotOfTwoNodes(t *testing.T) {
	broker := plantest.Broker(t)
	hub := plantest.Hub(t, broker.URL)
	for name, steps := range map[string]string{"mill": "9.99 20 10.01 20", "shop": "9.99 20 10.01 20"} {
		node := plantest.Node(t, broker.URL, name)
		node.WritePart("bush.toml", bush)
		inspectLot(node, "L1", steps)
		inspectLot(node, "L2", "9.99 20")
		plantest.Arrived(hub.Client, node.Client, name)
	}
	tab := browser.Open(t, hub.Base+"/lots?lot=1")
	tab.See("#lots tbody", "4 of 5, bad: 2 Not decided 50 % 50 % 2 <u>Bore</u>: too small")
	tab.SeeNothing(".proposal, #inspections")
	tab.Click("#lots .opens")
	tab.See("#decide", "Reject the lot")
	tab.Click("[value=reject]")
	tab.Click("#record")
	tab.See("#decision header", "Lot rejected")
}

func TestHistoryAndTheWallFollowALot(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("bush.toml", strings.Replace(bush, `±0.1"}`, `±0.1"}, {id = "t", name = "Thread", type = "check", every = 10}`, 1))
	inspectLot(lab, "L1", "9.99 20 ok  10.02 finish  9.98")
	lab.Post("/benches/main/remeasure", `{"feature": "d", "section": 1, "direction": 1, "reason": "<b>dirt</b>"}`)
	lab.Post("/benches/main/operator", `{"operator": "Bob"}`)
	work(lab, "10.01 20  again:1 10.005")

	tab := browser.Open(t, lab.Base+"/wall")
	tab.See("#yield", "33.3 % Good pieces: 1 of 3")
	tab.See(".tile-lot", "L1 Sample failed 3 / 5")
	photograph(t, tab, "wall-lot")
	if dots := tab.Eval(`[...document.querySelectorAll(".tile-chart path")].map(p => p.getAttribute("d")).join("").split("M").length - 1`); dots != "6" {
		t.Errorf("the tile has %s dots, want one for each of the 6 sizes that were read and stand", dots)
	}

	run := lab.Get("/pieces").List("pieces")[0].Text("run")
	tab.Visit(lab.Base + "/history/" + run + "/2")
	tab.See("#ended", "ended before")
	tab.See("#log", "Piece 2 ended early")
	tab.Visit(lab.Base + "/history/" + run + "/3")
	tab.See("#particulars", "Operator Bob")
	tab.See("#remeasured", "9.98 Rework <b>dirt</b>")
	tab.See("#measured section:nth-child(3)", "Thread Not due on this piece")
	tab.Resize(1024, 900)
	photograph(t, tab, "history-remeasured")
	tab.Visit(lab.Base + "/history/" + run + "/4")
	tab.See("#measured section:nth-child(2)", "Overall length Carried over Good")
	tab.See("#log", "20 (carried over from event")

	var got []string
	for _, row := range lab.CSV("/api/v1/export?piece=1")[1:] {
		got = append(got, strings.TrimSpace(strings.Join([]string{row[16], row[26], row[27]}, " ")))
	}
	const want = "Ann <u>Bore</u>, Ann Overall length, Ann Thread, Bob <u>Bore</u>, Bob Overall length yes, Bob Thread yes"
	if strings.Join(got, ", ") != want {
		t.Errorf("the export's operators, names and carried readings are %q", got)
	}
	if dfq := string(lab.Download("/api/v1/export?piece=1&format=dfq")); !strings.Contains(dfq, "Bob") || strings.Count(dfq, "carried over") != 2 {
		t.Errorf("the Q-DAS file lacks the new operator or what was carried over:\n%s", dfq)
	}
}
