//go:build linux

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"gaugebench/device/sim"
	"gaugebench/inspect/size"
)

// patience ends a wait that would hang.
const patience = time.Minute

var (
	client   = &http.Client{Timeout: patience, Transport: &http.Transport{}}
	goodSize = size.MustParse("29.974")
)

// daemon is the real binary, with a simulated gauge at each bench.
type daemon struct {
	url     string
	gauges  []*sim.Instrument
	startup time.Duration // from exec to a healthy answer

	cmd   *exec.Cmd
	log   bytes.Buffer
	links string // the folder of the gauges' paths
}

// start returns once the daemon is healthy and its gauges are connected.
func start(binary, dir string) (*daemon, error) {
	d := &daemon{}
	if err := d.start(binary, dir); err != nil {
		return nil, errors.Join(err, d.stop())
	}
	return d, nil
}

func (d *daemon) start(binary, dir string) (err error) {
	if d.links, err = os.MkdirTemp("", "load"); err != nil {
		return err
	}
	cmd := exec.Command(binary, "serve", "--data", dir, "--parts", d.links, "--listen", "127.0.0.1:0")
	for i := range benches {
		gauge, err := sim.Plug(filepath.Join(d.links, gaugeName(i)), "mitutoyo")
		if err != nil {
			return err
		}
		d.gauges = append(d.gauges, gauge)
		cmd.Args = append(cmd.Args, "--gauge", gauge.Path()+",protocol=mitutoyo,bench="+benchName(i))
	}
	cmd.Stderr, cmd.SysProcAttr = &d.log, &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	began := time.Now()
	if err := cmd.Start(); err != nil {
		return err
	}
	d.cmd = cmd
	defer time.AfterFunc(patience, func() { cmd.Process.Kill() }).Stop()
	greeting, _ := bufio.NewReader(stdout).ReadString('\n')
	_, address, found := strings.Cut(strings.TrimSpace(greeting), "http://")
	if !found {
		return fmt.Errorf("%s did not start on %s", binary, dir)
	}
	d.url = "http://" + address
	if _, err := d.last(); err != nil {
		return err
	}
	d.startup = time.Since(began)
	for {
		status, err := d.get("/api/v1/gauges")
		if err != nil || bytes.Count(status, []byte(`"state":"connected"`)) == benches {
			return err
		}
		time.Sleep(5 * time.Millisecond)
	}
}

func (d *daemon) stop() (err error) {
	if d.cmd != nil {
		d.cmd.Process.Signal(syscall.SIGTERM)
		if err = d.cmd.Wait(); err != nil {
			err = fmt.Errorf("the daemon: %w\n%s", err, &d.log)
		}
	}
	for _, gauge := range d.gauges {
		err = errors.Join(err, gauge.Close())
	}
	return errors.Join(err, os.RemoveAll(d.links))
}

func (d *daemon) get(path string) ([]byte, error) {
	response, err := client.Get(d.url + path)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %s: %.200s", path, response.Status, body)
	}
	return body, err
}

// last returns the number of a healthy daemon's last event.
func (d *daemon) last() (int64, error) {
	body, err := d.get("/api/v1/health")
	if err != nil {
		return 0, err
	}
	var health struct{ Last int64 }
	err = json.Unmarshal(body, &health)
	return health.Last, err
}

// peakMemory returns the most that has been resident, in MiB.
func (d *daemon) peakMemory() (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", d.cmd.Process.Pid))
	if err != nil {
		return 0, err
	}
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	_, err = fmt.Sscan(rest, &kibibytes)
	return kibibytes / 1024, err
}

// cpu returns the processor time used so far, in user and kernel mode.
func (d *daemon) cpu() (time.Duration, error) {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", d.cmd.Process.Pid))
	if err != nil {
		return 0, err
	}
	const tick, utime = 10 * time.Millisecond, 11 // USER_HZ, and the field's place after the command's name
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	var user, kernel time.Duration
	_, err = fmt.Sscan(fields[utime]+" "+fields[utime+1], &user, &kernel)
	return (user + kernel) * tick, err
}
