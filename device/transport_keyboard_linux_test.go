package device

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"

	"gaugebench/protocol"
)

func TestDevicesThatType(t *testing.T) {
	for role, kind := range map[string]Kind{RoleGauge: Reading, RolePedal: Pedal, RoleBarcode: Barcode} {
		path := filepath.Join(t.TempDir(), "event-kbd")
		must(t, syscall.Mkfifo(path, 0o600))
		rack, in := newRack(t)
		must(t, rack.Add(Gauge{Path: path, Protocol: "keyboard", Role: role}))
		in.next(t, Connected)
		must(t, os.WriteFile(path, protocol.Keyboard{}.Keys("-1.5\n"), 0))
		if r := in.next(t, kind); kind != Pedal && r.Raw != "-1.5" {
			t.Errorf("%s: got %+v", role, r)
		}
	}
}

// The listener reads in spans, and a key that comes between two of them must not be lost.
func TestNoKeyIsLostBetweenTimedReads(t *testing.T) {
	path := filepath.Join(t.TempDir(), "event-kbd")
	must(t, syscall.Mkfifo(path, 0o600))
	p, err := keyboardTransport{}.open(t.Context(), path, path, protocol.Model{})
	must(t, err)
	defer p.close()
	var got []byte
	readFor := func() {
		must(t, p.readFor(time.Millisecond, make([]byte, readSize), func(data []byte) { got = append(got, data...) }))
	}
	readFor()
	readFor()
	keys := protocol.Keyboard{}.Keys("29.975\n")
	must(t, os.WriteFile(path, keys, 0))
	for giveUp := time.Now().Add(time.Minute); len(got) < len(keys) && time.Now().Before(giveUp); {
		readFor()
	}
	if !bytes.Equal(got, keys) {
		t.Errorf("got %d bytes of %d", len(got), len(keys))
	}
}

func TestListeningToADeviceThatTypes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "event-kbd")
	must(t, syscall.Mkfifo(path, 0o600))
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	var heard []string
	must(t, Listener{
		Gauge:  Gauge{Path: path, Protocol: "keyboard"},
		Opened: func(protocol.Model) error { return os.WriteFile(path, protocol.Keyboard{}.Keys("-1.5\n"), 0) },
		Heard: func(_ []byte, frames []protocol.Frame) error {
			for _, frame := range frames {
				heard = append(heard, frame.Raw)
				stop()
			}
			return nil
		},
	}.Listen(ctx))
	if !slices.Equal(heard, []string{"-1.5"}) {
		t.Errorf("heard %q", heard)
	}
}
