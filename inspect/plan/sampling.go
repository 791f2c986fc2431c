package plan

import (
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/sampling"
	"gaugebench/inspect/tomlfile"
)

// maxSample is the largest fixed sample, and the most that every may be.
const maxSample = 100_000

func readSampling(t *tomlfile.Table) sampling.Rule {
	if t.Has("aql") && t.Has("sample") {
		t.Fail("sample", fault.Invalidf("aql takes the sample from a table, and sample fixes it: keep one"))
	}
	if !t.Has("aql") {
		for _, key := range []string{"level", "sampling"} {
			if t.Has(key) {
				t.Fail(key, fault.Invalidf(`%s belongs to a plan by AQL: add one, such as aql = "1.0", or leave %[1]s out`, key))
			}
		}
		return sampling.Rule{Fixed: t.Int("sample", 1, maxSample)}
	}
	aql := tomlfile.ReadNumber(t, "aql", sampling.ParseAQL)
	rule, err := sampling.NewRule(tomlfile.Read(t, "sampling", sampling.ParseScheme), aql, tomlfile.Read(t, "level", sampling.ParseLevel))
	t.Fail("level", err) // each key is right by itself, so only a level that the scheme lacks is left
	return rule
}

// HasFrequencies reports whether any feature is measured only on every Nth piece.
func (p *Part) HasFrequencies() bool {
	return slices.ContainsFunc(p.Features, func(f *Feature) bool { return f.Every > 1 })
}

// requireEachPiece refuses a part of which some pieces would have nothing to measure.
func (p *Part) requireEachPiece(tables []*tomlfile.Table) {
	if slices.ContainsFunc(p.Features, func(f *Feature) bool { return !f.Type.Computed() && f.Every <= 1 }) {
		return
	}
	if first := slices.IndexFunc(p.Features, func(f *Feature) bool { return f.Every > 1 }); first >= 0 {
		tables[first].Fail("every", fault.Invalidf(
			"at least one feature must be measured on each piece: to measure only some pieces, give the part an aql or a sample"))
	}
}
