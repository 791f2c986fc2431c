package examine

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/store"
	"gaugebench/store/recorder"
)

// Verification is a verify.Request that names its instrument, its blocks and any saved procedure.
type Verification struct {
	Instrument string `json:"instrument"`
	Set        string `json:"set"`       // an id in the register, or else a built-in name
	Procedure  string `json:"procedure"` // an id in the register, which gives what Method leaves empty
	verify.Method
	Faces       verify.Faces      `json:"faces"`
	ReadingUnit size.Unit         `json:"reading_unit"`
	Conditions  verify.Conditions `json:"conditions"`
	Lab         string            `json:"lab"`
	Customer    string            `json:"customer"`
	Approver    string            `json:"approver"`
	Operator    string            `json:"operator"`
}

// Plan works the verification out.
func (v Verification) Plan(ctx context.Context, journal *store.Journal, today register.Date) (*verify.Procedure, error) {
	item, method, err := v.Resolve(ctx, journal)
	if err != nil {
		return nil, err
	}
	request := verify.Request{
		Item: item, Method: method, Faces: v.Faces, ReadingUnit: v.ReadingUnit, Conditions: v.Conditions,
		Lab: strings.TrimSpace(v.Lab), Customer: strings.TrimSpace(v.Customer), Approver: strings.TrimSpace(v.Approver),
	}
	record, err := v.blockSet(ctx, journal)
	if err == nil {
		request.Set, err = record.Set()
	}
	if err != nil {
		return nil, &register.FieldError{Name: "set", Err: err}
	}
	if record.Status(today) == register.Overdue {
		request.SetExpired = string(record.Due)
	}
	procedure, err := verify.Plan(request)
	if err == nil {
		procedure.Name = v.Procedure
	}
	return procedure, err
}

// Resolve looks up the instrument, and lays the method over that of the saved procedure.
func (v Verification) Resolve(ctx context.Context, journal *store.Journal) (verify.Item, verify.Method, error) {
	item, err := v.item(ctx, journal)
	if err != nil {
		return item, v.Method, &register.FieldError{Name: "instrument", Err: err}
	}
	if v.Procedure == "" {
		return item, v.Method, nil
	}
	saved, err := journal.Procedure(ctx, v.Procedure)
	if err = cmp.Or(err, saved.CheckSuits(item)); err != nil {
		return item, v.Method, &register.FieldError{Name: "procedure", Err: err}
	}
	if v.Standard != "" && v.Standard != saved.Standard { // whose figures would lose to the procedure's own
		return item, v.Method, fault.Invalidf("give either a standard or a saved procedure")
	}
	return item, v.Method.Or(saved.Method), nil
}

// BeginVerification returns the act that sets a bench to a procedure.
func BeginVerification(procedure *verify.Procedure, operator string) recorder.Act {
	return func(b *bench.Bench, log *event.Batch) error {
		return b.Verify(log, procedure, cmp.Or(strings.TrimSpace(operator), log.By))
	}
}

func (v Verification) item(ctx context.Context, journal *store.Journal) (verify.Item, error) {
	instrument, err := inUse(ctx, journal, v.Instrument)
	item, verifiable := instrument.Item()
	if err == nil && !verifiable {
		err = fault.Invalidf("%s cannot be verified here: it is not a micrometer, caliper or indicator", instrument.ID)
	}
	return item, err
}

// blockSet gives a built-in set as a record with no certificate.
func (v Verification) blockSet(ctx context.Context, journal *store.Journal) (register.BlockSet, error) {
	if v.Set == "" {
		return register.BlockSet{}, fault.Invalidf("choose a block set")
	}
	own, err := journal.BlockSet(ctx, v.Set)
	switch {
	case fault.CodeOf(err) == fault.NotFound && slices.Contains(blocks.Names(), v.Set):
		return register.BlockSet{ID: v.Set, Builtin: v.Set}, nil
	case fault.CodeOf(err) == fault.NotFound:
		return own, fault.New(fault.NotFound, "there is no block set %.40q in the register, and the built-in ones are %s",
			v.Set, strings.Join(blocks.Names(), ", "))
	case err == nil && own.Retired:
		return own, fault.New(fault.Conflict, "%s is retired", own.ID)
	}
	return own, err
}
