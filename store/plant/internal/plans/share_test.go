package plans

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// twoHubs and a node agree on pin and nut.
func twoHubs(p *plant) (a, b, node *machine) {
	a, b, node = p.hub().start(), p.hub().start(), p.node().start()
	a.edit("pin", "30 f6")
	a.edit("nut", "8 H7")
	for _, m := range []*machine{b, node} {
		m.gets("pin", "30 f6")
		m.gets("nut", "8 H7")
	}
	return a, b, node
}

func (m *machine) keptAside(want string) {
	m.Helper()
	if got := m.setAside(); got != want {
		m.Errorf("set aside in %s: %q, want %q", m.Dir(), got, want)
	}
}

func TestHubsShareOneSet(t *testing.T) {
	a, b, node := twoHubs(newPlant(t))
	b.edit("pin", "30 f7")
	check(os.Remove(b.path("nut.toml")))
	a.gets("pin", "30 f7")
	a.gets("nut", "")

	a.edit("nut", "8 H8")
	a.writeFile("pin.toml", text("axle", "20 h6"))
	b.gets("axle", "20 h6")
	b.gets("pin", "")
	b.edit("pin", "30 f8") // whose file name is taken at a
	for _, m := range []*machine{a, b, node} {
		m.gets("pin", "30 f8")
		m.gets("nut", "8 H8")
		m.gets("axle", "20 h6")
		m.keptAside("")
	}
}

// deaf is a broker's bucket that takes each value, and whose answer is lost.
type deaf struct {
	jetstream.JetStream
	meanwhile func()
}

type deafBucket struct {
	jetstream.KeyValue
	meanwhile func()
}

func (d deaf) CreateKeyValue(ctx context.Context, config jetstream.KeyValueConfig) (jetstream.KeyValue, error) {
	return deafBucket{must(d.JetStream.CreateKeyValue(ctx, config)), d.meanwhile}, nil
}

func (d deafBucket) Update(ctx context.Context, key string, value []byte, revision uint64) (uint64, error) {
	must(d.KeyValue.Update(ctx, key, value, revision))
	d.meanwhile()
	return 0, context.DeadlineExceeded
}

func TestALostAnswerUndoesNoLaterEdit(t *testing.T) {
	p := newPlant(t)
	hub, node := p.hub(), p.node()
	hub.edit("pin", "30 f6")
	broker := deaf{p.connect("hub"), func() { hub.edit("pin", "30 f7") }}
	state := filepath.Join(filepath.Dir(hub.Dir()), "state")
	if err := Share(t.Context(), broker, hub.Folder, state, 1, slog.New(slog.DiscardHandler)); !errors.Is(err, context.DeadlineExceeded) {
		t.Fatal(err)
	}
	hub.start()
	await(t, "the hub to decide", func() bool { return hub.logged("plan published")+hub.logged("gave way") > 0 })
	hub.keptAside("")
	node.start().gets("pin", "30 f7")
}

func TestAStaleHubRollsNothingBack(t *testing.T) {
	onBothServers(t, func(p *plant) {
		fresh, stale, node := twoHubs(p)
		stale.stop()
		fresh.edit("pin", "30 f7")
		check(os.Remove(fresh.path("nut.toml")))
		node.gets("pin", "30 f7")
		node.gets("nut", "")
		fresh.reaches(node)
		fresh.stop()

		p.loseBucket()
		stale.start()
		await(p, "both old plans to be ignored", func() bool { return node.logged("outdated") >= 2 })
		node.has("pin", "30 f7")
		node.has("nut", "")

		fresh.start()
		stale.gets("pin", "30 f7")
		stale.gets("nut", "")
		p.holds("plan.nut", `"withdrawn":true`)
		p.holds("plan.pin", "30 f7")
		fresh.has("pin", "30 f7")
		fresh.keptAside("")
		stale.keptAside("")
	})
}

func TestARunningHubFillsTheBucketAgain(t *testing.T) {
	onBothServers(t, func(p *plant) {
		hub, node := p.hub().start(), p.node().start()
		hub.edit("pin", "30 f6")
		node.gets("pin", "30 f6")
		bucket := must(p.js.KeyValue(p.Context(), bucketName))
		for _, harm := range []func(){
			func() { check(bucket.Delete(p.Context(), "plan.pin")) },
			func() { p.put("plan.pin", "rubbish") },
			func() { check(must(p.js.Stream(p.Context(), streamName)).Purge(p.Context())) },
			p.loseBucket,
		} {
			harm()
			p.holds("plan.pin", "30 f6")
		}
		p.put("plan.pin", edition("pin", 1<<52, "later_key = 1\n"+text("pin", "30 f9")))
		node.logs("later_key")
		hub.edit("pin", "30 f7")
		node.gets("pin", "30 f7")
	})
}

