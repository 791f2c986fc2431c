package daemon

import (
	"cmp"
	"context"
	"path/filepath"

	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/store/parts"
	"gaugebench/store/plant"
	"gaugebench/ui"
)

func (c Config) checkPlant() error {
	switch {
	case c.Broker.URL == "" && (c.Hub || c.Node != "" || c.Broker != plant.Broker{}):
		return fault.Invalidf("say where the broker is, as in --nats nats://127.0.0.1:4222")
	case c.Broker.URL != "" && !c.Hub && c.Node == "":
		return fault.Invalidf("give this PC a name that no other in the plant has, as in --node lab-1")
	}
	return nil
}

func openParts(c Config) *parts.Folder {
	if c.Node != "" {
		return parts.OpenWithPlant(c.Parts, filepath.Join(c.Data, "plant-parts"))
	}
	return parts.Open(cmp.Or(c.Parts, filepath.Join(c.Data, "parts")))
}

// checkKind keeps a slip in --data from mixing a hub's journal with a bench PC's, which could not be undone.
func checkKind(c Config, journal *store.Journal) error {
	switch kind, err := journal.Kind(context.Background()); {
	case err != nil:
		return err
	case !c.Hub && kind == store.HubJournal:
		return fault.At(c.Data, 0, fault.Invalidf("this is a hub's data folder: start it with gaugebench hub"))
	case c.Hub && kind == store.BenchJournal:
		return fault.At(c.Data, 0, fault.Invalidf("this is a bench PC's data folder: a hub needs one of its own"))
	}
	return nil
}

// joinPlant starts the hub or the node, if the daemon is one.
func (d *Daemon) joinPlant(c Config, services *ui.Services) (err error) {
	site := plant.Site{Data: c.Data, Journal: services.Journal, Recorder: d.Recorder, Parts: d.Parts, Log: services.Log}
	switch {
	case c.Hub:
		if d.Hub, err = plant.StartHub(c.Broker, c.Nodes, site); err == nil {
			d.onClose(d.Hub.Close)
		}
	case c.Node != "":
		if d.Node, err = plant.Join(c.Broker, c.Node, site, d.gaugeStates); err == nil {
			d.onClose(d.Node.Close)
		}
	}
	services.Hub, services.Node = d.Hub, d.Node
	return err
}

func (d *Daemon) gaugeStates() (states []plant.Gauge) {
	for _, s := range d.Rack.Status() {
		states = append(states, plant.Gauge{Name: s.Name, Bench: s.Bench, State: string(s.State), Message: s.Message})
	}
	return states
}
