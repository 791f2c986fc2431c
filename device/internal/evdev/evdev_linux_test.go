package evdev_test

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"

	"gaugebench/device/internal/evdev"
	"gaugebench/inspect/fault"
)

func TestReadsUntilClosed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "event0")
	if err := unix.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	device, err := evdev.Open(path, path)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte("keys"), 0); err != nil {
		t.Fatal(err)
	}
	got := make([]byte, 4)
	if _, err := io.ReadFull(device, got); err != nil || string(got) != "keys" {
		t.Fatalf("read %q, %v", got, err)
	}
	go device.Close()
	if _, err := device.Read(got); fault.CodeOf(err) != fault.NotFound {
		t.Errorf("a waiting read ended with %v", err)
	}
}

func TestRefusesWhatIsNoInputDevice(t *testing.T) {
	folder := t.TempDir()
	file := filepath.Join(folder, "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]fault.Code{folder: fault.Invalid, file: fault.Invalid, file + "2": fault.NotFound} {
		if _, err := evdev.Open(path, path); fault.CodeOf(err) != want {
			t.Errorf("%s: got %v, want a fault of code %s", path, err, want)
		}
	}
}
