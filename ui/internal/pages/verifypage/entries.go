package verifypage

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/examine"
	"gaugebench/ui/internal/web"
)

// entries reads the form's fields, and keeps the first mistake.
type entries struct {
	url.Values
	mistake error
}

func (e *entries) note(field string, err error) {
	if err != nil && e.mistake == nil {
		e.mistake = &register.FieldError{Name: field, Err: err}
	}
}

func (e *entries) text(field string) string { return strings.TrimSpace(e.Get(field)) }

func (e *entries) number(field string) *float64 {
	if e.text(field) == "" {
		return nil
	}
	n, err := size.ParseNumber(e.text(field))
	e.note(field, err)
	return new(float64(n.Digits) / math.Pow10(n.Decimals))
}

func (e *entries) size(field, text string) (v size.Value) {
	if text != "" {
		var err error
		v, err = size.Parse(text, size.MM)
		e.note(field, err)
	}
	return v
}

func (e *entries) request() examine.Verification {
	asked := examine.Verification{
		Instrument: e.Get("instrument"), Set: e.Get("set"),
		HysteresisLimit: e.size("hysteresis_limit", e.text("hysteresis_limit")),
		Conditions:      verify.Conditions{Temperature: e.number("temperature"), Humidity: e.number("humidity"), SoakHours: e.number("soak_hours")},
		Lab:             e.Get("lab"), Customer: e.Get("customer"), Approver: e.Get("approver"), Operator: e.Get("operator"),
	}
	// A comma may be a decimal mark, so it separates only before a space.
	for point := range strings.FieldsSeq(strings.NewReplacer(";", " ", ", ", " ").Replace(e.Get("points"))) {
		asked.Points = append(asked.Points, e.size("points", point))
	}
	if len(asked.Points) == 0 {
		asked.Series = verify.Series(e.Get("series"))
	}
	return asked
}

// budget lays the figures typed, in µm, over the defaults.
func (e *entries) budget(defaults verify.Budget) (budget verify.Budget) {
	for _, c := range defaults {
		if width := e.number(c.Name + ".width"); width != nil {
			c.Width = size.FromFloat(*width / 1000)
		}
		if perBlock := e.number(c.Name + ".per_block"); perBlock != nil {
			c.PerBlock = size.FromFloat(*perBlock / 1000)
		}
		c.PPM = *cmp.Or(e.number(c.Name+".ppm"), &c.PPM)
		c.Distribution = cmp.Or(verify.Distribution(e.Get(c.Name+".distribution")), c.Distribution)
		budget = append(budget, c)
	}
	return budget
}

func (s server) plan(ctx context.Context, typed url.Values) (*verify.Procedure, error) {
	e := &entries{Values: typed}
	asked := e.request()
	if e.mistake != nil {
		return nil, e.mistake
	}
	// The default budget depends on which blocks the points take.
	standard, err := asked.Plan(ctx, s.Journal)
	if err != nil {
		return nil, err
	}
	asked.Budget = e.budget(standard.Budget)
	if e.mistake != nil {
		return nil, e.mistake
	}
	return asked.Plan(ctx, s.Journal)
}

func (s server) start(r *http.Request, typed url.Values) error {
	procedure, err := s.plan(r.Context(), typed)
	if err != nil {
		return s.findField(r.Context(), typed, err)
	}
	_, err = s.Recorder.Do(typed.Get("at"), examine.BeginVerification(procedure, typed.Get("operator")).By(web.Who(r).Name))
	return err
}

// findField finds the field behind a refused plan: the one without which that refusal goes away.
func (s server) findField(ctx context.Context, typed url.Values, refusal error) error {
	if fieldOf(refusal) != "" {
		return refusal
	}
	suspects := []string{"temperature", "humidity", "soak_hours", "hysteresis_limit", "lab", "customer", "approver"}
	for _, c := range verify.DefaultBudget(verify.Item{}, false) {
		suspects = append(suspects, c.Name+".width", c.Name+".per_block", c.Name+".ppm")
	}
	for _, field := range slices.DeleteFunc(append(suspects, "points"), func(field string) bool { return typed.Get(field) == "" }) {
		without := maps.Clone(typed)
		without.Del(field)
		if _, err := s.plan(ctx, without); err == nil || err.Error() != refusal.Error() {
			return &register.FieldError{Name: field, Err: refusal}
		}
	}
	return refusal
}

func fieldOf(err error) string {
	if mistake, ok := errors.AsType[*register.FieldError](err); ok {
		return mistake.Name
	}
	return ""
}
