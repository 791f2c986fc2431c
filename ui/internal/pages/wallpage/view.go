package wallpage

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/figure"
	"gaugebench/store/plant"
	"gaugebench/ui/internal/pages/nodewatch"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

const (
	// mostTiles are legible on one screen. More take turns.
	mostTiles = 32
	// The side panel has room for so many lines.
	mostFaults, mostTroubles, mostSignals = 5, 3, 3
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
	Plates          []plateCount

	Good, Pieces int
	Yield        string
	Faults       []commonFault
	Span         int
	Troubles     []trouble
	MoreTroubles int
	Signals      []trouble
	MoreSignals  int
}

// plateCount is how many benches show one verdict on a piece, or are stale.
type plateCount struct {
	Word    string
	Benches int
}

type commonFault struct {
	Part, Feature, Cause string
	Pieces               int
}

type trouble struct{ Place, Text string }

func layOut(all *floor, c choice) *view {
	l := c.language
	f, strangers := all.of(c.nodes)
	v := &view{Release: release, Seq: f.Seq, Trouble: f.Trouble, Uplink: f.Uplink, InPlant: f.Hub || f.Uplink != nil, Span: spanPieces}
	v.showTiles(l, f, c.screen)
	v.sumUp(l, f)
	v.Troubles, v.MoreTroubles = firstOf(troubles(l, f, strangers), mostTroubles)
	v.Signals, v.MoreSignals = firstOf(signals(l, f), mostSignals)
	return v
}

func firstOf[T any](list []T, most int) (first []T, more int) {
	return list[:min(len(list), most)], max(len(list)-most, 0)
}

// showTiles shares the benches evenly among the fewest screens.
func (v *view) showTiles(l *lang.Language, f *floor, screen int64) {
	count := max(len(f.Benches), 1)
	screens := (count + mostTiles - 1) / mostTiles
	v.Room, v.Screens = (count+screens-1)/screens, int64(screens)
	v.Screen = screen%v.Screens + 1
	signalled := map[string]bool{}
	for _, s := range f.Signals {
		signalled[s.Place()] = true
	}
	shown, _ := firstOf(f.Benches[int(v.Screen-1)*v.Room:], v.Room)
	for _, at := range shown {
		t := newTile(l, at, f.At)
		t.Signalled = signalled[at.Bench]
		v.Tiles = append(v.Tiles, t)
	}
}

func (v *view) sumUp(l *lang.Language, f *floor) {
	faults, plates := map[commonFault]int{}, map[string]int{}
	for _, at := range f.Benches {
		plates[at.plate()]++
		if at.Run == nil || at.Run.OfInstrument() {
			continue
		}
		v.Good, v.Pieces = v.Good+at.Tally.Good, v.Pieces+at.Tally.Pieces()
		for flaw := range at.Trail.Flaws {
			cause := words.Cause(l, bench.Finding{Cause: flaw.Cause, Deviation: flaw.Deviation})
			faults[commonFault{Part: at.Part.Label(), Feature: flaw.Feature, Cause: cause}]++
		}
	}
	v.Yield, v.Faults = yield(l, v.Good, v.Pieces), commonest(faults)
	for _, word := range append(slices.Clone(outcomes), stale) {
		if v.Screens > 1 && plates[word] > 0 {
			v.Plates = append(v.Plates, plateCount{word, plates[word]})
		}
	}
}

// signals names a figure once at a bench, though a node and its hub may both chart it.
func signals(l *lang.Language, f *floor) (list []trouble) {
	listed := map[trouble]bool{}
	for _, s := range f.Signals {
		if line := (trouble{s.Place(), s.Part + " · " + words.Figure(l, s.Feature, figure.Name(s.Figure))}); !listed[line] {
			listed[line], list = true, append(list, line)
		}
	}
	return list
}

// troubles lists the plant's before the gauges'.
func troubles(l *lang.Language, f *floor, strangers []string) (list []trouble) {
	if f.Uplink != nil && f.Uplink.Conflict != nil {
		list = append(list, trouble{f.Uplink.Node, l.T("The plant refuses this PC’s records: its name is taken. Measuring is not affected.")})
	}
	if f.Hub && f.Trouble != nil {
		return []trouble{{l.T("Hub"), l.T("The hub takes nothing in.")}}
	}
	for _, name := range strangers {
		list = append(list, trouble{fmt.Sprintf("%.40s", name), l.T("The hub knows no such node.")})
	}
	for _, node := range f.Nodes {
		if node.Condition == nodewatch.Current {
			continue
		}
		text := node.Condition.Word(l)
		switch {
		case node.Condition == nodewatch.Silent && !node.Heard.IsZero():
			text = l.T("Silent, last heard %s", page.Ago(l, f.At.Sub(node.Heard)))
		case node.Condition == nodewatch.Behind && node.Lag > 0:
			text = l.T("Behind, events: %d", node.Lag)
		}
		list = append(list, trouble{node.name(), text})
	}
	for _, at := range f.Benches {
		for _, gauge := range at.Gauges {
			if text := gaugeTrouble(l, gauge); text != "" && !at.stale() {
				list = append(list, trouble{at.Bench, text})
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

// yield rounds down, so that 100 % means every piece.
func yield(l *lang.Language, good, pieces int) string {
	if pieces == 0 {
		return "–"
	}
	tenths := int64(good) * 1000 / int64(pieces)
	return l.Number(strings.TrimSuffix(fmt.Sprintf("%d.%d", tenths/10, tenths%10), ".0")) + " %"
}

func commonest(counts map[commonFault]int) []commonFault {
	faults := slices.Collect(maps.Keys(counts))
	for i, f := range faults {
		faults[i].Pieces = counts[f]
	}
	slices.SortFunc(faults, func(a, b commonFault) int {
		return cmp.Or(b.Pieces-a.Pieces, cmp.Compare(a.Part, b.Part), cmp.Compare(a.Feature, b.Feature), cmp.Compare(a.Cause, b.Cause))
	})
	return faults[:min(len(faults), mostFaults)]
}
