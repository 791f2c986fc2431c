package plans

import (
	"context"
	"flag"
	"fmt"
	"log/slog"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/store/parts"
)

// users have the least rights that Follow and Share need.
const users = `
authorization { users = [
  {user: admin, password: x}
  {user: node, password: x, permissions: {subscribe: ["_INBOX.>"], publish: [
    "$JS.API.STREAM.INFO.KV_gaugebench-plans"
    "$JS.API.CONSUMER.CREATE.KV_gaugebench-plans.>"
    "$JS.API.CONSUMER.MSG.NEXT.KV_gaugebench-plans.*"
    "$JS.API.DIRECT.GET.KV_gaugebench-plans.>"
    "$JS.ACK.KV_gaugebench-plans.>"
  ]}}
  {user: hub, password: x, permissions: {subscribe: ["_INBOX.>"], publish: [
    "$JS.API.STREAM.INFO.KV_gaugebench-plans"
    "$JS.API.CONSUMER.CREATE.KV_gaugebench-plans.>"
    "$JS.API.CONSUMER.MSG.NEXT.KV_gaugebench-plans.*"
    "$JS.API.DIRECT.GET.KV_gaugebench-plans.>"
    "$JS.ACK.KV_gaugebench-plans.>"
    "$JS.API.INFO"
    "$JS.API.STREAM.CREATE.KV_gaugebench-plans"
    "$KV.gaugebench-plans.>"
  ]}}
]}
`

// TestMain runs all the tests side by side, however few the cores: they wait on timers, and hardly compute.
func TestMain(m *testing.M) {
	check(flag.Set("test.parallel", "32")) // before flags are parsed, so -parallel overrides it
	m.Run()
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func await(t testing.TB, what string, done func() bool) {
	t.Helper()
	for limit := time.After(time.Minute); !done(); {
		select {
		case <-limit:
			t.Fatalf("waited in vain for %s", what)
		case <-time.After(20 * time.Millisecond):
		}
	}
}

var portsTried atomic.Int32

// freePort stays below the ports that the system hands out, since another test
// could be given one of those before the server listens on it.
func freePort() int {
	for {
		port := 30_000 + (20*os.Getpid()+int(portsTried.Add(1)))%2000
		if listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port)); err == nil {
			listener.Close()
			return port
		}
	}
}

func configure(t testing.TB, more string) string {
	dir := t.TempDir()
	path := filepath.Join(dir, "nats.conf")
	check(os.WriteFile(path, fmt.Appendf(nil, "jetstream {store_dir: %q}\n%s\n%s", dir, users, more), 0o600))
	return path
}

func startServer(t testing.TB, more string) *server.Server {
	options := must(server.ProcessConfigFile(configure(t, "listen: \"127.0.0.1:-1\"\n"+more)))
	options.NoSigs = true
	s := must(server.NewServer(options))
	s.Start()
	t.Cleanup(func() { s.Shutdown(); s.WaitForShutdown() })
	await(t, "the broker", func() bool { return s.ReadyForConnections(time.Second) })
	return s
}

// plant is a broker, as its administrator sees it.
type plant struct {
	testing.TB
	url      string
	replicas int
	js       jetstream.JetStream
}

func plantAt(t testing.TB, url string) *plant {
	p := &plant{TB: t, url: url, replicas: 1}
	p.js = p.connect("admin")
	return p
}

func newPlant(t *testing.T) *plant {
	t.Parallel()
	return plantAt(t, startServer(t, "").ClientURL())
}

// onBothServers runs a test on the module's server and on the system's.
func onBothServers(t *testing.T, test func(*plant)) {
	t.Parallel()
	t.Run("module", func(t *testing.T) { test(newPlant(t)) })
	t.Run("system", func(t *testing.T) {
		t.Parallel()
		if _, err := exec.LookPath("nats-server"); err != nil {
			t.Skip("nats-server is not installed")
		}
		address := fmt.Sprint("127.0.0.1:", freePort())
		broker := exec.Command("nats-server", "-c", configure(t, fmt.Sprintf("listen: %q", address)))
		check(broker.Start())
		t.Cleanup(func() { _, _ = broker.Process.Kill(), broker.Wait() })
		test(plantAt(t, address))
	})
}

func (p *plant) connect(user string) jetstream.JetStream {
	var conn *nats.Conn
	await(p, "a connection", func() bool {
		conn, _ = nats.Connect(p.url, nats.UserInfo(user, "x"), nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { p.Errorf("%s: %v", user, err) }))
		return conn != nil
	})
	p.Cleanup(conn.Close)
	return must(jetstream.New(conn))
}

