package report

import (
	"slices"
	"strings"

	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
)

// limits sets each figure beside its limit, and says where that limit is from.
func (c certificate) limits() {
	l, p := c.l, c.Procedure
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Figure")}, {Title: l.T("Limit")}, {Title: l.T("The limit is from")}, {Title: l.T("Found")}, {Title: l.T("Verdict")},
	}}
	for _, figure := range slices.Concat([]verify.Figure{verify.Error, verify.Zeroed, verify.Hysteresis}, p.Item.Kind.Figures()) {
		found, judged := c.found(figure)
		limited := p.Limit(figure).Sign() > 0
		if found == "" && (!limited || figure == verify.Zeroed) {
			continue
		}
		row := pdf.Cells(words.VerifiedFigure(l, figure), absent, absent, found, absent)
		if limited {
			row[1].Text, row[2].Text = c.limit(figure), c.origin(figure)
			row[4] = pdf.Cell{Text: words.Point(l, judged), Verdict: judged}
		}
		if found == "" {
			row[3].Text, row[4] = absent, pdf.Cell{Text: l.T("not tested"), Verdict: verdict.Incomplete}
		}
		table.Rows = append(table.Rows, row)
	}
	c.Heading(l.T("Limits and findings"))
	c.Table(table)
	if p.Standard != "" {
		c.Note(words.StandardSource(l, p.Standard))
	}
	c.Paragraph(c.scope())
}

// found words what a figure came to, or nothing if it was not tested.
func (c certificate) found(figure verify.Figure) (string, verdict.Verdict) {
	r := c.Result
	unless := func(code verify.Code) verdict.Verdict {
		if slices.ContainsFunc(r.Reasons, func(why verify.Reason) bool { return why.Code == code }) {
			return verdict.Fail
		}
		return verdict.Pass
	}
	finding, tested := r.Found(figure)
	switch {
	case figure == verify.Error && slices.ContainsFunc(r.Points, func(p verify.PointResult) bool { return p.Error != nil }):
		return c.Errors(r), unless(verify.ErrorTooLarge)
	case figure == verify.Hysteresis && r.Hysteresis != nil:
		return c.SmallWithUnit(*r.Hysteresis), unless(verify.HysteresisTooLarge)
	case !tested:
		return "", ""
	case figure == verify.Zeroed:
		return c.Signed(finding.Value) + " " + c.SmallUnitName(), finding.Verdict
	}
	return c.SmallWithUnit(finding.Value), finding.Verdict
}

func (c certificate) limit(figure verify.Figure) string {
	if figure == verify.Error || figure == verify.Zeroed {
		return c.MPE(c.Procedure)
	}
	return c.SmallWithUnit(c.Procedure.Limit(figure))
}

func (c certificate) origin(figure verify.Figure) string {
	if figure == verify.Zeroed {
		figure = verify.Error
	}
	switch p := c.Procedure; {
	case slices.Contains(p.FromStandard, figure):
		return p.Standard.Title()
	case figure == verify.Error && p.DefaultMPE:
		return c.l.T("the program's default")
	}
	return c.l.T("the laboratory")
}

// scope says what was not tested, so that a pass claims no more than was shown.
func (c certificate) scope() string {
	l, kind, untested := c.l, c.Procedure.Item.Kind, c.Result.Untested
	if c.Result.Findings == nil && untested == nil { // an earlier release, which tested none of these
		untested = slices.DeleteFunc(kind.Figures(), func(f verify.Figure) bool {
			return kind != verify.Indicator && f != verify.Flatness && f != verify.Parallelism
		})
	}
	var names, unjudged []string
	for _, figure := range untested {
		name := strings.ToLower(words.VerifiedFigure(l, figure))
		if found, _ := c.found(figure); found == "" {
			names = append(names, name)
		} else {
			unjudged = append(unjudged, name)
		}
	}
	if kind == verify.Caliper {
		names = append(names, l.T("inside, depth and step measurement"))
	} else {
		names = append(names, l.T("measuring force"))
	}
	scope := l.T("This verification covers only the figures that have a verdict. Not tested: %s.", strings.Join(names, "; "))
	if unjudged != nil {
		scope += " " + l.T("Found, but held to no limit: %s.", strings.Join(unjudged, "; "))
	}
	return scope
}
