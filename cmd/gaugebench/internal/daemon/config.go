package daemon

import (
	"maps"
	"net/netip"
	"path/filepath"
	"slices"
	"strings"

	"gaugebench/device"
	"gaugebench/device/scan"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/tomlfile"
	"gaugebench/store/plant"
)

// Config is what the configuration file and the flags of serve or hub say.
type Config struct {
	Data   string   // the journal's folder
	Parts  string   // the part files' folder
	Listen string   // host:port
	Hosts  []string // names that the daemon answers to, besides loopback
	Gauges []device.Gauge
	Backup Schedule

	TLSCert, TLSKey string         // PEM files
	Proxies         []netip.Prefix // reverse proxies whose word is taken

	Broker plant.Broker // with no URL, the daemon stands alone
	Node   string       // a bench PC's name in the plant
	Hub    bool         // it keeps the plant's history, and has no benches
	Nodes  []string     // that a hub follows; all if there are none

	// ScanPorts lists the ports in place of this machine. Only tests set it, to offer pseudo-terminals.
	ScanPorts func() ([]scan.Port, error)
}

// Defaults returns the configuration of a daemon started with no flags.
func Defaults() Config { return Config{Data: "data", Parts: "parts", Listen: "127.0.0.1:8286"} }

// HubDefaults is Defaults for a hub, which keeps its parts in its data folder unless told otherwise.
func HubDefaults() Config { return Config{Data: "hub", Listen: "127.0.0.1:8287", Hub: true} }

// Paths returns the settings that name a file or a folder, by their keys in the file.
func (c *Config) Paths() map[string]*string {
	return map[string]*string{
		"data": &c.Data, "parts": &c.Parts, "tls_cert": &c.TLSCert, "tls_key": &c.TLSKey,
		"nats_creds": &c.Broker.Credentials, "nats_ca": &c.Broker.CA, "nats_cert": &c.Broker.Cert, "nats_key": &c.Broker.Key,
	}
}

// Words returns the other settings that are one text.
func (c *Config) Words() map[string]*string {
	words := map[string]*string{"listen": &c.Listen, "nats": &c.Broker.URL}
	if !c.Hub {
		words["node"] = &c.Node
	}
	return words
}

// Load sets what a configuration file sets. Its paths are relative to the file.
func (c *Config) Load(path string) error {
	file, err := tomlfile.ReadFile(path)
	if err != nil {
		return err
	}
	lists := []string{"hosts", "proxy", "backup", "gauge"}
	if c.Hub {
		lists = []string{"hosts", "proxy", "backup", "nodes"}
	}
	file.Allow(slices.Concat(slices.Sorted(maps.Keys(c.Paths())), slices.Sorted(maps.Keys(c.Words())), lists)...)
	for key, place := range c.Paths() {
		if !file.Has(key) {
			continue
		}
		if *place = file.String(key); !filepath.IsAbs(*place) {
			*place = filepath.Join(filepath.Dir(path), *place)
		}
	}
	for key, place := range c.Words() {
		if file.Has(key) {
			*place = file.String(key)
		}
	}
	c.Nodes = file.Strings("nodes")
	for _, host := range file.Strings("hosts") {
		c.Hosts = append(c.Hosts, strings.ToLower(host))
	}
	for _, proxy := range file.Strings("proxy") {
		file.Fail("proxy", c.Trust(proxy))
	}
	if file.Has("backup") {
		c.Backup = readSchedule(file.Sub("backup"), filepath.Dir(path))
	}
	for _, table := range file.Tables("gauge") {
		table.Allow(device.Keys()...)
		table.Require("path")
		var gauge device.Gauge
		for _, key := range table.Keys() {
			table.Fail(key, gauge.Set(key, table.String(key)))
		}
		c.Gauges = append(c.Gauges, gauge.WithDefaults())
		table.Fail("path", device.Validate(c.Gauges))
	}
	return file.Err()
}

// Trust adds a reverse proxy's address or network.
func (c *Config) Trust(proxy string) error {
	network, err := netip.ParsePrefix(proxy)
	if address, notOne := netip.ParseAddr(proxy); notOne == nil {
		network, err = address.Unmap().Prefix(address.Unmap().BitLen())
	}
	if err != nil {
		return fault.Invalidf("a proxy is an address or a network, such as 127.0.0.1 or 10.0.0.0/24, not %.60q", proxy)
	}
	c.Proxies = append(c.Proxies, network)
	return nil
}
