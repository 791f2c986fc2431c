package report

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// GaugeStudy is one study of an instrument, finished or not.
type GaugeStudy struct {
	Number string // optional, as is Lab
	Lab    string
	Date   time.Time // of the readings, in the lab's time zone
	Study  *msa.Study
	Result msa.Result
}

// Study writes the report of a gauge study: verdict, figures, charts and every reading.
func Study(w io.Writer, l *lang.Language, g GaugeStudy) error {
	if g.Study == nil {
		return fault.Invalidf("a report needs a study and its result")
	}
	setup := pdf.Setup{Title: words.StudyKind(l, g.Study.Kind), Footer: g.Lab, Date: g.Date}
	if g.Number != "" {
		setup.Number = l.T("No. %s", g.Number)
	}
	d := pdf.New(l, setup)
	d.Title(setup.Title)
	d.Conclusion(cmp.Or(g.Result.Verdict, verdict.Incomplete), words.StudyVerdict(l, g.Result.Verdict))
	for _, reason := range g.Result.Reasons {
		d.Paragraph(words.Sentence(l, reason.Err()))
	}
	blocks := chart.StudyFindings(l, g.Study, g.Result)
	if design, ok := blocks[0].(sheet.Facts); ok && !g.Date.IsZero() {
		blocks[0] = append(sheet.Facts{{Label: l.T("Date"), Value: date(g.Date)}}, design...)
	}
	d.Blocks(append(blocks, studyReadings(l, g.Study, g.Result)...)...)
	d.Signatures(pdf.Field{Label: l.T("Carried out by")}, pdf.Field{Label: l.T("Approved by")})
	return d.Write(w)
}

func studyReadings(l *lang.Language, s *msa.Study, r msa.Result) []sheet.Block {
	var table sheet.Table
	numbered := func(title func(n int) string, count int) {
		for i := range count {
			table.Columns = append(table.Columns, sheet.Column{Title: title(i + 1), Number: true})
		}
	}
	switch {
	case r.Capability != nil:
		const across = 10
		table.Columns = []sheet.Column{{}}
		numbered(strconv.Itoa, across)
		for readings := range slices.Chunk(r.Readings, across) {
			before := across * len(table.Rows)
			row := make([]string, 1+across)
			row[0] = strconv.Itoa(before+1) + "–" + strconv.Itoa(before+len(readings))
			for i, reading := range readings {
				row[1+i] = l.Number(reading)
			}
			table.Rows = append(table.Rows, row)
		}
	case r.Variation != nil:
		table.Columns = []sheet.Column{{Title: l.T("Appraiser")}, {Title: l.T("Part")}}
		numbered(func(n int) string { return l.T("Trial %d", n) }, s.Trials)
		for a, cells := range r.Cells {
			for p, cell := range cells {
				row := []string{s.Appraisers[a], s.PartName(p + 1)}
				for _, reading := range cell.Readings {
					row = append(row, l.Number(reading))
				}
				table.Rows = append(table.Rows, row)
			}
		}
	default:
		return nil
	}
	return []sheet.Block{sheet.Heading(l.T("Readings") + ", " + l.Unit(s.Unit)), table}
}
