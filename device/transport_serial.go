package device

import (
	"context"
	"errors"
	"io/fs"
	"runtime"
	"sync"
	"syscall"
	"time"

	"go.bug.st/serial"

	"gaugebench/device/internal/tty"
	"gaugebench/inspect/fault"
	"gaugebench/protocol"
)

// serialTransport reaches a gauge through a serial port, which is what most USB cables appear as.
type serialTransport struct {
	// openPort is tty.Open. A pseudo-terminal ignores line settings, so their tests open a fake.
	openPort func(path string, mode *serial.Mode) (serial.Port, error)
}

func (serialTransport) carriesKeys() bool { return false }

func (t serialTransport) open(_ context.Context, path, device string, model protocol.Model) (port, error) {
	s, err := t.openPort(device, modeOf(model.Line))
	if err != nil {
		return nil, explainError(path, err)
	}
	// Set here and not in the mode, which would fail on a port that has no
	// modem lines: a pseudo-terminal, and some USB bridges. Those read well without.
	_ = s.SetDTR(model.DTR)
	_ = s.SetRTS(model.RTS)
	return &serialPort{serial: s, path: path}, nil
}

type serialPort struct {
	serial serial.Port
	path   string

	// The library does not check a write or a modem line for a closed port,
	// whose descriptor may by then be the journal's.
	mu     sync.Mutex
	closed bool
}

func modeOf(line protocol.Line) *serial.Mode {
	mode := &serial.Mode{BaudRate: line.Baud, DataBits: line.DataBits}
	switch line.Parity {
	case 'E':
		mode.Parity = serial.EvenParity
	case 'O':
		mode.Parity = serial.OddParity
	}
	if line.StopBits == 2 {
		mode.StopBits = serial.TwoStopBits
	}
	return mode
}

func (p *serialPort) read(buffer []byte) (n int, err error) {
	defer func() {
		// The library indexes a select(2) set with the descriptor, unchecked.
		switch cause := recover().(type) {
		case nil:
		case runtime.Error:
			err = fault.New(fault.Unavailable, "cannot read %s while a thousand files and connections are open: close some screens (%w)", p.path, cause)
		default:
			panic(cause)
		}
	}()
	if n, err = p.serial.Read(buffer); err != nil {
		return 0, explainError(p.path, err)
	}
	return n, nil
}

func (p *serialPort) readFor(span time.Duration, buffer []byte, take func([]byte)) error {
	deadline := time.Now().Add(span)
	for left := span; left > 0; left = time.Until(deadline) {
		if err := p.serial.SetReadTimeout(left); err != nil {
			return explainError(p.path, err)
		}
		n, err := p.read(buffer)
		if err != nil {
			return err
		}
		take(buffer[:n])
	}
	return explainError(p.path, p.serial.SetReadTimeout(serial.NoTimeout))
}

func (p *serialPort) ask(ctx context.Context, request []byte, pulse time.Duration) error {
	if request != nil {
		return explainError(p.path, p.whileOpen(func() error {
			// Requests that nothing has taken would all be answered at once, should the device wake.
			_ = p.serial.ResetOutputBuffer()
			_, err := p.serial.Write(request)
			return err
		}))
	}
	if err := p.whileOpen(func() error { return p.serial.SetDTR(false) }); err != nil {
		return fault.New(fault.Unavailable, "%s has no DTR line to ask with: press the gauge's button (%w)", p.path, err)
	}
	select {
	case <-ctx.Done():
	case <-time.After(pulse):
	}
	return explainError(p.path, p.whileOpen(func() error { return p.serial.SetDTR(true) }))
}

// whileOpen does nothing to a closed port, whose reader says why it is closed.
func (p *serialPort) whileOpen(do func() error) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return nil
	}
	return do()
}

// close ignores its error: an unplugged port may fail.
func (p *serialPort) close() {
	_ = p.whileOpen(func() error {
		p.closed = true
		return p.serial.Close()
	})
}

// explainError says why a port failed and how to mend it. Unplugged and missing read
// alike, so that one absence is reported once. It returns nil for a nil err.
func explainError(path string, err error) error {
	var coded interface{ Code() serial.PortErrorCode }
	is := func(code serial.PortErrorCode) bool { return errors.As(err, &coded) && coded.Code() == code }
	switch {
	case err == nil:
		return nil
	case is(serial.PortClosed), is(serial.PortNotFound), errors.Is(err, fs.ErrNotExist),
		errors.Is(err, syscall.ENODEV), errors.Is(err, syscall.ENXIO), errors.Is(err, syscall.EIO):
		return fault.New(fault.NotFound, "%s is unplugged or missing: check the cable and the path", path)
	case errors.Is(err, syscall.EPERM):
		return tty.NotAllowedError(path)
	case errors.Is(err, syscall.EAGAIN):
		return fault.New(fault.Unavailable, "%s takes no more requests: press the gauge's own button, or plug it in again", path)
	case is(serial.PermissionDenied), errors.Is(err, fs.ErrPermission):
		return fault.New(fault.Forbidden, "no permission to open %s: add this user to the port's group, usually dialout, and log in again", path)
	case is(serial.PortBusy), errors.Is(err, syscall.EBUSY):
		return fault.New(fault.Conflict, "%s is busy: close the program that holds it, such as another gaugebench, a terminal or ModemManager", path)
	case is(serial.InvalidSerialPort), errors.Is(err, syscall.EISDIR):
		return fault.Invalidf("%s is not a serial port, or refuses its line settings: check the path and the baud rate (%w)", path, err)
	}
	return fault.New(fault.Unavailable, "cannot use %s: %w", path, err)
}
