//go:build linux

package faults

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/device/sim"
	"gaugebench/store"
)

const (
	// memoryCap is on every daemon. It counts address space, of which each thread's stack takes 8 MB.
	memoryCap = 512 << 20
	// residentCap is the most that a daemon may really use.
	residentCap = 128 << 20
	// patience only ends a test that would hang.
	patience = time.Minute
)

var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "faults")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "gaugebench")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s", "-o", binary, "gaugebench/cmd/gaugebench").CombinedOutput(); err != nil {
		log.Panicf("%v\n%s", err, out)
	}
	m.Run()
}

// lab is a daemon in a process of its own. Each bench has one gauge, of the same name.
type lab struct {
	daemontest.Client
	dir    string
	args   []string // the command, and its flags besides folders, address and gauges
	gauges map[string]*sim.Instrument
	child  *exec.Cmd
	log    bytes.Buffer // to be read only while no child runs
}

// measuring starts a daemon with a run of the shaft at each bench.
func measuring(t testing.TB, benches ...string) *lab {
	t.Helper()
	return running(t, []string{"serve"}, benches...)
}

// running is measuring with another command line.
func running(t testing.TB, args []string, benches ...string) *lab {
	t.Helper()
	l := &lab{Client: daemontest.Client{T: t}, dir: t.TempDir(), args: args, gauges: map[string]*sim.Instrument{}}
	l.Must(os.Mkdir(l.path("parts"), 0o755))
	l.Must(os.WriteFile(l.path("parts", "shaft.toml"), []byte(daemontest.Shaft), 0o644))
	for _, name := range benches {
		gauge, err := sim.Plug(l.path(name), "plain")
		l.Must(err)
		t.Cleanup(func() { gauge.Close() })
		l.gauges[name] = gauge
	}
	t.Cleanup(func() {
		l.kill()
		if t.Failed() {
			t.Logf("the daemon's log:\n%.4000s", &l.log)
		}
	})
	l.start()
	for _, name := range benches {
		l.Post("/benches/"+name+"/start", `{"part": "shaft"}`)
	}
	return l
}

func (l *lab) path(names ...string) string { return filepath.Join(l.dir, filepath.Join(names...)) }

func (l *lab) journal() string { return l.path("data", store.FileName) }

func (l *lab) serve(ctx context.Context) *exec.Cmd {
	cmd := exec.CommandContext(ctx, binary, l.args...)
	cmd.Args = append(cmd.Args, "--data", l.path("data"), "--parts", l.path("parts"), "--listen", "127.0.0.1:0")
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	cmd.Env = append(os.Environ(), "GOMAXPROCS=4") // so that the caps mean the same on any machine
	return cmd
}

// start returns once every gauge is connected.
func (l *lab) start() {
	l.T.Helper()
	child := l.serve(context.Background())
	for name, gauge := range l.gauges {
		l.Must(gauge.Unplug()) // drops what the last daemon left unread
		l.Must(gauge.Replug())
		child.Args = append(child.Args, "--gauge", fmt.Sprintf("%s,name=%s,bench=%[2]s", gauge.Path(), name))
	}
	child.Stderr = &l.log
	out, err := child.StdoutPipe()
	l.Must(err)
	l.Must(child.Start())
	l.child = child
	l.limit(unix.RLIMIT_DATA, memoryCap)
	_, err = fmt.Fscanf(out, "The %s is at %s\n", new(string), &l.Base)
	l.Must(err)
	l.Await("the gauges to connect", func() bool {
		connected := 0
		for _, gauge := range l.Get("/gauges").List("gauges") {
			if gauge["state"] == "connected" {
				connected++
			}
		}
		return connected >= len(l.gauges)
	})
}

// kill is kill -9.
func (l *lab) kill() { l.stop(syscall.SIGKILL) }

func (l *lab) stop(signal os.Signal) {
	if l.child != nil {
		l.child.Process.Signal(signal)
		l.child.Wait()
		l.child = nil
	}
}

// refused starts a daemon that must not start, and checks what it says.
func (l *lab) refused(want string) {
	l.T.Helper()
	ctx, cancel := context.WithTimeout(l.T.Context(), patience)
	defer cancel()
	cmd := l.serve(ctx)
	out, _ := cmd.CombinedOutput()
	expect(l.T, cmd.ProcessState.ExitCode(), "2")
	contains(l.T, string(out), want)
}

// limit sets one of the daemon's soft limits, and returns what lifts it.
func (l *lab) limit(resource int, most uint64) (lift func()) {
	l.T.Helper()
	var old unix.Rlimit
	pid := l.child.Process.Pid
	l.Must(unix.Prlimit(pid, resource, nil, &old))
	l.Must(unix.Prlimit(pid, resource, &unix.Rlimit{Cur: min(most, old.Max), Max: old.Max}, nil))
	return func() { l.Must(unix.Prlimit(pid, resource, &old, nil)) }
}

// trace attaches strace to the daemon. Detaching returns what it saw.
func (l *lab) trace(options ...string) (detach func() string) {
	l.T.Helper()
	if _, err := exec.LookPath("strace"); err != nil {
		l.T.Skip("strace is not installed")
	}
	cmd := exec.Command("strace", append(options, "-f", "-o", l.path("trace"), "-p", fmt.Sprint(l.child.Process.Pid))...)
	said, err := cmd.StderrPipe()
	l.Must(err)
	l.Must(cmd.Start())
	end := func() {
		cmd.Process.Signal(syscall.SIGTERM)
		cmd.Wait()
	}
	l.T.Cleanup(end)
	switch line, _ := bufio.NewReader(said).ReadString('\n'); {
	case strings.Contains(line, "not permitted"):
		l.T.Skipf("this user may not trace its own processes: %s", line)
	case !strings.Contains(line, "attached"):
		l.T.Fatal(line)
	}
	return func() string {
		end()
		calls, err := os.ReadFile(l.path("trace"))
		l.Must(err)
		return string(calls)
	}
}

// checkMemory holds the daemon's peak against residentCap.
func (l *lab) checkMemory() {
	l.T.Helper()
	peak := l.peakMemory()
	l.T.Logf("peak memory: %d MB", peak>>20)
	if peak > residentCap {
		l.T.Errorf("that is over %d MB", residentCap>>20)
	}
}

func (l *lab) peakMemory() (bytes int) { return l.peakMemoryOf(l.child.Process.Pid) }

func (l *lab) peakMemoryOf(pid int) (bytes int) {
	l.T.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	l.Must(err)
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kB int
	_, err = fmt.Sscan(peak, &kB)
	l.Must(err)
	return kB << 10
}

// press sends numbers from a bench's gauge. It does not wait for their verdicts.
func (l *lab) press(bench string, numbers ...string) {
	l.T.Helper()
	l.Must(l.gauges[bench].Send([]byte(strings.Join(numbers, "\r") + "\r")))
}

// step returns the piece, section and direction that are due at a bench.
func (l *lab) step(bench string) string {
	l.T.Helper()
	return l.Get("/benches/"+bench).Text("next.piece", "next.section", "next.direction")
}

// stepAfter is the step that is due after so many readings of the shaft.
func stepAfter(readings int) string {
	return fmt.Sprint(readings/6+1, readings%6/2+1, readings%2+1)
}

func expect(t testing.TB, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Fatalf("got %v, want %s", got, want)
	}
}

func contains(t testing.TB, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Errorf("%q is not in %.600q", want, got)
	}
}
