package scan

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"gaugebench/device/internal/tty"
	"gaugebench/inspect/fault"
)

// serialDrivers names the kernel's driver for the common adapter chips.
var serialDrivers = map[string]string{
	ch340: "ch341", "0403:6001": "ftdi_sio", "0403:6015": "ftdi_sio", "067b:2303": "pl2303", "10c4:ea60": "cp210x",
}

func (m machine) serialProblems(port Port, folder string) (problems []Problem) {
	switch group, err := access(m.At(port.Device), true); {
	case errors.Is(err, fs.ErrNotExist):
		problems = append(problems, hiddenProblem(port.Device))
	case errors.Is(err, syscall.EPERM):
		problems = append(problems, Problem{Blocks: true, Err: tty.NotAllowedError(port.Device)})
	case err != nil && group != "":
		problems = append(problems, groupProblem(port.Device, group))
	case err != nil:
		problems = append(problems, Problem{Blocks: true,
			Err: fault.New(fault.Forbidden, "no permission to open %s: a udev rule must give it to the group dialout with mode 0660", port.Device)})
	}
	for _, holder := range port.Holders {
		problems = append(problems, Problem{Blocks: true,
			Err: fault.New(fault.Conflict, "%s (process %d) has %s open: close it, or the two will share the bytes", holder.Name, holder.ID, port.Device)})
	}
	if strings.HasPrefix(port.Device, "/dev/ttyACM") && m.runs("ModemManager") && !m.modemManagerIgnores(folder) {
		problems = append(problems, Problem{Command: udevRule(port.USB, "tty", `ENV{ID_MM_DEVICE_IGNORE}="1"`),
			Err: fault.New(fault.Unavailable, "ModemManager may hold this port for some ten seconds after it is plugged in: tell it not to with a udev rule, and plug it in again")})
	}
	if delay, _ := strconv.Atoi(m.Read(folder, "device/latency_timer")); delay > 1 {
		problems = append(problems, Problem{Command: fmt.Sprintf("echo 1 | sudo tee %s/device/latency_timer", folder),
			Err: fault.New(fault.Unavailable, "this FTDI chip holds bytes back for %d ms: set its latency timer to 1", delay)})
	}
	return problems
}

// modemManagerIgnores looks the device up in udev's database.
func (m machine) modemManagerIgnores(folder string) bool {
	return slices.Contains(strings.Fields(m.Read("/run/udev/data", "c"+m.Read(folder, "dev"))), "E:ID_MM_DEVICE_IGNORE=1")
}

func (m machine) keyboardProblems(port Port) []Problem {
	if port.Kind == Keyboard {
		// No mend is offered for its permissions: they guard people's passwords.
		return []Problem{{Err: fault.Invalidf("this may be a person's keyboard: use it only if it leaves this list when you unplug the gauge, pedal or scanner")}}
	}
	switch group, err := access(m.At(port.Device), false); {
	case errors.Is(err, fs.ErrNotExist):
		return []Problem{hiddenProblem(port.Device)}
	case errors.Is(err, syscall.EPERM):
		return []Problem{{Blocks: true, Err: tty.NotAllowedError(port.Device)}}
	case group != "" && group != "input": // a rule has given it a group of its own
		return []Problem{groupProblem(port.Device, group)}
	case err != nil:
		return []Problem{{Blocks: true, Command: udevRule(port.USB, "input", `GROUP="gaugebench-input", MODE="0660"`),
			Err: fault.New(fault.Forbidden, "no permission to open %s: give it to the group gaugebench-input with a udev rule, join that group and plug it in again; group input would expose every keyboard", port.Device)}}
	}
	return nil
}

// driverProblem says why an adapter has no port. Its Err is nil for other devices.
func (m machine) driverProblem(id string) Problem {
	switch driver := serialDrivers[id]; {
	case id == uWave:
		return Problem{Blocks: true, Command: "sudo modprobe ftdi_sio && echo 0fe7 2002 | sudo tee /sys/bus/usb-serial/drivers/ftdi_sio/new_id",
			Err: fault.New(fault.Unavailable, "this U-WAVE receiver has no port: tell the driver ftdi_sio its USB id")}
	case id == ch340 && m.runs("brltty"):
		return Problem{Blocks: true, Command: "sudo apt remove brltty",
			Err: fault.New(fault.Conflict, "brltty takes this adapter for a braille display: if nobody here uses one, remove brltty and plug the adapter in again")}
	case driver != "":
		return Problem{Blocks: true, Command: "sudo modprobe " + driver,
			Err: fault.New(fault.Unavailable, "this adapter has no port: load the driver %s and plug it in again", driver)}
	}
	return Problem{}
}

func groupProblem(device, group string) Problem {
	return Problem{Blocks: true, Command: fmt.Sprintf("sudo usermod -aG %s $USER", group),
		Err: fault.New(fault.Forbidden, "no permission to open %s: add this user to the group %s and log in again", device, group)}
}

func hiddenProblem(device string) Problem {
	return Problem{Blocks: true,
		Err: fault.New(fault.NotFound, "the kernel has %s but this program cannot see it: pass it into the container, or turn PrivateDevices off", device)}
}

func twinProblem() Problem {
	return Problem{Err: fault.Invalidf("another device has the same name and serial number, so this one goes by its USB socket: keep it in that socket")}
}

// udevRule returns a command that adds a rule for one USB id.
func udevRule(id, subsystem, assignments string) string {
	vendor, product, isUSB := strings.Cut(id, ":")
	if !isUSB {
		return ""
	}
	return fmt.Sprintf(`echo 'SUBSYSTEM=="%s", ATTRS{idVendor}=="%s", ATTRS{idProduct}=="%s", %s' | sudo tee -a /etc/udev/rules.d/70-gaugebench-local.rules`,
		subsystem, vendor, product, assignments)
}
