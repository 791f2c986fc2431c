// Package plantest runs a plant for a test: real NATS servers on loopback, and daemons that use them.
package plantest

import (
	"context"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// asServer makes a test's own binary act as nats-server, so that a server is a process and can be killed.
const asServer = "PLANTEST_SERVER"

func init() {
	if os.Getenv(asServer) == "" {
		return
	}
	options, err := server.ConfigureOptions(flag.NewFlagSet("nats-server", flag.ExitOnError), os.Args[1:], nil, nil, nil)
	var s *server.Server
	if err == nil {
		s, err = server.NewServer(options)
	}
	if err != nil {
		server.PrintAndDie(err.Error())
	}
	s.ConfigureLogger()
	s.Start()
	io.Copy(io.Discard, os.Stdin) // until the test has gone
	os.Exit(0)
}

// Server is one NATS server with JetStream. It is killed when its test ends.
type Server struct {
	URL     string
	Name    string
	Program string   // empty for the module's server
	Flags   []string // besides its address and folder

	daemontest.Client
	dir, address string
	process      *exec.Cmd
}

// Broker starts a single server.
func Broker(t testing.TB, flags ...string) *Server {
	s := NewServer(t, flags...)
	s.Start()
	return s
}

// NewServer returns a server that has an address, and is down.
func NewServer(t testing.TB, flags ...string) *Server {
	s := &Server{Name: "broker", Flags: flags, Client: daemontest.Client{T: t}, dir: t.TempDir(), address: FreeAddress(t)}
	s.URL = "nats://" + s.address
	t.Cleanup(func() {
		s.Kill()
		if t.Failed() {
			log, _ := os.ReadFile(filepath.Join(s.dir, "log"))
			t.Logf("the log of %s ends:\n%s", s.Name, log[max(len(log)-3000, 0):])
		}
	})
	return s
}

// Debian returns the path of the system's own nats-server.
func Debian(t testing.TB) string {
	for _, name := range []string{"nats-server", "/usr/sbin/nats-server"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("nats-server is not installed")
	return ""
}

// Cluster starts three servers, and returns them with the URL of them all.
func Cluster(t testing.TB, program string) (servers []*Server, url string) {
	var urls, routes []string
	for range 3 {
		routes = append(routes, "nats://"+FreeAddress(t))
	}
	for i, route := range routes {
		s := NewServer(t, "--cluster_name", "plant", "--cluster", route, "--routes", strings.Join(routes, ","))
		s.Name, s.Program = fmt.Sprint("broker-", i), program
		s.Start()
		servers, urls = append(servers, s), append(urls, s.URL)
	}
	return servers, strings.Join(urls, ",")
}

// FreeAddress returns a loopback address that stays this test's while nothing listens there. The port
// is below those that the system hands out, and a listener on its twin keeps other tests off it.
func FreeAddress(t testing.TB) string {
	for range 1000 {
		port := 10_000 + rand.IntN(10_000)
		claim, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port+10_000))
		if err != nil {
			continue
		}
		t.Cleanup(func() { claim.Close() })
		if free, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port)); err == nil {
			free.Close()
			return free.Addr().String()
		}
	}
	t.Fatal("no port is free")
	return ""
}

// Start returns once the server listens. It has what it had stored.
func (s *Server) Start() {
	s.T.Helper()
	host, port, _ := net.SplitHostPort(s.address)
	program := s.Program
	if program == "" {
		var err error
		program, err = os.Executable()
		s.Must(err)
	}
	s.process = exec.Command(program, "-a", host, "-p", port, "-n", s.Name, "-js", "-sd", filepath.Join(s.dir, "store"), "-l", filepath.Join(s.dir, "log"))
	s.process.Args, s.process.Env = append(s.process.Args, s.Flags...), append(os.Environ(), asServer+"=1")
	s.process.Stderr = s.T.Output()
	_, err := s.process.StdinPipe()
	s.Must(err)
	s.Must(s.process.Start())
	s.Await(s.Name+" to listen", func() bool {
		conn, err := net.Dial("tcp", s.address)
		return err == nil && conn.Close() == nil
	})
}

// Pid returns the running server's process id.
func (s *Server) Pid() int { return s.process.Process.Pid }

// Kill is kill -9.
func (s *Server) Kill() {
	if s.process != nil {
		s.process.Process.Kill()
		s.process.Wait()
		s.process = nil
	}
}

// Wipe kills the server, and loses all that it had stored.
func (s *Server) Wipe() {
	s.Kill()
	s.Must(os.RemoveAll(filepath.Join(s.dir, "store")))
}

// Connect returns another system's connection, which ends with the test.
func Connect(t testing.TB, url string, options ...nats.Option) jetstream.JetStream {
	t.Helper()
	conn, err := nats.Connect(url, append(options, nats.Timeout(time.Minute), nats.MaxReconnects(-1), nats.ReconnectWait(50*time.Millisecond))...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(conn.Close)
	js, err := jetstream.New(conn)
	if err != nil {
		t.Fatal(err)
	}
	return js
}

// Stream waits for the plant's stream to exist and have a leader.
func Stream(t testing.TB, js jetstream.JetStream) (stream jetstream.Stream) {
	t.Helper()
	daemontest.Client{T: t}.Await("the stream", func() bool {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		var err error
		stream, err = js.Stream(ctx, "GAUGEBENCH")
		return err == nil && (stream.CachedInfo().Cluster == nil || stream.CachedInfo().Cluster.Leader != "")
	})
	return stream
}
