package device

import (
	"context"
	"errors"
	"io"
	"time"

	"gaugebench/device/internal/evdev"
)

// keyboardPort is a gauge cable, pedal or scanner that types.
type keyboardPort struct {
	device io.ReadCloser
	early  chan keys // the read that readFor left waiting
}

type keys struct {
	records []byte
	err     error
}

func openKeyboard(path string) (port, error) {
	device, err := evdev.Open(path)
	if err != nil {
		return nil, err
	}
	return &keyboardPort{device: device}, nil
}

func (p *keyboardPort) read(buffer []byte) (int, error) {
	if p.early == nil {
		return p.device.Read(buffer)
	}
	got := <-p.early
	p.early = nil
	return copy(buffer, got.records), got.err
}

// readFor reads on another goroutine, because the device has no timeout.
func (p *keyboardPort) readFor(span time.Duration, buffer []byte, take func([]byte)) error {
	for over := time.After(span); ; {
		early, records := make(chan keys, 1), make([]byte, len(buffer))
		go func() {
			n, err := p.device.Read(records)
			early <- keys{records[:n], err}
		}()
		select {
		case <-over:
			p.early = early
			return nil
		case got := <-early:
			if got.err != nil {
				return got.err
			}
			take(got.records)
		}
	}
}

func (p *keyboardPort) ask(context.Context, []byte, time.Duration) error {
	return errors.ErrUnsupported
}

func (p *keyboardPort) close() { _ = p.device.Close() }
