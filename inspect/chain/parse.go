package chain

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/inspect/tomlfile"
)

// Together these keep every sum within a size.Value.
const (
	maxLinks  = 100
	maxLength = 100_000 // mm
	minFactor = 0.001
	maxFactor = 100.0
)

const maxMeasured = 20 // links; each costs a search of the journal

var idPattern = regexp.MustCompile(`^\pL[\pL\d_]{0,15}$`)

// Parse reads a chain file. Its error names the file, the line and the cause of the first mistake.
func Parse(file string, text []byte) (Chain, error) {
	doc, err := tomlfile.Parse(file, text)
	if err != nil {
		return Chain{}, err
	}
	doc.Allow("name", "closing", "standard", "link")
	c := Chain{file: file, Name: tomlfile.Read(doc.Table, "name", parseName), Standard: tomlfile.Read(doc.Table, "standard", iso286.ParseStandard)}
	if doc.Has("closing") {
		c.Closing = new(tomlfile.Read(doc.Table, "closing", c.parseLimits))
	}
	tables := doc.Tables("link")
	if len(tables) == 0 {
		doc.Fail("link", fault.Invalidf("the chain has no links: add a [[link]] with an id, a size and an effect"))
	} else if len(tables) > maxLinks {
		tables[maxLinks].Fail("", fault.New(fault.TooLarge, "a chain may have at most %d links", maxLinks))
	}
	for i := 0; i < len(tables) && doc.Err() == nil; i++ {
		link := c.readLink(tables[i])
		tables[i].Fail("", c.admit(link))
		c.Links = append(c.Links, link)
	}
	if doc.Err() != nil {
		return Chain{}, doc.Err()
	}
	return c, nil
}

func (c Chain) readLink(t *tomlfile.Table) Link {
	if t.Has("closing") {
		t.Fail("closing", fault.Invalidf("put closing above the first [[link]] line"))
	}
	t.Allow("id", "name", "size", "effect", "angle", "factor", "kind", "compensator", "measured")
	t.Require("id", "effect")
	l := Link{ID: tomlfile.Read(t, "id", parseID), Name: tomlfile.Read(t, "name", parseName), Compensator: t.Bool("compensator"), line: t.Line("")}
	if t.Has("size") && t.String("size") != "?" {
		l.Size, l.Given = tomlfile.Read(t, "size", c.parseSize), Toleranced
		if l.Size.Tolerance().Sign() == 0 {
			l.Given = NominalOnly
		}
	}
	kind := tomlfile.Choice(t, "kind", limits.Shaft, limits.Hole)
	if implied := cmp.Or(l.Size.Kind, kind); kind != "" && implied != kind {
		t.Fail("kind", fault.Invalidf("kind is %q, but %s is a %s: capital letters are holes, small ones shafts", kind, l.Size.Designation, implied))
	}
	l.Size.Kind = cmp.Or(kind, l.Size.Kind)

	if t.Has("angle") && t.Has("factor") {
		t.Fail("factor", fault.Invalidf("give an angle or a factor, not both"))
	}
	l.Factor = cmp.Or(tomlfile.ReadNumber(t, "angle", parseAngle), tomlfile.ReadNumber(t, "factor", parseFactor), Parallel)
	if tomlfile.Choice(t, "effect", "increasing", "decreasing") == "decreasing" {
		l.Factor = -l.Factor
	}
	measured := t.String("measured")
	if t.Has("measured") {
		if l.Part, l.Feature, _ = strings.Cut(measured, "/"); l.Part == "" || l.Feature == "" || !isLine(measured) {
			t.Fail("measured", fault.Invalidf("%.40q does not name a part and its feature, as shaft-30/d1 does", measured))
		}
	}
	return l
}

// admit holds a link against those before it.
func (c Chain) admit(l Link) error {
	measured := 0
	for _, other := range c.Links {
		switch {
		case strings.EqualFold(other.ID, l.ID):
			return fault.Invalidf("the link on line %d already has the id %q", other.line, other.ID)
		case other.Given == Unknown && l.Given == Unknown:
			return fault.Invalidf("%s and %s both have no size: only one link can be unknown", other.ID, l.ID)
		case other.compensates() && l.compensates():
			return fault.Invalidf("%s and %s would both take up the rest: a chain has one compensator or unknown link", other.ID, l.ID)
		case other.Part != "":
			measured++
		}
	}
	if l.Part != "" && measured == maxMeasured {
		return fault.New(fault.TooLarge, "a chain may have at most %d measured links", maxMeasured)
	}
	return nil
}

func (l Link) compensates() bool { return l.Compensator || l.Given == Unknown }

func (c Chain) compensator() int { return slices.IndexFunc(c.Links, Link.compensates) }

func parseID(id string) (string, error) {
	if !idPattern.MatchString(id) || strings.EqualFold(id, ClosingID) {
		return "", fault.Invalidf("%.40q cannot name a link: use up to 16 letters, digits and _, a letter first, and not the word closing", id)
	}
	return id, nil
}

func isLine(text string) bool {
	return len([]rune(text)) <= 200 && !strings.ContainsFunc(text, unicode.IsControl)
}

func parseName(name string) (string, error) {
	if !isLine(name) {
		return "", fault.Invalidf("%.40q is not one line of text", name)
	}
	return name, nil
}

// parseSize takes a bare nominal too.
func (c Chain) parseSize(text string) (l limits.Limits, err error) {
	if nominal, notBare := size.Parse(text, size.MM); notBare != nil {
		l, err = c.parseLimits(text)
	} else if nominal, err = nominal.Fit(size.MM); err == nil {
		l = limits.Limits{Designation: nominal.String(), Nominal: nominal, Min: nominal, Max: nominal}
		err = bounded(nominal.Float())
	}
	if err == nil && l.Nominal.Sign() < 0 {
		err = fault.Invalidf("a link's size is not negative: its effect gives the sign")
	}
	return l, err
}

func (c Chain) parseLimits(text string) (limits.Limits, error) {
	l, err := limits.Parse(text, limits.Options{Standard: c.Standard})
	if err == nil {
		_, err = l.Nominal.Fit(size.MM)
	}
	return l, cmp.Or(err, bounded(l.Nominal.Float(), l.Min.Float(), l.Max.Float()))
}

func bounded(mm ...float64) error {
	if slices.ContainsFunc(mm, func(length float64) bool { return math.Abs(length) > maxLength }) {
		return fault.New(fault.TooLarge, "a link may be at most %d mm long", maxLength)
	}
	return nil
}

func parseAngle(text string) (Factor, error) {
	angle, err := size.Parse(text, size.Degree)
	if err == nil {
		angle, err = angle.Fit(size.Degree)
	}
	if err != nil {
		return 0, err
	}
	if degrees := angle.Float(); degrees < 0 || degrees > 89.9 {
		return 0, fault.Invalidf("the angle to the closing link is from 0° to 89.9°, not %s", angle)
	}
	return factorOf(math.Cos(angle.Float() * math.Pi / 180)), nil
}

func parseFactor(text string) (Factor, error) {
	n, err := size.ParseNumber(text)
	if err != nil {
		return 0, err
	}
	ratio := float64(n.Digits) / math.Pow10(n.Decimals)
	if ratio < minFactor || ratio > maxFactor {
		return 0, fault.Invalidf("a factor is from %v to %v, and the effect gives its sign", minFactor, maxFactor)
	}
	return factorOf(ratio), nil
}

func factorOf(ratio float64) Factor { return Factor(math.Round(ratio * float64(Parallel))) }
