// Package daemon wires gauges, benches, journal and screens into one running whole.
package daemon

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"time"

	"gaugebench/cmd/gaugebench/internal/dispatch"
	"gaugebench/device"
	"gaugebench/store"
	"gaugebench/store/accounts"
	"gaugebench/store/company"
	"gaugebench/store/control"
	"gaugebench/store/parts"
	"gaugebench/store/plant"
	"gaugebench/store/recorder"
	"gaugebench/ui"
)

// mainBench always exists, so that typed readings need no gauge.
const mainBench = "main"

// Daemon is a running gaugebench.
type Daemon struct {
	URL      string // such as http://127.0.0.1:8286
	Recorder *recorder.Recorder
	Charts   *control.Charts
	Parts    *parts.Folder
	Rack     *device.Rack // nil at a hub
	Node     *plant.Node  // nil outside a plant, and at a hub
	Hub      *plant.Hub   // nil at a bench PC

	closers []func() error // run last first
	failed  chan error
}

// Start returns once the daemon answers requests. Gauges connect soon after.
func Start(config Config, log *slog.Logger) (*Daemon, error) {
	d := &Daemon{Parts: openParts(config), failed: make(chan error, 1)}
	if err := d.start(config, log); err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

func (d *Daemon) start(config Config, log *slog.Logger) error {
	if err := cmp.Or(device.Validate(config.Gauges), config.checkPlant()); err != nil {
		return err
	}
	at, err := resolve(config.Listen)
	if err != nil {
		return err
	}
	users, err := accounts.Open(config.Data)
	if err != nil {
		return err
	}
	d.onClose(users.Close)
	listener, err := listen(at, config, users, log)
	if err != nil {
		return err
	}
	d.URL = listener.url
	d.onClose(func() error { listener.Close(); return nil }) // the server may have closed it

	journal, err := store.OpenWriter(config.Data)
	if err != nil {
		return err
	}
	d.onClose(journal.Close)
	if err := checkKind(config, journal.Journal); err != nil {
		return err
	}
	if d.Recorder, err = recorder.New(journal, time.Now, log); err != nil {
		return err
	}
	d.onClose(d.Recorder.Close)
	d.Charts = control.Start(d.Recorder, journal.Journal, log)
	d.onClose(d.Charts.Close)
	for _, entry := range d.Parts.List() {
		if entry.Err != nil {
			log.Warn("part file refused", "cause", entry.Err)
		}
	}

	scheduled := &backups{Schedule: config.Backup, journal: journal.Journal, log: log}
	if config.Backup.Folder != "" {
		d.onClose(scheduled.start())
	}
	meters := newMetrics(d, scheduled)
	services := ui.Services{Recorder: d.Recorder, Journal: journal.Journal, Charts: d.Charts, Parts: d.Parts, Accounts: users, Metrics: meters.scrape, Log: log}
	services.Company = company.Open(config.Data)
	if !config.Hub {
		if err := d.openBenches(config, meters, &services); err != nil {
			return err
		}
	}
	if err := d.joinPlant(config, &services); err != nil {
		return err
	}
	d.serve(listener, meters.countStreams(ui.New(services, listener.network)), log)
	return nil
}

func (d *Daemon) openBenches(config Config, meters *metrics, services *ui.Services) error {
	d.Recorder.Open(mainBench)
	gauges := &dispatch.Dispatcher{Recorder: d.Recorder, Parts: d.Parts, Log: services.Log}
	d.Rack = device.NewRack(timedSink{gauges, meters})
	gauges.Rack = d.Rack
	d.onClose(func() error { d.Rack.Close(); return nil })
	if err := gauges.Add(config.Gauges...); err != nil {
		return err
	}
	ports := restorePorts(config, d.Rack, gauges.Add, services.Log)
	d.onClose(ports.close)
	services.Gauges, services.Ports, services.Guide = gauges, ports, ports
	return nil
}

func (d *Daemon) serve(listener net.Listener, handler http.Handler, log *slog.Logger) {
	streams, endStreams := context.WithCancel(context.Background())
	server := &http.Server{
		Handler:           handler,
		BaseContext:       func(net.Listener) context.Context { return streams },
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       time.Minute,
		IdleTimeout:       time.Minute,
		MaxHeaderBytes:    32 << 10,
		ErrorLog:          slog.NewLogLogger(log.Handler(), slog.LevelWarn),
	}
	go func() { d.failed <- server.Serve(listener) }()
	d.onClose(func() error {
		defer endStreams()
		// Long enough to answer a request that is being committed, short of waiting for a browser's spare connection.
		grace, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		if server.Shutdown(grace) != nil {
			return server.Close()
		}
		return nil
	})
}

// Wait serves until ctx ends or the listener fails, then closes the daemon.
func (d *Daemon) Wait(ctx context.Context) (err error) {
	select {
	case <-ctx.Done():
	case err = <-d.failed:
	}
	return errors.Join(err, d.Close())
}

// Close stops the screens, then the plant link and the gauges, then the journal. A second call does nothing.
func (d *Daemon) Close() (err error) {
	for ; len(d.closers) > 0; d.closers = d.closers[:len(d.closers)-1] {
		err = errors.Join(err, d.closers[len(d.closers)-1]())
	}
	return err
}

func (d *Daemon) onClose(closer func() error) { d.closers = append(d.closers, closer) }
