package control

import (
	"cmp"
	"context"
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/figure"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
	"gaugebench/store"
)

const (
	maxBaseline = 5000 // pieces
	maxSubgroup = 200
)

// Request asks for a chart. Only Part and, but for a p chart, Feature are needed.
type Request struct {
	Part, Feature, Figure string
	Bench                 string // "" for all
	Kind                  string
	Subgroup              int
	Terms
}

// Terms are what a re-basing may change.
type Terms struct {
	Rules    []int // nil for rule 1 in a new chart, and for no change in an old one
	Baseline event.Baseline
}

func wrong(field string, err error) error { return &register.FieldError{Name: field, Err: err} }

// Create freezes a new chart's limits. It signals from the next piece on.
func (c *Charts) Create(ctx context.Context, by string, part *plan.Part, asked Request) (*event.Chart, error) {
	if asked.Kind == string(spc.P) {
		asked.Figure = cmp.Or(asked.Figure, string(figure.Defective))
	}
	plotted, err := figure.Find(part, asked.Feature, figure.Name(asked.Figure))
	if err != nil {
		return nil, wrong("figure", err)
	}
	if asked.Bench != "" && !slices.Contains(c.recorder.Benches(), asked.Bench) {
		return nil, wrong("bench", fault.New(fault.NotFound, "there is no bench %.40q", asked.Bench))
	}
	kind, subgroup, err := shape(plotted, asked.Kind, asked.Subgroup)
	if err != nil {
		return nil, err
	}
	return c.freeze(ctx, by, part, asked.Terms, &event.Chart{
		Header: event.Header{Bench: asked.Bench},
		Part:   part.ID, Feature: plotted.Feature, Figure: string(plotted.Name), Kind: string(kind), Subgroup: subgroup, Rules: []int{1},
	})
}

// Rebase freezes new limits for a chart, by its part as that is drawn now.
func (c *Charts) Rebase(ctx context.Context, by string, chart *Chart, part *plan.Part, terms Terms) (*event.Chart, error) {
	record := *chart.Record
	return c.freeze(ctx, by, part, terms, &record)
}

// shape fills in the usual kind or size where one is not given, and holds the two together.
func shape(plotted figure.Figure, name string, subgroup int) (kind spc.Kind, n int, err error) {
	counted := plotted.Name == figure.Defective
	switch {
	case name != "":
		if kind, err = spc.ParseKind(name); err != nil {
			return "", 0, wrong("kind", err)
		}
	case counted:
		kind = spc.P
	default:
		kind = spc.KindFor([][]float64{make([]float64, min(max(subgroup, 1), maxSubgroup))})
	}
	if counted != (kind == spc.P) {
		return "", 0, wrong("kind", fault.Invalidf("a p chart is for defective pieces, and the other kinds are for measured figures"))
	}
	least, usual, most := 2, 5, maxSubgroup
	switch kind {
	case spc.Individuals:
		if subgroup != 0 && subgroup != 1 {
			return "", 0, wrong("subgroup", fault.Invalidf("a chart of individuals has one piece a point"))
		}
		return kind, 1, nil
	case spc.XbarR:
		most = spc.MaxRangeSize
	case spc.P:
		usual = 50
	}
	if n = cmp.Or(subgroup, usual); n < least || n > most {
		return "", 0, wrong("subgroup", fault.Invalidf("this kind of chart takes subgroups of %d to %d pieces", least, most))
	}
	return kind, n, nil
}

func (c *Charts) freeze(ctx context.Context, by string, part *plan.Part, terms Terms, record *event.Chart) (*event.Chart, error) {
	if terms.Rules != nil {
		record.Rules = append([]int{}, slices.Compact(slices.Sorted(slices.Values(terms.Rules)))...)
	}
	if slices.ContainsFunc(record.Rules, func(rule int) bool { return rule < 1 || rule > 8 }) {
		return nil, wrong("rules", fault.Invalidf("the rules are numbered from 1 to 8"))
	}
	record.Plan, record.Baseline = part.Text, terms.Baseline
	chart, err := Open(record)
	if err != nil {
		return nil, err
	}
	var limits spc.Limits
	if record.Baseline.Center != "" || record.Baseline.Sigma != "" {
		limits, err = given(chart)
	} else {
		limits, err = c.estimate(ctx, chart)
	}
	if err != nil {
		return nil, err
	}
	record.Center, record.Sigma, record.Points, record.Unit = limits.Center, limits.Sigma, limits.Baseline, chart.Figure.Unit()
	return record, c.save(ctx, by, record)
}

func given(chart *Chart) (spc.Limits, error) {
	from, kind := chart.Record.Baseline, chart.Limits.Kind
	if from != (event.Baseline{Center: from.Center, Sigma: from.Sigma}) {
		return spc.Limits{}, wrong("center", fault.Invalidf("give either a centre and σ, or pieces to take them from"))
	}
	center, err := number(from.Center, chart.Figure.Unit())
	if err != nil {
		return spc.Limits{}, wrong("center", err)
	}
	var sigma float64
	field := "center"
	if kind != spc.P {
		field = "sigma"
		if sigma, err = number(from.Sigma, chart.Figure.Unit()); err != nil {
			return spc.Limits{}, wrong(field, err)
		}
	}
	limits, err := spc.Given(kind, center, sigma)
	if err != nil {
		return limits, wrong(field, err)
	}
	return limits, nil
}

// number reads a size in a unit, or a share where there is no unit.
func number(text string, unit size.Unit) (float64, error) {
	if unit == size.None {
		share, err := size.ParseNumber(text)
		if err != nil {
			return 0, err
		}
		value, err := share.In(size.MM) // any unit holds its digits
		return value.Float(), err
	}
	value, err := size.Parse(text, unit)
	if err == nil {
		value, err = value.Fit(unit)
	}
	if err != nil {
		return 0, err
	}
	return value.Float(), nil
}

func (c *Charts) estimate(ctx context.Context, chart *Chart) (limits spc.Limits, err error) {
	from := chart.Record.Baseline
	wanted := cmp.Or(from.First, from.Latest)
	if from.First != 0 && from.Latest != 0 || wanted < 0 || wanted > maxBaseline {
		return limits, wrong("pieces", fault.Invalidf("a baseline is the first or the latest pieces, %d at most", maxBaseline))
	}
	var groups []Subgroup
	pieces, backward := 0, from.Latest != 0
	// Nothing is cached, since this chart's record is not yet the one that its Seq names.
	for group, err := range c.subgroups(ctx, chart, store.Filter{Lot: from.Lot, From: from.From, To: from.To}, c.recorder.Status().Last, backward, nil) {
		if err != nil {
			return limits, err
		}
		if len(group.Values) == 0 {
			continue
		}
		groups, pieces = append(groups, group), pieces+len(group.Values)
		if wanted > 0 && pieces >= wanted {
			break
		}
		if pieces > maxBaseline {
			return limits, wrong("pieces", fault.Invalidf("a baseline is the first or the latest pieces, %d at most", maxBaseline))
		}
	}
	if pieces < max(wanted, 1) {
		return limits, wrong("pieces", fault.New(fault.Conflict, "too few pieces for this baseline: %d, in whole subgroups. Measure more, or give a centre and σ", pieces))
	}
	if backward {
		slices.Reverse(groups)
	}
	points, err := chart.Limits.Kind.Points(values(groups))
	if err != nil {
		return limits, err
	}
	return spc.Freeze(chart.Limits.Kind, points)
}
