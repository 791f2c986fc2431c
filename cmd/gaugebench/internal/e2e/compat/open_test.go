//go:build !race

package compat

import (
	"bytes"
	"errors"
	"fmt"
	"go/types"
	"net/http"
	"net/url"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/plantest"
	"gaugebench/inspect/event"
	"gaugebench/store"
)

func TestFoldersOfEveryRelease(t *testing.T) {
	for i := range releases(t) {
		t.Run(fmt.Sprint(i+1), func(t *testing.T) { checkFolder(t, folderOf(i+1), i+1) })
	}
}

// checkFolder opens a copy of a packed folder, and looks for all that its release put in.
func checkFolder(t *testing.T, packed string, number int) {
	s := unpack(t, packed)
	s.audit() // as a backup is audited, before any migration
	s.readUnchanged()
	stored := s.events("node")
	node, hub := s.start("node", asWritten), s.start("hub", asWritten)
	node.folder = number
	newHub := lab{Lab: plantest.Hub(t, s.broker)}
	plantest.Arrived(newHub.Client, node.Client, nodeName)
	plantest.Arrived(hub.Client, node.Client, nodeName)

	expect(t, "the gauges", texts(node.Get("/gauges").List("gauges"), "name", "bench", "state"),
		"caliper main connected, dial main connected, micrometer main connected")
	node.signIn()
	for _, c := range chapters {
		if c.since > number {
			continue
		}
		for place, l := range map[string]lab{"node": node, "hub": hub, "new hub": newHub} {
			t.Run(c.lot+" at the "+place, func(t *testing.T) { l.in(t, c.lot).expectPieces(c.pieces) })
		}
		if c.check != nil {
			t.Run(c.lot, func(t *testing.T) { c.check(node.in(t, c.lot)) })
		}
	}
	// The first chapter reached the hub under both names, and counts under the first.
	expect(t, "the benches", query(t, openSQL(t, hub.Config.Data), `SELECT DISTINCT bench FROM pieces WHERE lot = ?`, chapters[0].lot), firstName+"/main")

	plantest.Arrived(hub.Client, node.Client, nodeName)
	must(t, node.Close())
	must(t, hub.Close())
	s.audit()
	if now := s.events("node"); len(now) <= len(stored) || !reflect.DeepEqual(now[:len(stored)], stored) {
		t.Errorf("the journal's %d events did not lead on to its %d", len(stored), len(now))
	}
	s.events("hub")
}

// in returns the same daemon for a subtest.
func (l lab) in(t *testing.T, lot string) lab {
	copied := *l.Lab
	copied.T = t
	return lab{&copied, lot, l.folder}
}

// readUnchanged reads the node's journal as export does, with no daemon to upgrade it first.
func (s site) readUnchanged() {
	const file = "node/data/" + store.FileName
	before := s.read(file)
	journal, err := store.Open(s.path("node/data"))
	must(s, err)
	standing, err := journal.Instrument(s.Context(), "MK-2")
	must(s, errors.Join(err, journal.Close()))
	if standing.Last.Verdict != "fail" || s.read(file) != before {
		s.Errorf("reading found %+v, or changed the file", standing.Last)
	}
}

func (s site) audit() {
	for _, kind := range []string{"node", "hub"} {
		head, err := store.ParseHead(s.read(kind + "/head"))
		must(s, err)
		if found, err := store.Audit(s.Context(), filepath.Join(s.path(kind), "data", store.FileName), head); err != nil || found.Flaw != nil || head.Seq() == 0 {
			s.Fatalf("the audit of the %s against %v: %v, %v", kind, head, found.Flaw, err)
		}
	}
}

