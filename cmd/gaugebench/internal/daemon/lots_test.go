package daemon_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/store/accounts"
)

// sampledPin is good from 9.9 to 10.1. A lot of 40 is letter D: 8 pieces, Ac 1 and Re 2; tightened, 13 pieces.
const sampledPin = "id = 'pin'\naql = '6.5'\n[[feature]]\nid = 'd'\nsize = '10 ±0.1'\nkind = 'shaft'\n"

type lotLab struct{ daemontest.Client }

func startLots(t *testing.T) (*daemontest.Lab, lotLab) {
	l := daemontest.Start(t)
	l.WritePart("pin.toml", sampledPin)
	return l, lotLab{l.Client}
}

func (l lotLab) begin(lot string, size int) daemontest.Document {
	l.T.Helper()
	return l.Post("/benches/main/start", fmt.Sprintf(`{"part": "pin", "lot": %q, "lot_size": %d}`, lot, size))
}

func (l lotLab) enter(values string) {
	l.T.Helper()
	for value := range strings.FieldsSeq(values) {
		l.Post("/benches/main/enter", `{"value": "`+value+`"}`)
	}
}

func (l lotLab) want(got any, want string) {
	l.T.Helper()
	if fmt.Sprint(got) != want {
		l.T.Errorf("got %v, want %s", got, want)
	}
}

func (l lotLab) lot(query string, fields ...string) string {
	l.T.Helper()
	var lots []string
	for _, lot := range l.Get("/lots?" + query).List("lots") {
		lots = append(lots, lot.Text(fields...))
	}
	return strings.Join(lots, ", ")
}

func (l lotLab) refused(route, body string, status int, words string) {
	l.T.Helper()
	if got, answer := l.Call("POST", route, body); got != status || !strings.Contains(answer.Text("error.message"), words) {
		l.T.Errorf("%s %s: got %d %v, want %d with %q", route, body, got, answer, status, words)
	}
}

func TestNinePiecesWithTwoReinspectionsCountAsNine(t *testing.T) {
	_, l := startLots(t)
	l.begin("A", 500)
	l.enter("10 10 10 10 10.2 10.2 9 9 9")
	for _, piece := range []string{"5", "6"} {
		l.Post("/benches/main/reinspect", `{"piece": "`+piece+`"}`)
		l.enter("10")
	}
	l.want(l.lot("", "pieces", "inspections", "good_first", "good", "nonconforming"), "9 11 4 6 5")
	l.want(l.Get("/benches/main").Text("run.tally.reinspected", "run.tally.reinspected_good"), "2 2")
}

func TestALotGoesOnWhateverTheNextShiftTypes(t *testing.T) {
	lab, l := startLots(t)
	l.begin("Ёж-7", 40)
	l.enter("10 10.2")
	lab.WritePart("pin.toml", strings.Replace(sampledPin, "6.5", "1.0", 1))
	l.Post("/benches/main/start", `{"part": "pin", "lot": "ёЖ-7"}`)
	l.enter("10")
	l.want(l.lot("lot=ЁЖ-7", "lot", "lot_size", "sample", "re", "pieces", "nonconforming"), "Ёж-7 40 8 2 3 1")
	l.want(l.Get("/benches/main").Text("next.piece", "lot.sampled"), "4 3")

	// 400 at AQL 1.0 is letter H: 50 pieces, Ac 1.
	l.want(l.begin("Ёж-7", 400)["warnings"], "[the size of lot Ёж-7 was 40, and is now 400]")
	l.want(l.lot("", "lot_size", "sample", "ac", "pieces"), "400 50 1 3")
}

func TestAScannedLabelIsTheSamePiece(t *testing.T) {
	_, l := startLots(t)
	l.begin("A", 40)
	for _, value := range []string{"10.2", "10"} {
		l.Post("/benches/main/serial", `{"piece": "SN-1"}`)
		l.enter(value)
	}
	l.want(l.lot("", "pieces", "good_first", "good", "nonconforming"), "1 0 1 1")
}

