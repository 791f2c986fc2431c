package plantest

import (
	"bufio"
	"context"
	"encoding/json"
	"net"
	"os/exec"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// mosquitto returns once mosquitto_sub has subscribed. Each call of next gives a message's topic and some of its fields.
func (s *site) mosquitto(topic, qos string) (next func() string) {
	if _, err := exec.LookPath("mosquitto_sub"); err != nil {
		s.T.Skip("mosquitto_sub is not installed")
	}
	host, port, _ := net.SplitHostPort(s.mqtt[0])
	s.Await("the port for MQTT", func() bool { return strings.Contains(s.logs(), "Listening for MQTT") })
	ctx, stop := context.WithCancel(s.T.Context())
	// Only -d tells of the subscription, and only stdbuf lets that out at once. -W ends a test that would hang.
	client := exec.CommandContext(ctx, "stdbuf", "-oL", "mosquitto_sub", "-d", "-v", "-W", "120",
		"-h", host, "-p", port, "--cafile", s.ca.file, "-u", "reader", "-P", password("reader"), "-t", topic, "-q", qos)
	client.Stderr = s.T.Output()
	output, err := client.StdoutPipe()
	s.Must(err)
	s.Must(client.Start())
	s.T.Cleanup(func() { stop(); client.Wait() })
	lines := bufio.NewScanner(output)
	after := func(prefix string) string {
		for lines.Scan() {
			if rest, found := strings.CutPrefix(lines.Text(), prefix); found {
				return rest
			}
		}
		s.T.Fatalf("mosquitto_sub ended before a line %q", prefix)
		return ""
	}
	expect(s.T, after("Subscribed (mid: 1): "), qos)
	return func() string {
		topic, payload, _ := strings.Cut(after("gaugebench/verdict/"), " ")
		var e daemontest.Document
		s.Must(json.Unmarshal([]byte(payload), &e))
		return topic + " " + e.Text("node", "seq", "value")
	}
}

func TestVerdictsOverMQTT(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		s := newSite(t, program)
		all, failed := s.mosquitto("gaugebench/verdict/#", "0"), s.mosquitto("gaugebench/verdict/+/piece/fail", "1")
		hub, a := hubAt(t, s.as("hub")), nodeAt(t, s.as("lab-1"), "lab-1")
		inspects(hub, a)
		enter(a, "29.990")
		a.Post("/benches/main/undo", "{}")
		for _, want := range []string{
			"lab-1/reading/pass lab-1 2 29.975", "lab-1/feature/pass lab-1 3 -", "lab-1/piece/pass lab-1 4 -",
			"lab-1/reading/fail lab-1 5 29.990", "lab-1/feature/fail lab-1 6 -", "lab-1/piece/fail lab-1 7 -",
			"lab-1/undo/withdrawn lab-1 8 -",
		} {
			expect(t, all(), want)
		}
		expect(t, failed(), "lab-1/piece/fail lab-1 7 -")
		lacks(t, s.logs(), "Subscription Violation")
	})
}
