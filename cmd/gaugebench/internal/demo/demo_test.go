package demo

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// start runs the demo at full speed. Stop returns once it has ended.
func start(t *testing.T) (client daemontest.Client, stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	ready, done := make(chan string), make(chan error, 1)
	go func() {
		done <- Run(ctx, "127.0.0.1:0", time.Millisecond, slog.New(slog.DiscardHandler), func(url string) { ready <- url })
	}()
	client = daemontest.Client{T: t}
	stop = sync.OnceFunc(func() { cancel(); client.Must(<-done) })
	select {
	case client.Base = <-ready:
	case err := <-done:
		t.Fatal(err)
	}
	t.Cleanup(stop)
	return client, stop
}

func TestTheDemoMeasuresAVisitorsPart(t *testing.T) {
	client, _ := start(t)
	client.Call("PUT", "/parts/own", fmt.Sprintf(`{"text": %q}`, `id = "own"
feature = [
  {id = "burr", size = "0.02 max"},
  {id = "wall", size = "5 min"},
  {id = "noted", size = "none"},
  {id = "force", size = "50..60", other_unit = "N"},
  {id = "long", size = "200000 ±0.01"},
  {id = "own gauge", size = "10 h7", gauge = "height"},
]`))
	screen := client.Follow("")
	client.Post("/benches/main/start", `{"part": "own"}`)
	piece := screen.Next("piece")
	// A press for the part before may still be on its way, and spoil the first piece.
	for piece.Text("part", "piece") != "own 2" {
		piece = screen.Next("piece")
	}
	if got := piece.Text("verdict"); got != "pass" {
		t.Errorf("got %s", got)
	}
}

func TestTheDemoShowsEveryShapeAndLeavesNothing(t *testing.T) {
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	client, stop := start(t)
	screen := client.Follow("?after=0")
	for _, want := range []string{"pass", "fail oval", "fail tapered", "fail barrelled", "fail saddled"} {
		feature := screen.Next("feature")
		for feature["feature"] != "journal" {
			feature = screen.Next("feature")
		}
		if got := feature.Text("verdict", "shape"); got[:min(len(got), len(want))] != want {
			t.Errorf("piece %s: got %s, want %s", feature["piece"], got, want)
		}
	}
	stop()
	if left, _ := os.ReadDir(scratch); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}
