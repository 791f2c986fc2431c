// Package sampling says how many pieces of a lot to inspect, and how many bad ones reject it:
// by the single sampling plans of ANSI Z1.4 (MIL-STD-105E), by Squeglia's c = 0 plans, or by a fixed sample.
package sampling

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
)

// MaxLotSize is the most pieces in a lot.
const MaxLotSize = 100_000_000

// Scheme is a table of plans.
type Scheme string

const (
	Z14 Scheme = "z1.4"
	C0  Scheme = "c0"
)

// Inspection is how strictly Z14 samples a part at present.
type Inspection string

const (
	Normal    Inspection = "normal"
	Tightened Inspection = "tightened"
	Reduced   Inspection = "reduced"
)

// DefaultLevel is the inspection level of a part that names none.
const DefaultLevel = "II"

// Rule is what a part file says about sampling. The zero Rule is no sampling.
type Rule struct {
	AQL, Level string // as AQLs and Levels write them; only Z14 has a level
	Scheme     Scheme // "" for a fixed sample
	Fixed      int
}

// Plan is the sample of one lot. Runs keep it in the journal, so its keys never change.
type Plan struct {
	Scheme     Scheme     `json:"scheme,omitempty"`
	AQL        string     `json:"aql,omitempty"`
	Level      string     `json:"level,omitempty"`
	Inspection Inspection `json:"inspection,omitempty"`
	Letter     string     `json:"letter,omitempty"` // of the lot's size, before any arrow of the table is followed
	Sample     int        `json:"sample"`
	Ac         int        `json:"ac"`
	Re         int        `json:"re"` // so many bad pieces reject; only a reduced plan leaves a gap above Ac
}

// AQLs returns the acceptance quality limits of both tables, in per cent.
func AQLs() []string { return slices.Clone(aqls) }

// Levels returns the inspection levels of Z14, from the smallest samples to the largest.
func Levels() []string { return slices.Clone(levels) }

var percentage = regexp.MustCompile(`^(\d{0,9}[.,]?\d{0,9}) ?%?$`)

// ParseAQL returns one of AQLs for any way of writing its number, such as "1", "1,0" or "0.650".
func ParseAQL(text string) (string, error) {
	if match := percentage.FindStringSubmatch(strings.TrimSpace(text)); match != nil {
		if i := slices.IndexFunc(aqls, func(aql string) bool { return number(aql) == number(match[1]) }); i >= 0 {
			return aqls[i], nil
		}
	}
	return "", fault.Invalidf("the tables have no AQL %.40q: use one of %s", text, strings.Join(aqls, ", "))
}

// number returns 0, which is no AQL, for text without a digit.
func number(text string) float64 {
	value, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value
}

// ParseLevel returns one of Levels, written in any case and with or without its hyphen.
func ParseLevel(text string) (string, error) { return choose(text, levels...) }

// ParseScheme reads a Scheme in any case.
func ParseScheme(text string) (Scheme, error) { return choose(text, Z14, C0) }

// ParseInspection reads an Inspection in any case.
func ParseInspection(text string) (Inspection, error) {
	return choose(text, Normal, Tightened, Reduced)
}

var separators = strings.NewReplacer("-", "", "=", "", " ", "")

func choose[T ~string](text string, words ...T) (T, error) {
	names := make([]string, len(words))
	for i, word := range words {
		if names[i] = string(word); strings.EqualFold(separators.Replace(text), separators.Replace(names[i])) {
			return word, nil
		}
	}
	return "", fault.Invalidf("%.40q is not one of %s", text, strings.Join(names, ", "))
}

// NewRule completes the rule for an AQL. An empty scheme is Z14, and its empty level is DefaultLevel.
func NewRule(scheme Scheme, aql, level string) (Rule, error) {
	scheme, err := ParseScheme(string(cmp.Or(scheme, Z14)))
	if err != nil {
		return Rule{}, err
	}
	if aql, err = ParseAQL(aql); err != nil {
		return Rule{}, err
	}
	if scheme == C0 && level != "" {
		return Rule{}, fault.Invalidf("c = 0 plans have no inspection levels: leave the level out")
	}
	if scheme == Z14 {
		if level, err = ParseLevel(cmp.Or(level, DefaultLevel)); err != nil {
			return Rule{}, err
		}
	}
	return Rule{AQL: aql, Level: level, Scheme: scheme}, nil
}

// CheckLotSize refuses what is not from 1 to MaxLotSize.
func CheckLotSize(n int) error {
	if n < 1 || n > MaxLotSize {
		return fault.Invalidf("a lot has from 1 to %d pieces, not %d", MaxLotSize, n)
	}
	return nil
}

// Switches reports whether the rule has tightened and reduced plans.
func (r Rule) Switches() bool { return r.Scheme == Z14 }

// Plan returns the plan for a lot, or the zero Plan for the zero Rule. An empty inspection is Normal.
// A lotSize of 0 is unknown, which only a rule without an AQL takes.
func (r Rule) Plan(lotSize int, inspection Inspection) (Plan, error) {
	inspection, err := ParseInspection(string(cmp.Or(inspection, Normal)))
	if err != nil {
		return Plan{}, err
	}
	if inspection != Normal && !r.Switches() {
		return Plan{}, fault.Invalidf("only ANSI Z1.4 has tightened and reduced plans")
	}
	if r.Scheme != "" {
		if r, err = NewRule(r.Scheme, r.AQL, r.Level); err != nil {
			return Plan{}, err
		}
		if lotSize == 0 {
			return Plan{}, fault.Invalidf("the sample depends on the size of the lot: say how many pieces it has")
		}
	}
	lotSize = cmp.Or(lotSize, MaxLotSize)
	if err := CheckLotSize(lotSize); err != nil {
		return Plan{}, err
	}

	plan := Plan{Scheme: r.Scheme, AQL: r.AQL, Level: r.Level, Re: 1}
	switch {
	case r.Scheme == Z14:
		plan.Inspection, plan.Letter = inspection, codeLetter(lotSize, r.Level)
		plan.Sample, plan.Ac, plan.Re = singlePlans[inspection].find(plan.Letter, r.AQL)
	case r.Scheme == C0:
		plan.Sample = zeroAcceptanceSample(lotSize, r.AQL)
	case r.Fixed > 0:
		plan.Sample = r.Fixed
	default:
		return Plan{}, nil
	}
	// A lot that is inspected whole keeps the table's Ac and Re, unless it could then pass with every piece bad.
	plan.Sample = min(plan.Sample, lotSize)
	plan.Re = min(plan.Re, plan.Sample)
	plan.Ac = min(plan.Ac, plan.Re-1)
	return plan, nil
}
