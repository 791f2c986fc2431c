//go:build linux

package faults

import (
	"bytes"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"
)

func TestALongFrameIsDropped(t *testing.T) {
	l := measuring(t, "main")
	screen := l.Follow("")
	go l.gauges["main"].Send(append(bytes.Repeat([]byte("7"), 2<<20), "\r29.975\r"...))
	expect(t, screen.Next("reading").Text("value", "section", "direction"), "29.975 1 1")
	l.checkMemory()
}

func TestPartsPastTheLimitsAreRefused(t *testing.T) {
	l := measuring(t, "main")
	part := func(id string, features int, grid string) string {
		text := fmt.Sprintf("id = %q\n", id)
		for n := range features {
			text += fmt.Sprintf("[[feature]]\nid = \"f%d\"\nsize = \"30 f6\"\n%s\n", n, grid)
		}
		return text
	}
	for _, c := range []struct {
		id       string
		features int
		grid     string
		refusal  string
	}{
		{"most-features", 500, "", ""},
		{"more-features", 501, "", "500"},
		{"finest-grid", 1, "sections = 36\ndirections = 36", ""},
		{"finer-grid", 1, "sections = 37", "36"},
		{"vast-grid", 1, "sections = 1000000000\ndirections = 1000000000", "36"},
	} {
		l.Must(os.WriteFile(l.path("parts", c.id+".toml"), []byte(part(c.id, c.features, c.grid)), 0o644))
		status, answer := l.Call("POST", "/benches/main/start", `{"part": "`+c.id+`"}`)
		if (status == http.StatusOK) != (c.refusal == "") {
			t.Errorf("%s: %d %.200v", c.id, status, answer)
		}
		contains(t, strings.ReplaceAll(answer.Text("error.message"), l.dir, ""), c.refusal)
	}

	l.Must(os.WriteFile(l.path("parts", "vast.toml"), []byte(part("vast", 1, "")), 0o644))
	l.Must(os.Truncate(l.path("parts", "vast.toml"), 2*memoryCap))
	_, answer := l.Call("POST", "/benches/main/start", `{"part": "vast"}`)
	contains(t, answer.Text("error.message"), "256 KiB")
	l.checkMemory()
}

func TestLargeRequestsAreRefused(t *testing.T) {
	l := measuring(t, "main")
	for head, want := range map[string]string{
		fmt.Sprintf("Content-Length: %d\r\n\r\n{\"value\": \"", 2*memoryCap): "413",
		"Long: ": "431",
	} {
		conn := l.connect()
		go func() {
			_, err := fmt.Fprintf(conn, "POST /api/v1/benches/main/enter HTTP/1.1\r\nHost: localhost\r\n%s", head)
			for filler := bytes.Repeat([]byte("7"), 64<<10); err == nil; {
				_, err = conn.Write(filler)
			}
		}()
		var status string
		_, err := fmt.Fscanf(conn, "HTTP/1.1 %s", &status)
		l.Must(err)
		expect(t, status, want)
		conn.Close()
	}
	expect(t, l.step("main"), stepAfter(0))
	l.checkMemory()
}

func TestAConnectionTooManyIsClosed(t *testing.T) {
	l := measuring(t, "main")
	screen := l.Follow("")
	for range 498 {
		l.Follow("")
	}
	last := l.Follow("")
	if _, err := l.connect().Read(make([]byte, 1)); l.answers() || errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("connection 501 was served or left waiting")
	}
	l.press("main", "29.975")
	expect(t, screen.Next("reading").Text("verdict"), "pass")
	expect(t, last.Next("reading").Text("verdict"), "pass")
	last.Close()
	l.Await("a place to come free", l.answers)
	l.checkMemory()
}

func (l *lab) connect() net.Conn {
	conn, err := net.Dial("tcp", strings.TrimPrefix(l.Base, "http://"))
	l.Must(err)
	l.Must(conn.SetDeadline(time.Now().Add(patience)))
	l.T.Cleanup(func() { conn.Close() })
	return conn
}

// answers reports whether the daemon serves one more connection.
func (l *lab) answers() bool {
	conn := l.connect()
	defer conn.Close()
	fmt.Fprint(conn, "GET /api/v1/health HTTP/1.1\r\nHost: localhost\r\n\r\n")
	_, err := conn.Read(make([]byte, 1))
	return err == nil
}
