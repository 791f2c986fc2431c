// Package browser drives the pages in a headless Chromium, for tests.
package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// patience only ends a test that would hang; nothing is asserted about time.
const patience = time.Minute

// Tab is a page in a browser of its own. Anything that the page or the browser
// writes to the console as an error fails the test.
type Tab struct {
	t           testing.TB
	ctx         context.Context
	failedLoads atomic.Bool // are expected

	lastKey, lastTap time.Time // as their events stated
	lastPoint        input.TouchPoint
}

// Open shows url at 1366 × 768. It skips the test where there is no Chromium.
func Open(t testing.TB, url string) *Tab {
	t.Helper()
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(find(t)), chromedp.Flag("no-sandbox", os.Geteuid() == 0)}
	for _, flag := range []string{"headless", "disable-gpu", "disable-quic", "no-first-run",
		"disable-background-networking", "disable-component-update", "disable-sync"} {
		options = append(options, chromedp.Flag(flag, true))
	}
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, closeTab := chromedp.NewContext(allocator)
	tab := &Tab{t: t, ctx: ctx}
	messages, done := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(done)
		for m := range messages {
			expected := m.Source == "network" && tab.failedLoads.Load()
			if !expected && (m.Type == chromedp.ConsoleError || m.IsException()) {
				t.Errorf("console: %s (%s)", m, m.URL)
			}
		}
	}()
	t.Cleanup(func() {
		_ = chromedp.Cancel(ctx) // lets the browser finish with its profile; release kills it otherwise
		closeTab()
		release()
		<-done
	})
	tab.Resize(1366, 768)
	tab.Visit(url)
	return tab
}

func find(t testing.TB) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "google-chrome-stable"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("Chromium is not on PATH: install it to run the browser tests")
	return ""
}

// ExpectFailedLoads excuses, from now on, the browser's own notes of refused requests and lost sockets.
func (tab *Tab) ExpectFailedLoads() { tab.failedLoads.Store(true) }

func run[T any](tab *Tab, what string, action chromedp.Action[T]) T {
	tab.t.Helper()
	ctx, cancel := context.WithTimeout(tab.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	_, repeatable := any(result).(string) // keys and clicks give no text, and must not happen twice
	for repeatable && err != nil && ctx.Err() == nil && leftThePage(err) {
		result, err = chromedp.Run(ctx, action)
	}
	if err != nil {
		tab.t.Fatalf("%s: %v", what, err)
	}
	return result
}

// leftThePage reports an action that was cut off because the page went on to another, where it can be asked again.
func leftThePage(err error) bool {
	return slices.ContainsFunc([]string{"target navigated", "context was destroyed", "Cannot find context"},
		func(words string) bool { return strings.Contains(err.Error(), words) })
}

// Visit loads a page.
func (tab *Tab) Visit(url string) {
	tab.t.Helper()
	run(tab, "visit "+url, chromedp.Navigate(url))
}

// Resize sets the screen's size in pixels.
func (tab *Tab) Resize(width, height int64) {
	tab.t.Helper()
	run(tab, "resize", chromedp.EmulateViewport(width, height))
}

// Prefer sets the colour scheme: "light" or "dark".
func (tab *Tab) Prefer(scheme string) {
	tab.t.Helper()
	run(tab, "prefer "+scheme, chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
		})
		return err
	}))
}

// Click clicks an element, once it is visible.
func (tab *Tab) Click(selector string) {
	tab.t.Helper()
	run(tab, "click "+selector, chromedp.Click(chromedp.CSS(selector)))
}

// Eval returns the value of a JavaScript expression, as text. It waits for a promise.
func (tab *Tab) Eval(expression string) string {
	tab.t.Helper()
	return run(tab, expression, chromedp.Evaluate[string]("Promise.resolve("+expression+").then(String)", chromedp.EvalAwaitPromise))
}

// Text returns what the visible elements that match say, with single spaces. A field says its value.
// A page that is still loading says nothing: without its style sheet, hidden words would show.
func (tab *Tab) Text(selector string) string {
	tab.t.Helper()
	quoted, _ := json.Marshal(selector)
	return strings.Join(strings.Fields(tab.Eval(fmt.Sprintf(`[...document.querySelectorAll(%s)]
		.filter(e => document.readyState === "complete" && e.checkVisibility()).map(e => e.matches("input") ? e.value : e.innerText ?? e.textContent).join(" ")`, quoted))), " ")
}

// See waits until the Text of a selector contains want.
func (tab *Tab) See(selector, want string) {
	tab.t.Helper()
	tab.await(selector, fmt.Sprintf("%q", want), func(text string) bool { return strings.Contains(text, want) })
}

// SeeNothing waits until a selector has no Text.
func (tab *Tab) SeeNothing(selector string) {
	tab.t.Helper()
	tab.await(selector, "nothing", func(text string) bool { return text == "" })
}

func (tab *Tab) await(selector, want string, holds func(string) bool) {
	tab.t.Helper()
	poll, giveUp := time.Tick(20*time.Millisecond), time.After(patience)
	for text := tab.Text(selector); !holds(text); text = tab.Text(selector) {
		select {
		case <-poll:
		case <-giveUp:
			tab.t.Fatalf("%s says %q, want %s", selector, text, want)
		}
	}
}

func (tab *Tab) settle() {
	tab.t.Helper()
	tab.Eval("document.getAnimations().forEach(a => a.finish())")
}

// Screenshot returns the screen as a PNG, once nothing on it moves.
func (tab *Tab) Screenshot() []byte {
	tab.t.Helper()
	tab.settle()
	return run(tab, "screenshot", chromedp.CaptureScreenshot())
}
