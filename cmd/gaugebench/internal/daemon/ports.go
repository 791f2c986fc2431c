package daemon

import (
	"errors"
	"log/slog"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"gaugebench/device"
	"gaugebench/device/scan"
	"gaugebench/inspect/fault"
	"gaugebench/protocol"
	"gaugebench/ui"
)

// portKeeper connects gauges from the instruments page, and keeps them in the data folder.
type portKeeper struct {
	rack *device.Rack
	add  func(...device.Gauge) error
	scan func() ([]scan.Port, error)
	file string
	log  *slog.Logger

	mu         sync.Mutex
	saved      []savedGauge
	unreadable error        // a file that could not be read is never written over
	search     *scan.Search // the latest, which may have ended
	searchID   string
	closed     bool
}

// restorePorts brings the saved gauges back. None of them can stop the daemon from starting.
func restorePorts(config Config, rack *device.Rack, add func(...device.Gauge) error, log *slog.Logger) *portKeeper {
	p := &portKeeper{rack: rack, add: add, scan: config.ScanPorts, file: filepath.Join(config.Data, "gauges.toml"), log: log}
	if p.scan == nil {
		p.scan = scan.System{}.Ports
	}
	if p.saved, p.unreadable = readGauges(p.file); p.unreadable != nil {
		log.Error("saved gauges skipped", "cause", p.unreadable)
	}
	for i, saved := range p.saved {
		if err := add(saved.Gauge); err != nil {
			p.saved[i].skipped = true
			log.Warn("saved gauge skipped", "file", p.file, "gauge", saved.Name, "cause", err)
		}
	}
	return p
}

func (p *portKeeper) Models() (models []ui.Model) {
	for _, model := range protocol.Models() {
		models = append(models, ui.Model{Name: model.Name, Instruments: model.Instruments, CanAsk: canAsk(model)})
	}
	return models
}

func (p *portKeeper) Scan() (list []ui.Port, err error) {
	found, err := p.scan()
	p.mu.Lock()
	defer p.mu.Unlock()
	p.renameTwins(found)
	for _, port := range found {
		list = append(list, p.describe(port, found))
	}
	return list, err
}

func (p *portKeeper) describe(port scan.Port, found []scan.Port) ui.Port {
	shown := ui.Port{Path: port.Path, Product: port.Product, Models: port.Models, Gauges: p.readers(port.Device, found)}
	shown.Types = port.Kind == scan.Keyboard || port.Kind == scan.KeyboardCable
	if port.Kind == scan.Keyboard {
		return shown
	}
	shown.Usable = port.Path != ""
	for _, problem := range port.Problems {
		shown.Problems = append(shown.Problems, ui.PortProblem{Err: problem.Err, Command: problem.Command})
		shown.Usable = shown.Usable && !problem.Blocks
	}
	// A built-in port may be the machine's console, so it is opened only by name.
	shown.Searched = shown.Usable && !shown.Types && shown.Gauges == nil && port.USB != ""
	return shown
}

func (p *portKeeper) Defaults() map[string]string {
	return map[string]string{"bench": mainBench, "debounce": scan.Debounce.String()}
}

func (p *portKeeper) Connect(settings map[string]string) error {
	found, _ := p.scan() // without a list, only what is named like a serial port is admitted
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.unreadable != nil {
		return fault.New(fault.Conflict, "mend or delete the saved gauges, and restart: %w", p.unreadable)
	}
	p.renameTwins(found)
	gauge, err := p.prepare(settings, device.Gauge{}, found)
	if err != nil {
		return err
	}
	kept := keptBeside(gauge, p.saved)
	if err := p.save(append(kept, savedGauge{Gauge: gauge})); err != nil {
		return err
	}
	p.stopSearch()
	if err := p.add(gauge); err != nil {
		_ = p.save(kept) // at worst it is tried again at the next start
		return err
	}
	return nil
}

