package recorder

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/store"
)

// DoOnce runs act as Do does, for a request that may be sent again. If the journal has the
// key already, even from before a restart, it returns the first time's events.
func (r *Recorder) DoOnce(ctx context.Context, name, key string, request []byte, act Act) ([]store.Record, error) {
	prefix := digest([]byte(key), 12) + "."
	stamp := prefix + digest(request, 6)
	var first string // the stamp of the request that had this key before
	records, err := r.Do(name, func(b *bench.Bench, log *event.Batch) (err error) {
		if i := slices.IndexFunc(log.Events, func(e event.Event) bool { return strings.HasPrefix(e.Head().Key, prefix) }); i >= 0 {
			first = log.Events[i].Head().Key
		} else if first, err = r.journal.KeyFrom(ctx, prefix); err != nil {
			return err
		}
		if first != "" {
			return nil
		}
		log.Key = stamp
		return act(b, log)
	})
	switch {
	case err != nil || first == "":
		return records, err
	case first != stamp:
		return nil, fault.New(fault.Conflict, "this idempotency key was used for another request")
	}
	return r.journal.Keyed(ctx, stamp)
}

func digest(data []byte, bytes int) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:bytes])
}