func TestAnEditThatLosesIsKept(t *testing.T) {
	a, b, node := twoHubs(newPlant(t))
	b.stop()
	a.edit("pin", "30 f7")
	a.edit("nut", "8 H8")
	node.gets("pin", "30 f7")
	node.gets("nut", "8 H8")
	b.edit("pin", "30 f8")
	check(os.Remove(b.path("nut.toml")))
	b.start().gets("pin", "30 f7")
	b.gets("nut", "8 H8")
	b.keptAside(text("pin", "30 f8"))
	b.logs("comes back")
	b.reaches(node)
	node.has("pin", "30 f7")
}

func TestAnOldEditPublishedLateLosesAndIsKept(t *testing.T) {
	a, b, node := twoHubs(newPlant(t))
	b.stop()
	b.edit("pin", "30 f8")
	a.reaches(node)
	a.edit("pin", "30 f7")
	node.gets("pin", "30 f7")
	a.reaches(node)
	a.stop()
	a.loseBucket()
	b.start().holds("plan.pin", "30 f8")
	b.reaches(node)
	node.has("pin", "30 f7")
	a.start()
	b.gets("pin", "30 f7")
	b.keptAside(text("pin", "30 f8"))
}

func TestANewHubsOldCopiesGiveWay(t *testing.T) {
	p := newPlant(t)
	p.put("plan.pin", edition("pin", 5, text("pin", "30 f7")))
	p.put("plan.nut", `{"id": "nut", "edition": 5, "withdrawn": true}`)
	hub := p.hub()
	hub.edit("pin", "30 f6")
	hub.edit("nut", "8 H7")
	hub.start().gets("pin", "30 f7")
	hub.gets("nut", "")
	hub.keptAside(text("nut", "8 H7") + text("pin", "30 f6"))
}

func TestAnEditWithAnOldDateStillCounts(t *testing.T) {
	hub, _, node := twoHubs(newPlant(t))
	hub.writeFile("restored", text("pin", "30 f5"))
	check(os.Chtimes(hub.path("restored"), time.Time{}, time.Unix(1e9, 0)))
	check(os.Rename(hub.path("restored"), hub.path("pin.toml")))
	node.gets("pin", "30 f5")
}

func TestOnlyADeletionWithdraws(t *testing.T) {
	t.Parallel()
	for name, harm := range map[string]func(hub *machine){
		"broken": func(hub *machine) { hub.writeFile("drawing 7.toml", "id = ") },
		"doubled": func(hub *machine) {
			hub.writeFile("a.toml", text("pin", "30 f7"))
			check(os.Rename(hub.path("drawing 7.toml"), hub.path("b.toml")))
		},
		"missing": func(hub *machine) {
			check(os.Rename(hub.Dir(), hub.Dir()+".away"))
			hub.logs("not shared")
		},
		"unreadable": func(hub *machine) {
			check(os.Rename(hub.Dir(), hub.Dir()+".away"))
			check(os.WriteFile(hub.Dir(), nil, 0o644))
			hub.logs("not shared")
			check(os.Remove(hub.Dir()))
		},
		"an empty mount point": func(hub *machine) {
			check(os.Rename(hub.Dir(), hub.Dir()+".away"))
			check(os.Mkdir(hub.Dir(), 0o755))
			hub.gets("pin", "30 f6")
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPlant(t)
			hub, node := p.hub().start(), p.node().start()
			hub.writeFile("drawing 7.toml", text("pin", "30 f6"))
			node.gets("pin", "30 f6")
			harm(hub)
			hub.reaches(node)
			node.has("pin", "30 f6")
		})
	}
}

// BenchmarkFill brings the most plans from one hub to a new node and a new hub, and then one edit to the node.
func BenchmarkFill(b *testing.B) {
	for b.Loop() {
		p := plantAt(b, startServer(b, "").ClientURL())
		hub, node, other := p.hub(), p.node(), p.hub()
		for i := range maxPlans {
			hub.edit(fmt.Sprint("p", i), "30 f6")
		}
		measure := func(unit string, m *machine, line string, count int) {
			began := time.Now()
			await(b, unit, func() bool { return m.logged(line) >= count })
			b.ReportMetric(time.Since(began).Seconds(), unit)
		}
		measure("s/publish", hub.start(), "plan published", maxPlans)
		measure("s/node", node.start(), "plan taken", maxPlans)
		hub.edit("p0", "30 f7")
		measure("s/edit", node, "plan taken", maxPlans+1)
		hub.edit("extra", "30 f7")
		hub.logs("which is the most")
		measure("s/hub", other.start(), "plan taken", maxPlans)
	}
}
