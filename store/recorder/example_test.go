package recorder_test

import (
	"context"
	"fmt"
	"log"
	"log/slog"
	"os"
	"time"

	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/store"
	"gaugebench/store/recorder"
)

func ExampleRecorder() {
	data, err := os.MkdirTemp("", "data")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(data)
	journal, err := store.OpenWriter(data)
	if err != nil {
		log.Fatal(err)
	}
	defer journal.Close()
	r, err := recorder.New(journal, time.Now, slog.Default())
	if err != nil {
		log.Fatal(err)
	}
	defer r.Close()

	part, err := plan.Parse("pin.toml", []byte("id = 'pin'\n[[feature]]\nid = 'diameter'\nsize = '30 f6'"))
	if err != nil {
		log.Fatal(err)
	}
	r.Open("main")
	for _, act := range []recorder.Act{r.Start(part, event.Job{Lot: "L7"}), r.Enter("29.975", "")} {
		if _, err := r.Do("main", act); err != nil {
			log.Fatal(err)
		}
	}

	// Do has returned, so the verdict is on disk and a screen may show it.
	state, err := r.State(context.Background(), "main")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("piece", state.Previous.Name, state.Previous.Result.Verdict)
	fmt.Println("events on disk:", r.Status().Last)
	// Output:
	// piece 1 pass
	// events on disk: 4
}
