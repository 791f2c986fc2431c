package scan

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// process is a running program and the terminals that it has open.
type process struct {
	Process
	terminals []string
}

// processes leaves out this one: a daemon knows its own gauges.
func (m machine) processes() (running []process) {
	for _, folder := range m.numbered("/proc/[0-9]*") {
		id, err := strconv.Atoi(filepath.Base(folder))
		if err != nil || id == os.Getpid() {
			continue
		}
		p := process{Process: Process{id, m.Read(folder, "comm")}}
		for _, descriptor := range m.Glob(folder + "/fd/*") {
			if target, _ := os.Readlink(m.At(descriptor)); strings.HasPrefix(target, "/dev/tty") {
				p.terminals = append(p.terminals, target)
			}
		}
		running = append(running, p)
	}
	return running
}

func (m machine) holders(device string) (holders []Process) {
	for _, p := range m.running {
		if slices.Contains(p.terminals, device) {
			holders = append(holders, p.Process)
		}
	}
	return holders
}

func (m machine) runs(name string) bool {
	return slices.ContainsFunc(m.running, func(p process) bool { return p.Name == name })
}
