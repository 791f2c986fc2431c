package store

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

func TestAJournalWithoutPermissionIsNotCalledDamaged(t *testing.T) {
	for _, mode := range []os.FileMode{0, 0o444} {
		dir := t.TempDir()
		w, err := OpenWriter(dir)
		must(t, err)
		must(t, w.Close())
		for path, mode := range map[string]os.FileMode{filepath.Dir(dir): 0o755, dir: 0o777, w.lock.Path(): 0o666, w.path: mode} {
			must(t, os.Chmod(path, mode))
		}
		opened := make(chan error)
		go func() {
			runtime.LockOSThread()  // the thread ends with the goroutine
			syscall.Setfsuid(65534) // so that modes bind root too
			w, err := OpenWriter(dir)
			if err == nil {
				w.Close()
			}
			opened <- err
		}()
		if got := fmt.Sprint(<-opened); !strings.Contains(got, "no permission") || strings.Contains(got, "restore") {
			t.Errorf("mode %o: %s", mode, got)
		}
	}
}
