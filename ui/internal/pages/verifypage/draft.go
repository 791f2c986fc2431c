package verifypage

import (
	"context"
	"errors"
	"maps"
	"net/url"
	"slices"
	"strings"

	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/examine"
)

// draft is the form, worked out as far as it can be.
type draft struct {
	item      verify.Item
	method    verify.Method // what was typed, over any saved procedure
	procedure *verify.Procedure
}

// withRegister returns the method with an indicator's figure from the register, which is a span. That
// figure is the instrument's own, so it stays out of the method that is saved for others.
func (d draft) withRegister() verify.Method {
	if d.item.Kind != verify.Indicator || d.method.Standard != "" || d.method.MPE != nil {
		return d.method
	}
	return d.method.Or(verify.Method{Limits: verify.Limits{verify.Span: d.item.MPE}})
}

func (s server) plan(ctx context.Context, typed url.Values) (d draft, err error) {
	asked := examine.Verification{
		Instrument: typed.Get("instrument"), Set: typed.Get("set"),
		Lab: typed.Get("lab"), Customer: typed.Get("customer"), Approver: typed.Get("approver"),
	}
	if id, saved := strings.CutPrefix(typed.Get("by"), savedPrefix); saved {
		asked.Procedure = id
	}
	if d.item, d.method, err = asked.Resolve(ctx, s.Journal); err != nil {
		return d, err
	}
	e := &entries{Values: typed, unit: size.MM}
	if d.item.InInches() {
		e.unit, d.item.Unit, asked.ReadingUnit = size.Inch, size.Inch, size.Inch
	}
	d.method = e.method(d.item.Kind).Or(d.method)
	asked.Faces = verify.Faces{Flatness: e.found("flatness"), Parallelism: e.found("parallelism")}
	asked.Conditions = verify.Conditions{
		Temperature: e.number("temperature"), Humidity: e.number("humidity"), SoakHours: e.number("soak_hours"),
	}
	replan := func() (err error) {
		if e.mistake != nil {
			return e.mistake
		}
		asked.Method = d.withRegister()
		d.procedure, err = asked.Plan(ctx, s.Journal, s.Recorder.Today())
		return err
	}
	// The default budget depends on which blocks the points take.
	if err := replan(); err != nil {
		return d, err
	}
	changed := e.budget(d.procedure.Budget)
	if len(changed) == 0 {
		return d, e.mistake
	}
	d.method = verify.Method{Budget: changed}.Or(d.method)
	err = replan()
	return d, err
}

// checkedPlan is plan, with a refusal laid on its field: the one without which that refusal goes away.
func (s server) checkedPlan(ctx context.Context, typed url.Values) (draft, error) {
	d, refusal := s.plan(ctx, typed)
	if refusal == nil || fieldOf(refusal) != "" {
		return d, refusal
	}
	suspects := []string{"temperature", "humidity", "soak_hours", "lab", "customer", "approver", "flatness", "parallelism"}
	suspects = append(suspects, methodFields(d.item.Kind)...)
	for _, field := range slices.DeleteFunc(suspects, func(field string) bool { return typed.Get(field) == "" }) {
		without := maps.Clone(typed)
		without.Del(field)
		if _, err := s.plan(ctx, without); err == nil || err.Error() != refusal.Error() {
			return d, &register.FieldError{Name: field, Err: refusal}
		}
	}
	return d, refusal
}

// methodFields are those that a saved procedure holds.
func methodFields(kind verify.Kind) []string {
	fields := []string{"hysteresis_limit", "read_to", "turn", "base"}
	for _, figure := range kind.Figures() {
		fields = append(fields, limitField(figure))
	}
	for _, c := range verify.DefaultBudget(verify.Item{}, false) {
		fields = append(fields, c.Name+".width", c.Name+".per_block", c.Name+".ppm", c.Name+".distribution")
	}
	return append(fields, "mpe", "points", "series")
}

func fieldOf(err error) string {
	if mistake, ok := errors.AsType[*register.FieldError](err); ok {
		return mistake.Name
	}
	return ""
}
