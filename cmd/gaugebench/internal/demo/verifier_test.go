package demo

import (
	"context"
	"log/slog"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestTheDemoVerifiesAgainAndAgain(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	ready, done := make(chan string), make(chan error, 1)
	go func() {
		done <- Run(ctx, "127.0.0.1:0", time.Millisecond, slog.New(slog.DiscardHandler), func(url string) { ready <- url })
	}()
	client := daemontest.Client{T: t}
	select {
	case client.Base = <-ready:
	case err := <-done:
		t.Fatal(err)
	}
	screen := client.Follow("?after=0")
	for range 2 {
		if got, want := screen.Next("verification").Text("bench", "verdict", "max_error"), "lab pass 0.003"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	stop()
	client.Must(<-done)
}
