package bench_test

import (
	"fmt"
	"log"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
)

func ExampleBench() {
	part, err := plan.Parse("pin.toml", []byte(`
		id = "pin"
		[[feature]]
		id = "diameter"
		size = "30 f6" # 29.967 to 29.980
		directions = 2`))
	if err != nil {
		log.Fatal(err)
	}

	var batch event.Batch
	b := bench.New("main")
	if err := b.Start(&batch, part, event.Job{Lot: "L7"}); err != nil {
		log.Fatal(err)
	}
	for _, value := range []string{"29.975", "29.984"} {
		if err := b.Enter(&batch, value, ""); err != nil {
			log.Fatal(err)
		}
	}
	for _, e := range batch.Events {
		fmt.Println(e.Head().Seq, e.Head().Type)
	}

	piece := b.Previous()
	feature, finding := piece.WorstFinding()
	fmt.Printf("%s: %s is %s by %s\n", piece.Result.Word(), feature.Plan.Label(), finding.Cause, finding.By)
	// Output:
	// 1 run
	// 2 reading
	// 3 reading
	// 4 feature
	// 5 piece
	// rework: diameter is too large by 0.004
}
