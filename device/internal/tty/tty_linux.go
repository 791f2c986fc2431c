package tty

import (
	"errors"
	"runtime"
	"time"

	"go.bug.st/serial"
	"golang.org/x/sys/unix"
)

// drainTime lets a last request leave the port before it is closed.
const drainTime = 200 * time.Millisecond

// port is the library's port with a second descriptor, which does not block. The library hides its own.
type port struct {
	serial.Port
	fd int
}

func open(path string, mode *serial.Mode) (serial.Port, error) {
	// This one comes first, because the library locks the port.
	fd, err := unix.Open(path, unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	stopEcho(fd)
	opened, err := serial.Open(path, mode)
	if err != nil {
		_ = closeSoon(fd)
		return nil, err
	}
	return &port{opened, moveUp(fd)}, nil
}

// stopEcho ends the echo with which a new tty starts, and discards what it has not yet
// sent back. A gauge that streams could take its own bytes for a command.
func stopEcho(fd int) {
	if settings, err := unix.IoctlGetTermios(fd, unix.TCGETS); err == nil && settings.Lflag&(unix.ECHO|unix.ECHONL) != 0 {
		settings.Lflag &^= unix.ECHO | unix.ECHONL
		_ = unix.IoctlSetTermios(fd, unix.TCSETS, settings) // the library tries again, and reports a failure
		_ = unix.IoctlSetInt(fd, unix.TCFLSH, unix.TCOFLUSH)
	}
}

// moveUp frees a descriptor below 1024, which are the only ones that the library can read from.
func moveUp(fd int) int {
	high, err := unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, unix.FD_SETSIZE)
	if err != nil {
		return fd
	}
	_ = unix.Close(fd)
	return high
}

func (p *port) Write(data []byte) (int, error) {
	n, err := unix.Write(p.fd, data)
	if err == nil && n < len(data) {
		err = unix.EAGAIN
	}
	return max(n, 0), err
}

// Close closes the library's descriptor first, since only the last close of a tty waits.
func (p *port) Close() error { return errors.Join(p.Port.Close(), closeSoon(p.fd)) }

// closeSoon closes a tty. Linux waits 30 s for unsent output, which cdc_acm cannot discard, and only a signal
// to the closing thread ends that wait. The Go runtime passes over a SIGURG that it did not send itself.
func closeSoon(fd int) error {
	thread, closed := make(chan int), make(chan error)
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		thread <- unix.Gettid()
		closed <- unix.Close(fd)
	}()
	for id := <-thread; ; {
		select {
		case err := <-closed:
			return err
		case <-time.After(drainTime):
			_ = unix.Tgkill(unix.Getpid(), id, unix.SIGURG)
		}
	}
}
