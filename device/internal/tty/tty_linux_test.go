package tty

import (
	"errors"
	"testing"

	"github.com/creack/pty"
	"go.bug.st/serial"
	"golang.org/x/sys/unix"
)

func TestADeviceThatTakesNothingBlocksNoWrite(t *testing.T) {
	device, node, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer device.Close()
	defer node.Close()
	port, err := Open(node.Name(), &serial.Mode{})
	if err != nil {
		t.Fatal(err)
	}
	for err == nil {
		_, err = port.Write(make([]byte, 1000))
	}
	if !errors.Is(err, unix.EAGAIN) {
		t.Errorf("a full port gave %v", err)
	}
	if err := port.Close(); err != nil {
		t.Error(err)
	}
}
