package report

import (
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/render/pdf"
)

func (c certificate) method() {
	l, p := c.l, c.Procedure
	var fields []pdf.Field
	if p.Name != "" {
		fields = append(fields, c.field(l.T("Procedure"), p.Name))
	}
	setCertificate := p.SetCertificate
	if p.SetExpired != "" {
		setCertificate = joined("; ", setCertificate, "⚠\u00a0"+l.T("ran out on %s", p.SetExpired))
	}
	c.Heading(l.T("Method and traceability"))
	c.Fields(append(fields,
		c.field(l.T("Method"), c.comparison()+" "+c.meaning()),
		c.field(l.T("Set of gauge blocks"), p.SetName),
		c.field(l.T("Certificate of the set"), setCertificate),
		c.field(l.T("Blocks are taken"), c.blockLengths()),
		c.field(l.T("Decision rule"), c.decisionRule()),
	)...)
}

func (c certificate) comparison() string {
	switch l, p := c.l, c.Procedure; {
	case p.Series == "":
		return l.T("Direct comparison with stacks of gauge blocks, at the laboratory's own points.")
	case p.Series == verify.Five:
		return l.T("Direct comparison with stacks of gauge blocks, at the points of the five-point series.")
	case p.Series == verify.Ten:
		return l.T("Direct comparison with stacks of gauge blocks, at the points of the ten-point series.")
	case p.Item.Kind == verify.Caliper: // the standard's source asks for five, and does not say which
		return l.T("Direct comparison with stacks of gauge blocks, at five points spread over the range.")
	default:
		return l.T("Direct comparison with stacks of gauge blocks, at the points of %s.", p.Standard.Title())
	}
}

func (c certificate) meaning() string {
	l, p := c.l, c.Procedure
	if p.Item.Kind != verify.Indicator {
		return l.T("The error of indication is the reading minus the length of the stack.")
	}
	meaning := l.T("The indicator is zeroed on a stack of %s and read rising, then falling. The error of indication is the reading minus the difference of the two stacks.",
		c.SizeWithUnit(p.Base))
	if p.Turn.Sign() > 0 {
		meaning += " " + l.T("One turn is %s.", c.SizeWithUnit(p.Turn))
	}
	return meaning
}

func (c certificate) blockLengths() string {
	switch {
	case c.Procedure.ByCertificate:
		return c.l.T("by certificate: the actual lengths")
	case c.Procedure.PartlyCertified():
		return c.l.T("partly by certificate and partly by class, as listed below; the uncertainty is that of the class")
	}
	return c.l.T("by class: the nominal lengths")
}

func (c certificate) decisionRule() string {
	l := c.l
	rule := l.T("Simple acceptance: the instrument is fit when every point is read and nothing that was tested exceeds its limit.")
	if c.Procedure.Limits[verify.Span].Sign() > 0 {
		rule += " " + l.T("A span is the largest error less the smallest; a zero that was not read counts as having no error.")
	}
	return rule + " " + l.T("An error on the limit is within it. The uncertainty is stated, and does not narrow the limit.")
}
