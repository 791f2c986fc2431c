//go:build !race

package compat

import (
	"net/url"
	"strings"
	"time"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/event"
	"gaugebench/store"
	"gaugebench/store/imports"
)

// chapter is a stretch of a laboratory's work, with what must be found of it ever after.
// The expected values are worked out from the inputs, and never change once released.
type chapter struct {
	lot    string
	since  int // the first folder that has it
	write  func(lab)
	pieces []piece   // oldest first, at the node and at any hub
	check  func(lab) // the rest, at the node
}

// A new chapter goes before the last, which leaves a run open.
var chapters = []chapter{grids, pins, mixed, pairs, inches, recall, indicator, studies, clock, procedures, lots, imported, charted, trouble, unfinished}

// shaft is 29.967 to 29.980. It comes from the hub.
const shaft = `id = "shaft"
name = "Вал"
revision = "B"
form = "radial"

[[feature]]
id = "journal"
size = "30 f6"
sections = 3
directions = 2
barrel = "0.003"
gauge = "micrometer"
`

var grids = chapter{
	lot: "grids", since: 1,
	write: func(l lab) {
		l.Post("/instruments", `{"id": "MK-1", "kind": "micrometer", "name": "Outside micrometer", "serial": "7731", "from": "25", "to": "50",
			"resolution": "0.001", "mpe": "0.004", "interval": 12, "certified": "2025-03-31", "gauge": "micrometer"}`)
		l.submit("/instruments/connect", url.Values{"name": {"caliper"}, "protocol": {"plain"}, "path": {l.Instruments["caliper"].Path()}})
		l.Restart()
		l.Await("the hub's plan", func() bool { _, err := l.Parts.Find("shaft"); return err == nil })
		l.press("micrometer", "25.001") // outside a run
		l.begin("shaft")
		l.do("serial", `{"piece": "SN-1"}`)
		l.press("caliper", "29.97") // the wrong gauge
		l.press("micrometer", "29.970 29.972 29.978 29.974 29.971")
		l.do("note", `{"text": "Scratch near the shoulder"}`)
		l.press("micrometer", "29.972")
		l.do("serial", `{"piece": "SN-2"}`)
		l.press("micrometer", "29.975 29.974 29.975 29.974 29.973 29.990")
		l.do("undo", "") // into the finished piece
		l.press("micrometer", "29.974")
		l.do("stop", "")
	},
	pieces: []piece{
		{"SN-1", "fail", "29.970 29.972 29.978 29.974 29.971 29.972", "journal fail"},
		{"SN-2", "pass", "29.975 29.974 29.975 29.974 29.973 29.974", "journal pass"},
	},
	check: func(l lab) {
		// Radial, so half of 29.978 - 29.974, of 29.971 - 29.970 and of 29.978 - 29.970.
		expect(l.T, "the form", query(l.T, openSQL(l.T, l.Config.Data), `
			SELECT convention, 0 + ovality, 0 + taper, 0 + barrel, operator FROM features WHERE piece = 'SN-1'`), "radial 0.002 0.0005 0.004 Ада")
		at := l.Get("/pieces?piece=sn-1&instrument=MK-1").List("pieces")[0]
		l.expectPrinted("/reports/piece/"+at.Text("run")+"/1.pdf", "Вал", "29.967", "29.978", "0.004", "Scratch near the shoulder", "MK-1")
		l.expectPrinted("/api/v1/export?format=as9102&piece=SN-2", "SN-2", "29.973")
		expect(l.T, "the register", l.Get("/instruments/MK-1").Text("name", "serial", "gauge", "due"), "Outside micrometer 7731 micrometer 2026-03-31")
		expect(l.T, "the hub's plan", l.Get("/parts/shaft").Text("plant", "text"), "true "+shaft)
	},
}

// pin is 11.973 to 12.000.
const pin = `id = "pin"

[[feature]]
id = "d"
size = "12 h8"
guard = "0.002"
`

