package browser_test

import (
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/device"
	"gaugebench/device/sim"
	"gaugebench/inspect/size"
)

func TestConnectAGaugeFromThePage(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	caliper, err := sim.Plug(filepath.Join(t.TempDir(), "port"), "plain")
	lab.Must(err)
	t.Cleanup(func() { caliper.Close() })
	tab := browser.Open(t, lab.Base+"/instruments")
	tab.ExpectFailedLoads()
	tab.See("#gauge-list", "Connected main")
	tab.Click("#connect-gauge")
	tab.See("#by-hand", "by hand")
	tab.Click("#by-hand")
	tab.See("#gauge-form", "Port and format")
	tab.Click("#gauge-form [name=name]")
	tab.Type("micrometer")
	tab.Click("[name=path]")
	tab.Type(lab.Config.Parts + "\r")
	tab.See("#form-refusal", "is not a serial port")
	tab.See("[aria-invalid]", lab.Config.Parts)
	tab.Eval(`document.querySelector("[name=path]").select()`)
	tab.Type(caliper.Path() + "\r")
	tab.See("[name=name][aria-invalid]", "micrometer")
	photograph(t, tab, "gauges-form")
	tab.Eval(`document.querySelector("[name=name]").select()`)
	tab.Type("<caliper>\r")
	tab.See("[data-link=live] #gauge-list tr:nth-child(2)", "plain Connected")
	lab.Must(caliper.Press(size.MustParse("12.34")))
	tab.See(`[data-heard="<caliper>"] samp`, "12.34")
	lab.Must(lab.Instruments["micrometer"].Unplug())
	tab.See("#gauge-list tr:nth-child(1)", "Offline")
	photograph(t, tab, "gauges-list")
	lab.Must(lab.Instruments["micrometer"].Replug())

	tab.Click("#gauge-list .links a")
	tab.See("h1", "Change <caliper>")
	tab.Click("[name=channel]")
	tab.Type("2\r")
	tab.See("#form-refusal", "channel does not apply")
	tab.Eval(unfold)
	tab.Resize(1366, 1900)
	photograph(t, tab, "gauges-change")
	tab.Resize(1366, 768)
	tab.Eval(`document.querySelector("[name=channel]").value = document.querySelector("[name=debounce]").value = ""`)
	tab.Click("[name=scale]")
	tab.Type("0.01\r")
	tab.See("[data-link=live] #gauge-list tr:nth-child(2)", "plain Connected")
	lab.Must(caliper.Press(size.MustParse("1234")))
	tab.See(`[data-heard="<caliper>"] strong`, "12.34")
	if got := lab.Rack.Gauges()[1].Debounce; got != 0 {
		t.Errorf("the debounce is %s after it was turned off", got)
	}

	// The configuration takes the port for a while, and the saved gauge outlasts that.
	configured := lab.Config.Gauges
	lab.Config.Gauges = []device.Gauge{{Path: caliper.Path(), Name: "usurper"}}
	lab.Restart()
	if all := lab.Rack.Status(); len(all) != 1 || all[0].Name != "usurper" {
		t.Errorf("after a clash: %+v", all)
	}
	lab.Config.Gauges = configured
	lab.Restart()
	tab.Visit(lab.Base + "/instruments")
	tab.See("[data-link=live] #gauge-list", "<caliper>")
	tab.Click("#gauge-list button")
	lab.Await("the removal", func() bool { return len(lab.Rack.Status()) == 1 })
	if saved, err := os.ReadFile(filepath.Join(lab.Config.Data, "gauges.toml")); err != nil || strings.Contains(string(saved), "caliper") {
		t.Errorf("saved after the removal: %s, %v", saved, err)
	}
}

// stream has an instrument repeat the size last given to the function returned.
func stream(t *testing.T, instrument *sim.Instrument) func(string) {
	var now atomic.Pointer[size.Value]
	var sending sync.WaitGroup
	sending.Go(func() {
		for tick := time.Tick(20 * time.Millisecond); t.Context().Err() == nil; <-tick {
			if value := now.Load(); value != nil {
				_ = instrument.Press(*value) // it may be unplugged
			}
		}
	})
	t.Cleanup(sending.Wait)
	return func(text string) { now.Store(new(size.MustParse(text))) }
}

func TestNeedleAndTakingReadings(t *testing.T) {
	lab, tab := running(t, `id = "shaft"
[[feature]]
id = "length"
size = "25.4 ±0.254"
kind = "shaft"
[[feature]]
id = "runout"
type = "runout"
max = "0.2"
`, "scale,protocol=touchdro")
	move := stream(t, lab.Instruments["scale"])
	move("25.527") // three quarters of the way from 25.146 to 25.654
	tab.See("#needles", "not a reading 25.5")
	if at := tab.Eval(`parseFloat(document.querySelector(".track").style.getPropertyValue("--at")).toFixed()`); at != "65" {
		t.Errorf("the needle is at %s%%, want 65", at)
	}
	tab.See(".value", "– – –")
	tab.Type(" ")
	tab.See(".plate", "GOOD")
	tab.See("#method", "begins the sweep")
	photograph(t, tab, "needle-sweep")

	tab.Click("#take")
	tab.See("#method", "feeding the sweep")
	move("25.4")
	tab.See(".value", "25.4")
	tab.Type(" ")
	tab.See(".recent", "Good")
	tab.See("#next", "length")
	photograph(t, tab, "needle")

	lab.Must(lab.Instruments["scale"].Unplug())
	tab.SeeNothing("#needles")
}
