package daemon

import (
	"cmp"
	"crypto/rand"
	"strings"

	"gaugebench/device"
	"gaugebench/device/scan"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
	"gaugebench/ui"
)

var (
	errSearchGone = fault.New(fault.NotFound, "another search has taken the place of this one")
	errNoProtocol = fault.Invalidf("choose the gauge's protocol: one maker's request zeroes another's gauge")
)

func (p *portKeeper) Listen(settings map[string]string, ask bool) (string, error) {
	found, _ := p.scan()
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return "", fault.New(fault.Unavailable, "no gauge can be added while the ports are closing")
	}
	p.renameTwins(found)
	var gauges []device.Gauge
	if settings["path"] == "" && !ask {
		gauges = p.freePorts(found)
	} else if gauge, err := p.namedPort(settings, ask, found); err == nil {
		gauges = append(gauges, gauge)
	} else {
		return "", err
	}
	if gauges == nil {
		return "", fault.New(fault.NotFound, "no free USB port was found: plug the gauge in, or name its port")
	}
	p.stopSearch()
	p.search, p.searchID = scan.StartSearch(gauges, ask), rand.Text()
	return p.searchID, nil
}

func (p *portKeeper) freePorts(found []scan.Port) (gauges []device.Gauge) {
	for _, port := range found {
		if p.describe(port, found).Searched {
			gauges = append(gauges, likelyGauge(port.Path, port))
		}
	}
	return gauges
}

// likelyGauge has the protocol that a port's USB id suggests, whose speed a search tries first.
func likelyGauge(path string, port scan.Port) device.Gauge {
	return device.Gauge{Path: path, Protocol: cmp.Or(port.Models...)}
}

// namedPort returns the gauge to listen to at the settings' path, if nothing else has that port.
func (p *portKeeper) namedPort(settings map[string]string, ask bool, found []scan.Port) (device.Gauge, error) {
	path, err := admit(settings["path"], "", found)
	if err != nil {
		return device.Gauge{}, err
	}
	port := portAt(path, found)
	if names := p.readers(port.Device, found); names != nil {
		taken := fault.New(fault.Conflict, "%s is already read as %s", path, strings.Join(names, ", "))
		return device.Gauge{}, settingError{taken, "path"}
	}
	for _, problem := range port.Problems {
		if problem.Blocks {
			return device.Gauge{}, settingError{problem.Err, "path"}
		}
	}
	if !ask {
		return likelyGauge(path, port), device.Validate([]device.Gauge{{Path: path, Name: "new"}})
	}
	model, err := protocol.Lookup(settings["protocol"])
	if err != nil || !canAsk(model) {
		return device.Gauge{}, settingError{errNoProtocol, "protocol"}
	}
	gauge, err := check(map[string]string{
		"path": path, "name": "new", "protocol": model.Name, "baud": settings["baud"], "address": settings["address"],
	}, nil)
	gauge.Name, gauge.Bench = "", ""
	return gauge, err
}

func canAsk(model protocol.Model) bool {
	return model.Request(protocol.NoChannel) != nil || model.Pulse > 0
}

// searchOf returns nil unless id is that of the latest search.
func (p *portKeeper) searchOf(id string) *scan.Search {
	p.mu.Lock()
	defer p.mu.Unlock()
	if id != p.searchID {
		return nil
	}
	return p.search
}

func (p *portKeeper) Heard(id string, settings map[string]string) ui.Hearing {
	search := p.searchOf(id)
	if search == nil {
		return ui.Hearing{Ended: true, Err: errSearchGone}
	}
	now := search.Progress()
	hearing := ui.Hearing{
		Path: now.Sample.Gauge.Path, Line: lineText(now.Line), Try: now.Try, Garbled: now.Garbled, Asked: now.Sample.Asked,
		Ended: now.Ended, Err: cmp.Or(now.Err, now.Sample.Complaint()),
	}
	if now.Several {
		hearing.Path = ""
	}
	if len(settings) == 0 {
		hearing.Guesses = shownGuesses(now.Sample.Choices()...)
	} else if gauge, err := gaugeOf(settings); err != nil {
		hearing.Err = err
	} else if guess, ok := now.Sample.Read(gauge); ok {
		hearing.Guesses = shownGuesses(guess)
	}
	if hearing.Guesses == nil && now.Text {
		hearing.Text = now.Sample.LastText()
	}
	return hearing
}

func (p *portKeeper) Mends(id string, shown size.Number, unit string) ([]ui.Guess, error) {
	search := p.searchOf(id)
	if search == nil {
		return nil, errSearchGone
	}
	mends, err := search.Progress().Sample.Mends(shown, unit)
	return shownGuesses(mends...), err
}

func shownGuesses(guesses ...scan.Guess) (shown []ui.Guess) {
	for _, g := range guesses {
		shown = append(shown, ui.Guess{
			Settings: settingsOf(g.Gauge), Line: lineText(g.Line), Pace: string(g.Pace),
			Number: g.Frame.Number, Unit: g.Frame.Unit, Raw: g.Frame.Raw,
		})
	}
	return shown
}

func lineText(line protocol.Line) string {
	if line.Baud == 0 {
		return ""
	}
	return line.String()
}

func (p *portKeeper) Stop(id string) {
	if search := p.searchOf(id); search != nil {
		search.Stop()
	}
}

// stopSearch returns once the ports are free for a gauge or another search.
func (p *portKeeper) stopSearch() {
	if p.search != nil {
		p.search.Stop()
	}
}

func (p *portKeeper) close() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closed = true
	p.stopSearch()
	return nil
}
