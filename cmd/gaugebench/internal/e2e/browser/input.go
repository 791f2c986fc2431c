package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// The pages tell a person from a cable by the times of the keys. Each key states its own, so no test waits or races.
const (
	handPace  = 160 * time.Millisecond
	cablePace = 8 * time.Millisecond
)

// Key is one press of a key.
type Key struct {
	Code, Name         string        // its place, and what the layout makes of it
	After              time.Duration // since the key before
	Shift, Alt, Repeat bool

	virtual int64 // Chromium edits text and moves the focus by this code
}

// Keys returns the keys that type text in the US layout, at a given pace. The first comes after a person's pause.
func Keys(text string, pace time.Duration) (keys []Key) {
	for _, c := range text {
		key := Key{Name: string(c), After: pace}
		if known, ok := kb.Keys[c]; ok {
			key.Code, key.Name, key.Shift, key.virtual = known.Code, known.Key, known.Shift, known.Windows
		}
		keys = append(keys, key)
	}
	if len(keys) > 0 {
		keys[0].After = handPace
	}
	return keys
}

// Type presses keys wherever the focus is, as a person does. "\r" is Enter.
func (tab *Tab) Type(text string) {
	tab.t.Helper()
	tab.Press(Keys(text, handPace)...)
}

// Cable is Type at the pace of a USB cable.
func (tab *Tab) Cable(text string) {
	tab.t.Helper()
	tab.Press(Keys(text, cablePace)...)
}

// Press presses and releases keys. Their times run ahead of the clock, so a page's timers cannot fire between them.
func (tab *Tab) Press(keys ...Key) {
	tab.t.Helper()
	if soon := time.Now().Add(500 * time.Millisecond); tab.lastKey.Before(soon) {
		tab.lastKey = soon
	}
	for _, key := range keys {
		tab.lastKey = tab.lastKey.Add(key.After)
		run(tab, "press "+key.Name, chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
			down := key.down(tab.lastKey)
			up := down
			up.Type, up.Text = "keyUp", ""
			if _, err := chromedp.Call(ctx, input.DispatchKeyEvent, down); err != nil {
				return err
			}
			_, err := chromedp.Call(ctx, input.DispatchKeyEvent, up)
			return err
		}))
	}
}

func (k Key) down(at time.Time) input.DispatchKeyEventParams {
	event := input.DispatchKeyEventParams{
		Type: "keyDown", Code: k.Code, Key: k.Name, WindowsVirtualKeyCode: k.virtual, AutoRepeat: &k.Repeat,
		Timestamp: input.TimeSinceEpoch(float64(at.UnixMicro()) / 1e6),
	}
	if k.Name == "Enter" {
		event.Text = "\r"
	} else if len([]rune(k.Name)) == 1 {
		event.Text = k.Name
	}
	for _, known := range kb.Keys {
		if event.WindowsVirtualKeyCode == 0 && known.Key == k.Name && len(k.Name) > 1 {
			event.WindowsVirtualKeyCode = known.Windows
		}
	}
	if k.Shift {
		event.Modifiers |= int64(chromedp.ModifierShift)
	}
	if k.Alt {
		event.Modifiers |= int64(chromedp.ModifierAlt)
	}
	return event
}

// UseTouch makes the screen a touch screen with no mouse.
func (tab *Tab) UseTouch() {
	tab.t.Helper()
	run(tab, "use touch", chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, emulation.SetTouchEmulationEnabled, emulation.SetTouchEmulationEnabledParams{Enabled: true})
		return err
	}))
}

// Tap touches the middle of an element, and returns once the page has had the click.
func (tab *Tab) Tap(selector string) {
	tab.t.Helper()
	var point input.TouchPoint
	quoted, _ := json.Marshal(selector)
	place := tab.Eval(fmt.Sprintf(`(element => {
		element.scrollIntoView({block: "nearest"});
		const box = element.getBoundingClientRect();
		return JSON.stringify({x: box.x + box.width / 2, y: box.y + box.height / 2});
	})(document.querySelector(%s))`, quoted))
	if err := json.Unmarshal([]byte(place), &point); err != nil {
		tab.t.Fatal(err)
	}
	// Taps that follow each other closely would count as a double click.
	tab.lastTap = tab.lastTap.Add(time.Second)
	if now := time.Now(); tab.lastTap.Before(now) {
		tab.lastTap = now
	}
	tab.lastPoint = point
	tab.touch("tap " + selector)
}

// TapAgain is the second tap of a double tap: by its stated time it closely follows the last, on whatever is there by now.
// It falls a little aside, as a gloved finger does, so that the browser does not count a double click.
func (tab *Tab) TapAgain() {
	tab.t.Helper()
	tab.lastTap = tab.lastTap.Add(300 * time.Millisecond)
	tab.lastPoint.X -= 26
	tab.touch("tap again")
}

func (tab *Tab) touch(what string) {
	tab.t.Helper()
	tab.Eval(`void (window.tapped = new Promise(done => addEventListener("click", () => setTimeout(done), {once: true, capture: true})))`)
	at := input.TimeSinceEpoch(float64(tab.lastTap.UnixMicro()) / 1e6)
	for _, touch := range []input.DispatchTouchEventParams{
		{Type: "touchStart", TouchPoints: []*input.TouchPoint{&tab.lastPoint}, Timestamp: at},
		{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}, Timestamp: at + 0.02},
	} {
		run(tab, what, chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
			_, err := chromedp.Call(ctx, input.DispatchTouchEvent, touch)
			return err
		}))
	}
	tab.Eval("window.tapped")
}
