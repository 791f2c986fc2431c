package plantest

import (
	"crypto/sha256"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"

	"gaugebench/store"
	"gaugebench/store/plant"
)

func inConflict(hub, node *lab) {
	hub.T.Helper()
	hub.Await("the hub to report a conflict", func() bool { return standing(hub, node.Config.Node).Conflict != nil })
	hub.Await("the node to report it", func() bool { return node.Node.Uplink().Conflict != nil })
}

func TestTwoNodesWithOneName(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a := Hub(t, broker.URL), measuring(t, broker.URL, "a")
	enter(a, "29.975")
	arrived(hub, a)
	twin := measuring(t, broker.URL, "a")
	enter(twin, "29.990", "29.990", "29.990")
	inConflict(hub, twin)
	hub.Await("its page to be set aside", func() bool { return len(hub.Hub.Aside()) > 0 })
	contains(t, hub.Hub.Aside()[0].Cause, "another journal uses the name a")

	host, err := os.Hostname()
	hub.Must(err)
	hub.Await("the PC's name", func() bool { return strings.Contains(fmt.Sprint(standing(hub, "a").Conflict), strconv.Quote(host)) })
	contains(t, twin.Node.Uplink().Conflict, "--node")

	enter(a, "29.976")
	arrived(hub, a)
	expect(t, a.Node.Uplink().Conflict, "<nil>")
	expect(t, history(hub, ""), "a/main 1 pass, a/main 2 pass")

	twin.Config.Node = "b"
	twin.Restart()
	arrived(hub, a, twin)
	expect(t, history(hub, "?bench=b/main"), "b/main 1 fail, b/main 2 fail, b/main 3 fail")
}

func TestTwoIdleNodesWithOneName(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub := Hub(t, broker.URL)
	Node(t, broker.URL, "a")
	Node(t, broker.URL, "a")
	hub.Await("a conflict", func() bool { return standing(hub, "a").Conflict != nil })
	contains(t, standing(hub, "a").Conflict, "two PCs are running as node a")
}

func TestANodeRestoredFromAnOldBackup(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a := Hub(t, broker.URL), measuring(t, broker.URL, "a")
	enter(a, "29.975")
	a.Must(a.Close())
	file := filepath.Join(a.Config.Data, store.FileName)
	backup, err := os.ReadFile(file)
	a.Must(err)
	a.Restart()
	enter(a, "29.976", "29.977")
	arrived(hub, a)
	a.Must(a.Close())
	a.Must(os.WriteFile(file, backup, 0o644))
	a.Restart()
	inConflict(hub, a) // before it has measured anything
	enter(a, "29.990")
	forwarded(a)
	hub.Await("its page to be set aside", func() bool { return len(hub.Hub.Aside()) > 0 })
	expect(t, history(hub, ""), "a/main 1 pass, a/main 2 pass, a/main 3 pass")

	// Under a new name its new piece arrives, and the first is not counted again.
	a.Config.Node = "a2"
	a.Restart()
	arrived(hub, a)
	expect(t, history(hub, ""), "a/main 1 pass, a/main 2 pass, a/main 3 pass, a2/main 2 fail")
	expect(t, query(hub, `SELECT group_concat(value, ' ') FROM readings`), "29.975 29.976 29.977 29.990")

	// So it is at a hub that gets both names in one commit.
	late := Hub(t, broker.URL)
	arrived(late, a)
	expect(t, history(late, ""), history(hub, ""))
}

func query(l *lab, statement string) (answer string) {
	l.T.Helper()
	db, err := sql.Open("sqlite3", filepath.Join(l.Config.Data, store.FileName))
	l.Must(err)
	defer db.Close()
	l.Must(db.QueryRow(statement).Scan(&answer))
	return answer
}

func TestAnEventChangedAtTheNodeIsRefused(t *testing.T) {
	t.Parallel()
	broker := NewServer(t)
	a := measuring(t, broker.URL, "a")
	enter(a, "29.990", "29.975")
	db, err := sql.Open("sqlite3", filepath.Join(a.Config.Data, store.FileName))
	a.Must(err)
	defer db.Close()
	_, err = db.Exec(`DROP TRIGGER no_update; UPDATE events SET body = replace(body, '29.990', '29.970') WHERE seq = 2`)
	a.Must(err)
	broker.Start()
	hub := Hub(t, broker.URL)
	hub.Await("the page to be set aside", func() bool { return len(hub.Hub.Aside()) > 0 })
	contains(t, hub.Hub.Aside()[0].Cause, "events 1 to 7 do not give their hash")
	hub.Await("the node's trouble", func() bool { return standing(hub, "a").Trouble != nil })
	expect(t, standing(hub, "a").Lag, "7")
	contains(t, standing(hub, "a").Trouble, "do not give their hash")
	expect(t, len(hub.Events()), "0")
}

