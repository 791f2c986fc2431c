package nodewatch

import (
	"errors"
	"testing"
	"time"

	"gaugebench/store/plant"
)

func at(second int64) time.Time { return time.Unix(1e9+second, 0) }

func TestALagIsLateOnlyWhenItIsOld(t *testing.T) {
	type look struct {
		now, heard, stored, lag int64
		want                    Condition
	}
	for name, looks := range map[string][]look{
		"busy, and always a little ahead": {{0, 0, 10, 0, Current}, {2, 2, 18, 2, Current}, {4, 4, 28, 2, Current}, {6, 6, 38, 2, Current}, {8, 8, 48, 2, Current}},
		"one event never comes":           {{0, 0, 10, 0, Current}, {1, 1, 10, 1, Current}, {6, 6, 10, 1, Behind}, {7, 7, 11, 0, Current}},
		"a lag at first sight":            {{0, 0, 10, 1, Behind}, {1, 1, 11, 1, Current}},
		"catching up, a minute behind":    {{0, 0, 0, 600, Behind}, {60, 60, 600, 600, Behind}, {120, 120, 1200, 600, Behind}, {121, 121, 1810, 0, Current}},
		"back from an outage":             {{0, 0, 10, 0, Current}, {90, 90, 10, 50, Behind}},
		"not heard, and not yet silent":   {{4, 0, 10, 0, Current}, {6, 0, 10, 0, Behind}},
	} {
		var watch Watch
		for _, l := range looks {
			standing := plant.Standing{Node: "a", Heard: at(l.heard), Stored: l.stored, Lag: l.lag}
			if got := watch.Judge(plant.Overview{Nodes: []plant.Standing{standing}}, at(l.now))[0].Condition; got != l.want {
				t.Errorf("%s: %+v gives %v", name, l, got)
			}
		}
	}
}

func TestNoTroubledNodeIsCurrent(t *testing.T) {
	cause := errors.New("cause")
	for want, overview := range map[Condition]plant.Overview{
		Unknown:  {Trouble: cause, Nodes: []plant.Standing{{Heard: at(0)}}},
		Disputed: {Nodes: []plant.Standing{{Heard: at(0), Conflict: cause}}},
		Silent:   {Nodes: []plant.Standing{{Silent: true, Trouble: cause}}},
		Troubled: {Nodes: []plant.Standing{{Heard: at(0), Trouble: cause}}},
	} {
		if got := new(Watch).Judge(overview, at(0))[0].Condition; got != want {
			t.Errorf("%+v gives %v, want %v", overview, got, want)
		}
	}
}
