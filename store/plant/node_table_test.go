package plant

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/store/plant/internal/wire"
)

// clockedRoll is a roll with one node, a, which has forwarded 5000 events.
type clockedRoll struct {
	*nodeTable
	now time.Time
}

func behind() *clockedRoll {
	r := &clockedRoll{newNodeTable(nil, nil, slog.New(slog.DiscardHandler)), time.Now()}
	r.noteReadProgress(0, nil, r.now)
	return r
}

// asks returns at which of the next so many statuses the node is asked for a repair.
func (r *clockedRoll) asks(statuses int, backlog uint64) string {
	var asked []int
	for i := 1; i <= statuses; i++ {
		r.now = r.now.Add(wire.Pulse + time.Millisecond)
		r.noteReadProgress(backlog, nil, r.now)
		if r.noteStatus("a", wire.Status{Instance: "one", Last: 5000, Forwarded: 5000}, false, r.now).Resend > 0 {
			asked = append(asked, i)
		}
	}
	return fmt.Sprint(asked)
}

func (r *clockedRoll) stored(seq int) {
	var head store.Head
	for range seq {
		head = head.Next(nil)
	}
	r.noteStored(map[string]store.Head{"a": head})
}

func TestWhenANodeIsAskedForARepair(t *testing.T) {
	check := func(what string, got any, want string) {
		t.Helper()
		if fmt.Sprint(got) != want {
			t.Errorf("%s: got %v, want %s", what, got, want)
		}
	}
	check("while its pages may be in the backlog", behind().asks(9, 10_000), "[]")

	r := behind()
	check("at the stream's end", r.asks(9, 0), "[2 5 8]")
	r.stored(repairWindow - 1)
	check("before the last request is met", len(r.nextRepairs(r.now)), "0")
	r.stored(repairWindow)
	check("once it is", r.nextRepairs(r.now)["a"].Head.Seq(), "2048")
	r.stored(5000)
	check("when nothing is missing", fmt.Sprint(len(r.nextRepairs(r.now)), r.asks(9, 0)), "0[]")

	r = behind()
	r.asks(2, 0)
	r.noteRefusal("a", fault.Invalidf("unreadable"), r.now, r.now)
	check("after its answer was set aside", r.asks(61, 0), "[60]")
}

func TestARestartIsNoTwin(t *testing.T) {
	r := behind()
	for i, instance := range []string{"one", "one", "two", "three", "two"} {
		r.noteStatus("a", wire.Status{Instance: instance}, false, r.now)
		if conflict := r.overview(r.now).Nodes[0].Conflict; (conflict != nil) != (i == 4) {
			t.Errorf("after status %d: %v", i+1, conflict)
		}
	}
	if later := r.overview(r.now.Add(time.Minute)).Nodes[0]; later.Conflict != nil || !later.Silent {
		t.Errorf("a minute later: %+v", later)
	}
}

func TestAConflictGoesByItsPagesTime(t *testing.T) {
	for age, shown := range map[time.Duration]bool{time.Second: true, time.Hour: false} {
		hub, first, twin := newPC(t), newPC(t), newPC(t)
		first.start(pin)
		twin.start(pin + "# another\n")
		hub.take(first.pages("a", 0)...)
		page, _ := hub.hub.parsePage(twin.pages("a", 0)[0], time.Now().Add(-age))
		hub.must(hub.hub.store(t.Context(), []receivedPage{page}))
		if conflict := hub.hub.Overview().Nodes[0].Conflict; (conflict != nil) != shown || len(hub.hub.Aside()) != 1 {
			t.Errorf("a page %s old gives %v, and %v set aside", age, conflict, hub.hub.Aside())
		}
	}
}

func TestAConflictNamesThePCsAndTheFlag(t *testing.T) {
	r := behind()
	says := func(want string) {
		t.Helper()
		if got := fmt.Sprint(r.overview(r.now).Nodes[0].Conflict); !strings.Contains(got, want) || !strings.Contains(got, "--node") {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for _, host := range []string{"mill", "lathe", "mill"} {
		r.noteStatus("a", wire.Status{Instance: host, Host: host}, false, r.now)
	}
	says(`"lathe" and "mill"`)
	r.noteStatus("a", wire.Status{Instance: "lathe", Host: "lathe"}, true, r.now)
	r.noteRefusal("a", forkError("a", 1), r.now, r.now)
	says(`the PC "lathe" is refused`)
}
