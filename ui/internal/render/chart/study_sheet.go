package chart

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"gaugebench/inspect/msa"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// StudySheet returns a study's verdict, figures and charts, for a terminal or a page.
func StudySheet(l *lang.Language, s *msa.Study, r msa.Result) sheet.Sheet {
	out := sheet.Sheet{Title: words.StudyKind(l, s.Kind) + ". " + words.StudyVerdict(l, r.Verdict)}
	for _, reason := range r.Reasons {
		out.Add(sheet.Warning(words.Sentence(l, reason.Err())))
	}
	out.Add(StudyFindings(l, s, r)...)
	return out
}

// studySheet words lengths to three digits of the gauge's own spread.
type studySheet struct {
	sheet.Sheet
	l        *lang.Language
	study    *msa.Study
	decimals int
	// A result that was stored without a resolution was judged by fewer rules, and is shown with only those.
	resolution msa.Resolution
}

// StudyFindings is StudySheet without the verdict and its reasons.
func StudyFindings(l *lang.Language, study *msa.Study, r msa.Result) []sheet.Block {
	s := studySheet{l: l, study: study, resolution: r.Resolution}
	s.design()
	switch {
	case r.Capability != nil:
		s.decimals = threeDigits(r.S)
		s.capability(r.Capability)
	case r.Variation != nil:
		s.decimals = threeDigits(r.ANOVA.GRR)
		s.variation(r.Variation)
	}
	for _, scene := range Study(l, study, r) {
		s.Add(sheet.Figure{Scene: scene})
	}
	return s.Blocks
}

// threeDigits returns the decimals that show three digits of x.
func threeDigits(x float64) int {
	if x <= 0 {
		return 0
	}
	return max(0, min(2-int(math.Floor(math.Log10(x))), 12))
}

func (s *studySheet) figure(x float64, decimals int) string {
	return words.Fixed(s.l, x, decimals)
}

func (s *studySheet) length(x float64) string {
	return s.figure(x, s.decimals) + " " + s.l.Unit(s.study.Unit)
}

func (s *studySheet) exact(v size.Value) string {
	return s.l.Number(v) + " " + s.l.Unit(s.study.Unit)
}

func (s *studySheet) probability(p float64) string {
	if p < 0.001 {
		return "< " + s.figure(0.001, 3)
	}
	return s.figure(p, 3)
}

func (s *studySheet) design() {
	l, study := s.l, s.study
	var facts sheet.Facts
	add := func(label, value string) {
		if value != "" {
			facts = append(facts, sheet.Fact{Label: label, Value: value})
		}
	}
	add(l.T("Instrument"), study.Instrument)
	add(l.T("Appraisers"), strings.Join(study.Appraisers, ", "))
	if study.Kind == msa.GRR {
		add(l.T("Parts × trials"), strconv.Itoa(study.Parts)+" × "+strconv.Itoa(study.Trials))
	} else {
		add(l.T("Readings"), strconv.Itoa(study.Trials))
		add(l.T("Reference size"), s.exact(*study.Reference))
	}
	if study.Tolerance.Sign() > 0 {
		add(l.T("Tolerance"), s.exact(study.Tolerance))
	}
	add(l.T("Resolution"), s.step(s.resolution))
	s.Add(facts)
	if s.resolution.Origin == msa.FromReadings && study.Resolution.Step.Sign() > 0 {
		s.Add(sheet.Warning(l.T("The resolution should be %s, but all readings differ by multiples of %s. The coarser step is judged.", s.step(study.Resolution), s.exact(s.resolution.Step))))
	}
}

// step words a resolution with its origin. It is empty for none.
func (s *studySheet) step(r msa.Resolution) string {
	switch r.Origin {
	case msa.FromRegister:
		return s.l.T("%s (from the register)", s.exact(r.Step))
	case msa.FromUser:
		return s.l.T("%s (as given)", s.exact(r.Step))
	case msa.FromReadings:
		return s.l.T("%s (from the readings)", s.exact(r.Step))
	}
	return ""
}

func (s *studySheet) capability(c *msa.Capability) {
	l := s.l
	s.Add(sheet.Facts{
		{Label: l.T("Mean"), Value: s.length(c.Mean)},
		{Label: l.T("Standard deviation"), Value: s.length(c.S)},
		{Label: l.T("Bias"), Value: s.length(c.Bias)},
		{Label: l.T("p-value of the bias"), Value: s.probability(c.BiasP)},
		{Label: "Cg", Value: s.figure(c.Cg, 2)},
		{Label: "Cgk", Value: s.figure(c.Cgk, 2)},
	},
		sheet.Note("Cg = "+s.figure(0.2, 1)+"·T / 6s; Cgk = ("+s.figure(0.1, 1)+"·T − |"+strings.ToLower(l.T("Bias"))+"|) / 3s."),
		sheet.Note(l.T("Acceptable: Cg and Cgk of 1.33 or more, from 25 readings or more.")))
	if s.resolution.Step.Sign() > 0 {
		s.Add(sheet.Note(l.T("The resolution must be a tenth of the tolerance or finer.")))
	}
}

