//go:build linux

package main

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/sampling"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
)

const (
	benches   = 32
	batchSize = 20_000                     // readings in a commit
	pace      = 10 * time.Second / benches // between readings, on the journal's clock
)

// shaft is 29.967 to 29.980, on a grid of 3 × 2.
const shaft = `id = "shaft"
form = "radial"
[[feature]]
id = "journal"
size = "30 f6"
sections = 3
directions = 2
barrel = "0.003"
`

var firstDay = time.Date(2024, time.January, 1, 0, 0, 0, 0, time.UTC)

func benchName(i int) string { return fmt.Sprintf("bench-%02d", i) }
func gaugeName(i int) string { return fmt.Sprintf("gauge-%02d", i) }

// fill has the benches read in turn until the journal holds so many readings. Their runs stay open.
func fill(ctx context.Context, out io.Writer, dir string, readings int, sampled bool) (err error) {
	began := time.Now()
	part, err := plan.Parse("shaft.toml", []byte(shaft))
	if err != nil {
		return err
	}
	journal, err := store.OpenWriter(dir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, journal.Close()) }()
	had, _, err := weigh(ctx, dir)
	if err != nil {
		return err
	}
	line, err := resume(ctx, journal, part)
	if err != nil {
		return err
	}
	if sampled {
		if err := sample(line); err != nil {
			return err
		}
	}
	for n := had; n < readings; {
		log := &event.Batch{Last: journal.Last()}
		for end := min(n+batchSize, readings); n < end; n++ {
			log.SetTime(firstDay.Add(time.Duration(n) * pace))
			if err := line[n%benches].read(log); err != nil {
				return err
			}
		}
		if _, err := journal.Append(log.Events); err != nil {
			return err
		}
	}
	_, err = fmt.Fprintf(out, "%s: %d readings, %d of them added in %.1f s\n", dir, max(had, readings), max(readings-had, 0), time.Since(began).Seconds())
	return err
}

// weigh returns a journal's readings and the size of its file, which is whole only once its writer has closed.
func weigh(ctx context.Context, dir string) (readings int, bytes int64, err error) {
	path, err := filepath.Abs(filepath.Join(dir, store.FileName))
	if err != nil {
		return 0, 0, err
	}
	file, err := os.Stat(path)
	if err != nil {
		return 0, 0, err
	}
	db, err := sql.Open("sqlite3", (&url.URL{Scheme: "file", Path: path, RawQuery: "mode=ro"}).String())
	if err != nil {
		return 0, 0, err
	}
	defer db.Close()
	err = db.QueryRowContext(ctx, `SELECT count(*) FROM events WHERE type = 'reading'`).Scan(&readings)
	return readings, file.Size(), err
}

// inspector measures lot after lot at one bench.
type inspector struct {
	bench   *bench.Bench
	gauge   string
	part    *plan.Part
	lotSize int
	serials bool // pieces get serial numbers in place of running ones
	random  *rand.Rand

	sampling sampling.Plan // zero unless lots are sampled and decided
	bad      int           // pieces of the lot in hand

	holding  bool
	diameter float64 // of the piece in hand, in µm
}

// resume returns an inspector for each bench, at the step where the journal left it.
func resume(ctx context.Context, journal *store.Writer, part *plan.Part) ([]*inspector, error) {
	random := rand.New(rand.NewPCG(1, uint64(journal.Last())))
	line, byName := make([]*inspector, benches), map[string]*bench.Bench{}
	for i := range line {
		line[i] = &inspector{bench: bench.New(benchName(i)), gauge: gaugeName(i), part: part, lotSize: 60 + 5*i, serials: i%4 == 0, random: random}
		byName[benchName(i)] = line[i].bench
	}
	events, err := journal.InProgress(ctx, bench.Reach)
	if err != nil {
		return nil, err
	}
	for _, e := range events {
		b := byName[e.Head().Bench]
		if b == nil {
			return nil, fmt.Errorf("bench %q has a run in progress: this journal was not made by load", e.Head().Bench)
		}
		if err := b.Apply(e); err != nil {
			return nil, err
		}
	}
	return line, nil
}

// sampledLot is the lot size that takes a sample of 32, with Ac 2 and Re 3.
const sampledLot = 200

// sample gives each inspector a part with an AQL, and has them stop at the end of the sample.
func sample(line []*inspector) (err error) {
	for i, in := range line {
		text := strings.Replace(shaft, `id = "shaft"`, fmt.Sprintf("id = 'shaft-%02d'\naql = '2.5'", i), 1)
		if in.part, err = plan.Parse("shaft.toml", []byte(text)); err != nil {
			return err
		}
		if in.sampling, err = in.part.Sampling.Plan(sampledLot, sampling.Normal); err != nil {
			return err
		}
		in.lotSize = in.sampling.Sample
	}
	return nil
}

// decide follows the sample of a lot that is done.
func (in *inspector) decide(log *event.Batch, run *event.Run) {
	result := store.LotAccept
	if in.bad >= in.sampling.Re {
		result = store.LotReject
	}
	log.Add(&event.Decision{Part: run.Part, Lot: run.Lot, Decision: result, Result: result, Name: run.Operator})
	in.bad = 0
}

func (in *inspector) read(log *event.Batch) error {
	if !in.holding {
		if err := in.pickUp(log); err != nil {
			return err
		}
	}
	text := fmt.Sprintf("%.3f", math.Round(in.diameter+0.6*in.random.NormFloat64())/1000)
	number, err := size.ParseNumber(text)
	if err != nil {
		return err
	}
	if err := in.bench.Take(log, bench.Input{Gauge: in.gauge, Raw: "01A+00" + text, Number: number}); err != nil {
		return err
	}
	piece, judged := log.Events[len(log.Events)-1].(*event.Piece)
	if judged && piece.Verdict == verdict.Fail {
		in.bad++
	}
	in.holding = !judged
	return nil
}

// pickUp takes the next piece, from a new lot if this one is done.
func (in *inspector) pickUp(log *event.Batch) error {
	in.diameter = 29_973.5 + 3*in.random.NormFloat64() // a few in a hundred fail
	state := in.bench.State()
	if state.Run == nil || state.Piece.Ordinal > in.lotSize {
		job := event.Job{Lot: fmt.Sprint("L", log.Last+1), Operator: fmt.Sprint("Operator ", 1+in.random.IntN(60)), First: 1}
		if in.sampling.Sample > 0 {
			job.Lot += strings.TrimPrefix(in.part.ID, "shaft")
			job.LotSize, job.Sampling = sampledLot, in.sampling
			if state.Run != nil {
				in.decide(log, state.Run)
			}
		}
		if err := in.bench.Start(log, in.part, job); err != nil {
			return err
		}
		state = in.bench.State()
	}
	if in.serials && !state.Piece.Begun() {
		return in.bench.Name(log, fmt.Sprintf("%s-%d", state.Run.Lot, state.Piece.Ordinal))
	}
	return nil
}

// The first lot of every journal, and its first piece.
const (
	oldestLot   = "L1"
	oldestPiece = "L1-1"
)
