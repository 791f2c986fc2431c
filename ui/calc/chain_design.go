package calc

import (
	"slices"
	"strconv"

	"gaugebench/inspect/chain"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/sheet"
)

func (w *chainSheet) solve(c chain.Chain, b chain.Basis) (chain.Chain, error) {
	c, link, err := c.Solve(b)
	if err == nil && link >= 0 {
		w.Add(sheet.Heading(w.l.T("Unknown link")))
		w.rest(c, link, b)
	}
	return c, err
}

// remainder writes out the closing tolerance less that of some links.
func (w *chainSheet) remainder(c chain.Chain, b chain.Basis) string {
	required := w.mm(c.Closing.Tolerance())
	if b == chain.RSS {
		return "√(" + required + "² − (" + chainSquares(w.tolerances(c)) + "))"
	}
	return required + " − (" + w.total(b, w.tolerances(c)) + ")"
}

// rest shows how a link took up what the others left.
func (w *chainSheet) rest(c chain.Chain, i int, b chain.Basis) {
	l, link, others := w.l, c.Links[i], c.Without(i)
	middle := func(low, high size.Value) size.Value { return low.Add(high).Half() }
	over := func(numbers string, factor chain.Factor) string {
		if factor == chain.Parallel {
			return numbers
		}
		return "(" + numbers + ") / " + w.number(factor)
	}
	centre := w.mm(middle(c.Closing.Min, c.Closing.Max)) + " − " + w.term(others.Span(b).Middle())
	w.report.Solved = link.ID
	w.Add(sheet.Facts{
		w.step(l.T("Tolerance of %s", link.ID), "T", over(w.remainder(others, b), link.Factor.Abs()), link.Size.Tolerance()),
		w.step(l.T("Middle of %s", link.ID), "C = (CΔ − Σξ·C) / ξ", over(centre, link.Factor), middle(link.Size.Min, link.Size.Max)),
		{Label: l.T("%s takes up the rest", link.ID), Value: l.Number(link.Size.Designation)},
	})
	if b == chain.RSS || link.Factor.Abs() != chain.Parallel {
		w.Add(sheet.Note(l.T("This tolerance is rounded down to whole micrometres.")))
	}
	if off := middle(link.Size.Min, link.Size.Max).Sub(link.Size.Nominal).Abs(); off.Cmp(c.Closing.Tolerance()) > 0 && c.Nominal().Sub(c.Closing.Nominal).Abs().Cmp(c.Closing.Tolerance()) > 0 {
		w.Add(sheet.Warning(l.T("The links' nominals give %s mm, not %s mm. %s makes up the difference: check the sizes and their effects.", chainRound(c.Nominal()), c.Closing.Nominal, link.ID)))
	}
}

// left shows what the fixed links leave to the open ones.
func (w *chainSheet) left(d chain.Design, b chain.Basis) sheet.Fact {
	fixed := d.Chain
	for _, i := range slices.Backward(d.Open) {
		fixed = fixed.Without(i)
	}
	label := w.l.T("Tolerance to share")
	if len(fixed.Links) == 0 {
		return sheet.Fact{Label: label, Value: "TΔ = " + quantity(w.l, d.Left)}
	}
	return w.step(label, "TΔ′", w.remainder(fixed, b), d.Left)
}

func (w *chainSheet) equalTolerances(c chain.Chain, b chain.Basis) (chain.Chain, error) {
	d, err := c.EqualTolerances(b)
	if err != nil {
		return c, err
	}
	var factors []string
	for _, i := range d.Open {
		factors = append(factors, w.number(d.Links[i].Factor.Abs()))
	}
	divisor := "(" + w.total(b, factors) + ")"
	if !slices.ContainsFunc(factors, func(factor string) bool { return factor != "1" }) {
		divisor = strconv.Itoa(len(factors))
		if b == chain.RSS {
			divisor = "√" + divisor
		}
	}
	w.Add(sheet.Heading(w.l.T("Design by equal tolerances")),
		sheet.Facts{w.left(d, b), w.step(w.l.T("Share of each link"), "T", w.mm(d.Left)+" / "+divisor, d.Each)},
		sheet.Note(w.l.T("Each link takes the widest standard tolerance within its share.")))
	w.rest(d.Chain, d.Rest, b)
	return d.Chain, nil
}

