// Package report prints what a lab signs and files, as PDF. It also exports
// history, and gives statistics and fits as text and SVG.
package report

import (
	"cmp"
	"io"
	"strings"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// Verification is one verification of an instrument, finished or not.
type Verification struct {
	Number    string    // unique in the lab
	Date      time.Time // of the measurements, in the lab's time zone
	NotBefore time.Time // the journal's latest time, if Date is from a clock that was well behind that
	Issued    time.Time // Date if zero
	Operator  string
	Due       time.Time // the next verification; printed for a pass only, and not if zero
	Procedure *verify.Procedure
	Result    verify.Result
}

// Certificate writes the record of a verification, with the contents that
// ISO/IEC 17025, 7.8 asks for. Only a pass is called a certificate: the title on
// every page of any other says what it is instead.
func Certificate(w io.Writer, l *lang.Language, v Verification) error {
	if strings.TrimSpace(v.Number) == "" {
		return fault.Invalidf("a certificate needs a number")
	}
	if v.Procedure == nil || len(v.Result.Points) == 0 || len(v.Result.Points) != len(v.Procedure.Points) {
		return fault.Invalidf("a certificate needs a procedure and its result")
	}
	if v.Issued.IsZero() {
		v.Issued = v.Date
	}
	v.Result = v.Procedure.Stated(v.Result)
	c := certificate{Verification: v, Lengths: words.LengthsOf(l, v.Procedure.Item), l: l}
	c.Document = pdf.New(l, pdf.Setup{Title: c.title(), Number: l.T("No. %s", v.Number), Footer: v.Procedure.Lab, Date: v.Issued})
	c.Title(c.title())
	c.conclusion()
	c.item()
	c.limits()
	c.method()
	c.conditions()
	c.Note(l.T("The results relate only to the item named, at the time of verification. This document may be reproduced only in full, unless the laboratory agrees otherwise."))

	c.Keep(60)
	c.results()
	c.Scenes(chart.Errors(l, v.Procedure, v.Result))
	c.budget()
	c.blocks()
	c.Signatures(pdf.Field{Label: l.T("Verified by"), Value: v.Operator},
		pdf.Field{Label: l.T("Approved by"), Value: v.Procedure.Approver})
	c.Note(l.T("End of the document."))
	return c.Write(w)
}

type certificate struct {
	*pdf.Document
	Verification
	words.Lengths
	l *lang.Language
}

func (c certificate) title() string {
	switch c.Result.Verdict {
	case verdict.Pass:
		return c.l.T("Verification certificate")
	case verdict.Fail:
		return c.l.T("Notice of unfitness")
	}
	return c.l.T("Record of an incomplete verification")
}

func (c certificate) conclusion() {
	l, r := c.l, c.Result
	c.Conclusion(cmp.Or(r.Verdict, verdict.Incomplete), words.Fitness(l, r.Verdict))
	if !c.NotBefore.IsZero() {
		c.Conclusion(verdict.Doubt, c.doubtedDate(l))
	}
	remarks := words.Reasons(l, r.Reasons)
	for _, warning := range words.Reasons(l, r.Warnings) {
		remarks = append(remarks, "⚠\u00a0"+warning)
	}
	if len(remarks) > 0 {
		c.Paragraph(strings.Join(remarks, "\n"))
	}
	fields := []pdf.Field{
		c.field(l.T("Laboratory"), c.Procedure.Lab),
		c.field(l.T("Customer"), c.Procedure.Customer),
		c.field(l.T("Date of verification"), date(c.Date)),
		c.field(l.T("Date of issue"), date(c.Issued)),
	}
	if r.Verdict == verdict.Pass && !c.Due.IsZero() {
		fields = append(fields, c.field(l.T("Next verification due"), date(c.Due)))
	}
	c.Fields(fields...)
}

func (c certificate) item() {
	l, item := c.l, c.Procedure.Item
	name := words.Kind(l, item.Kind)
	if item.Name != "" {
		name += ", " + item.Name
	}
	fields := []pdf.Field{c.field(l.T("Instrument"), name), c.field(l.T("Serial number"), item.Serial)}
	if item.ID != "" {
		fields = append(fields, c.field(l.T("In the register"), item.ID))
	}
	resolution := ""
	if !item.ResolutionAssumed {
		resolution = c.SizeWithUnit(item.Resolution)
	}
	fields = append(fields,
		c.field(l.T("Measuring range"), l.T("%s to %s", c.Size(item.From), c.SizeWithUnit(item.To))),
		c.field(l.T("Resolution"), resolution),
	)
	if readTo := c.Procedure.ReadTo; readTo.Sign() > 0 {
		fields = append(fields, c.field(l.T("Scale read to"), c.SizeWithUnit(readTo)))
	}
	c.Heading(l.T("Item verified"))
	c.Fields(fields...)
}

func (c certificate) conditions() {
	l, room := c.l, c.Procedure.Conditions
	var temperature, humidity, soak string
	if room.Temperature != nil {
		temperature = l.T("%s °C", l.Number(*room.Temperature))
	}
	if room.Humidity != nil {
		humidity = l.T("%s %%", l.Number(*room.Humidity))
	}
	if room.SoakHours != nil {
		soak = l.T("%s h", l.Number(*room.SoakHours))
	}
	c.Heading(l.T("Conditions"))
	c.Fields(c.field(l.T("Temperature"), temperature), c.field(l.T("Relative humidity"), humidity), c.field(l.T("Soak time"), soak))
}

func (v Verification) doubtedDate(l *lang.Language) string {
	return l.T("The date is in doubt: the clock said %s, and the journal had reached %s.", date(v.Date), date(v.NotBefore))
}

// field never leaves a blank, which could be filled in after signing.
func (c certificate) field(label, value string) pdf.Field {
	return pdf.Field{Label: label, Value: cmp.Or(strings.TrimSpace(value), c.l.T("not recorded"))}
}

func date(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(time.DateOnly)
}