func (p *plant) put(key, data string) {
	must(must(makeBucket(p.Context(), p.js, 1)).PutString(p.Context(), key, data))
}

// holds waits for a key's value to contain a text.
func (p *plant) holds(key, text string) {
	p.Helper()
	await(p, key+" to hold "+text, func() bool {
		stream, err := p.js.Stream(p.Context(), streamName)
		if err != nil {
			return false
		}
		e, _ := lookUp(p.Context(), stream, key)
		return strings.Contains(string(e.data), text)
	})
}

func (p *plant) loseBucket() { check(p.js.DeleteKeyValue(p.Context(), bucketName)) }

// machine is a node or a hub. It starts a session again whenever one fails.
type machine struct {
	*plant
	*parts.Folder
	session func(context.Context, *slog.Logger) error
	stop    func()

	mu  sync.Mutex
	log strings.Builder
}

func (p *plant) node() *machine {
	dir, js := p.TempDir(), p.connect("node")
	m := &machine{plant: p, Folder: parts.OpenWithPlant(filepath.Join(dir, "parts"), filepath.Join(dir, "data", "plans"))}
	m.session = func(ctx context.Context, log *slog.Logger) error { return Follow(ctx, js, m.Folder, log) }
	return m
}

func (p *plant) hub() *machine {
	dir, js := p.TempDir(), p.connect("hub")
	m := &machine{plant: p, Folder: parts.Open(filepath.Join(dir, "parts"))}
	m.session = func(ctx context.Context, log *slog.Logger) error {
		return Share(ctx, js, m.Folder, filepath.Join(dir, "state"), p.replicas, log)
	}
	return m
}

func (m *machine) start() *machine {
	ctx, cancel := context.WithCancel(m.Context())
	log := slog.New(slog.NewTextHandler(m, nil))
	var running sync.WaitGroup
	running.Go(func() {
		for ctx.Err() == nil {
			log.Info("session over", "cause", m.session(ctx, log))
			select {
			case <-ctx.Done():
			case <-time.After(100 * time.Millisecond):
			}
		}
	})
	m.stop = func() { cancel(); running.Wait() }
	m.Cleanup(func() {
		m.stop()
		if m.Failed() {
			m.Logf("%s:\n%s", m.Dir(), &m.log)
		}
	})
	return m
}

func (m *machine) Write(line []byte) (int, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.log.Write(line)
}

func (m *machine) logged(text string) int {
	m.mu.Lock()
	defer m.mu.Unlock()
	return strings.Count(m.log.String(), text)
}

func (m *machine) logs(text string) {
	m.Helper()
	await(m, "the log to say "+text, func() bool { return m.logged(text) > 0 })
}

func text(id, size string) string {
	return fmt.Sprintf("id = %q\n[[feature]]\nid = \"d\"\nsize = %q\n", id, size)
}

func (m *machine) path(name string) string { return filepath.Join(m.Dir(), name) }

func (m *machine) writeFile(name, content string) {
	check(os.MkdirAll(m.Dir(), 0o755))
	check(os.WriteFile(m.path(name), []byte(content), 0o644))
}

func (m *machine) edit(id, size string) { m.writeFile(id+".toml", text(id, size)) }

// size is "" for a part that is not found.
func (m *machine) size(id string) string {
	if part, err := m.Find(id); err == nil {
		return part.Features[0].Limits.Designation
	}
	return ""
}

func (m *machine) gets(id, size string) {
	m.Helper()
	await(m, fmt.Sprintf("%s to be %q in %s", id, size, m.Dir()), func() bool { return m.size(id) == size })
}

func (m *machine) has(id, size string) {
	m.Helper()
	if got := m.size(id); got != size {
		m.Errorf("%s is %q in %s, want %q", id, got, m.Dir(), size)
	}
}

// reaches sends two editions of another plan, so that whatever a hub would do by itself has been done.
func (m *machine) reaches(other *machine) {
	m.Helper()
	id := fmt.Sprint("probe", time.Now().UnixNano())
	for _, size := range []string{"1 h7", "2 h7"} {
		m.edit(id, size)
		other.gets(id, size)
	}
}

// setAside returns the texts that gave way.
func (m *machine) setAside() (texts string) {
	for _, entry := range m.List() {
		if strings.Contains(fmt.Sprint(entry.Err), "gave way") {
			texts += must(m.Read(entry.File)).Text
		}
	}
	return texts
}
