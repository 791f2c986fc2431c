package recorder

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/sampling"
	"gaugebench/store"
	"gaugebench/store/accounts"
)

// These limits are in characters.
const maxName, maxReason = 200, 1000

// Lot is the journal's Lot with its Failing pieces, which only the benches know.
func (r *Recorder) Lot(ctx context.Context, part, name string) (store.Lot, error) {
	lot, err := r.journal.Lot(ctx, part, name)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.countFailing(&lot)
	return lot, err
}

// Lots is the journal's Lots with their Failing pieces.
func (r *Recorder) Lots(ctx context.Context, f store.LotFilter, limit int) (lots []store.Lot, next int64, err error) {
	lots, next, err = r.journal.Lots(ctx, f, limit)
	r.mu.Lock()
	defer r.mu.Unlock()
	for i := range lots {
		r.countFailing(&lots[i])
	}
	return lots, next, err
}

// countFailing needs r.mu to be held.
func (r *Recorder) countFailing(lot *store.Lot) {
	for _, b := range r.benches {
		lot.Failing += b.Failing(lot.Part, lot.Lot)
	}
}

// Decide records what becomes of a lot. The decision needs its Part, Lot and Decision, and whatever the lot's Needs asks for.
func (r *Recorder) Decide(who accounts.Identity, decision event.Decision) ([]store.Record, error) {
	decision.Reason, decision.Name = strings.TrimSpace(decision.Reason), strings.TrimSpace(decision.Name)
	if !slices.Contains([]string{store.LotAccept, store.LotReject, store.LotHold}, decision.Decision) {
		return nil, fault.Invalidf("%.40q is not a decision: choose accept, reject or hold", decision.Decision)
	}
	if err := cmp.Or(fault.CheckLength(decision.Reason, maxReason), fault.CheckLength(decision.Name, maxName)); err != nil {
		return nil, err
	}
	if who.Name != "" { // an account signs under its own name only
		decision.Name = ""
	}
	return r.recordOfLot(who.Name, decision.Part, decision.Lot, func(lot store.Lot) (event.Event, error) {
		switch engineer, reason := lot.Needs(decision.Decision); {
		case engineer && who.Role < accounts.Engineer:
			return nil, fault.New(fault.Forbidden, "only an engineer may decide against the sample, or release a lot that was held or rejected")
		case reason && decision.Reason == "":
			return nil, fault.Invalidf("this decision does not follow from the sample, so it needs a reason")
		}
		decision.Header, decision.Lot, decision.Result = event.Header{}, lot.Lot, lot.Result
		if was := lot.Decided; was != nil && was.By == who.Name {
			repeated := *was
			repeated.Header = event.Header{}
			if repeated == decision { // a second tap
				return nil, nil
			}
		}
		return &decision, nil
	})
}

// SetOrder records whom a lot is made for.
func (r *Recorder) SetOrder(by string, order event.Order) ([]store.Record, error) {
	customer, number := strings.TrimSpace(order.Customer), strings.TrimSpace(order.Order)
	if err := cmp.Or(fault.CheckLength(customer, maxName), fault.CheckLength(number, maxName)); err != nil {
		return nil, err
	}
	return r.recordOfLot(by, order.Part, order.Lot, func(lot store.Lot) (event.Event, error) {
		return &event.Order{Part: lot.Part, Lot: lot.Lot, Customer: customer, Order: number}, nil
	})
}

// recordOfLot records the event, if any, that describe makes of a lot as it stands.
func (r *Recorder) recordOfLot(by, part, name string, describe func(store.Lot) (event.Event, error)) ([]store.Record, error) {
	return r.Record(by, func(log *event.Batch) error {
		lot, err := r.journal.FindLot(context.Background(), part, strings.TrimSpace(name))
		if err != nil {
			return err
		}
		r.countFailing(&lot)
		e, err := describe(lot)
		if e != nil {
			log.Add(e)
		}
		return err
	})
}

// Switch records how strictly a part's next lots are sampled.
func (r *Recorder) Switch(by string, part *plan.Part, inspection sampling.Inspection, reason string) ([]store.Record, error) {
	if !part.Sampling.Switches() {
		return nil, fault.New(fault.Conflict, "part %s is not sampled by ANSI Z1.4, which alone has tightened and reduced plans", part.ID)
	}
	if err := fault.CheckLength(reason, maxReason); err != nil {
		return nil, err
	}
	return r.Record(by, func(log *event.Batch) error {
		log.Add(&event.Switch{Part: part.ID, Inspection: inspection, Reason: strings.TrimSpace(reason)})
		return nil
	})
}