// events reads a journal. A hub encodes each event anew, so that must lose nothing.
func (s site) events(kind string) (events []event.Event) {
	rows, err := openSQL(s, s.path(kind+"/data")).Query(`SELECT body FROM events ORDER BY seq`)
	must(s, err)
	defer rows.Close()
	for rows.Next() {
		var body []byte
		must(s, rows.Scan(&body))
		e, err := event.DecodeWhole(body)
		if err != nil {
			s.Fatalf("%v in %s", err, body)
		}
		if again, err := event.Encode(e); !bytes.Equal(again, body) {
			s.Errorf("%s\nis encoded as\n%s (%v)", body, again, err)
		}
		events = append(events, e)
	}
	must(s, rows.Err())
	return events
}

func (l lab) signIn() {
	browser := l.Client
	browser.Header = http.Header{"Content-Type": {"application/x-www-form-urlencoded"}}
	stranger, _ := browser.Call("GET", "/pieces", "")
	answer, _ := browser.Fetch("POST", "/signin", []byte(url.Values{"name": {user}, "password": {password}}.Encode()))
	cookie, _, _ := strings.Cut(answer.Header.Get("Set-Cookie"), ";")
	browser.Header.Set("Cookie", cookie)
	signedIn, _ := browser.Call("GET", "/pieces", "")
	expect(l.T, "before and after signing in", fmt.Sprint(stranger, signedIn), "401 200")
}

func expectEveryEventType(t *testing.T, events []event.Event) {
	var stored []string
	for _, e := range events {
		stored = append(stored, reflect.TypeOf(e).Elem().Name())
	}
	packages, err := publicPackages()
	must(t, err)
	scope := packages[slices.IndexFunc(packages, func(p *types.Package) bool { return p.Path() == module+"/inspect/event" })].Scope()
	isEvent := scope.Lookup("Event").Type().Underlying().(*types.Interface)
	for _, name := range scope.Names() {
		declared, isType := scope.Lookup(name).(*types.TypeName)
		if isType && types.Implements(types.NewPointer(declared.Type()), isEvent) && !slices.Contains(stored, name) {
			t.Errorf("the folder has no event.%s: write a chapter with one", name)
		}
	}
}

// These are the fields that the daemon really sends, whatever its description says.
func TestPromisedAnswers(t *testing.T) {
	s := unpack(t, folderOf(1))
	node, hub := s.start("node", asWritten), s.start("hub", asWritten)
	first := func(kind, also string) string {
		return query(t, openSQL(t, node.Config.Data), `SELECT min(seq) FROM events WHERE type = ? AND body LIKE ?`, kind, "%"+also+"%")[0]
	}
	routes := map[string]string{
		"/benches/{}": "main", "/benches/{}/signals": "main", "/block-sets/{}": "B-1", "/charts/{}": first("chart", ""),
		"/instruments/{}": "MK-2", "/instruments/{}/studies": "MK-1", "/instruments/{}/verifications": "MK-2",
		"/parts/{}": "mixed", "/pieces/{}/1": first("run", ""), "/studies/{}": first("study", ""),
		"/verifications/{}": first("verification", ""), "/verifications/{}/recall": first("verification", `"fail"`),
	}
	for route := range strings.FieldsSeq("/health /gauges /parts /benches /instruments /block-sets /charts /pieces /bins?part=pair&first=pair/bore&second=pair/plunger") {
		routes[route] = ""
	}
	var p Promises
	for route, name := range routes {
		path, _, _ := strings.Cut(route, "?")
		if route == "/pieces/{}/1" {
			path = "/pieces/{}/{}"
		}
		p.AddFields("GET "+path+" ", map[string]any(node.Get(strings.Replace(route, "{}", name, 1))))
	}
	for place, l := range map[string]lab{"node": node, "hub": hub} {
		head, err := store.ParseHead(s.read(place + "/head"))
		must(t, err)
		for _, e := range l.Events()[:head.Seq()] {
			p.AddFields("event "+e.Text("type")+" ", map[string]any(e))
		}
	}
	_, refusal := node.Call("GET", "/parts/absent", "")
	p.AddFields("refusal ", map[string]any(refusal))
	for i, heading := range node.CSV("/api/v1/export")[0] {
		p.Add("export column", fmt.Sprintf("%02d", i+1), heading)
	}
	p.Keep(t, record("answers"))
}