// keptBeside lets a skipped gauge keep its place in the file until another takes its name or port.
func keptBeside(gauge device.Gauge, saved []savedGauge) []savedGauge {
	return slices.DeleteFunc(slices.Clone(saved), func(old savedGauge) bool {
		return old.skipped && device.Validate([]device.Gauge{old.Gauge, gauge}) != nil
	})
}

func (p *portKeeper) Settings(name string) (map[string]string, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	i := p.index(name)
	if i < 0 {
		return nil, notConnectedError(name)
	}
	return settingsOf(p.saved[i].Gauge), nil
}

func (p *portKeeper) Change(name string, settings map[string]string) error {
	found, _ := p.scan()
	p.mu.Lock()
	defer p.mu.Unlock()
	p.renameTwins(found)
	i := p.index(name)
	if i < 0 {
		return notConnectedError(name)
	}
	gauge, err := p.prepare(settings, p.saved[i].Gauge, found)
	if err != nil || maps.Equal(settingsOf(gauge), settingsOf(p.saved[i].Gauge)) {
		return err
	}
	p.stopSearch()
	saved := slices.Clone(p.saved)
	saved[i].Gauge = gauge
	return p.replace(keptBeside(gauge, saved), []device.Gauge{p.saved[i].Gauge}, []device.Gauge{gauge})
}

// replace saves a new list, and starts some of its gauges in the place of running ones. If that fails, all is as before.
func (p *portKeeper) replace(saved []savedGauge, running, changed []device.Gauge) error {
	before := p.saved
	if err := p.save(saved); err != nil {
		return err
	}
	for i, old := range running {
		if err := p.rack.Remove(old.Name); err != nil {
			return errors.Join(err, p.add(running[:i]...), p.save(before))
		}
	}
	if err := p.add(changed...); err != nil {
		return errors.Join(err, p.add(running...), p.save(before))
	}
	return nil
}

// prepare makes a gauge of a page's settings. It takes the place of old, if that has a name.
func (p *portKeeper) prepare(given map[string]string, old device.Gauge, found []scan.Port) (_ device.Gauge, err error) {
	settings := p.Defaults()
	maps.Copy(settings, given)
	maps.DeleteFunc(settings, func(_, value string) bool { return value == "" })
	protocolName := device.Gauge{Protocol: settings["protocol"], Role: settings["role"]}.WithDefaults().Protocol
	// A gauge that stays on its port can be changed while it is unplugged.
	if old.Name == "" || settings["path"] != old.Path || (protocolName == "keyboard") != (old.Protocol == "keyboard") {
		if settings["path"], err = admit(settings["path"], protocolName, found); err != nil {
			return device.Gauge{}, err
		}
	}
	others := slices.DeleteFunc(p.rack.Gauges(), func(g device.Gauge) bool { return g.Name == old.Name })
	// Under one path, the gauges that already read the port are checked for being other channels of it.
	readers := p.readers(portAt(settings["path"], nil).Device, found)
	for i, other := range others {
		if slices.Contains(readers, other.Name) {
			others[i].Path = settings["path"]
		}
	}
	return check(settings, others)
}

func (p *portKeeper) Removable(name string) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.index(name) >= 0
}

func (p *portKeeper) Remove(name string) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	i := p.index(name)
	if i < 0 {
		return notConnectedError(name)
	}
	if err := p.save(slices.Delete(slices.Clone(p.saved), i, i+1)); err != nil {
		return err
	}
	return p.rack.Remove(name)
}

func notConnectedError(name string) error {
	return fault.New(fault.NotFound, "no gauge %.40q was connected from this page", name)
}

func (p *portKeeper) index(name string) int {
	return slices.IndexFunc(p.saved, func(s savedGauge) bool { return s.Name == name && !s.skipped })
}

func (p *portKeeper) save(gauges []savedGauge) error {
	if err := writeGauges(p.file, gauges); err != nil {
		return fault.New(fault.Unavailable, "the gauges cannot be saved: %w", err)
	}
	p.saved = gauges
	return nil
}
