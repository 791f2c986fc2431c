package plant

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"

	"gaugebench/store"
	"gaugebench/store/plant/internal/wire"
)

// forge returns a first page whose chain holds. Each line has an event's fields, but for its number and time.
func forge(node, lines string) *nats.Msg {
	page := wire.Page{Node: node}
	for line := range strings.SplitSeq(lines, "\n") {
		body := fmt.Appendf(nil, `{"seq":%d,"time":"2026-03-02T08:00:00.000Z",%s}`, page.Head.Seq()+1, line)
		page.Bodies, page.Head = append(page.Bodies, body), page.Head.Next(body)
	}
	return page.Message()
}

const (
	ofPiece   = `"bench":"main","run":1,"ordinal":1,"piece":"1"`
	onFeature = ofPiece + `,"feature":"d","section":1,"direction":1`
)

// sample is a journal with most of what touches the hub's tables.
var sample = strings.Join([]string{
	`"type":"run","bench":"main","run":1,"part":"pin","lot":"A","first":1,"plan":"id = 'pin'\n[[feature]]\nid = 'd'\nsize = '30 f6'"`,
	`"type":"chart","chart":2,"part":"pin","feature":"d","rules":[1],"retired":true`,
	`"type":"serial",` + ofPiece + `,"number":1,"reinspects":1`,
	`"type":"reading",` + onFeature + `,"gauge":"g","value":"29.990","unit":"mm","verdict":"fail"`,
	`"type":"undo",` + onFeature + `,"of":4,"voids":[4]`,
	`"type":"reading",` + onFeature + `,"value":"29.975","unit":"mm"`,
	`"type":"feature",` + ofPiece + `,"feature":"d","verdict":"pass"`,
	`"type":"piece",` + ofPiece + `,"verdict":"pass"`,
	`"type":"signal","bench":"main","run":1,"chart":2,"of":8`,
	`"type":"acknowledge","bench":"main","chart":2,"of":9`,
	`"type":"outage","bench":"main","missed":1,"retake":[{"gauge":"g","shown":"1.5"}]`,
	`"type":"stop","bench":"main","run":1,"next":2`,
}, "\n")

func FuzzIntake(f *testing.F) {
	f.Add(sample)
	for _, field := range regexp.MustCompile(`,"\w+":("[^"]*"|\d+)`).FindAllStringIndex(sample, -1) {
		f.Add(sample[:field[0]] + sample[field[1]:])
	}
	f.Add(strings.Replace(sample, `"type":"undo",`+onFeature, `"type":"undo","run":1,"ordinal":1,"feature":"x"`, 1))
	f.Add(strings.NewReplacer(`"ordinal":1`, `"ordinal":-1`, `"feature":"d"`, `"feature":"x"`).Replace(sample))
	f.Add(strings.Replace(sample, `"type":"piece","bench":"main","run":1`, `"type":"piece","run":2`, 1))
	hub, nodes := newPC(f), 0
	f.Fuzz(func(t *testing.T, lines string) {
		hub.t = t
		nodes++
		if nodes%20 == 0 { // a new journal takes longer than many pages
			hub.close()
			hub.must(os.RemoveAll(hub.Data))
			hub.open()
		}
		node, other := fmt.Sprint("node-", nodes), fmt.Sprint("other-", nodes)
		hub.take(forge(node, lines), forge(other, sample))
		hub.must(hub.Recorder.Status().Trouble)
		hub.restart()
		stored := hub.hub.nodes.head(node).Seq() == int64(strings.Count(lines, "\n")+1)
		if aside := slices.ContainsFunc(hub.hub.Aside(), func(a Aside) bool { return a.Node == node }); stored == aside {
			t.Errorf("stored: %v, set aside: %v", stored, aside)
		}
		if got := hub.hub.nodes.head(other).Seq(); got != 12 {
			t.Errorf("%d of another node's 12 events were stored", got)
		}
		if err := hub.Journal.EachPiece(t.Context(), store.Filter{}, func(store.PieceRecord) error { return nil }); err != nil {
			t.Error(err)
			nodes += 19 - nodes%20 // so that the next page is not blamed
		}
	})
}

// Rebuilding every bench of a plant takes seconds. It shows in that a reading outside a run is forgotten.
func TestARefusedPageLeavesOtherBenchesAlone(t *testing.T) {
	hub, a := newPC(t), newPC(t)
	a.enter("7.5")
	hub.take(a.pages("a", 0)...)
	hub.take(forge("newer", strings.Replace(sample, "size =", "colour =", 1)))
	if state, err := hub.Recorder.State(t.Context(), "a/main"); err != nil || state.Last == nil || state.Last.Value != "7.5" {
		t.Errorf("a/main shows %+v, %v", state.Last, err)
	}
	if benches, aside := hub.Recorder.Benches(), hub.hub.Aside(); len(benches) != 1 || len(aside) != 1 {
		t.Errorf("the hub has the benches %q, and set aside %v", benches, aside)
	}
}

func TestAnUndoAfterARenameWithdrawsTheVerdictOfTheOldName(t *testing.T) {
	node := newPC(t)
	node.start(pin)
	node.enter("29.970", "29.990")
	early := node.pages("old", 0)
	node.undo()
	node.enter("29.975")
	renamed, late := node.pages("new", 0), node.pages("old", 0)
	for name, messages := range map[string][]*nats.Msg{
		"the old name ends before the undo": slices.Concat(early, renamed),
		"its rest comes late":               slices.Concat(early, renamed, late),
		"it has everything":                 slices.Concat(late, renamed),
		"it comes second":                   slices.Concat(renamed, early),
	} {
		hub := newPC(t)
		hub.take(messages...)
		got := fmt.Sprint(hub.sql(`SELECT verdict FROM pieces`), hub.sql(`SELECT value FROM readings ORDER BY value`))
		if want := "[pass] [29.970 29.975]"; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