var pins = chapter{
	lot: "pins", since: 1,
	write: func(l lab) {
		l.savePart("pin", pin)
		l.begin("pin")
		l.with("Idempotency-Key", "once").Post("/benches/main/enter", `{"value": "11,990"}`)
		l.enter("", "12.005 11.999")
		l.press("micrometer", "0.472") // as if it were switched to inches
		l.do("reinspect", `{"piece": "2"}`)
		l.enter("", "11.992")
	},
	pieces: []piece{
		{"1", "pass", "11.990", "d pass"},
		{"2", "rework", "12.005", "d rework"},
		{"3", "doubt", "11.999", "d doubt"},
		{"4", "scrap", "0.472", "d scrap"},
		{"2", "pass", "11.992", "d pass"},
	},
	check: func(l lab) {
		last := l.Get("/health").Text("last")
		again := l.with("Idempotency-Key", "once").Post("/benches/main/enter", `{"value": "11,990"}`).List("events")
		expect(l.T, "a request sent again", again[0].Text("piece", "value", "by")+" "+l.Get("/health").Text("last"), "1 11.990 ada "+last)
		newest := l.Get("/pieces?lot=pins").List("pieces")[0]
		expect(l.T, "the first inspection", l.Get("/pieces/"+newest.Text("run")+"/5").Text("original.ordinal", "original.remedy"), "2 rework")
		expect(l.T, "the lot", texts(l.Get("/lots?lot=pins").List("lots"), "pieces", "inspections", "good_first", "good", "nonconforming"), "4 5 1 2 2")
	},
}

var mixed = chapter{
	lot: "mixed", since: 1,
	write: func(l lab) {
		l.savePart("mixed", `id = "mixed"
standard = "gost"
general = "ISO 2768-m"
feature = [
  {id = "wedge", name = "Wedge", size = "120° ±20'"},
  {id = "bore", type = "go-nogo", size = "20 H7"},
  {id = "spacer", size = "57.75 ±0.02", master = "57.745", sense = -1, kind = "hole"},
  {id = "length", size = "60"},
  {id = "force", size = "50 min", other_unit = "N"},
  {id = "mass", size = "none", other_unit = "g"},
  {id = "edge", type = "straightness", max = "0.01", points = 3},
  {id = "lobes", type = "lobing", lobes = 3, vee = 60, max = "0.005"},
  {id = "runout", type = "runout", max = "0.03"},
]
`)
		l.begin("mixed")
		l.press("caliper", "12.00") // a length, where an angle is due
		l.enter("", `120°10'30" +- 0.005 60.300 51.5 12.5 0.000 0.009 0.002 0.000 0.012`)
		l.do("end", "")
		screen := l.Follow("")
		l.do("take", `{"gauge": "dial"}`)
		for _, size := range []string{"0.010", "0.035", "0.005"} {
			l.Press("dial", size)
			screen.Next("reading")
		}
		l.do("end", "")
		l.enter("", `119.9 --`)
		for range 7 + 1 { // the rest of this piece, and the first feature of the next
			l.do("skip", "")
		}
		l.do("stop", "")
	},
	pieces: []piece{
		{"1", "pass", `120°10'30" +- 57.740/0.005 60.300 51.5 12.5 0.000 0.009 0.002 0.000 0.012 0.010 0.035 0.005`,
			"wedge pass, bore pass, spacer pass, length pass, force pass, mass -, edge pass, lobes pass, runout pass"},
		{"2", "rework", `119°54'00" --`, "wedge pass, bore rework, spacer incomplete, length incomplete, " +
			"force incomplete, mass incomplete, edge incomplete, lobes incomplete, runout incomplete"},
		{"3", "incomplete", "", "wedge incomplete"},
	},
	check: func(l lab) {
		// 0.009 less the line's 0.001; 0.012 over K = 3; 0.035 - 0.005.
		contains(l.T, "the sweeps", strings.Join(texts(l.find("feature", "value"), "feature", "value"), ", "), "edge 0.008", "lobes 0.004", "runout 0.030")
	},
}

var pairs = chapter{
	lot: "pairs", since: 1,
	write: func(l lab) {
		l.savePart("pair", `id = "pair"
feature = [
  {id = "bore", size = "10.000..10.030", kind = "hole", groups = 3},
  {id = "plunger", size = "9.970..10.000", kind = "shaft", groups = 3},
  {id = "gap", type = "derived", formula = "bore - plunger", size = "0.020..0.040"},
]
`)
		l.begin("pair")
		l.enter("", "10.010 9.985 10.025 9.995 10.028 9.972")
	},
	pieces: []piece{
		{"1", "pass", "10.010 9.985", "bore pass, plunger pass, gap pass"},
		{"2", "pass", "10.025 9.995", "bore pass, plunger pass, gap pass"},
		{"3", "fail", "10.028 9.972", "bore pass, plunger pass, gap fail"},
	},
	check: func(l lab) {
		// The good bores are in groups 1 and 3, and their plungers in 2 and 3.
		bins := l.Get("/bins?part=pair&first=pair/bore&second=pair/plunger")
		expect(l.T, "the bores' bins", texts(bins.List("features")[0].List("bins"), "group", "pieces"), "1 1, 2 0, 3 1")
		expect(l.T, "the pairs", bins.Text("pairs.total"), "1")
		l.expectPrinted("/reports/lot.pdf?lot=pairs", "0.025", "0.056")
	},
}

