package evdev

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"runtime"
	"strings"

	"golang.org/x/sys/unix"

	"gaugebench/device/internal/tty"
	"gaugebench/inspect/fault"
)

const (
	inputMajor      = 13
	firstEventMinor = 64 // joysticks and mice lie below
)

type device struct {
	file *os.File
	name string
}

func open(path, name string) (io.ReadCloser, error) {
	// Look before opening: opening a serial port by mistake pulses its DTR.
	var stat unix.Stat_t
	if err := unix.Stat(path, &stat); err != nil {
		return nil, explain(name, err)
	}
	kind, number := stat.Mode&unix.S_IFMT, uint64(stat.Rdev)
	switch {
	case kind == unix.S_IFIFO:
		// As its own writer, a pipe is silent and not ended while nobody types.
		return openFile(path, name, os.O_RDWR, func(*os.File) error { return nil })
	case kind == unix.S_IFCHR && unix.Major(number) == inputMajor && unix.Minor(number) >= firstEventMinor:
		return openFile(path, name, os.O_RDONLY, grab)
	}
	return nil, explain(name, unix.ENOTTY)
}

func openFile(path, name string, access int, hold func(*os.File) error) (io.ReadCloser, error) {
	// Without blocking, reads wait in Go's poller, where Close can end them.
	file, err := os.OpenFile(path, access|unix.O_NONBLOCK, 0)
	if err != nil {
		return nil, explain(name, err)
	}
	if err := hold(file); err != nil {
		_ = file.Close()
		return nil, explain(name, err)
	}
	return device{file, name}, nil
}

func grab(file *os.File) error {
	raw, err := file.SyscallConn()
	if err != nil {
		return err
	}
	var refusal error
	err = raw.Control(func(fd uintptr) { refusal = unix.IoctlSetInt(int(fd), grabRequest(), 1) })
	return errors.Join(err, refusal)
}

// grabRequest is EVIOCGRAB, _IOW('E', 0x90, int), whose direction bits vary by processor.
func grabRequest() uint {
	if strings.HasPrefix(runtime.GOARCH, "mips") || strings.HasPrefix(runtime.GOARCH, "ppc") {
		return 0x80044590
	}
	return 0x40044590
}

func (d device) Read(buffer []byte) (int, error) {
	n, err := d.file.Read(buffer)
	if err != nil {
		return n, explain(d.name, err)
	}
	return n, nil
}

func (d device) Close() error { return d.file.Close() }

func explain(path string, err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, fs.ErrClosed), errors.Is(err, io.EOF),
		errors.Is(err, unix.ENODEV), errors.Is(err, unix.ENXIO):
		return fault.New(fault.NotFound, "%s is unplugged or missing: check the cable and the path", path)
	case errors.Is(err, unix.EPERM):
		return tty.NotAllowedError(path)
	case errors.Is(err, fs.ErrPermission):
		return fault.New(fault.Forbidden, "no permission to open %s: give this device to the gauges' group with a udev rule; group input would expose every keyboard", path)
	case errors.Is(err, unix.EBUSY):
		return fault.New(fault.Conflict, "%s is held by another program, such as another gaugebench: close it", path)
	case errors.Is(err, unix.ENOTTY), errors.Is(err, unix.EINVAL):
		return fault.Invalidf("%s is not an input device: use a path under /dev/input/by-id that ends in event-kbd", path)
	}
	return fault.New(fault.Unavailable, "cannot use %s: %w", path, err)
}
