package limits

import (
	"cmp"
	"regexp"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/size"
)

// Options are what a drawing's title block says about all of its sizes.
type Options struct {
	Unit     size.Unit // of bare numbers and of the result; mm if zero
	Standard iso286.Standard
	General  General
}

// maxText is in bytes, several times the longest size on any drawing.
const maxText = 200

const (
	number    = `(?:\d+(?:[.,]\d+)?|\.\d+)`
	angle     = `(?:` + number + ` ?[°º˚'"′″’”]{1,2} ?)+`
	magnitude = `(?:` + angle + `|` + number + `)`
	// Only a zero may go without its sign: "42 0.011" could be either way.
	deviation = `(?:[+-] ?` + magnitude + `|\b0(?:[.,]0+)?°?)`
)

var (
	unitPattern       = regexp.MustCompile(`([\d)]) ?(mm|мм|inch|in)($|\.\.|[ ±+/)-])`)
	rangePattern      = regexp.MustCompile(`^([+-]?` + magnitude + `) ?(\.{2,3} ?)([+-]?` + magnitude + `)$`)
	nominalPattern    = regexp.MustCompile(`^(-?` + magnitude + `) ?(.*)$`)
	classPattern      = regexp.MustCompile(`^(\pL+ ?\d+) ?(.*)$`)
	symmetricPattern  = regexp.MustCompile(`^± ?(` + magnitude + `)$`)
	deviationsPattern = regexp.MustCompile(`^(` + deviation + `)(?: ?[/;]? ?(` + deviation + `))?$`)
	dashedPattern     = regexp.MustCompile(`^` + number + `(?:-| - )` + number + `$`)
)

var (
	dashes = strings.NewReplacer("−", "-", "–", "-", "—", "-", "‑", "-", "…", "..")
	signs  = strings.NewReplacer("+/-", "±", "+-", "±")
)

// plain undoes typography: one kind of dash, single spaces, no diameter sign.
func plain(text string) string {
	text = strings.TrimLeft(strings.TrimSpace(text), "Øø⌀∅ФфΦφ")
	return signs.Replace(dashes.Replace(strings.Join(strings.Fields(text), " ")))
}

// Parse reads a size as a drawing gives it: "Ø30 H7", "60 ±0,026",
// "42 +0.003 -0.021", "9.979..10.014", "30 H7 (+0.021)" or "120° ±20'". A size
// may name its own unit; lengths are returned in o.Unit all the same.
func Parse(text string, o Options) (Limits, error) {
	if len(text) > maxText {
		return Limits{}, fault.New(fault.TooLarge, "%.40q… is too long for a size", text)
	}
	o.Unit = cmp.Or(o.Unit, size.MM)
	p := parser{Options: o, typed: strings.TrimSpace(text)}
	l, err := p.parse(plain(text))
	switch {
	case err != nil:
		return Limits{}, err
	case l.Tolerance().Sign() == 0:
		return Limits{}, fault.Invalidf("%q leaves no tolerance: its limits are equal", p.typed)
	}
	return l.in(o.Unit), nil
}

// parser reads one size. Its Unit becomes that of the size's own numbers.
type parser struct {
	Options
	typed string
}

func (p *parser) parse(text string) (Limits, error) {
	text, err := p.takeUnit(text)
	if err != nil {
		return Limits{}, err
	}
	if match := rangePattern.FindStringSubmatch(text); match != nil {
		// In ".495...505" the third point may belong to the second limit.
		if _, err := p.between(match[1], "."+match[3]); err == nil && match[2] == "..." {
			return Limits{}, fault.Invalidf("%q could end at %s or at 0.%[2]s: join the limits with two points, and write the zero", p.typed, match[3])
		}
		return p.between(match[1], match[3])
	}
	match := nominalPattern.FindStringSubmatch(text)
	if match == nil {
		return Limits{}, p.unclear()
	}
	nominal, err := p.value(match[1])
	if err != nil {
		return Limits{}, err
	}
	var l Limits
	if class := classPattern.FindStringSubmatch(match[2]); class != nil {
		l, err = p.classed(nominal, class[1], class[2])
	} else if match[2] != "" {
		l, err = p.deviated(nominal, match[2])
	} else {
		l, err = p.General.limits(nominal)
	}
	switch {
	case err != nil:
		return Limits{}, err
	case dashedPattern.MatchString(text) && l.Tolerance().Cmp(nominal.Half()) > 0:
		return Limits{}, fault.Invalidf("%q could be two limits or a deviation: write limits as 9.979..10.014", p.typed)
	case nominal.Sign() > 0 && l.Min.Sign() < 0 && p.Unit != size.Degree:
		return Limits{}, fault.Invalidf("%q has a lower limit below zero, %s", p.typed, l.Min.WithUnit())
	}
	return l, nil
}