// firstPage is the documented form of a journal's first events, written without our own code.
func firstPage(node string, bodies ...string) *nats.Msg {
	var hash [sha256.Size]byte
	for i, body := range bodies {
		bodies[i] = fmt.Sprintf(`{"seq":%d,"time":"2026-03-02T08:00:00.000Z",%s}`, i+1, body)
		hash = sha256.Sum256(append(hash[:], bodies[i]...))
	}
	return &nats.Msg{Subject: "gaugebench.journal." + node, Data: []byte(strings.Join(bodies, "\n")), Header: nats.Header{
		"Gaugebench-After": {"0:" + strings.Repeat("0", 64)}, "Gaugebench-Head": {fmt.Sprintf("%d:%x", len(bodies), hash)},
	}}
}

func TestMalformedMessagesAreSetAsideAndBlockNobody(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	a := measuring(t, broker.URL, "a")
	forwarded(a)
	run := fmt.Sprintf(`"type":"run","bench":"main","run":1,"part":"pin","first":1,"plan":%q`, pin)
	causes := map[*nats.Msg]string{
		{Subject: "gaugebench.journal.a", Data: []byte("\xff\x00")}: "not a page of a journal",
		firstPage("é", run):                                                                         "cannot name a node",
		firstPage("newer", `"type":"comet"`):                                                        "upgrade the hub",
		firstPage("field", `"type":"note","photo":"x"`):                                             `unknown field "photo"`,
		firstPage("relay", `"type":"note","node":"x"`):                                              "through a hub already",
		firstPage("ahead", `"type":"undo","of":9`):                                                  "refers to event 9",
		firstPage("plan", strings.Replace(run, "30 f6", "30 f66", 1)):                               "does not fit its bench",
		firstPage("cell", run, `"type":"reading","bench":"main","run":1,"ordinal":1,"feature":"x"`): "does not fit its bench",
		firstPage("stray", run, `"type":"piece","bench":"other","run":1,"ordinal":1,"piece":"1"`):   "does not fit its bench",
		firstPage("nobench", strings.Replace(run, `"bench":"main",`, "", 1)):                        "does not fit its bench",
	}
	js := Connect(t, broker.URL)
	for message := range causes {
		_, err := js.PublishMsg(t.Context(), message)
		broker.Must(err)
	}
	_, err := js.PublishMsg(t.Context(), firstPage("sound", run))
	broker.Must(err)
	enter(a, "29.975")
	forwarded(a)

	hub := Hub(t, broker.URL) // which finds them all in one batch
	for range 2 {
		arrived(hub, a)
		aside := hub.Hub.Aside()
		expect(t, len(aside), fmt.Sprint(len(causes)))
		for message, cause := range causes {
			i := slices.IndexFunc(aside, func(a plant.Aside) bool { return a.Subject == message.Subject })
			if i < 0 {
				t.Fatalf("%s was not set aside", message.Subject)
			}
			contains(t, aside[i].Cause, cause)
		}
		expect(t, standing(hub, "sound").Stored, "1")
		expect(t, query(hub, `SELECT group_concat(DISTINCT node) FROM (SELECT node FROM events ORDER BY node)`), "a,cell,sound,stray")
		expect(t, standing(hub, "cell").Stored, "1")                                 // its run, which was sound
		expect(t, query(hub, `SELECT count(*) FROM events WHERE node IS NULL`), "0") // and no outage
		hub.Get("/health")
		hub.Restart()
	}
}

func TestOneNoisyNodeHidesNoOther(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, js := Hub(t, broker.URL), Connect(t, broker.URL)
	Stream(t, js)
	for i, node := range slices.Concat([]string{"quiet"}, slices.Repeat([]string{"noisy"}, 60), []string{"last"}) {
		_, err := js.Publish(t.Context(), "gaugebench.journal."+node, fmt.Append(nil, "noise ", i))
		broker.Must(err)
	}
	hub.Await("the last", func() bool { aside := hub.Hub.Aside(); return len(aside) > 0 && aside[0].Node == "last" })
	files, err := os.ReadDir(filepath.Join(hub.Config.Data, "aside"))
	hub.Must(err)
	expect(t, len(files), "22")
	kept, err := os.ReadFile(filepath.Join(hub.Config.Data, "aside", files[0].Name()))
	hub.Must(err)
	contains(t, string(kept), `"data": "noise 0"`)
}
