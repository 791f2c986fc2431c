package calc

import (
	"cmp"
	"fmt"
	"strings"

	"gaugebench/inspect/chain"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

const chainExample = `closing = "32 ±0.34"

[[link]]
id = "A1"
size = "60 ±0.2"
effect = "increasing"

[[link]]
id = "A2"
size = "28 ±0.14"
effect = "decreasing"
`

func chainTool(l *lang.Language) Tool {
	return Tool{
		Path: "chain", Title: l.T("Dimension chain"), Group: l.T("Dimension chains"), Command: "chain", Arg: "file",
		Fields: []Field{
			{Name: "file", Label: l.T("Links of the chain"), Kind: File, Needed: true, Example: chainExample,
				Hint: l.T("A link without a tolerance is calculated. Its other keys: angle, factor, kind, compensator, measured.")},
			{Name: "method", Label: l.T("What to calculate"), Kind: Choice, Choices: []Option{
				{"check", l.T("Check, or find one unknown link")}, {"equal-tolerances", l.T("Design by equal tolerances")},
				{"equal-grade", l.T("Design by equal grade")}, {"adjustment", l.T("Range of an adjuster")},
				{"shims", l.T("Set of shims")}, {"fitting", l.T("Fitting at assembly")}}},
			{Name: "basis", Label: l.T("Basis of a design or an unknown link"), Kind: Choice, Choices: []Option{
				{string(chain.Worst), l.T("Worst case")}, {string(chain.RSS), l.T("Probabilistic")}}},
			{Name: "pieces", Label: l.T("Latest pieces of a measured link"), Default: "200"},
		},
		work: func(in *input) (sheet.Sheet, error) {
			pieces := chainPieces(in)
			if in.Err == nil {
				w := chainSheet{l: l}
				in.Fail("file", w.fill(in, pieces))
				return w.Sheet, in.Err
			}
			return sheet.Sheet{}, in.Err
		},
	}
}

// chainSheet is a chain's result while it is being written.
type chainSheet struct {
	sheet.Sheet
	l      *lang.Language
	report chainReport
}

type chainReport struct {
	Nominal  size.Value     `json:"nominal"`
	Required *limits.Limits `json:"required,omitempty"`
	Worst    chainClosing   `json:"worst"`
	RSS      chainClosing   `json:"rss"`
	Links    []chainLink    `json:"links"`

	Solved       string            `json:"solved,omitempty"`
	Grade        string            `json:"grade,omitempty"`
	Accuracy     float64           `json:"a,omitempty"`
	Compensation *size.Value       `json:"compensation,omitempty"`
	Range        *chain.Span       `json:"range,omitempty"`
	Shims        []chain.Shim      `json:"shims,omitempty"`
	Pieces       map[string]int    `json:"pieces,omitempty"`
	Predicted    *chain.Prediction `json:"predicted,omitempty"`
}

type chainClosing struct {
	chain.Span
	Meets *bool `json:"meets,omitempty"`
}

type chainLink struct {
	ID         string        `json:"id"`
	Size       limits.Limits `json:"size"`
	Factor     string        `json:"factor"`
	WorstShare float64       `json:"worst_share"`
	RSSShare   float64       `json:"rss_share"`
}

func (w *chainSheet) fill(in *input, pieces int) error {
	c, err := chain.Parse(in.File, []byte(in.Values.Get("file")))
	if err != nil {
		return err
	}
	w.Title, w.JSON = cmp.Or(c.Name, w.l.T("Dimension chain")), &w.report
	basis, compensated := chain.Basis(in.Get("basis")), false
	switch method := in.Get("method"); method {
	case "check":
		c, err = w.solve(c, basis)
	case "equal-tolerances":
		c, err = w.equalTolerances(c, basis)
	case "equal-grade":
		c, err = w.equalGrade(c, basis)
	default:
		c, err = w.compensate(c, method)
		compensated = true
	}
	if err != nil {
		return err
	}
	w.links(c)
	if !compensated {
		w.Add(sheet.Heading(w.l.T("Closing link")))
		w.closing(c, true)
		w.Features = chainFeatures(c)
		return w.predict(in, c, pieces)
	}
	w.Add(sheet.Heading(w.l.T("Closing link before compensation")))
	w.closing(c, false)
	c.Closing = nil // what misses it is compensated, not rejected
	return w.predict(in, c, pieces)
}

func (w *chainSheet) links(c chain.Chain) {
	l := w.l
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Link")}, {Title: l.T("Size as drawn")}, {Title: "ξ", Number: true},
		{Title: "min", Number: true}, {Title: "max", Number: true}, {Title: "T", Number: true},
		{Title: l.T("Share of ΣT"), Number: true}, {Title: l.T("Share of ΣT²"), Number: true}}}
	var zones []chart.ChainZone
	worst, rss := c.Shares(chain.Worst), c.Shares(chain.RSS)
	for i, link := range c.Links {
		of := link.Size
		table.Rows = append(table.Rows, []string{strings.TrimSpace(link.ID + " " + link.Name), l.Number(of.Designation), w.number(link.Factor),
			w.mm(of.Min), w.mm(of.Max), w.mm(of.Tolerance()), w.percent(worst[i], 1), w.percent(rss[i], 1)})
		zones = append(zones, chart.ChainZone{Label: link.ID + " = " + w.mm(of.Nominal), Lower: chainRound(of.Lower()), Upper: chainRound(of.Upper())})
		w.report.Links = append(w.report.Links, chainLink{link.ID, of, link.Factor.String(), worst[i], rss[i]})
	}
	closing := func(label string, low, high size.Value) {
		zones = append(zones, chart.ChainZone{Label: label, Closing: true, Lower: chainRound(low.Sub(c.Nominal())), Upper: chainRound(high.Sub(c.Nominal()))})
	}
	closing(l.T("Worst case"), c.Span(chain.Worst).Min, c.Span(chain.Worst).Max)
	closing(l.T("Probabilistic"), c.Span(chain.RSS).Min, c.Span(chain.RSS).Max)
	if c.Closing != nil {
		closing(l.T("As required"), c.Closing.Min, c.Closing.Max)
	}
	w.Add(sheet.Heading(l.T("Component links")), table,
		sheet.Note(l.T("Sizes are in mm. ξ is a link's projection on the closing link: above zero it increases it, below zero it decreases it.")),
		sheet.Figure{Scene: chart.ChainZones(l, zones)})
}

