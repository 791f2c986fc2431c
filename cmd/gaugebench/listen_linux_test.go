package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"
)

// cues is a command's output, which acts once on each phrase that appears in it.
type cues struct {
	strings.Builder
	acts map[string]func()
}

func (c *cues) Write(text []byte) (int, error) {
	c.Builder.Write(text)
	for phrase, act := range c.acts {
		if strings.Contains(c.String(), phrase) {
			delete(c.acts, phrase)
			act()
		}
	}
	return len(text), nil
}

// listenTo sends bytes to listen and stops it at a phrase. It returns what the
// command printed, and what it wrote to the port.
func listenTo(t *testing.T, send, until string, flags ...string) (printed, written string, err error) {
	wire, port, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer wire.Close()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	out := &cues{acts: map[string]func(){"Listening": func() { _, _ = wire.WriteString(send) }, until: stop}}
	cmd := rootCommand()
	cmd.SetArgs(append([]string{"listen", port.Name(), "--for", "20s"}, flags...))
	cmd.SetOut(out)
	cmd.SetErr(out)
	err = cmd.ExecuteContext(ctx)
	port.Close()
	data, _ := io.ReadAll(wire) // ends with EIO once the port is closed
	return out.String(), string(data), err
}

func TestListen(t *testing.T) {
	for _, c := range []struct{ flags, send, until, want, request string }{
		{"", "01A+00007.09\r", "fits", "protocol=mitutoyo,baud=9600,debounce=300ms\n", ""},
		{"--baud 4800", "\x2b\x30\x30\xb1\x2e\xb2\x33\xb4\x8d", `\x8d`, "protocol=opto,debounce=300ms\n", ""}, // +001.234 CR, even parity
		{"", "\xf8\x80\x00\xfe", `\xfe`, "baud rate", ""},
		{"", "<-1.50 mm>\r", "?", `,protocol=custom,pattern=<(?P<value>[-+]? *[0-9.]+)\s*(?P<unit>[A-Za-z"]+)>,debounce=300ms'`, ""},
		{"--protocol starrett", "01A+00007.09\r", "error", "fits mitutoyo", ""},
		{"--protocol opto --ask", "+001.234\r", "reading", " 1.234", "?\r"},
	} {
		capture := filepath.Join(t.TempDir(), "capture")
		printed, written, err := listenTo(t, c.send, c.until, append(strings.Fields(c.flags), "--save", capture)...)
		if err != nil || !strings.Contains(printed, c.want) {
			t.Errorf("%q: no %q in %s, %v", c.send, c.want, printed, err)
		}
		if !strings.HasPrefix(written, c.request) || c.request == "" && written != "" {
			t.Errorf("%q: wrote %q to the port, want %q", c.send, written, c.request)
		}
		if saved, err := os.ReadFile(capture); string(saved) != c.send {
			t.Errorf("%q: saved %q, %v", c.send, saved, err)
		}
		if _, _, err := listenTo(t, "", "Ctrl-C", "--save", capture); err == nil {
			t.Error("a capture was overwritten")
		}
	}
}