func TestBadInputAboutLotsLosesNothing(t *testing.T) {
	lab, l := startLots(t)
	lab.WritePart("shaft.toml", daemontest.Shaft)
	l.begin("A", 40)
	l.enter("10")
	last := l.Get("/health").Text("last")
	l.refused("/benches/main/start", `{"part": "pin", "lot": "B", "lot_size": 0}`, 400, "lot")
	l.refused("/benches/main/start", `{"part": "pin", "lot": "B", "lot_size": 2.5}`, 400, "")
	l.refused("/benches/main/start", `{"part": "pin", "lot_size": 40}`, 400, "needs a lot")
	l.refused("/benches/main/start", `{"part": "pin", "lot": "B", "by_feature": true}`, 400, "no sample")
	l.refused("/benches/main/start", `{"part": "pin", "lot": "B", "by_feature": 501}`, 400, "up to 500")
	l.refused("/benches/main/start", `{"part": "pin", "lot": "B", "by_feature": -1}`, 400, "by_feature")
	l.refused("/benches/main/resume", `{"run": 99}`, 404, "not parked")
	l.refused("/benches/main/goto", `{"feature": "x"}`, 404, "no feature")
	l.refused("/benches/main/operator", `{"operator": " "}`, 400, "empty")
	l.refused("/lots/decide", `{"part": "pin", "lot": "Z", "decision": "hold"}`, 404, `no lot "Z"`)
	l.refused("/lots/decide", `{"part": "pin", "lot": "A", "decision": "maybe"}`, 400, "accept, reject or hold")
	l.refused("/lots/decide", `{"part": "pin", "lot": "A", "decision": "accept", "reason": " "}`, 400, "needs a reason")
	l.refused("/lots/switch", `{"part": "shaft", "inspection": "tightened"}`, 409, "Z1.4")
	l.want(l.Get("/health").Text("last"), last)

	run := l.Get("/benches/main").Text("run.run")
	l.Post("/benches/main/park", "")
	l.want(l.Post("/benches/main/start", `{"part": "pin", "lot": "B"}`)["warnings"], "[no sample is counted: start again with the lot's name and size]")
	l.Must(os.Remove(filepath.Join(lab.Config.Parts, "pin.toml")))
	lab.Restart()
	l.Client = lab.Client
	if warnings := fmt.Sprint(l.Post("/benches/main/resume", `{"run": `+run+`}`)["warnings"]); !strings.Contains(warnings, "changed or deleted") {
		t.Errorf("resuming warns of %s", warnings)
	}
	l.enter("10.2")
	l.want(l.lot("lot=A", "pieces", "nonconforming"), "2 1")
}

func TestOnlyAnEngineerGoesAgainstTheSample(t *testing.T) {
	s := startStaff(t)
	s.WritePart("pin.toml", sampledPin)
	inspector, engineer := lotLab{s.bearing(s.hire(accounts.Inspector, false))}, lotLab{s.bearing(s.hire(accounts.Engineer, false))}
	decision := func(lot, decision string) string {
		return fmt.Sprintf(`{"part": "pin", "lot": %q, "decision": %q, "reason": "why", "name": "Someone else"}`, lot, decision)
	}
	inspector.begin("bad", 40)
	inspector.refused("/lots/decide", decision("bad", "accept"), 403, "engineer") // before the sample is complete
	inspector.enter("9 9")
	inspector.refused("/lots/decide", decision("bad", "accept"), 403, "engineer")
	inspector.Post("/lots/decide", decision("bad", "reject"))
	inspector.want(inspector.Post("/lots/decide", decision("bad", "reject"))["events"], "[]")
	engineer.Post("/lots/decide", decision("bad", "accept"))

	inspector.begin("good", 40)
	inspector.enter("10 10 10 10 10 10 10 10")
	inspector.refused("/lots/decide", decision("good", "reject"), 403, "engineer")
	inspector.Post("/lots/decide", decision("good", "hold"))
	inspector.refused("/lots/decide", decision("good", "accept"), 403, "engineer")
	inspector.refused("/lots/switch", `{"part": "pin", "inspection": "reduced"}`, 403, "engineer")
	inspector.want(inspector.lot("bad=true", "lot", "decision", "decided.by", "decided.name"), "good hold inspector -, bad accept engineer -")
}

