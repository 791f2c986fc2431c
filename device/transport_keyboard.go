package device

import (
	"context"
	"errors"
	"io"
	"time"

	"gaugebench/device/internal/evdev"
	"gaugebench/protocol"
)

// keyboardTransport reaches a gauge cable, a pedal or a scanner that types.
type keyboardTransport struct{}

func (keyboardTransport) carriesKeys() bool { return true }

func (keyboardTransport) open(_ context.Context, path, device string, _ protocol.Model) (port, error) {
	keys, err := evdev.Open(device, path)
	if err != nil {
		return nil, err
	}
	return &keyboardPort{device: keys}, nil
}

type keyboardPort struct {
	device  io.ReadCloser
	pending chan readResult // of the read that readFor left waiting; nil if there is none
}

type readResult struct {
	data []byte
	err  error
}

func (p *keyboardPort) read(buffer []byte) (int, error) {
	if p.pending == nil {
		return p.device.Read(buffer)
	}
	got := <-p.pending
	p.pending = nil
	return copy(buffer, got.data), got.err
}

// readFor reads on another goroutine, because the device has no timeout.
func (p *keyboardPort) readFor(span time.Duration, buffer []byte, take func([]byte)) error {
	timeout := time.After(span)
	for {
		if p.pending == nil {
			p.pending = p.startRead(len(buffer))
		}
		select {
		case <-timeout:
			return nil
		case got := <-p.pending:
			p.pending = nil
			if got.err != nil {
				return got.err
			}
			take(got.data)
		}
	}
}

func (p *keyboardPort) startRead(size int) chan readResult {
	result := make(chan readResult, 1)
	go func() {
		data := make([]byte, size)
		n, err := p.device.Read(data)
		result <- readResult{data[:n], err}
	}()
	return result
}

func (p *keyboardPort) ask(context.Context, []byte, time.Duration) error {
	return errors.ErrUnsupported
}

func (p *keyboardPort) close() { _ = p.device.Close() }
