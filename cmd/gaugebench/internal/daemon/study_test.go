package daemon_test

import (
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/store/recorder"
)

func TestAnRRStudyHasNoNeedle(t *testing.T) {
	lab, mm := daemontest.Start(t, "dial,stream=true"), size.MustParse
	lab.Must(lab.Recorder.SaveInstrument(recorder.Add, register.Instrument{
		ID: "DI-1", Kind: register.Indicator, Gauge: "dial", To: mm("10"), Resolution: mm("0.001"), MPE: mm("0.01"), Interval: 12,
	}))
	awaitNeedles := func(what string, want int) {
		lab.Await(what, func() bool {
			lab.Press("dial", "0.900")
			needles, _ := lab.Recorder.Needles.Latest()
			return len(needles) == want
		})
	}
	awaitNeedles("the needle", 1)
	lab.Post("/benches/main/study", `{"kind": "grr", "instrument": "DI-1", "appraisers": ["Ada"]}`)
	awaitNeedles("the needle to go", 0)
	lab.Post("/benches/main/stop", "")
	awaitNeedles("the needle to come back", 1)
}