func TestABadPieceThatTheSampleDoesNotCountStopsAnInspectorsAcceptance(t *testing.T) {
	s := startStaff(t)
	s.WritePart("two.toml", "id = 'two'\nsample = 2\nfeature = [{id = 'a', size = '10 ±0.1'}, {id = 'b', size = '10 ±0.1'}]")
	l := lotLab{s.bearing(s.hire(accounts.Inspector, false))}
	start := func(lot string) { l.Post("/benches/main/start", `{"part": "two", "lot": "`+lot+`"}`) }
	start("parked")
	l.enter("9")
	l.Post("/benches/main/park", "")
	start("parked")
	l.enter("10 10 10 10")

	start("later")
	l.enter("10 10 10 10")
	l.Post("/benches/main/reinspect", `{"piece": "2"}`)
	l.enter("9 10")

	l.want(l.lot("", "lot", "result", "failing", "failed_later"), "later accept - 1, parked accept 1 -")
	for lot, warning := range map[string]string{"parked": "count only once they are finished: 1", "later": "failed a later inspection: 1"} {
		l.refused("/lots/decide", `{"part": "two", "lot": "`+lot+`", "decision": "accept", "reason": "why"}`, 403, "engineer")
		query := "?part=two&lot=" + lot
		for _, text := range []string{string(l.Download("/lot" + query)), string(l.Download("/lots")), l.PDF("/reports/lot/report.pdf" + query)} {
			if !strings.Contains(text, warning) {
				t.Errorf("%q is not in %.2000s", warning, text)
			}
		}
	}
}

func TestTheReportShowsAChangedLotSizeAndEveryHand(t *testing.T) {
	s := startStaff(t)
	s.WritePart("pin.toml", sampledPin+"[[feature]]\nid = 'e'\nsize = '10 ±0.1'\nkind = 'shaft'\n")
	inspector, engineer := lotLab{s.bearing(s.hire(accounts.Inspector, false))}, lotLab{s.bearing(s.hire(accounts.Engineer, false))}
	inspector.Post("/benches/main/start", `{"part": "pin", "lot": "A", "lot_size": 500, "operator": "Early shift", "by_feature": 2}`)
	inspector.enter("10 10")
	inspector.Post("/benches/main/operator", `{"operator": "Late shift"}`)
	inspector.enter("10 10")
	inspector.refused("/benches/main/start", `{"part": "pin", "lot": "a", "lot_size": 2}`, 403, "only an engineer")
	engineer.begin("A", 2)
	report := inspector.PDF("/reports/lot/report.pdf?part=pin&lot=A")
	for _, want := range []string{"changed during the inspection, from 500", "Early shift, Late shift"} {
		if !strings.Contains(report, want) {
			t.Errorf("%q is not in %s", want, report)
		}
	}
}

func TestTheSwitchingRulesProposeAndAnEngineerDecides(t *testing.T) {
	_, l := startLots(t)
	lots := 0
	inspect := func(results ...string) string {
		for _, result := range results {
			lots++
			l.begin(fmt.Sprint("L", lots), 40)
			l.enter(map[string]string{"accept": strings.Repeat("10 ", 13), "reject": "9 9"}[result])
		}
		var proposed []string
		for _, proposal := range l.Get("/lots/proposals").List("proposals") {
			proposed = append(proposed, proposal.Text("part", "inspection", "to"))
		}
		return fmt.Sprint(proposed)
	}
	l.want(inspect("reject", "accept"), "[]")
	l.want(inspect("reject"), "[pin normal tightened]")
	l.Post("/lots/switch", `{"part": "pin", "inspection": "normal", "reason": "one broken tool"}`)
	l.want(inspect("reject"), "[]")
	l.want(inspect("reject"), "[pin normal tightened]")
	l.Post("/lots/switch", `{"part": "pin", "inspection": "tightened"}`)
	l.want(inspect("accept", "accept", "accept", "accept"), "[]")
	l.want(inspect("accept"), "[pin tightened normal]")
	l.begin("L1", 40) // a lot keeps the plan that it began under
	l.want(l.lot("limit=2", "lot", "inspection"), "L1 normal, L10 tightened")
}
