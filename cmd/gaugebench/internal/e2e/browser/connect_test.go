package browser_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/device/scan"
	"gaugebench/device/sim"
	"gaugebench/inspect/size"
)

const unfold = `document.querySelectorAll(".fold").forEach((fold) => { fold.open = true })`

// guided is the guide's first page, on a machine whose USB ports are pseudo-terminals.
type guided struct {
	*daemontest.Lab
	*browser.Tab
	t     *testing.T
	ports sync.Map // of scan.Port, by path
}

func startGuide(t *testing.T, query string) *guided {
	g := &guided{t: t}
	g.Lab = daemontest.StartWith(t, func(c *daemon.Config) {
		c.ScanPorts = func() (ports []scan.Port, _ error) {
			for _, port := range g.ports.Range {
				ports = append(ports, port.(scan.Port))
			}
			slices.SortFunc(ports, func(a, b scan.Port) int { return strings.Compare(a.Path, b.Path) })
			return ports, nil
		}
	})
	g.Tab = browser.Open(t, g.Base+"/instruments/connect"+query)
	return g
}

func (g *guided) plug(product, protocol string) *sim.Instrument {
	instrument, err := sim.Plug(filepath.Join(g.t.TempDir(), "usb-"+strings.ReplaceAll(product, " ", "_")), protocol)
	g.Must(err)
	g.t.Cleanup(func() { instrument.Close() })
	node, err := filepath.EvalSymlinks(instrument.Path())
	g.Must(err)
	g.ports.Store(instrument.Path(), scan.Port{Kind: scan.Serial, Path: instrument.Path(), Device: node, USB: "0403:6001", Product: product})
	g.See("#ports", product)
	return instrument
}

// press sends a frame, again and again as the page asks, until a part of the page says what is wanted.
func (g *guided) press(instrument *sim.Instrument, frame, selector, want string) {
	g.t.Helper()
	// The pauses grow, since even ones would pass for a stream.
	for pause := 500 * time.Millisecond; !strings.Contains(g.Text(selector), want); pause += 150 * time.Millisecond {
		if pause > 4*time.Second {
			g.See(selector, want)
		}
		g.Must(instrument.Send([]byte(frame)))
		last := time.Now()
		g.Await("the next press", func() bool { return time.Since(last) > pause })
	}
}

// follow clicks something that leads to another page, and waits for a part of that page.
func (g *guided) follow(selector, part string) {
	g.t.Helper()
	g.Click(selector)
	g.Await(part, func() bool { return g.Text(part) != "" })
}

func (g *guided) step(name string) {
	g.t.Helper()
	photograph(g.t, g.Tab, "connect-"+name)
}

// finish names the gauge, and checks that it is connected with these settings besides its path, name and bench.
func (g *guided) finish(want map[string]string) {
	g.t.Helper()
	g.Click("#gauge-form [name=name]")
	g.Type("caliper\r")
	g.See("[data-link=live] #gauge-list", "caliper")
	g.Await("the connection", func() bool { return g.Rack.Status()[0].State == "connected" })
	got := map[string]string{}
	for _, s := range g.Rack.Gauges()[0].Settings() {
		if s.Key != "path" && s.Key != "name" && s.Key != "bench" {
			got[s.Key] = s.Value
		}
	}
	if want["debounce"] = "300ms"; !maps.Equal(got, want) {
		g.t.Errorf("connected with %v, want %v", got, want)
	}
}