func (w *chainSheet) closing(c chain.Chain, judged bool) {
	l, worst, rss := w.l, c.Span(chain.Worst), c.Span(chain.RSS)
	w.report.Nominal, w.report.Required, w.report.Worst.Span, w.report.RSS.Span = c.Nominal(), c.Closing, worst, rss
	extreme := func(largest bool) string {
		return w.sum(c, func(link chain.Link) size.Value {
			if largest == (link.Factor > 0) {
				return link.Size.Max
			}
			return link.Size.Min
		})
	}
	facts := sheet.Facts{
		w.step(l.T("Nominal size"), "AΔ = Σξ·A", w.sum(c, func(link chain.Link) size.Value { return link.Size.Nominal }), c.Nominal()),
		w.step(l.T("Maximum size"), "AΔmax", extreme(true), worst.Max),
		w.step(l.T("Minimum size"), "AΔmin", extreme(false), worst.Min),
		w.step(l.T("Worst-case tolerance"), "TΔ = Σ|ξ|·T", w.total(chain.Worst, w.tolerances(c)), worst.Tolerance),
		w.step(l.T("Probabilistic tolerance"), "TΔ = √Σ(ξ·T)²", w.total(chain.RSS, w.tolerances(c)), rss.Tolerance),
		{Label: l.T("Probabilistic limits"), Value: w.mm(rss.Middle()) + " ± " + w.mm(rss.Tolerance.Half()) + " = " + w.span(rss.Min, rss.Max)},
	}
	var misses []sheet.Block
	if c.Closing != nil {
		facts = append(facts, sheet.Fact{Label: l.T("As required"), Value: w.span(c.Closing.Min, c.Closing.Max)})
		judge := func(name string, closing *chainClosing) {
			closing.Meets = new(closing.Within(*c.Closing))
			if !judged {
				return
			}
			below, above := closing.Beyond(*c.Closing)
			if *closing.Meets {
				facts = append(facts, sheet.Fact{Label: name, Value: l.T("meets the requirement")})
			}
			if below.Sign() > 0 {
				misses = append(misses, sheet.Warning(l.T("%s: the closing link can be %s mm below its required minimum.", name, below)))
			}
			if above.Sign() > 0 {
				misses = append(misses, sheet.Warning(l.T("%s: the closing link can be %s mm above its required maximum.", name, above)))
			}
		}
		judge(l.T("Worst case"), &w.report.Worst)
		judge(l.T("Probabilistic"), &w.report.RSS)
	}
	w.Add(facts)
	w.Add(misses...)
	w.Add(sheet.Note(l.T("The probabilistic limits take each link as normal, centred and independent, and leave out 0.27 %% of assemblies.")))
}