var inches = chapter{
	lot: "inches", since: 1,
	write: func(l lab) {
		l.savePart("dowel", "id = 'dowel'\nunit = 'in'\n\n[[feature]]\nid = 'd'\nsize = '1.25 ±0.001'\nkind = 'shaft'\n")
		l.begin("dowel")
		l.press("micrometer", "31.750")
		l.enter("", "1.2489")
	},
	pieces: []piece{{"1", "pass", "1.25/31.750", "d pass"}, {"2", "scrap", "1.2489", "d scrap"}},
}

var recall = chapter{
	lot: "recall", since: 1,
	write: func(l lab) {
		l.Post("/instruments", `{"id": "MK-2", "kind": "micrometer", "from": "0", "to": "25", "resolution": "0.001", "mpe": "0.004", "interval": 12}`)
		l.Post("/block-sets", `{"id": "B-1", "name": "Working set", "builtin": "gost-83", "certificate": "K-204", "due": "2099-01-01"}`)
		const verify = `{"instrument": "MK-2", "set": "B-1", "series": "five", "conditions": {"temperature": 21, "humidity": 50, "soak_hours": 4},
			"lab": "Length laboratory", "customer": "Shop 2", "approver": "Head of laboratory"}`
		l.do("verify", verify)
		l.enter("MK-2", "0.000 5.121 10.240 15.358 21.500 25.000")
		l.begin("pin")
		l.enter("MK-2", "11.977 12.005 11.990")
		l.do("verify", verify)
		l.enter("MK-2", "0.000 5.120 10.246 15.366 21.500 25.100")
		l.do("confirm", "") // so far out that it looked like another stack
	},
	pieces: []piece{{"1", "pass", "11.977", "d pass"}, {"2", "rework", "12.005", "d rework"}, {"3", "pass", "11.990", "d pass"}},
	check: func(l lab) {
		expect(l.T, "the set", l.Get("/block-sets/B-1").Text("builtin", "certificate", "due"), "gost-83 K-204 2099-01-01")
		expect(l.T, "the status", l.Get("/instruments/MK-2").Text("status"), "failed")
		history := l.Get("/instruments/MK-2/verifications").List("verifications")
		failed, passed := history[0].Text("seq"), history[1].Text("seq")
		expect(l.T, "the pass", l.Get("/verifications/"+passed).Text("verification.verdict", "verification.min_error", "verification.max_error"), "pass -0.002 0.001")
		l.expectPrinted("/certificates/"+passed+".pdf", "Certificate", "MK-2", "K-204", "Shop 2", "15.358")
		l.expectPrinted("/reports/lab/3.pdf?verification="+failed, "10.246")
		// It read 0.006 too much near 12 mm, so 11.977 may be under 11.973, and 12.005 under 12.000.
		expect(l.T, "the recall", texts(l.Get("/verifications/"+failed+"/recall").List("pieces"), "piece", "risk"), "1 may_be_bad, 2 may_be_good, 3 stands")
	},
}

var indicator = chapter{
	lot: "indicator", since: 1,
	write: func(l lab) {
		const dial = `{"id": "DI-1", "kind": "indicator", "from": "0", "to": "10", "resolution": "0.001", "mpe": "0.015", "interval": 6`
		l.Post("/instruments", dial+"}")
		l.Post("/block-sets", `{"id": "B-2", "blocks": [{"nominal": "10", "actual": "10.0001"}, {"nominal": "15", "actual": "15.0001"}, {"nominal": "2", "wear": true}]}`)
		l.do("verify", `{"instrument": "DI-1", "set": "B-2", "points": ["5"], "base": "10", "hysteresis_limit": "0.003",
			"budget": [{"name": "stand", "distribution": "rectangular", "width": "0.001"}]}`)
		l.enter("DI-1", "0.000 5.001 5.006 0.001")
		l.Call("PUT", "/instruments/DI-1", dial+`, "retired": true}`)
	},
	check: func(l lab) {
		standing := l.Get("/instruments/DI-1")
		expect(l.T, "the status", standing.Text("status"), "retired")
		expect(l.T, "the hysteresis", l.Get("/verifications/"+standing.Text("last.seq")).Text("verification.verdict", "verification.hysteresis"), "fail 0.0050")
		expect(l.T, "the blocks", texts(l.Get("/block-sets/B-2").List("blocks"), "nominal", "actual", "wear"), "10 10.0001 -, 15 15.0001 -, 2 - true")
	},
}