func (s *studySheet) variation(v *msa.Variation) {
	l := s.l
	for a, row := range v.Cells {
		for p, cell := range row {
			if cell.Range > v.RangeLimit {
				s.Add(sheet.Warning(l.T("The range of part %s by %s is beyond its control limit: check these readings.", s.study.PartName(p+1), s.study.Appraisers[a])))
			}
		}
	}
	if len(v.Cells) == 1 {
		s.Add(sheet.Note(l.T("With one appraiser, reproducibility is not studied.")))
	}
	s.components(l.T("By analysis of variance (ANOVA)"), v.ANOVA.Components)
	rule := l.T("The verdict is by ANOVA, on R&R as a share of the total variation.")
	if v.ANOVA.PercentTolerance != nil {
		rule = l.T("The verdict is by ANOVA, on 6σ of R&R as a share of the tolerance.")
	}
	s.Add(sheet.Note(rule), sheet.Note(l.T("Acceptable: up to 10 %%, with ndc of 5 or more. Conditionally: up to 30 %%.")))
	if s.resolution.Step.Sign() > 0 {
		s.Add(sheet.Note(l.T("The resolution must be a tenth of the tolerance or finer; with no tolerance, a tenth of 6·TV. The study needs 5 parts and 20 repeats.")))
	}
	s.effects(v.ANOVA)
	if v.Ranges != nil {
		s.components(l.T("By average and range"), *v.Ranges)
	}
}

func (s *studySheet) components(heading string, c msa.Components) {
	l := s.l
	table := sheet.Table{Columns: []sheet.Column{
		{Title: l.T("Source")}, {Title: "σ, " + l.Unit(s.study.Unit), Number: true},
		{Title: l.T("%% of variance"), Number: true}, {Title: l.T("%% of total variation"), Number: true},
	}}
	if c.PercentTolerance != nil {
		table.Columns = append(table.Columns, sheet.Column{Title: l.T("%% of tolerance"), Number: true})
	}
	add := func(name string, sigma float64) {
		share := sigma / c.TV
		row := []string{name, s.figure(sigma, s.decimals), s.figure(100*share*share, 2), s.figure(100*share, 2)}
		if c.PercentTolerance != nil {
			row = append(row, s.figure(600*sigma/s.study.Tolerance.Float(), 2))
		}
		table.Rows = append(table.Rows, row)
	}
	add(words.StudySource(l, msa.SourceRepeatability)+" (EV)", c.EV)
	add(l.T("Reproducibility")+" (AV)", c.AV)
	add("R&R (GRR)", c.GRR)
	add(words.StudySource(l, msa.SourceParts)+" (PV)", c.PV)
	add(l.T("Total variation")+" (TV)", c.TV)
	s.Add(sheet.Heading(heading), table, sheet.Facts{{Label: l.T("Distinct categories (ndc)"), Value: strconv.Itoa(c.NDC)}})
}

func (s *studySheet) effects(a msa.ANOVA) {
	l := s.l
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Source")}}}
	for _, title := range []string{"df", "SS", "MS", "F", "p"} {
		table.Columns = append(table.Columns, sheet.Column{Title: title, Number: true})
	}
	decimals := threeDigits(cmp.Or(a.EV*a.EV, a.GRR*a.GRR))
	for _, e := range a.Table {
		f, p := "", ""
		if e.F != nil {
			f, p = s.figure(*e.F, 2), s.probability(*e.P)
		}
		table.Rows = append(table.Rows, []string{words.StudySource(l, e.Source), strconv.Itoa(e.DF), s.figure(e.SS, decimals), s.figure(e.MS, decimals), f, p})
	}
	s.Add(sheet.Heading(l.T("ANOVA table")), table)
	if a.Pooled && a.InteractionP != nil {
		s.Add(sheet.Note(l.T("The interaction (p = %s, over 0.05) is pooled with repeatability.", s.probability(*a.InteractionP))))
	} else if a.Interaction > 0 {
		s.Add(sheet.Note(l.T("Reproducibility includes the interaction, which the method of average and range leaves out.")))
	}
}
