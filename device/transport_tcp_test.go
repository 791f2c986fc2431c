package device

import (
	"io"
	"net"
	"testing"
)

func TestADeviceServer(t *testing.T) {
	server, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer server.Close()
	g, err := ParseGauge("tcp://" + server.Addr().String() + `,name=g,request=?\r`)
	must(t, err)
	rack, in := newRack(t)
	must(t, rack.Add(g))

	for range 2 {
		link, err := server.Accept()
		must(t, err)
		_, err = io.WriteString(link, "Welcome\r\n9.99\r\n") // a banner, and a reading that the server had kept
		must(t, err)
		expectError(t, in.next(t, Connected).Err, `"9.99" came as the port opened`)

		must(t, rack.Ask("g"))
		request := make([]byte, 2)
		_, err = io.ReadFull(link, request)
		must(t, err)
		if string(request) != "?\r" {
			t.Fatalf("the server got %q", request)
		}
		_, err = io.WriteString(link, "10.01\r1")
		must(t, err)
		in.reading(t, "10.01")

		must(t, link.Close())
		expectError(t, in.next(t, Lost).Err, "no link to tcp://127.0.0.1")
	}
}
