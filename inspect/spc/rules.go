package spc

import (
	"encoding/json"
	"math"
	"math/bits"
	"strings"

	"gaugebench/inspect/fault"
)

// Rule is one of Nelson's rules, from 1 to 8.
type Rule int

// Rules is a set of rules. In JSON it is a list of their numbers.
type Rules uint8

// AllRules has all eight.
const AllRules Rules = 0xff

// Memory is how many of the latest points restore a Watcher.
const Memory = 15

// RulesOf returns a set. It leaves out numbers that are not rules.
func RulesOf(rules ...Rule) (set Rules) {
	for _, rule := range rules {
		if 1 <= rule && rule <= 8 {
			set |= 1 << (rule - 1)
		}
	}
	return set
}

// ParseRules reads "all", "none", or numbers and ranges such as "1,2,5-8".
func ParseRules(text string) (set Rules, err error) {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "all":
		return AllRules, nil
	case "none":
		return 0, nil
	}
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ';' || r == ' ' }) {
		first, last := word[0], word[len(word)-1]
		if len(word) != 1 && (len(word) != 3 || word[1] != '-') || first < '1' || last > '8' || first > last {
			set = 0
			break
		}
		for digit := first; digit <= last; digit++ {
			set |= RulesOf(Rule(digit - '0'))
		}
	}
	if set == 0 {
		return 0, fault.Invalidf("the rules are all, none, or numbers from 1 to 8 such as 1,2,5-8, not %.40q", text)
	}
	return set, nil
}

// Has reports whether the rule is in the set.
func (r Rules) Has(rule Rule) bool { return r&RulesOf(rule) != 0 }

// List returns the rules in order.
func (r Rules) List() []Rule {
	list := []Rule{}
	for rule := Rule(1); rule <= 8; rule++ {
		if r.Has(rule) {
			list = append(list, rule)
		}
	}
	return list
}

// String returns what ParseRules reads: "1,2,5" or "none".
func (r Rules) String() string {
	if r == 0 {
		return "none"
	}
	var digits []string
	for _, rule := range r.List() {
		digits = append(digits, string(rune('0'+rule)))
	}
	return strings.Join(digits, ",")
}

// MarshalJSON writes the rules' numbers.
func (r Rules) MarshalJSON() ([]byte, error) { return json.Marshal(r.List()) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (r *Rules) UnmarshalJSON(data []byte) error {
	var list []Rule
	if err := json.Unmarshal(data, &list); err != nil {
		return err
	}
	for _, rule := range list {
		if !AllRules.Has(rule) {
			return fault.Invalidf("there is no rule %d: they run from 1 to 8", rule)
		}
	}
	*r = RulesOf(list...)
	return nil
}

// history says of each recent point whether it met a condition; the latest is bit 0.
type history uint16

func (h *history) add(met bool) {
	*h <<= 1
	if met {
		*h |= 1
	}
}

func (h history) count(last int) int { return bits.OnesCount16(uint16(h) & (1<<last - 1)) }

func (h history) all(last int) bool { return h.count(last) == last }

// Watcher applies the rules a point at a time. It is a plain value: a copy carries on by itself.
type Watcher struct {
	limits Limits
	rules  Rules

	seen     int
	previous float64
	beyond   [2][3]history // above and below: the centre line, 1σ and 2σ
	moved    [2]history    // up and down
}

// NewWatcher returns a Watcher that has seen the earlier points, of which it needs the last Memory.
func NewWatcher(limits Limits, rules Rules, earlier ...Point) *Watcher {
	w := &Watcher{limits: limits, rules: rules}
	for _, p := range earlier[max(0, len(earlier)-Memory):] {
		w.Add(p)
	}
	return w
}

// Add takes the next point and returns the rules that it fires.
func (w *Watcher) Add(p Point) (fired Rules) {
	lines := w.limits.Lines(p.N)
	// Decimals that are equal may differ in a float's last bits, and no gauge resolves 15 digits.
	slack := 2e-15 * (math.Abs(lines.Center) + math.Abs(p.Value) + 3*w.limits.Sigma)
	w.seen++
	fire := func(rule Rule, met bool) {
		if met {
			fired |= RulesOf(rule)
		}
	}
	for side, sign := range [2]float64{1, -1} {
		out, beyond, moved := sign*(p.Value-lines.Center)-slack, &w.beyond[side], &w.moved[side]
		for zone := range beyond {
			beyond[zone].add(out > float64(zone)*lines.Sigma)
		}
		moved.add(w.seen > 1 && sign*(p.Value-w.previous) > slack)
		fire(1, out > 3*lines.Sigma)
		fire(2, beyond[0].all(9))
		fire(3, moved.all(5))
		fire(5, w.seen >= 3 && beyond[2].all(1) && beyond[2].count(3) >= 2)
		fire(6, w.seen >= 5 && beyond[1].all(1) && beyond[1].count(5) >= 4)
	}
	w.previous = p.Value
	up, down := w.moved[0], w.moved[1]
	turned, outside := up&(down>>1)|down&(up>>1), w.beyond[0][1]|w.beyond[1][1]
	fire(4, turned.all(12))
	fire(7, w.seen >= 15 && outside.count(15) == 0)
	fire(8, outside.all(8))
	return fired & w.rules
}

// signals returns the rules that each point fires.
func signals(limits Limits, rules Rules, points []Point) []Rules {
	w, fired := NewWatcher(limits, rules), make([]Rules, len(points))
	for i, p := range points {
		fired[i] = w.Add(p)
	}
	return fired
}
