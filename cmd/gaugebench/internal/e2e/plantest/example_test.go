package plantest

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/conf"
	"github.com/nats-io/nats.go"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestTheExamplesShipNoPassword(t *testing.T) {
	for _, name := range []string{"nats-users.conf", "nats-cluster.conf"} {
		_, err := conf.ParseFile(filepath.Join(examples, name))
		contains(t, err, "can not be found")
		content, err := os.ReadFile(filepath.Join(examples, name))
		daemontest.Client{T: t}.Must(err)
		expect(t, bytes.Count(content, []byte("password: $")), fmt.Sprint(bytes.Count(content, []byte("{user: "))))
	}
}

func TestAPlantOnTheExampleBroker(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		s := newSite(t, program)
		hub := hubAt(t, s.as("hub"))
		admin := s.connect("hub")
		stream := Stream(t, admin)
		a, b := nodeAt(t, s.as("lab-1"), "lab-1"), nodeAt(t, s.as("lab-2"), "lab-2")
		inspects(hub, a, b)

		var picture bytes.Buffer
		s.Must(png.Encode(&picture, image.NewGray(image.Rect(0, 0, 8, 8))))
		hub.WritePart("pin.png", picture.String())
		hub.WritePart("pin.toml", "picture = \"pin.png\"\n"+pin)
		a.Await("the picture", func() bool {
			got, _ := os.ReadFile(filepath.Join(a.Parts.PlantDir(), "pin.png"))
			return bytes.Equal(got, picture.Bytes())
		})

		s.Must(stream.Purge(t.Context()))
		second := hubAt(t, s.as("hub"))
		arrived(second, a, b)
		expect(t, history(second, ""), "lab-1/main 1 pass, lab-2/main 1 pass")
		lacks(t, s.logs(), "Violation")
		lacks(t, s.logs(), "Plaintext")
	})
}

func TestAPlantOnTheExampleCluster(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		s := &site{Client: daemontest.Client{T: t}, program: program, ca: newAuthority(t)}
		routes := []string{FreeAddress(t), FreeAddress(t), FreeAddress(t)}
		join := func(listen, routePassword string) {
			s.addServer("#include", "include", "port: 6222", "listen: "+strconv.Quote(listen),
				"$ROUTE_SECRET", strconv.Quote(routePassword), "ROUTE_SECRET", routePassword,
				"broker-1.example:6222", routes[0], "broker-2.example:6222", routes[1], "broker-3.example:6222", routes[2])
		}
		for _, route := range routes {
			join(route, password("route"))
		}
		hub, a := hubAt(t, s.as("hub")), nodeAt(t, s.as("lab-1"), "lab-1")
		inspects(hub, a)
		expect(t, Stream(t, s.connect("hub")).CachedInfo().Config.Replicas, "3")
		s.servers[0].Kill()
		enter(a, "29.990")
		arrived(hub, a)

		join(FreeAddress(t), "another")
		s.Await("a server with another password to be refused", func() bool { return strings.Contains(s.logs(), "authentication error") })
		lacks(t, s.logs(), secret)
	})
}

// refusals connects as a user, and returns a check that the broker refuses what was just sent.
func (s *site) refusals(user string) (*nats.Conn, func(subject string)) {
	complaints := make(chan error, 100)
	conn := s.connect(user, nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { complaints <- err })).Conn()
	return conn, func(subject string) {
		s.T.Helper()
		select {
		case complaint := <-complaints:
			contains(s.T, complaint, "Permissions Violation")
			contains(s.T, complaint, strconv.Quote(subject))
		case <-time.After(time.Minute):
			s.T.Fatalf("%s may use %s", user, subject)
		}
	}
}

func TestEachUserKeepsToItsOwnSubjects(t *testing.T) {
	asAnother := []string{"gaugebench.journal.lab-2", "gaugebench.status.lab-2", "gaugebench.verdict.lab-2.piece.pass"}
	asAHub := []string{
		"gaugebench.receipt.lab-1", "gaugebench.receipt.lab-2", "_INBOX_lab-2.x", "$KV.gaugebench-plans.plan.pin",
		"$JS.API.CONSUMER.CREATE.GAUGEBENCH.x", "$JS.API.STREAM.MSG.GET.GAUGEBENCH",
	}
	for _, verb := range []string{"CREATE", "UPDATE", "PURGE", "DELETE", "MSG.DELETE"} {
		asAHub = append(asAHub, "$JS.API.STREAM."+verb+".GAUGEBENCH", "$JS.API.STREAM."+verb+".KV_gaugebench-plans")
	}
	private := []string{">", "gaugebench.receipt.*", "gaugebench.receipt.lab-2", "gaugebench.journal.lab-2", "_INBOX_lab-2.>"}
	onBothServers(t, func(t *testing.T, program string) {
		s := newSite(t, program)
		for user, denied := range map[string]struct{ publish, subscribe []string }{
			"lab-1":  {append(asAnother, asAHub...), append(private, "_INBOX.>", "gaugebench.status.lab-2", "gaugebench.verdict.>")},
			"reader": {append(asAnother, asAHub...), append(private, "_INBOX.>", "gaugebench.status.lab-2")},
			"hub":    {asAnother, private},
		} {
			conn, refused := s.refusals(user)
			for _, subject := range denied.publish {
				s.Must(conn.Publish(subject, nil))
				refused(subject)
			}
			for _, subject := range denied.subscribe {
				_, err := conn.SubscribeSync(subject)
				s.Must(err)
				refused(subject)
			}
		}
	})
}

func TestANodeUnderAnothersName(t *testing.T) {
	t.Parallel()
	s := newSite(t, "")
	hub, a := hubAt(t, s.as("hub")), nodeAt(t, s.as("lab-1"), "lab-2")
	a.WritePart("pin.toml", pin)
	a.Post("/benches/main/start", `{"part": "pin"}`)
	a.Await("the node to blame its permissions", func() bool { return strings.Contains(fmt.Sprint(a.Node.Uplink().Trouble), "permissions") })
	expect(t, hub.Hub.Overview().Nodes, "[]")
	expect(t, hub.Events(), "[]")
}

// Permissions do not cover the subject that a request names for its answer, which is a limit in docs/plant.md.
func TestAnAnswerOnTheWrongSubjectChangesNothing(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		s := newSite(t, program)
		hub, b := hubAt(t, s.as("hub")), nodeAt(t, s.as("lab-2"), "lab-2")
		inspects(hub, b)
		bucket, err := s.connect("hub").KeyValue(t.Context(), "gaugebench-plans")
		s.Must(err)
		before, err := bucket.Get(t.Context(), "plan.pin")
		s.Must(err)
		a := s.connect("lab-1").Conn()
		for _, subject := range []string{"gaugebench.journal.lab-2", "$KV.gaugebench-plans.plan.pin"} {
			s.Must(a.PublishRequest("$JS.API.STREAM.INFO.GAUGEBENCH", subject, nil))
		}
		hub.Await("the answer to be set aside", func() bool { return len(hub.Hub.Aside()) > 0 })
		hub.Await("the plan to be put back", func() bool {
			now, err := bucket.Get(t.Context(), "plan.pin")
			return err == nil && now.Revision() > before.Revision() && bytes.Equal(now.Value(), before.Value())
		})
		inspects(hub, b)
		expect(t, history(hub, ""), "lab-2/main 1 pass, lab-2/main 2 pass")
	})
}
