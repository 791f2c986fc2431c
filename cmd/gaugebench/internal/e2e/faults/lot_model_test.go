//go:build linux

package faults

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// lotModel works out verdicts and lots from events, and shares no code with the daemon.
type lotModel struct {
	t           testing.TB
	runs        map[string]*modelRun
	inspections map[string]*inspection // by run and ordinal
	byVerdict   map[string]*inspection // by the number of each verdict that it ever had
	standing    []*inspection          // in the order of their verdicts
	decisions   map[string]string
}

type modelRun struct{ bench, lot, starter, operator string }

type inspection struct {
	identity
	before              map[string]identity // by the number of the serial event that replaced it
	run                 *modelRun
	verdict, verdictSeq string
	readings            map[string]daemontest.Document // those that stand, by number
	skips               map[string]bool
}

type identity struct {
	name    string
	serial  bool
	repeats *inspection
}

func newLotModel(t testing.TB) *lotModel {
	return &lotModel{
		t: t, runs: map[string]*modelRun{}, inspections: map[string]*inspection{}, byVerdict: map[string]*inspection{}, decisions: map[string]string{},
	}
}

func (m *lotModel) inspectionOf(e daemontest.Document) *inspection {
	key := e.Text("run", "ordinal")
	if m.inspections[key] == nil {
		m.inspections[key] = &inspection{
			identity: identity{name: e.Text("piece")}, before: map[string]identity{},
			run: m.runs[e.Text("run")], readings: map[string]daemontest.Document{}, skips: map[string]bool{},
		}
	}
	return m.inspections[key]
}

func (m *lotModel) apply(e daemontest.Document) {
	switch e.Text("type") {
	case "run":
		m.runs[e.Text("seq")] = &modelRun{e.Text("bench"), e.Text("lot"), e.Text("operator"), e.Text("operator")}
	case "operator":
		m.runs[e.Text("run")].operator = e.Text("operator")
	case "decision":
		m.decisions[e.Text("lot")] = e.Text("decision")
	case "serial":
		in := m.inspectionOf(e)
		in.before[e.Text("seq")] = in.identity
		in.identity = identity{e.Text("piece"), true, m.byVerdict[e.Text("reinspects")]}
	case "reading":
		m.inspectionOf(e).readings[e.Text("seq")] = e
	case "feature":
		if e["skipped"] != nil {
			m.inspectionOf(e).skips[e.Text("seq")] = true
		}
	case "undo":
		in := m.inspectionOf(e)
		if before, renamed := in.before[e.Text("of")]; renamed {
			in.identity = before
			in.name = e.Text("piece") // the model is not told a running number that was never shown
		}
		voids, _ := e["voids"].([]any)
		for _, gone := range append(voids, e["of"]) {
			delete(in.readings, fmt.Sprint(gone))
			delete(in.skips, fmt.Sprint(gone))
			m.standing = slices.DeleteFunc(m.standing, func(other *inspection) bool { return other.verdictSeq == fmt.Sprint(gone) })
		}
	case "piece":
		in := m.inspectionOf(e)
		in.verdict, in.verdictSeq = e.Text("verdict"), e.Text("seq")
		m.check(in, e)
		m.byVerdict[in.verdictSeq], m.standing = in, append(m.standing, in)
	}
}

// check holds a new verdict against the readings that stand.
func (m *lotModel) check(in *inspection, e daemontest.Document) {
	read, failed := map[string]bool{}, false
	for _, reading := range in.readings {
		if read[reading.Text("feature")] {
			m.t.Fatalf("two readings stand in one cell of %v", e)
		}
		read[reading.Text("feature")] = true
		failed = failed || reading.Text("value") == "10.2" || reading.Text("value") == "nok"
		if reading["carried"] != nil && in.repeats == nil {
			m.t.Fatalf("another piece's reading was carried over to %v", e)
		}
	}
	var number int
	_, notNumber := fmt.Sscan(in.name, &number)
	needsRare := !in.serial && notNumber == nil && number%3 == 1
	switch whole := read["a"] && read["look"] && read["b"] && (read["rare"] || !needsRare) && len(in.skips) == 0; {
	case failed:
		expect(m.t, in.verdict, "fail")
	case !whole:
		expect(m.t, in.verdict, "incomplete")
	case in.verdict == "fail", in.verdict == "incomplete" && read["rare"]:
		m.t.Fatalf("a good piece did not pass: %v", e)
	}

	operator := "-"
	if in.run.operator != in.run.starter {
		operator = in.run.operator
	}
	expect(m.t, e.Text("operator"), operator)
	for _, other := range m.standing {
		if !in.serial && !other.serial && other.name == in.name && other.run.bench == in.run.bench && other.run.lot == in.run.lot {
			m.t.Fatalf("a running number was given twice: %v", e)
		}
	}
}

// lot returns a lot's counts, its result and its decision.
func (m *lotModel) lot(name string) string {
	verdicts, inspections := map[any][]string{}, 0 // by workpiece
	for _, in := range m.standing {
		if in.run.lot != name {
			continue
		}
		first := in
		for first.repeats != nil {
			first = first.repeats
		}
		var workpiece any = first
		if first.serial {
			workpiece = in.name
		}
		verdicts[workpiece] = append(verdicts[workpiece], in.verdict)
		inspections++
	}
	var goodFirst, good, passed, failed int
	for _, all := range verdicts {
		goodFirst += strings.Count(all[0], "pass")
		good += strings.Count(all[len(all)-1], "pass")
		if conclusive := slices.DeleteFunc(all, func(v string) bool { return v == "incomplete" }); len(conclusive) > 0 {
			passed, failed = passed+strings.Count(conclusive[0], "pass"), failed+strings.Count(conclusive[0], "fail")
		}
	}
	result := "open"
	if failed > 0 {
		result = "reject"
	} else if passed >= 6 {
		result = "accept"
	}
	return fmt.Sprintf("%s %d %d %d %d %d %s %s", name, len(verdicts), inspections, goodFirst, good, failed, result, cmp.Or(m.decisions[name], "-"))
}
