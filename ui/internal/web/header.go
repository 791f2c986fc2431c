package web

import (
	"cmp"
	"context"
	"encoding/json"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/store"
)

// HeaderOf returns the header of an event in a journal.
func HeaderOf(ctx context.Context, journal *store.Journal, seq int64) (*event.Header, error) {
	records, err := journal.Records(ctx, seq-1, 1)
	if err != nil || len(records) == 0 {
		return nil, cmp.Or[error](err, fault.New(fault.NotFound, "there is no event %d", seq))
	}
	header := &event.Header{}
	return header, json.Unmarshal(records[0].Body, header)
}
