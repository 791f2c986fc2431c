package scan

import (
	"context"
	"errors"
	"math/bits"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"gaugebench/device"
)

// wire is a gauge behind a real line, on which a wrong speed gives garbage.
type wire struct {
	baud   int
	parity bool          // it sends 7E2
	rts    string        // that it draws its power from, if it does
	every  time.Duration // between its frames
	frame  string
	boot   string // printed at 74880 baud a second after each opening
	err    error

	mu     sync.Mutex
	opened []int // the speeds
	open   bool
}

// receive samples the middle of each bit of 8N1 at one speed, from a signal that was sent at another.
func receive(text string, parity bool, sentAt, readAt int) (data []byte) {
	var levels []bool
	for _, c := range []byte(text) {
		word := uint(c)<<1 | 1<<9
		length := 10
		if parity {
			word, length = word|uint(bits.OnesCount8(c)%2)<<8|1<<10, 11
		}
		for i := range length {
			levels = append(levels, word>>i&1 == 1)
		}
	}
	high := func(t float64) bool { return int(t) >= len(levels) || levels[int(t)] }
	bit := float64(sentAt) / float64(readAt)
	for edge := 0; edge < len(levels); edge++ {
		start := float64(edge)
		if levels[edge] || edge > 0 && !levels[edge-1] || high(start+bit/2) {
			continue
		}
		var c byte
		for i := range 8 {
			if high(start + bit*(float64(i)+1.5)) {
				c |= 1 << i
			}
		}
		data, edge = append(data, c), int(start+bit*9.5)
	}
	return data
}

// listen plays a Listener: silence for its first 500 ms, and then a call every 200 ms.
func (w *wire) listen(l device.Listener, ctx context.Context) error {
	if l.Ask {
		return errors.New("a request was written")
	}
	if w.err != nil {
		return w.err
	}
	note := func(open bool) {
		w.mu.Lock()
		defer w.mu.Unlock()
		if w.open = open; open {
			w.opened = append(w.opened, l.Gauge.Baud)
		}
	}
	note(true)
	defer note(false)
	time.Sleep(500 * time.Millisecond)
	const tick = 200 * time.Millisecond
	for elapsed := time.Duration(0); ctx.Err() == nil; elapsed += tick {
		var data []byte
		switch {
		case elapsed == 2*tick && w.boot != "":
			data = receive(w.boot, false, 74880, l.Gauge.Baud)
		case elapsed > 0 && w.every > 0 && elapsed%w.every == 0 && (w.rts == "" || w.rts == l.Gauge.RTS):
			data = receive(w.frame, w.parity, w.baud, l.Gauge.Baud)
		}
		if err := l.Heard(data, nil); err != nil {
			return err
		}
		time.Sleep(tick)
	}
	return nil
}

func (w *wire) state() (opened []int, open bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Clone(w.opened), w.open
}

func searchOn(wires map[string]*wire) *Search {
	var gauges []device.Gauge
	for path := range wires {
		gauges = append(gauges, device.Gauge{Path: path})
	}
	return startSearch(gauges, false, func(l device.Listener, ctx context.Context) error { return wires[l.Gauge.Path].listen(l, ctx) })
}

// settingsOf leaves out the path.
func settingsOf(g device.Gauge) string {
	var list []string
	for _, s := range g.Settings() {
		if s.Key != "path" {
			list = append(list, s.Key+"="+s.Value)
		}
	}
	return strings.Join(list, " ")
}

func TestASearchFindsTheLine(t *testing.T) {
	const press = 2 * time.Second
	for _, c := range []struct {
		wire  *wire
		want  string
		tries int // at most
	}{
		{&wire{baud: 9600, every: press, frame: "12.345\r\n"}, "protocol=plain", 1},
		{&wire{baud: 115200, every: press, frame: "12.345\r\n"}, "protocol=plain baud=115200", 2},
		{&wire{baud: 115200, every: 200 * time.Millisecond, frame: "12.345\r\n"}, "protocol=plain baud=115200", 2},
		{&wire{baud: 115200, every: press, frame: "12.345\r\n", boot: "ets Jan  8 2013,rst cause:2\r\n"}, "protocol=plain baud=115200", 2},
		{&wire{baud: 9600, every: press, frame: "12.345\r\n", boot: "ets Jan  8 2013,rst cause:2\r\n"}, "protocol=plain", 1},
		{&wire{baud: 2400, every: press, frame: "01A+0012.345\r"}, "protocol=mitutoyo", 3},
		{&wire{baud: 57600, every: press, frame: "DT10001+0000012.345M\r"}, "protocol=uwave", 3},
		{&wire{baud: 9600, parity: true, every: press, frame: "+012.345 mm\r"}, "protocol=mahr", 1},
		{&wire{baud: 4800, parity: true, every: press, frame: "+012.345\r"}, "protocol=opto", 2},
		{&wire{baud: 4800, parity: true, rts: "low", every: press, frame: "+012.345\r"}, "protocol=opto", 3},
		{&wire{baud: 4800, parity: true, rts: "high", every: press, frame: "+012.345\r"}, "protocol=opto rts=high", 5},
		{&wire{baud: 19200, every: press, frame: "12.345\r\n"}, "protocol=plain baud=19200", 5},
		{&wire{baud: 1200, every: press, frame: "12.345\r\n"}, "protocol=plain baud=1200", 5},
		{&wire{baud: 9600, parity: true, every: press, frame: "<12.345>\r"},
			`protocol=custom framing=7E2 pattern=<(?P<value>[-+]? *[0-9.]+)>`, 1},
	} {
		synctest.Test(t, func(t *testing.T) {
			search := searchOn(map[string]*wire{"port": c.wire})
			defer search.Stop()
			time.Sleep(time.Minute)
			guesses := search.Progress().Sample.Choices()
			opened, _ := c.wire.state()
			if len(guesses) != 1 || settingsOf(guesses[0].Gauge) != c.want ||
				guesses[0].Frame.Number.String() != "12.345" || len(opened) > c.tries {
				t.Errorf("%q at %d: after trying %d, got %+v, want %s", c.wire.frame, c.wire.baud, opened, guesses, c.want)
			}
		})
	}
}

func TestASearchKeepsOnlyThePortThatSpeaks(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		gauge, idle := &wire{baud: 2400, every: 2 * time.Second, frame: "01A+0012.345\r"}, &wire{}
		search := searchOn(map[string]*wire{"gauge": gauge, "idle": idle, "busy": {err: errors.New("busy")}})
		time.Sleep(time.Minute)
		_, idleOpen := idle.state()
		if now := search.Progress(); now.Sample.Gauge.Path != "gauge" || now.Ended || now.Err != nil || idleOpen {
			t.Errorf("got %+v, and the idle port is open: %t", now, idleOpen)
		}
		search.Stop()
		if _, open := gauge.state(); open || len(search.Progress().Sample.Choices()) != 1 {
			t.Errorf("after Stop the port is open (%t), or the reading is gone", open)
		}
	})
}

func TestASearchTriesEverySpeedAndEnds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		idle := &wire{}
		search := searchOn(map[string]*wire{"idle": idle})
		time.Sleep(searchLimit + time.Second)
		opened, open := idle.state()
		want := []int{9600, 115200, 4800, 2400, 57600, 38400, 19200, 4800, 1200, 9600}
		if open || !search.Progress().Ended || !slices.Equal(opened[:len(want)], want) {
			t.Errorf("tried %d, and the port is open: %t", opened, open)
		}
	})
}