var studies = chapter{
	lot: "studies", since: 1,
	write: func(l lab) {
		l.do("study", `{"kind": "type1", "instrument": "MK-1", "reference": "30", "tolerance": "0.06", "trials": 3}`)
		l.press("micrometer", "30.000 30.001 30.002")
		begun := l.do("study", `{"kind": "grr", "instrument": "MK-1", "appraisers": ["A", "B"], "parts": 2, "trials": 2, "tolerance": "0.2", "seed": 1}`)
		for _, step := range daemontest.Document(begun[len(begun)-1]["study"].(map[string]any)).List("steps") {
			l.press("micrometer", map[string]string{"1 1": "30.000", "1 2": "30.002", "2 1": "30.100", "2 2": "30.102"}[step.Text("part", "trial")])
		}
	},
	check: func(l lab) {
		listed := l.Get("/instruments/MK-1/studies").List("studies")
		want := "grr incomplete, type1 incomplete" // both are far too small
		if l.folder == 1 {
			want = "grr pass, type1 doubt" // as that release judged them
		}
		expect(l.T, "the studies", texts(listed, "kind", "verdict"), want)
		// s and the bias are 0.001, so Cg = 0.012 / 0.006 and Cgk = 0.005 / 0.003.
		l.expectPrinted("/reports/study/"+listed[1].Text("seq")+".pdf", "MK-1", "2.00", "1.67", "30.002")
		l.expectPrinted("/reports/study/"+listed[0].Text("seq")+".pdf", "MK-1", "30.100", "30.102")
		l.Download("/studies/" + listed[0].Text("seq"))
	},
}

var imported = chapter{
	lot: "imported", since: 1,
	write: func(l lab) {
		l.Must(l.Close())
		journal, err := store.OpenWriter(l.Config.Data)
		l.Must(err)
		_, err = l.march().Record(l.T.Context(), journal, time.Now(), func() {})
		l.Must(err)
		l.Must(journal.Close())
		l.Restart()
	},
	pieces: []piece{{"M-1", "pass", "11.985", "d pass"}, {"M-2", "scrap", "11.960", "d scrap"}},
	check: func(l lab) {
		expect(l.T, "a search by date", texts(l.Get("/pieces?from=2024-03-24&to=2024-03-26").List("pieces"), "piece", "time", "bench"),
			"M-1 2024-03-25T08:15:00.000Z import, M-2 2024-03-25T08:16:00.000Z import")
		journal, err := store.Open(l.Config.Data)
		l.Must(err)
		defer journal.Close()
		if tally, err := l.march().Rehearse(l.T.Context(), journal, func() {}); err != nil || tally.Known != 2 || tally.Pieces != 0 {
			l.T.Errorf("a second import gives %+v, %v", tally, err)
		}
	},
}

func (l lab) march() *imports.File {
	part, err := l.Parts.Find("pin")
	l.Must(err)
	file, err := imports.Read("march.csv", strings.NewReader(`piece,feature,value,time,lot,operator
M-1,d,11.985,2024-03-25T08:15:00Z,imported,Bo
M-2,d,11.960,2024-03-25T08:16:00Z,imported,Bo
`), part)
	l.Must(err)
	return file
}