func TestTheGuideMendsAGaugeThatSendsCounts(t *testing.T) {
	for _, language := range []string{"en", "ru"} {
		t.Run(language, func(t *testing.T) {
			g := startGuide(t, "?lang="+language)
			mark := map[string]string{"en": ".", "ru": ","}[language]
			g.step(language + "-0-empty")
			g.ports.Store("keys", scan.Port{Kind: scan.Keyboard, Path: "/dev/input/by-id/usb-Some_Cable-event-kbd", Product: "Some Cable"})
			g.plug("Arduino Uno", "plain")
			caliper := g.plug("FTDI FT232R", "plain")
			g.See("#ports", map[string]string{"en": "works on the bench page as it is", "ru": "работает на странице поста"}[language])
			g.step(language + "-1-ports")
			g.Click("#find")
			g.See("#heard", "9600 8N1")
			g.step(language + "-2-press")
			g.press(caliper, "\xf8\x80\x78\xfe\x80\xf8", "#heard", "4800 8N1")
			g.step(language + "-3-again")
			g.press(caliper, "-1234\r\n", ".heard", "1234")
			g.step(language + "-4-compare")
			g.follow("#no", "[name=shown_unit]")
			g.Click("[name=shown]")
			g.Type("17\r")
			g.See("#mends samp", "-1234")
			g.step(language + "-5-no-mend")
			g.Eval(`document.querySelector("[name=shown]").select()`)
			g.Type("-12" + mark + "34\r")
			g.See(".mend", "0.01")
			g.step(language + "-6-mend")
			g.Click(".mend a")
			g.press(caliper, "507\r\n", ".heard", "5"+mark+"07")
			g.Click("#yes")
			g.See("#on-press.primary", map[string]string{"en": "When I press", "ru": "Когда я нажимаю"}[language])
			g.step(language + "-7-pace")
			g.Click("#on-press")
			g.See("#gauge-form", "scale=0.01")
			g.step(language + "-8-name")
			g.finish(map[string]string{"protocol": "plain", "baud": "4800", "rts": "low", "unit": "mm", "scale": "0.01"})
			g.Must(caliper.Send([]byte("2997\r\n")))
			g.See("[data-heard] strong", "29"+mark+"97")
			g.step(language + "-9-done")
		})
	}
}

func TestTheGuideFindsAStream(t *testing.T) {
	g := startGuide(t, "")
	stream(t, g.plug("CH340", "plain"))("12.34")
	g.Click("#find")
	g.See(`#yes[href*="stream=true"]`, "Yes")
	g.See(".heard", "12.34 mm")
	g.Click("#yes")
	g.See("#gauge-form", "moves a needle")
	g.step("stream")
	g.finish(map[string]string{"protocol": "plain", "stream": "true"})
}

func TestTheGuideOffersAPatternToAGaugeThatSendsOnChange(t *testing.T) {
	g := startGuide(t, "")
	bridge := g.plug("CH340", "plain")
	var resting atomic.Bool
	var moving sync.WaitGroup
	moving.Go(func() {
		for i, tick := 0, time.Tick(50*time.Millisecond); !resting.Load() && t.Context().Err() == nil; i++ {
			<-tick
			_ = bridge.Send(fmt.Appendf(nil, "<b>#%d 0.%04d ok\r\n", i, 4000+i)) // it is unplugged as the test ends
		}
	})
	t.Cleanup(moving.Wait)
	g.Click("#ports td button")
	g.See("#question", "Which of these numbers")
	g.See("#heard", "<b>#")
	g.step("numbers")
	g.Eval(`document.querySelector("#number-1").click()`)
	g.See("#yes-in", "inches")
	g.Click("#yes-in")
	g.See("#always.primary", "All the time")
	resting.Store(true)
	g.See("#on-change.primary", "Only while it moves")
	g.follow("#on-change", "#gauge-form")
	g.finish(map[string]string{"protocol": "custom", "pattern": `<b>#[-+]? *[0-9.]+\b\s*(?P<value>[-+]? *[0-9.]+)\s*ok`,
		"unit": "in", "stream": "true", "holds": "true"})
}

func TestTheGuideAsksAModbusGauge(t *testing.T) {
	g := startGuide(t, "")
	dial := g.plug("RS-485", "modbus")
	g.Must(dial.Hold(7, size.MustParse("-4.665")))
	g.Click("#ask summary")
	g.Click("#ask [name=path]")
	g.Type(dial.Path() + "\tmodbus\t\t7")
	g.step("ask")
	g.Type("\r")
	g.See(".heard", "4.665 mm")
	g.follow("#yes", "#gauge-form")
	g.finish(map[string]string{"protocol": "modbus", "address": "7"})
}

func TestTheGuideIsAccessible(t *testing.T) {
	g := startGuide(t, "")
	caliper := g.plug("CH340", "plain")
	audit := func() {
		g.Eval(unfold)
		g.Audit()
	}
	audit()
	g.Click("#find")
	g.press(caliper, "1.50 mm\r", ".heard", "1.50")
	audit()
	g.Click("#no")
	g.See(".question", "What does the display show?")
	audit()
	g.Click(".aside")
	g.See("#gauge-form", "Line settings")
	audit()
}