// chainFeatures are the links, and the closing link derived from them where all are made to a tolerance.
func chainFeatures(c chain.Chain) (features []sheet.Feature) {
	for _, link := range c.Links {
		if link.Given != chain.Toleranced {
			continue
		}
		feature := featureOf(link.ID, link.Size)
		if link.Name != "" {
			feature["name"] = link.Name
		}
		if link.Size.Kind != "" && link.Size.Class.Letter == "" {
			feature["kind"] = string(link.Size.Kind)
		}
		features = append(features, feature)
	}
	if len(features) < len(c.Links) {
		return features
	}
	span := c.Span(chain.Worst)
	if c.Closing != nil {
		span.Min, span.Max = c.Closing.Min, c.Closing.Max
	}
	// As two limits, since these may lie on both sides of zero.
	return append(features, sheet.Feature{"id": chain.ClosingID, "type": "derived", "formula": c.Formula(), "size": span.Min.String() + ".." + span.Max.String()})
}

// step is a line of working: the formula, its numbers and the result.
func (w *chainSheet) step(label, formula, numbers string, result size.Value) sheet.Fact {
	return sheet.Fact{Label: label, Value: formula + " = " + numbers + " = " + w.mm(result) + " " + w.l.T("mm")}
}

// sum writes out one size of each link, with its sign and factor.
func (w *chainSheet) sum(c chain.Chain, of func(chain.Link) size.Value) string {
	var sum strings.Builder
	for _, link := range c.Links {
		if link.Factor < 0 {
			sum.WriteString(" − ")
		} else {
			sum.WriteString(" + ")
		}
		sum.WriteString(w.weighed(link, w.term(of(link))))
	}
	return cmp.Or(strings.TrimPrefix(strings.TrimSpace(sum.String()), "+ "), "0")
}

func (w *chainSheet) tolerances(c chain.Chain) (terms []string) {
	for _, link := range c.Links {
		if link.Given == chain.Toleranced {
			terms = append(terms, w.weighed(link, w.mm(link.Size.Tolerance())))
		}
	}
	return terms
}

func (w *chainSheet) weighed(link chain.Link, amount string) string {
	if link.Factor.Abs() == chain.Parallel {
		return amount
	}
	return w.number(link.Factor.Abs()) + "·" + amount
}

func (w *chainSheet) total(b chain.Basis, terms []string) string {
	if b == chain.RSS {
		return "√(" + chainSquares(terms) + ")"
	}
	return cmp.Or(strings.Join(terms, " + "), "0")
}

func chainSquares(terms []string) string {
	squares := make([]string, len(terms))
	for i, term := range terms {
		squares[i] = term + "²"
		if strings.Contains(term, "·") {
			squares[i] = "(" + term + ")²"
		}
	}
	return cmp.Or(strings.Join(squares, " + "), "0")
}

// chainRound keeps a tenth of a micrometre: roots and projections have no end.
func chainRound(v size.Value) size.Value { return v.In(size.MM).Scale(1, 100).Times(100) }

func (w *chainSheet) mm(v size.Value) string { return w.number(chainRound(v)) }

// term is a length that may follow a sign.
func (w *chainSheet) term(v size.Value) string {
	if v.Sign() < 0 {
		return "(" + w.mm(v) + ")"
	}
	return w.mm(v)
}

func (w *chainSheet) number(n fmt.Stringer) string {
	return strings.Replace(w.l.Number(n.String()), "-", "−", 1)
}

func (w *chainSheet) span(low, high size.Value) string {
	return w.mm(low) + " … " + w.mm(high) + " " + w.l.T("mm")
}

func (w *chainSheet) decimal(x float64, decimals int) string {
	return w.l.Number(fmt.Sprintf("%.*f", decimals, x))
}

func (w *chainSheet) percent(fraction float64, decimals int) string {
	return w.decimal(100*fraction, decimals) + " %"
}