var charted = chapter{
	lot: "charted", since: 1,
	write: func(l lab) {
		l.Post("/charts", `{"part": "pin", "feature": "d", "bench": "main", "rules": [1, 2], "baseline": {"center": "11.988", "sigma": "0.001"}}`)
		screen := l.Follow("")
		l.begin("pin")
		l.enter("", "11.988 11.989 11.994")
		l.do("acknowledge", `{"signal": `+screen.Next("signal").Text("seq")+`, "cause": "New tool"}`)
		l.enter("", "11.979")
		screen.Next("signal")
		second := l.Post("/charts", `{"part": "pin", "feature": "d", "kind": "xbar-r", "subgroup": 2, "baseline": {"first": 4, "lot": "charted", "from": "2020-01-01", "to": "2099-01-01"}}`)
		l.Post("/charts/"+second.Text("chart")+"/rebase", `{"baseline": {"latest": 4}}`)
		l.Post("/charts/"+second.Text("chart")+"/retire", "")
		_, err := l.Recorder.Record("", func(log *event.Batch) error { // the daemon would, 4096 events on
			log.Add(&event.Watched{Of: log.Last})
			return nil
		})
		l.Must(err)
	},
	pieces: []piece{{"1", "pass", "11.988", "d pass"}, {"2", "pass", "11.989", "d pass"}, {"3", "pass", "11.994", "d pass"}, {"4", "pass", "11.979", "d pass"}},
	check: func(l lab) {
		live := l.Get("/charts").List("charts")
		expect(l.T, "the live charts", texts(live, "kind", "center", "sigma", "rules"), "individuals 11.988 0.001 [1 2]")
		// The mean of the four pieces is 11.9875.
		contains(l.T, "the retired charts", texts(l.Get("/charts?retired=true").List("charts"), "kind", "center")[0], "xbar-r 11.987")
		expect(l.T, "the signals", texts(l.Get("/charts/"+live[0].Text("chart")).List("signals"), "value", "open"), "11.979 true, 11.994 false")
		expect(l.T, "the bench's signals", texts(l.Get("/benches/main/signals").List("signals"), "value"), "11.979")
		l.Download("/charts/" + live[0].Text("chart"))
	},
}

var trouble = chapter{
	lot: "trouble", since: 1,
	write: func(l lab) {
		l.begin("dowel")
		screen := l.Follow("")
		l.Must(l.Instruments["caliper"].Send([]byte("no number\r\n")))
		screen.Next("gauge")
		db := openSQL(l.T, l.Config.Data)
		query(l.T, db, `CREATE TRIGGER refuse BEFORE INSERT ON events BEGIN SELECT raise(ABORT, 'the disk is full'); END`)
		l.Press("micrometer", "31.751")
		l.Await("the reading to be missed", func() bool { return l.Recorder.Missed("main") != nil })
		query(l.T, db, `DROP TRIGGER refuse`)
		l.Must(db.Close())
		screen.Next("outage")
		l.enter("", "1.2505")
	},
	pieces: []piece{{"1", "pass", "1.2505", "d pass"}},
	check: func(l lab) {
		expect(l.T, "the outage", texts(l.find("outage", "missed"), "missed", "retake"), "1 [map[gauge:micrometer shown:31.751]]")
		expect(l.T, "the bad frame", texts(l.find("gauge", "raw"), "gauge", "state", "raw"), "caliper error no number")
	},
}

var clock = chapter{
	lot: "clock", since: 2,
	write: func(l lab) {
		_, err := l.Recorder.Record("", func(log *event.Batch) error { // as a clock that was ahead would date it
			log.SetTime(time.Date(2099, 1, 2, 3, 4, 5, 0, time.UTC))
			log.Add(&event.Watched{Of: log.Last})
			return nil
		})
		l.Must(err)
		l.begin("pin")
		l.enter("MK-1", "11.990")
		l.Post("/clock/confirm", "")
	},
	pieces: []piece{{"1", "pass", "11.990", "d pass"}},
	check: func(l lab) {
		// MK-1 begins at 25 mm, and its certificate is of 2025.
		expect(l.T, "the reading", texts(l.find("reading", "not_before"), "not_before", "instrument_status", "out_of_range"), "2099-01-02T03:04:05.000Z overdue true")
		expect(l.T, "the piece", texts(l.Get("/pieces?lot=clock").List("pieces"), "caution"), "overdue")
		expect(l.T, "the clock", texts(l.find("clock", "rejects"), "rejects", "by"), "2099-01-02T03:04:05.000Z ada")
	},
}

