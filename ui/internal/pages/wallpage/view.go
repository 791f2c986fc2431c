package wallpage

import (
	"fmt"
	"slices"

	"gaugebench/store/plant"
	"gaugebench/ui/internal/pages/nodewatch"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

const (
	// maxTiles is the most tiles that are legible on one screen. More are shown in turns.
	maxTiles = 32
	// The side panel has room for so many lines.
	maxFaults, maxTroubles, maxSignals = 5, 3, 3
)

// view is one screen of tiles, and a side panel that covers all the screens.
type view struct {
	Release string
	Seq     int64
	Trouble error
	Uplink  *plant.Uplink
	InPlant bool

	Tiles           []tile
	Screen, Screens int64 // Screen counts from 1
	Room            int   // for tiles, the same on every screen
	Outcomes        []outcomeCount

	Good, Pieces int
	Yield        string
	Faults       []page.CommonFault
	Span         int
	Troubles     []trouble
	MoreTroubles int
	Signals      []trouble
	MoreSignals  int
}

// outcomeCount is how many benches show one verdict on a piece, or are stale.
type outcomeCount struct {
	Word    string
	Benches int
}

type trouble struct{ Place, Text string }

func layOut(all *snapshot, o options) *view {
	l := o.language
	s, unknown := all.onlyNodes(o.nodes)
	v := &view{Release: release, Seq: s.Seq, Trouble: s.Trouble, Uplink: s.Uplink, InPlant: s.Hub || s.Uplink != nil, Span: spanPieces}
	v.showTiles(l, s, o.screen)
	v.addTotals(l, s)
	v.Troubles, v.MoreTroubles = firstOf(troubles(l, s, unknown), maxTroubles)
	v.Signals, v.MoreSignals = firstOf(signals(l, s), maxSignals)
	return v
}

func firstOf[T any](list []T, most int) (first []T, more int) {
	return list[:min(len(list), most)], max(len(list)-most, 0)
}

// showTiles shares the benches evenly among the fewest screens.
func (v *view) showTiles(l *lang.Language, s *snapshot, screen int64) {
	count := max(len(s.Benches), 1)
	screens := (count + maxTiles - 1) / maxTiles
	v.Room, v.Screens = (count+screens-1)/screens, int64(screens)
	v.Screen = screen%v.Screens + 1
	signalled := map[string]bool{}
	for _, signal := range s.Signals {
		signalled[signal.Place()] = true
	}
	shown, _ := firstOf(s.Benches[int(v.Screen-1)*v.Room:], v.Room)
	for _, b := range shown {
		t := newTile(l, b, s.At)
		t.Signalled = signalled[b.Bench]
		v.Tiles = append(v.Tiles, t)
	}
}

func (v *view) addTotals(l *lang.Language, s *snapshot) {
	faults, counts := page.Faults{}, map[string]int{}
	for _, b := range s.Benches {
		counts[b.outcomeWord()]++
		if b.Run == nil || b.Run.OfInstrument() {
			continue
		}
		good, pieces := b.Tally.FirstPass()
		v.Good, v.Pieces = v.Good+good, v.Pieces+pieces
		faults.Add(l, b.Part.Label(), b.History.Failures)
	}
	v.Yield, v.Faults = page.Yield(l, v.Good, v.Pieces), faults.Commonest(maxFaults)
	for _, word := range append(slices.Clone(outcomes), stale) {
		if v.Screens > 1 && counts[word] > 0 {
			v.Outcomes = append(v.Outcomes, outcomeCount{word, counts[word]})
		}
	}
}

// signals names a figure once at a bench, though a node and its hub may both chart it.
func signals(l *lang.Language, s *snapshot) (list []trouble) {
	listed := map[trouble]bool{}
	for _, signal := range s.Signals {
		if line := (trouble{signal.Place(), signal.Part + " · " + words.Signalled(l, &signal.Signal)}); !listed[line] {
			listed[line], list = true, append(list, line)
		}
	}
	return list
}

// troubles lists the plant's troubles first, and then those of the gauges.
func troubles(l *lang.Language, s *snapshot, unknown []string) (list []trouble) {
	if s.Uplink != nil && s.Uplink.Conflict != nil {
		list = append(list, trouble{s.Uplink.Node, l.T("The plant refuses this PC’s records: its name is taken. Measuring is not affected.")})
	}
	if s.Hub && s.Trouble != nil {
		return []trouble{{l.T("Hub"), l.T("The hub takes nothing in.")}}
	}
	for _, name := range unknown {
		list = append(list, trouble{fmt.Sprintf("%.40s", name), l.T("The hub knows no such node.")})
	}
	for _, node := range s.Nodes {
		if node.Condition == nodewatch.Current {
			continue
		}
		text := node.Condition.Word(l)
		switch {
		case node.Condition == nodewatch.Silent && !node.Heard.IsZero():
			text = l.T("Silent, last heard %s", page.Ago(l, s.At.Sub(node.Heard)))
		case node.Condition == nodewatch.Behind && node.Lag > 0:
			text = l.T("Behind, events: %d", node.Lag)
		}
		list = append(list, trouble{node.name(), text})
	}
	for _, b := range s.Benches {
		for _, gauge := range b.Gauges {
			if text := gaugeTrouble(l, gauge); text != "" && !b.stale() {
				list = append(list, trouble{b.Bench, text})
			}
		}
	}
	return list
}

func gaugeTrouble(l *lang.Language, gauge web.Gauge) string {
	switch {
	case gauge.State == "lost":
		return l.T("Gauge %s is offline.", gauge.Name)
	case gauge.State == "error":
		return l.T("Gauge %s sent no reading.", gauge.Name)
	case gauge.Notice != nil:
		return l.T("Gauge %s needs attention.", gauge.Name)
	}
	return ""
}
