package daemon_test

import (
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/store/recorder"
)

func wantOnPage(t *testing.T, lab *daemontest.Lab, path, phrase string, times int) {
	t.Helper()
	if _, body := lab.Fetch("GET", path, nil); strings.Count(string(body), phrase) != times {
		t.Errorf("%s says %q %d times, want %d", path, phrase, strings.Count(string(body), phrase), times)
	}
}

func TestTheBenchWarnsOfInstrumentsThatMayAnswer(t *testing.T) {
	lab, mm := daemontest.Start(t, "a", "b"), size.MustParse
	for id, gauge := range map[string]string{"A-1": "a", "B-1": "b", "C-1": ""} {
		lab.Must(lab.Recorder.SaveInstrument(recorder.Add, register.Instrument{
			ID: id, Gauge: gauge, Kind: register.Micrometer, To: mm("25"), Resolution: mm("0.001"), MPE: mm("0.004"), Interval: 1, Certified: "2001-01-01",
		}))
	}
	wantOnPage(t, lab, "/", "is overdue", 2)
	lab.WritePart("pin.toml", `id = "pin"
feature = [{id = "d", size = "12 h11", gauge = "a"}]`)
	lab.Post("/benches/main/start", `{"part": "pin"}`)
	wantOnPage(t, lab, "/", "B-1 is overdue", 0)
	wantOnPage(t, lab, "/?instrument=A-1", "A-1 is overdue", 1)
	wantOnPage(t, lab, "/?instrument=C-1", "is overdue", 2)
}

func TestAMasterIsWrungFromASetInUse(t *testing.T) {
	lab := daemontest.Start(t)
	own := register.BlockSet{ID: "KMD-1", Builtin: "gost-87"}
	lab.Must(lab.Recorder.SaveBlockSet(recorder.Add, own))
	lab.WritePart("pin.toml", `id = "pin"
feature = [{id = "d", size = "20 h8", master = "20"}]`)
	lab.Post("/benches/main/start", `{"part": "pin"}`)
	wantOnPage(t, lab, "/", "= 20 (KMD-1)", 1)
	own.Retired = true
	lab.Must(lab.Recorder.SaveBlockSet(recorder.Replace, own))
	wantOnPage(t, lab, "/", "= 20 (gost-87)", 1)
}

func TestTheSketchWordsAFeatureWithoutLimits(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("clip.toml", `id = "clip"
feature = [{id = "width", size = "none"}]`)
	lab.Post("/benches/main/start", `{"part": "clip"}`)
	wantOnPage(t, lab, "/", ">no limits</text>", 1)
}

func TestARecallShowsOnlyTheLimitsThatExist(t *testing.T) {
	lab := daemontest.Start(t)
	lab.Post("/instruments", mk1)
	enter := func(values string) {
		for value := range strings.FieldsSeq(values) {
			lab.Post("/benches/main/enter", `{"instrument": "MK-1", "value": "`+value+`"}`)
		}
	}
	lab.WritePart("pin.toml", `id = "pin"
feature = [{id = "a", size = "12 min"}, {id = "b", size = "22 max"}, {id = "c", size = "12 h8"}]`)
	lab.Post("/benches/main/start", `{"part": "pin"}`)
	enter("12.001 21.999 11.974")
	lab.Post("/benches/main/verify", `{"instrument": "MK-1", "set": "gost-83"}`)
	enter("0 5.12 10.246 15.366 21.494 24.994")
	page := "/instruments/recall/" + lab.Get("/instruments/MK-1").Text("last.seq")
	for _, limits := range []string{"limit ≥\u00a012<", "limit ≤\u00a022<", "limits 11.973 to 12.000<"} {
		wantOnPage(t, lab, page, limits, 1)
	}
}
