package spc

import (
	"cmp"
	"slices"

	"gaugebench/inspect/fault"
)

// Options say how to study a series.
type Options struct {
	Kind     Kind    // if empty, that of Limits, or else the usual one for the subgroups
	Rules    Rules   // none if zero
	Baseline int     // the first points, which give the limits and the capability; all if zero
	Limits   *Limits // frozen or given earlier; the baseline then gives only the capability
	Spec     Spec
}

// Study is a control chart, and the capability that its baseline shows.
type Study struct {
	Limits     Limits
	Rules      Rules
	Points     []Point
	Signals    []Rules     // of each point
	Baseline   int         // points
	Capability *Capability // nil for a p chart, and where a warning says why
	Warnings   []error     // faults, for people
}

// Analyze studies subgroups of values, in the order in which they were made.
func Analyze(subgroups [][]float64, o Options) (*Study, error) {
	if o.Limits != nil {
		o.Kind = o.Limits.Kind
	}
	o.Kind = cmp.Or(o.Kind, KindFor(subgroups))
	if err := o.Spec.check(); err != nil {
		return nil, err
	}
	points, err := o.Kind.Points(subgroups)
	if err != nil {
		return nil, err
	}
	s, err := Chart(points, o)
	if err != nil || o.Kind == P {
		return s, err
	}
	baseline, pieces := points[:s.Baseline], 0
	for _, p := range baseline {
		pieces += p.N
	}
	s.Capability, s.Warnings = capability(o.Kind, baseline, slices.Concat(subgroups...)[:pieces], o.Spec)
	if s.Capability != nil && slices.ContainsFunc(s.Signals[s.Baseline:], func(r Rules) bool { return r != 0 }) {
		s.Warnings = append(s.Warnings, fault.Invalidf("there are signals after the baseline: its capability may no longer hold"))
	}
	return s, nil
}

// Chart is Analyze for ready points, such as Shares, and gives no capability.
// The options must name the Kind or the Limits.
func Chart(points []Point, o Options) (*Study, error) {
	s := &Study{Rules: o.Rules, Points: points, Baseline: cmp.Or(o.Baseline, len(points))}
	var err error
	switch {
	case len(points) == 0:
		err = fault.Invalidf("there are no values to chart")
	case s.Baseline < 0 || s.Baseline > len(points):
		err = fault.Invalidf("a baseline of %d points does not fit a chart of %d", s.Baseline, len(points))
	case o.Limits != nil:
		s.Limits = *o.Limits
	default:
		s.Limits, err = Freeze(o.Kind, points[:s.Baseline])
	}
	if err != nil {
		return nil, err
	}
	s.Signals = signals(s.Limits, s.Rules, points)
	if s.Limits.Kind == P && float64(s.Usual().N)*s.Limits.Center < 1 {
		s.Warnings = append(s.Warnings, fault.Invalidf("a subgroup averages less than one nonconforming piece, so expect false signals: use larger subgroups"))
	}
	return s, nil
}

// Usual returns the N and Span of the commonest subgroup, whose lines a summary quotes.
func (s *Study) Usual() (usual Point) {
	counts := map[Point]int{}
	for _, p := range s.Points {
		counts[Point{N: p.N, Span: p.Span}]++
	}
	for p, count := range counts {
		if cmp.Or(count-counts[usual], p.N-usual.N, p.Span-usual.Span) > 0 {
			usual = p
		}
	}
	return usual
}

// Fired returns the points, counted from 1, of each rule that fired.
func (s *Study) Fired() map[Rule][]int {
	fired := map[Rule][]int{}
	for i, rules := range s.Signals {
		for _, rule := range rules.List() {
			fired[rule] = append(fired[rule], i+1)
		}
	}
	return fired
}

// SpreadFired returns the points, counted from 1, that fire rule 1 on the chart of spread.
func (s *Study) SpreadFired() []int {
	fired := []int{}
	for i, p := range s.Points {
		if s.Rules.Has(1) && s.Limits.SpreadSignals(p) {
			fired = append(fired, i+1)
		}
	}
	return fired
}
