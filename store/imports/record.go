package imports

import (
	"context"
	"crypto/sha256"
	"fmt"
	"hash"
	"strings"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
)

// Bench is where history shows imported pieces.
const Bench = "import"

// Tally counts what an import adds.
type Tally struct {
	Pieces   int                     `json:"pieces"`
	Readings int                     `json:"readings"`
	Verdicts map[verdict.Verdict]int `json:"verdicts"` // without the pieces that have no limits
	Known    int                     `json:"known"`    // pieces passed over, as imported before
}

// Record adds the file's history to a journal in one commit. It calls step, unless that is nil, for each piece.
func (f *File) Record(ctx context.Context, w *store.Writer, now time.Time, step func()) (tally Tally, err error) {
	last := w.Last()
	err = w.AppendAll(func(add func([]event.Event) ([]store.Record, error)) error {
		r := recording{file: f, journal: w.Journal, now: now, log: event.Batch{Last: last}, add: add, step: step}
		tally, err = r.all(ctx)
		return err
	})
	return tally, err
}

// Rehearse returns what Record would add. The journal is nil where there is none yet.
func (f *File) Rehearse(ctx context.Context, journal *store.Journal, step func()) (Tally, error) {
	r := recording{file: f, journal: journal, add: func([]event.Event) ([]store.Record, error) { return nil, nil }, step: step}
	return r.all(ctx)
}

type recording struct {
	file    *File
	journal *store.Journal // sees only earlier imports, so a file may repeat itself
	now     time.Time
	log     event.Batch
	add     func([]event.Event) ([]store.Record, error)
	step    func()

	key   string // of the whole content
	mark  *event.Import
	tally Tally
}

func (r *recording) all(ctx context.Context) (Tally, error) {
	r.tally.Verdicts = map[verdict.Verdict]int{}
	whole, pieces := sha256.New(), 0
	for _, history := range r.file.Histories {
		for piece := range history.Pieces {
			describe(whole, history.Part.ID, piece)
			pieces++
		}
	}
	r.key = keyOf("import", whole)
	if known, err := r.known(ctx, r.key); err != nil || known {
		r.tally.Known = pieces
		return r.tally, err
	}
	for _, history := range r.file.Histories {
		if err := r.history(ctx, history); err != nil {
			return Tally{}, err
		}
	}
	return r.tally, nil
}

// history makes a run of each spell of pieces with one lot and operator.
func (r *recording) history(ctx context.Context, history History) error {
	b, running := bench.New(Bench), event.Job{}
	for written := range history.Pieces {
		if r.step != nil {
			r.step()
		}
		// With a time, a piece is known again in a file that has grown. Without, it may be another like it.
		var key string
		first, _ := written.Span()
		if !first.IsZero() {
			digest := sha256.New()
			describe(digest, history.Part.ID, written)
			key = keyOf("piece", digest)
		}
		if known, err := r.known(ctx, key); err != nil {
			return err
		} else if known {
			r.tally.Known++
			continue
		}
		job := event.Job{Lot: written.Lot, Operator: written.Operator, Import: r.begin()}
		if job != running && running.Import != 0 {
			if err := b.Stop(&r.log); err != nil {
				return err
			}
		}
		r.log.SetTime(r.now)
		r.log.SetTime(first)
		if job != running {
			if err := b.Start(&r.log, history.Part, job); err != nil {
				return fault.At(r.file.Name, 0, err)
			}
			running = job
		}
		named := len(r.log.Events)
		piece, err := b.Judge(&r.log, written)
		if err != nil {
			return fault.At(r.file.Name, 0, err)
		}
		r.log.Events[named].Head().Key = key
		r.tally.Pieces, r.tally.Readings = r.tally.Pieces+1, r.tally.Readings+len(written.Entries)
		if v := piece.Result.Verdict; v != "" {
			r.tally.Verdicts[v]++
		}
		if err := r.flush(); err != nil {
			return err
		}
	}
	if running.Import == 0 {
		return nil
	}
	if err := b.Stop(&r.log); err != nil {
		return err
	}
	return r.flush()
}

// begin returns the number of the import event, which it adds before the first new piece.
func (r *recording) begin() int64 {
	if r.mark == nil {
		r.mark = &event.Import{File: strings.ToValidUTF8(r.file.Name, "?"), SHA256: r.file.SHA256}
		r.log.SetTime(r.now)
		r.log.Add(r.mark)
		r.mark.Key = r.key
	}
	return r.mark.Seq
}

func (r *recording) flush() error {
	_, err := r.add(r.log.Events)
	r.log.Events = r.log.Events[:0]
	return err
}

func (r *recording) known(ctx context.Context, key string) (bool, error) {
	if r.journal == nil || key == "" {
		return false, ctx.Err()
	}
	records, err := r.journal.Keyed(ctx, key)
	return len(records) > 0, err
}

func keyOf(kind string, digest hash.Hash) string {
	return fmt.Sprintf("%s:%.16x", kind, digest.Sum(nil))
}

// describe hashes what a piece is, whatever the notation of its file.
func describe(digest hash.Hash, part string, piece bench.Written) {
	fmt.Fprintf(digest, "%q %q %q %q\n", part, piece.Name, piece.Lot, piece.Skipped)
	for _, entry := range piece.Entries {
		text := entry.Text
		if value, err := size.Parse(text, entry.Unit); err == nil {
			text = fmt.Sprint(value.Steps())
		}
		fmt.Fprintf(digest, "%q %d %d %q %s\n", entry.Feature, entry.Section, entry.Direction, text, entry.Time.Format(time.DateTime))
	}
}
