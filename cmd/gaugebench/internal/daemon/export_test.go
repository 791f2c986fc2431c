package daemon_test

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestAStalledDownloadHoldsUpNoBench(t *testing.T) {
	// Long names make some 11 MB of rows, more than the sockets between the two ends can hold.
	const readings = 15_000
	long := strings.Repeat("測", 100)
	lab := daemontest.Start(t, "micrometer")
	lab.WritePart("shaft.toml", daemontest.Shaft)
	lab.Post("/benches/main/start", fmt.Sprintf(`{"part": "shaft", "lot": %q, "operator": %[1]q}`, long))
	screen := lab.Follow("")
	go lab.Instruments["micrometer"].Send([]byte(strings.Repeat("29.975\r", readings)))
	for range readings / 6 {
		screen.Next("piece")
	}

	conn, err := net.Dial("tcp", strings.TrimPrefix(lab.Base, "http://"))
	lab.Must(err)
	defer conn.Close()
	lab.Must(conn.(*net.TCPConn).SetReadBuffer(64 << 10))
	request, err := http.NewRequest("GET", lab.Base+"/api/v1/export", nil)
	lab.Must(err)
	lab.Must(request.Write(conn))
	download, err := http.ReadResponse(bufio.NewReader(conn), request)
	lab.Must(err)

	lab.Press("micrometer", "29.981")
	expect(t, screen.Next("reading").Text("value", "verdict"), "29.981 fail")

	rows, err := io.ReadAll(download.Body)
	lab.Must(err)
	expect(t, strings.Count(string(rows), "\n"), fmt.Sprint(1+readings))
}