// takeUnit learns the unit from the text, and returns the text without it.
func (p *parser) takeUnit(text string) (string, error) {
	if strings.ContainsAny(text, "°º˚") {
		p.Unit = size.Degree
		return text, nil
	}
	for i, match := range unitPattern.FindAllStringSubmatch(text, -1) {
		unit, err := size.ParseUnit(match[2])
		if err != nil || i > 0 && unit != p.Unit {
			return "", p.unclear()
		}
		p.Unit = unit
	}
	return unitPattern.ReplaceAllString(text, "$1$3"), nil
}

// value reads one number. In an angle it needs its mark: ±20 could be degrees or minutes.
func (p *parser) value(text string) (size.Value, error) {
	text = strings.ReplaceAll(text, " ", "")
	v, err := size.Parse(text, p.Unit)
	if _, marked := size.ParseNumber(text); err == nil && marked == nil && p.Unit == size.Degree && v.Sign() != 0 {
		return size.Value{}, fault.Invalidf(`%s in %q needs its mark: °, ' or "`, text, p.typed)
	}
	return v, err
}

func (p *parser) pair(first, second string) (a, b size.Value, err error) {
	if a, err = p.value(first); err == nil {
		b, err = p.value(second)
	}
	return a, b, err
}

func (p *parser) between(first, second string) (Limits, error) {
	low, high, err := p.pair(first, second)
	if err != nil {
		return Limits{}, err
	}
	if low.Cmp(high) > 0 {
		return Limits{}, fault.Invalidf("the limits of %q contradict each other: the smaller comes first", p.typed)
	}
	low, high = alike(low, high)
	return Limits{Designation: drawn(low) + ".." + drawn(high), Nominal: low.Add(high).Half(), Min: low, Max: high}, nil
}

func (p *parser) deviated(nominal size.Value, text string) (Limits, error) {
	if len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	var first, second string
	if match := symmetricPattern.FindStringSubmatch(text); match != nil {
		first, second = match[1], "-"+match[1]
	} else if match := deviationsPattern.FindStringSubmatch(text); match != nil {
		first, second = match[1], cmp.Or(match[2], "0")
	} else {
		return Limits{}, p.unclear()
	}
	a, b, err := p.pair(first, second)
	if err != nil {
		return Limits{}, err
	}
	return OfDeviations(nominal, a, b), nil
}

// classed reads a class, and checks it against the deviations written after it, if any.
func (p *parser) classed(nominal size.Value, name, deviations string) (Limits, error) {
	class, err := iso286.ParseClass(name)
	if err != nil {
		return Limits{}, err
	}
	if p.Unit == size.Inch {
		return Limits{}, fault.Invalidf("%s is a class for sizes in mm: write one such as \"30 mm %[1]s\"", class)
	}
	l, err := OfClass(nominal, class, p.Standard)
	if err != nil || deviations == "" {
		return l, err
	}
	if rest, ok := strings.CutPrefix(deviations, "/"); ok && classPattern.MatchString(strings.TrimSpace(rest)) {
		return Limits{}, fault.Invalidf("%q is a fit: give the size of its hole or of its shaft", p.typed)
	}
	stated, err := p.deviated(nominal, deviations)
	if err != nil {
		return Limits{}, err
	}
	if stated.Min.Cmp(l.Min) != 0 || stated.Max.Cmp(l.Max) != 0 {
		return Limits{}, fault.Invalidf("%s is %s, not %s", l.Designation,
			drawnDeviations(l.Upper(), l.Lower()), drawnDeviations(stated.Upper(), stated.Lower()))
	}
	return l, nil
}

func (p *parser) unclear() error {
	return fault.Invalidf("%q is not a size such as 30 H7, 60 ±0.026, 42 +0.003 -0.021 or 9.979..10.014", p.typed)
}
