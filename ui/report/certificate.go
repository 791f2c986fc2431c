// Package report prints what a lab signs and files, as PDF. It also exports
// history, and gives statistics and fits as text and SVG.
package report

import (
	"cmp"
	"io"
	"strings"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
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
	c := certificate{Verification: v, l: l}
	c.Document = pdf.New(l, pdf.Setup{Title: c.title(), Number: l.T("No. %s", v.Number), Footer: v.Procedure.Lab, Date: v.Issued})
	c.Title(c.title())
	c.conclusion()
	c.item()
	c.method()
	c.conditions()
	c.approval()

	c.NewPage()
	c.results()
	c.Scenes(chart.Errors(l, v.Procedure, v.Result))
	c.budget()
	c.blocks()
	c.Note(l.T("End of the document."))
	return c.Write(w)
}

type certificate struct {
	*pdf.Document
	Verification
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
		c.Conclusion(verdict.Doubt, l.T("The date is in doubt: the clock said %s, and the journal had reached %s.", date(c.Date), date(c.NotBefore)))
	}
	var reasons []string
	for _, reason := range r.Reasons {
		reasons = append(reasons, words.Sentence(l, reason.Err()))
	}
	if len(reasons) > 0 {
		c.Paragraph(strings.Join(reasons, "\n"))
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
	fields = append(fields,
		c.field(l.T("Measuring range"), l.T("%s to %s mm", l.Number(item.From), l.Number(item.To))),
		c.field(l.T("Resolution"), c.mm(item.Resolution)),
		c.field(l.T("Permissible error"), "±"+c.mm(item.MPE)),
	)
	if item.Kind == verify.Indicator {
		fields = append(fields, c.field(l.T("Permissible hysteresis"), c.mm(c.Procedure.HysteresisLimit)))
	}
	c.Heading(l.T("Item verified"))
	c.Fields(fields...)
}

func (c certificate) method() {
	l, p := c.l, c.Procedure
	method := l.T("Direct comparison with stacks of gauge blocks, at the laboratory's own points.")
	switch p.Series {
	case verify.Five:
		method = l.T("Direct comparison with stacks of gauge blocks, at the points of the five-point series.")
	case verify.Ten:
		method = l.T("Direct comparison with stacks of gauge blocks, at the points of the ten-point series.")
	}
	meaning := l.T("The error of indication is the reading minus the length of the stack.")
	rule := l.T("Simple acceptance: the instrument is fit when every point of the series is read and no error exceeds the permissible one.")
	if p.Item.Kind == verify.Indicator {
		meaning = l.T("The indicator is zeroed on a stack of %s and read rising, then falling. The error of indication is the reading minus the difference of the two stacks.", c.mm(p.Base))
		rule += " " + l.T("The two readings of a point must not differ by more than the permissible hysteresis.")
	}
	lengths := l.T("by class: the nominal lengths")
	if p.ByCertificate {
		lengths = l.T("by certificate: the actual lengths")
	}
	c.Heading(l.T("Method and traceability"))
	c.Fields(
		c.field(l.T("Method"), method+" "+meaning),
		c.field(l.T("Set of gauge blocks"), p.SetName),
		c.field(l.T("Certificate of the set"), p.SetCertificate),
		c.field(l.T("Blocks are taken"), lengths),
		c.field(l.T("Decision rule"), rule+" "+l.T("An error on the limit is within it. The uncertainty is stated, and does not narrow the limit.")),
	)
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

func (c certificate) approval() {
	l := c.l
	c.Heading(l.T("Scope and approval"))
	scope := l.T("This verification covers the error of indication only. The flatness and parallelism of the faces and the measuring force were not examined.")
	if c.Procedure.Item.Kind == verify.Indicator {
		scope = l.T("This verification covers the error of indication and its hysteresis only. The measuring force was not examined.")
	}
	c.Paragraph(scope + " " + l.T("The results relate only to the item named, at the time of verification. This document may be reproduced only in full, unless the laboratory agrees otherwise."))
	c.Signatures(pdf.Field{Label: l.T("Verified by"), Value: c.Operator}, pdf.Field{Label: l.T("Approved by"), Value: c.Procedure.Approver})
}

// field never leaves a blank, which could be filled in after signing.
func (c certificate) field(label, value string) pdf.Field {
	return pdf.Field{Label: label, Value: cmp.Or(strings.TrimSpace(value), c.l.T("not recorded"))}
}

func (c certificate) mm(v size.Value) string { return c.l.T("%s mm", c.l.Number(v)) }

func date(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(time.DateOnly)
}
