package plan

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/tomlfile"
)

const (
	maxFormula = 5000 // characters
	maxTerms   = 100
	maxFactor  = 1000
	maxGroups  = 50
)

// Term is one summand of a derived feature.
type Term struct {
	Feature int // its place in Features
	Factor  *big.Rat
}

var (
	signAhead   = regexp.MustCompile(`^\s*([-+−]?)\s*`)
	factorAhead = regexp.MustCompile(`^(\d{1,9}(?:[.,]\d{1,12})?)\s*[*×·]?\s*`)
	wordAhead   = regexp.MustCompile(`^[^\s*+]*`)
)

// readFormulas runs once every feature is known, since a formula may name a later one.
func (p *Part) readFormulas(tables []*tomlfile.Table) {
	for i, f := range p.Features {
		if f.Type.Computed() {
			var err error
			f.Terms, err = p.parseFormula(f.Formula)
			tables[i].Fail("formula", err)
		}
	}
	for i, f := range p.Features {
		if f.Type.Computed() && p.RestsOn(i, i) {
			tables[i].Fail("formula", fault.Invalidf("the formula is circular: %s depends on itself", f.ID))
		}
	}
}

func (p *Part) parseFormula(rest string) (terms []Term, _ error) {
	if utf8.RuneCountInString(rest) > maxFormula {
		return nil, fault.New(fault.TooLarge, "it is longer than %d characters", maxFormula)
	}
	for len(terms) == 0 || strings.TrimSpace(rest) != "" {
		sign := signAhead.FindStringSubmatch(rest)
		if rest = rest[len(sign[0]):]; rest == "" || sign[1] == "" && len(terms) > 0 {
			return nil, fault.Invalidf(`a formula is a sum of features, such as "bore - 2 * pin"`)
		}
		term := Term{p.named(rest), big.NewRat(1, 1)}
		if factor := factorAhead.FindStringSubmatch(rest); factor != nil && term.Feature < 0 {
			rest = rest[len(factor[0]):]
			term.Feature = p.named(rest)
			term.Factor.SetString(strings.Replace(factor[1], ",", ".", 1))
		}
		if term.Feature < 0 {
			return nil, fault.Invalidf("the formula names %.40q, which is no feature of this part", wordAhead.FindString(rest))
		}
		named := p.Features[term.Feature]
		if unit := named.Limits.Nominal.Unit(); named.Type != Size && named.Type != Derived || unit != size.MM && unit != size.Inch {
			return nil, fault.Invalidf("a formula adds lengths, and %s is not one", named.ID)
		}
		if term.Factor.Cmp(big.NewRat(maxFactor, 1)) > 0 {
			return nil, fault.Invalidf("a factor may be %d at most", maxFactor)
		}
		if sign[1] != "" && sign[1] != "+" {
			term.Factor.Neg(term.Factor)
		}
		terms, rest = append(terms, term), rest[len(named.ID):]
		if len(terms) > maxTerms {
			return nil, fault.New(fault.TooLarge, "a formula may have at most %d terms", maxTerms)
		}
	}
	return terms, p.checkWeights(terms)
}

// checkWeights refuses a slip such as "bore - bore", which no reading could move.
func (p *Part) checkWeights(terms []Term) error {
	for _, term := range terms {
		var weight big.Rat
		for _, other := range terms {
			if other.Feature == term.Feature {
				weight.Add(&weight, other.Factor)
			}
		}
		if weight.Sign() == 0 {
			return fault.Invalidf("%s counts for nothing in this formula", p.Features[term.Feature].ID)
		}
	}
	return nil
}

// named returns the feature with the longest id that text begins with, or -1:
// an id may hold a hyphen, a space or a digit.
func (p *Part) named(text string) int {
	found := -1
	for i, f := range p.Features {
		after, begins := strings.CutPrefix(text, f.ID)
		if after = strings.TrimSpace(after); begins && (after == "" || strings.IndexAny(after, "-+−") == 0) &&
			(found < 0 || len(f.ID) > len(p.Features[found].ID)) {
			found = i
		}
	}
	return found
}

// RestsOn reports whether a derived feature's value depends on another feature. Both are places in Features.
func (p *Part) RestsOn(derived, other int) bool {
	seen := map[int]bool{}
	var reaches func(Term) bool
	reaches = func(term Term) bool {
		if term.Feature == other || seen[term.Feature] {
			return term.Feature == other
		}
		seen[term.Feature] = true
		return slices.ContainsFunc(p.Features[term.Feature].Terms, reaches)
	}
	return slices.ContainsFunc(p.Features[derived].Terms, reaches)
}

func (d drawing) readDerived(t *tomlfile.Table, f *Feature) {
	t.Require("formula")
	d.readGrid(t, f)
	f.Formula, f.Sections = t.String("formula"), 0
	if f.Limits.Nominal.Unit() == size.Degree {
		t.Fail("size", fault.Invalidf("a formula adds lengths, and %s is not one", f.ID))
	}
}

func readGroups(t *tomlfile.Table, f *Feature) {
	if f.Groups = t.Int("groups", 2, maxGroups); f.Groups > 0 && (f.NoMin || f.NoMax) {
		t.Fail("groups", fault.Invalidf("groups divide a tolerance, so the size needs both limits"))
	}
}