var procedures = chapter{
	lot: "procedures", since: 2,
	write: func(l lab) {
		l.Post("/instruments", `{"id": "SC-1", "kind": "caliper", "from": "0", "to": "150", "resolution": "0.01", "mpe": "0.03", "interval": 12}`)
		l.Post("/procedures", `{"id": "MI-150", "kind": "caliper", "from": "0", "to": "150", "standard": "din-862", "mpe": "100=0.02 600=0.03",
			"limits": {"parallelism": "0.01"}}`)
		l.do("verify", `{"instrument": "SC-1", "set": "B-1", "procedure": "MI-150", "faces": {"parallelism": "0.005"}}`)
		l.enter("SC-1", "0.00 31.10 61.21 91.33 121.43 150.02")
	},
	check: func(l lab) {
		expect(l.T, "the procedure", texts(l.Get("/procedures").List("procedures"), "id", "standard", "mpe"), "MI-150 din-862 100=0.02 600=0.03")
		// It is 0.03 out at two points, of which only the one under 100 mm is beyond its limit.
		seq := l.Get("/instruments/SC-1").Text("last.seq")
		expect(l.T, "the reasons", l.Get("/verifications/"+seq).Text("verification.reasons"), "[map[args:[91.3 +0.03 0.02] code:error]]")
		l.expectPrinted("/certificates/"+seq+".pdf", "MI-150", "91.33", "DIN")
	},
}

var lots = chapter{
	lot: "lots", since: 2,
	write: func(l lab) {
		l.savePart("bush", `id = "bush"
aql = "6.5"
feature = [
  {id = "look", type = "check"},
  {id = "d", size = "10 ±0.1", kind = "shaft", instruction = "At the middle"},
  {id = "rare", size = "5 ±0.1", kind = "shaft", every = 5},
]
`)
		l.Post("/lots/switch", `{"part": "bush", "inspection": "tightened", "reason": "A new supplier"}`)
		started := l.do("start", `{"part": "bush", "lot": "lots", "lot_size": 40, "operator": "Ада", "by_feature": 2}`)
		l.enter("", "ok ok")
		l.do("park", "")
		l.do("resume", `{"run": `+started[len(started)-1].Text("seq")+`}`)
		l.enter("", "10.01 10.20 5.30")
		l.do("remeasure", `{"feature": "rare", "reason": "A burr"}`)
		l.enter("", "5.02")
		l.do("operator", `{"operator": "Bo"}`)
		l.do("reinspect", `{"piece": "2", "failed_only": true}`)
		l.enter("", "10.05")
		l.do("goto", `{"feature": "d"}`)
		l.enter("", "9.00")
		l.do("finish", "")
		l.Post("/lots/order", `{"part": "bush", "lot": "lots", "customer": "Shop 2", "order": "PO-17"}`)
		l.Post("/lots/decide", `{"part": "bush", "lot": "lots", "decision": "hold", "reason": "To be sorted"}`)
	},
	pieces: []piece{
		{"2", "rework", "ok 10.20", "look pass, d rework"},
		{"1", "pass", "ok 10.01 5.02", "look pass, d pass, rare pass"},
		{"2", "pass", "ok 10.05", "look pass, d pass"},
		{"3", "scrap", "9.00", "d scrap"},
	},
	check: func(l lab) {
		// A lot of 40 is letter D, which at AQL 6.5 and tightened takes 13 pieces with Re 2.
		lot := l.Get("/lots?lot=lots").List("lots")
		expect(l.T, "the sample", texts(lot, "inspection", "sample", "re", "pieces", "good", "nonconforming", "result"), "tightened 13 2 3 2 2 reject")
		expect(l.T, "the decision", texts(lot, "decision", "decided.reason", "decided.by", "order"), "hold To be sorted ada PO-17")
		expect(l.T, "the operators", texts(l.Get("/pieces?lot=lots").List("pieces"), "operator"), "Bo, Bo, Ада, Ада")
	},
}

var unfinished = chapter{
	lot: "unfinished", since: 1,
	write: func(l lab) {
		l.begin("shaft")
		l.do("serial", `{"piece": "SN-3"}`)
		l.press("micrometer", "29.970 29.970 29.970 29.970 29.970 29.970")
		l.do("serial", `{"piece": "SN-4"}`)
		l.press("micrometer", "29.976 29.981 29.977")
	},
	pieces: []piece{{"SN-3", "pass", "29.970 29.970 29.970 29.970 29.970 29.970", "journal pass"}},
	check: func(l lab) {
		expect(l.T, "the bench", l.Get("/benches/main").Text("run.lot", "run.tally.good", "next.piece", "next.section", "next.direction", "last.value"),
			"unfinished 1 SN-4 2 2 29.977")
		l.press("micrometer", "29.978 29.976 29.977")
		l.expectPieces([]piece{
			{"SN-3", "pass", "29.970 29.970 29.970 29.970 29.970 29.970", "journal pass"},
			{"SN-4", "rework", "29.976 29.981 29.977 29.978 29.976 29.977", "journal rework"},
		})
	},
}