func (w *chainSheet) equalGrade(c chain.Chain, b chain.Basis) (chain.Chain, error) {
	d, err := c.EqualGrade(b)
	if err != nil {
		return c, err
	}
	var units []string
	for n, i := range d.Open {
		units = append(units, w.weighed(d.Links[i], w.decimal(d.Units[n], 2)))
	}
	formula, divisor := "a = TΔ / Σi", "("+w.total(b, units)+")"
	if b == chain.RSS {
		formula, divisor = "a = TΔ / √Σi²", w.total(b, units)
	}
	w.report.Grade, w.report.Accuracy = "IT"+d.Grade.String(), d.Accuracy
	w.Add(sheet.Heading(w.l.T("Design by equal grade")), sheet.Facts{w.left(d, b),
		{Label: w.l.T("Tolerance units to a link"), Value: formula + " = " + w.l.Number(chainRound(d.Left).Microns()) + " / " + divisor + " = " + w.decimal(d.Accuracy, 1)},
		{Label: w.l.T("Coarsest grade that fits"), Value: w.report.Grade}})
	w.rest(d.Chain, d.Rest, b)
	return d.Chain, nil
}

// compensate returns the chain as its links are made, before anything is adjusted or fitted.
func (w *chainSheet) compensate(c chain.Chain, method string) (chain.Chain, error) {
	k, err := c.Compensation()
	if err != nil {
		return c, err
	}
	l, id := w.l, c.Links[k.Link].ID
	w.report.Compensation = new(size.Max(k.Needed, size.Picometres(0)))
	w.Add(sheet.Heading(l.T("Compensating link %s", id)), sheet.Facts{
		w.step(l.T("Compensation needed"), "K = Σ|ξ|·T − TΔ", w.total(chain.Worst, w.tolerances(c))+" − "+w.mm(c.Closing.Tolerance()), k.Needed),
		{Label: l.T("Closing link without %s", id), Value: w.span(k.Others.Min, k.Others.Max)}})
	if k.Needed.Sign() <= 0 {
		w.Add(sheet.Note(l.T("The tolerances fit as they are: one size of %s serves every assembly.", id)))
	}
	switch method {
	case "shims":
		return k.Chain, w.shims(k)
	case "fitting":
		return w.fitting(k)
	}
	travel, err := k.Range()
	w.report.Range = &travel
	w.Add(sheet.Facts{{Label: l.T("Range of an adjuster"), Value: w.span(travel.Min, travel.Max)}})
	w.inspectAssembled(k, travel.Min, travel.Max)
	return k.Chain, err
}

func (w *chainSheet) shims(k chain.Compensation) error {
	shims, step, err := k.Shims()
	if err != nil {
		return err
	}
	l, link := w.l, k.Links[k.Link]
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Shim")}, {Title: l.T("Size as drawn"), Number: true}, {Title: l.T("Closing link without %s", link.ID), Number: true}}}
	for i, shim := range shims {
		table.Rows = append(table.Rows, []string{strconv.Itoa(i + 1), l.Number(shim.Size.Designation), w.span(shim.Serves.Min, shim.Serves.Max)})
	}
	w.report.Shims = shims
	w.inspectAssembled(k, shims[0].Size.Min, shims[len(shims)-1].Size.Max)
	w.Add(sheet.Facts{
		w.step(l.T("Step between shims"), "s = TΔ − Tk", w.mm(k.Closing.Tolerance())+" − "+w.mm(link.Size.Tolerance()), step),
		{Label: l.T("Shims in the set"), Value: "N = " + strconv.Itoa(len(shims)) + " ≥ " + w.mm(k.Others.Tolerance) + " / " + w.mm(step)},
	}, table)
	return nil
}

func (w *chainSheet) fitting(k chain.Compensation) (chain.Chain, error) {
	c, err := k.Fitted()
	if err != nil {
		return c, err
	}
	l, link := w.l, c.Links[k.Link]
	why := l.T("Removing stock makes the closing link smaller, so before fitting its minimum is the required one.")
	if k.RemovalWidens() {
		why = l.T("Removing stock makes the closing link larger, so before fitting its maximum is the required one.")
	}
	low, high := link.Size.Min, link.Size.Max
	if link.Size.Kind == limits.Hole {
		high = high.Add(*w.report.Compensation)
	} else {
		low = low.Sub(*w.report.Compensation)
	}
	w.inspectAssembled(k, low, high)
	w.report.Solved = link.ID
	w.Add(sheet.Facts{
		{Label: l.T("Make %s to", link.ID), Value: l.Number(link.Size.Designation)},
		{Label: l.T("Most stock to remove"), Value: quantity(l, *w.report.Compensation)},
	}, sheet.Note(why))
	return c, nil
}

// inspectAssembled makes the part of a finished assembly, whose compensator may have any size from low to high.
func (w *chainSheet) inspectAssembled(k chain.Compensation, low, high size.Value) {
	k.Links = slices.Clone(k.Links)
	link := &k.Links[k.Link]
	if low.Cmp(high) < 0 {
		link.Given = chain.Toleranced
		link.Size = limits.Limits{Designation: low.String() + ".." + high.String(), Nominal: low.Add(high).Half(), Min: low, Max: high, Kind: link.Size.Kind}
	}
	w.Features = chainFeatures(k.Chain)
}
