//go:build !race

package compat

import (
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/cmd/gaugebench/internal/e2e/plantest"
	"gaugebench/device/sim"
	"gaugebench/store"
	"gaugebench/store/accounts"
)

// released has a folder for each release, numbered from 1.
const released = "testdata/folders"

const (
	firstName, nodeName = "old-pc", "lab-1" // the node is renamed after the first chapter
	user, password      = "ada", "a password for this test"
)

// settings are the files that a person writes. A packed folder has @PORTS@ and @BROKER@ in place of this machine's.
var settings = map[string]string{
	"node/gaugebench.toml": `data = "data"
parts = "parts"
listen = "127.0.0.1:0"
hosts = ["bench.example"]
nats = "@BROKER@"
node = "` + nodeName + `"

[[gauge]]
path = "@PORTS@/micrometer"
protocol = "mitutoyo"
unit = "mm"

[[gauge]]
path = "@PORTS@/dial"
unit = "mm"
stream = true
`,
	"hub/gaugebench.toml": `data = "data"
listen = "127.0.0.1:0"
nats = "@BROKER@"
nodes = ["` + firstName + `", "` + nodeName + `"]
`,
	"hub/data/parts/shaft.toml": shaft,
}

// site is a node's and a hub's folders, with a broker and gauges of their own.
type site struct {
	*testing.T
	dir, ports, broker string
	gauges             map[string]*sim.Instrument
}

func newSite(t *testing.T) site {
	s := site{t, t.TempDir(), t.TempDir(), plantest.Broker(t).URL, map[string]*sim.Instrument{}}
	for name, protocol := range map[string]string{"micrometer": "mitutoyo", "dial": "plain", "caliper": "plain"} {
		gauge, err := sim.Plug(filepath.Join(s.ports, name), protocol)
		must(t, err)
		t.Cleanup(func() { gauge.Close() })
		s.gauges[name] = gauge
	}
	return s
}

// lab is a daemon that a chapter writes to, or reads from.
type lab struct {
	*daemontest.Lab
	lot    string
	folder int // the number of the release that wrote it
}

func (s site) path(name string) string { return filepath.Join(s.dir, name) }

// start starts the node or the hub from its configuration file.
func (s site) start(kind string, adjust func(*daemon.Config)) lab {
	s.Helper()
	config := map[string]daemon.Config{"node": daemon.Defaults(), "hub": daemon.HubDefaults()}[kind]
	must(s, config.Load(s.path(kind+"/gaugebench.toml")))
	adjust(&config)
	l := lab{Lab: &daemontest.Lab{Client: daemontest.Client{T: s.T}, Config: config, Instruments: s.gauges}}
	if kind == "node" {
		l.Header = http.Header{"Authorization": {"Bearer " + s.read("node/token")}}
	}
	l.Restart()
	s.Cleanup(func() { l.Must(l.Close()) })
	return l
}

func asWritten(*daemon.Config) {}

func (s site) read(name string) string {
	text, err := os.ReadFile(s.path(name))
	must(s, err)
	return strings.TrimSpace(string(text))
}

func (s site) write(name, text string) {
	if filepath.Ext(name) == ".toml" {
		text = strings.NewReplacer("@PORTS@", s.ports, "@BROKER@", s.broker).Replace(text)
	}
	writeFile(s, s.path(name), []byte(text))
}

func writeFile(t testing.TB, path string, content []byte) {
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, content, 0o644))
}

// Without -release this keeps the chapters in working order between releases.
func TestFoldersOfToday(t *testing.T) {
	s := newSite(t)
	for name, text := range settings {
		s.write(name, text)
	}
	must(t, os.Mkdir(s.path("node/parts"), 0o755))
	users, err := accounts.Open(s.path("node/data"))
	must(t, err)
	must(t, users.Add(t.Context(), accounts.Account{Name: user, Role: accounts.Engineer}, password))
	token, err := users.NewToken(t.Context(), user, "tests", false)
	must(t, err)
	must(t, users.Close())
	s.write("node/token", token+"\n")

	hub, node := s.start("hub", asWritten), s.start("node", func(c *daemon.Config) { c.Node = firstName })
	for i, c := range chapters {
		node.lot = c.lot
		c.write(node)
		if i == 0 {
			plantest.Arrived(hub.Client, node.Client, firstName)
			node.Config.Node = nodeName
			node.Restart()
		}
	}
	plantest.Arrived(hub.Client, node.Client, nodeName)
	for kind, l := range map[string]lab{"node": node, "hub": hub} {
		must(t, l.Close())
		found, err := store.Audit(t.Context(), filepath.Join(l.Config.Data, store.FileName), store.Head{})
		must(t, err)
		s.write(kind+"/head", found.Head.String()+"\n")
	}

	expectEveryEventType(t, s.events("node"))
	packed, next := t.TempDir(), len(releases(t))+1
	s.pack(packed)
	checkFolder(t, packed, next)
	if *release && !t.Failed() {
		must(t, os.CopyFS(folderOf(next), os.DirFS(packed)))
	}
}

func releases(t testing.TB) []string {
	folders, err := filepath.Glob(filepath.Join(released, "[1-9]*"))
	must(t, err)
	return folders
}

func folderOf(number int) string { return filepath.Join(released, strconv.Itoa(number)) }

// pack copies the site's files as they lie, with the databases compressed.
func (s site) pack(to string) {
	eachFile(s, s.dir, func(name string, content []byte) {
		if ext := filepath.Ext(name); len(content) == 0 || ext == ".db-shm" {
			return // locks, and what a reader leaves
		} else if ext == ".toml" {
			content = []byte(strings.NewReplacer(s.ports, "@PORTS@", s.broker, "@BROKER@").Replace(string(content)))
		}
		if bytes.Contains(content, []byte(filepath.Dir(s.dir))) {
			s.Errorf("%s holds a path of this machine", name)
		}
		if slices.Contains([]string{".db", ".db-wal"}, filepath.Ext(name)) {
			var packed bytes.Buffer
			w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
			w.Write(content)
			w.Close()
			name, content = name+".gz", packed.Bytes()
		}
		writeFile(s, filepath.Join(to, name), content)
	})
}

func unpack(t *testing.T, from string) site {
	s := newSite(t)
	eachFile(t, from, func(name string, content []byte) {
		name, compressed := strings.CutSuffix(name, ".gz")
		if compressed {
			r, err := gzip.NewReader(bytes.NewReader(content))
			must(t, err)
			content, err = io.ReadAll(r)
			must(t, err)
		}
		s.write(name, string(content))
	})
	return s
}

func eachFile(t testing.TB, dir string, visit func(name string, content []byte)) {
	files := os.DirFS(dir)
	must(t, fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(files, name)
		if err == nil {
			visit(name, content)
		}
		return err
	}))
}
