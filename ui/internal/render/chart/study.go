package chart

import (
	"math"
	"slices"
	"strconv"

	"gaugebench/inspect/msa"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

var (
	studyLimit  = drawing.Style{Stroke: drawing.Bad, Width: 1.5, Dash: drawing.Dashed}
	studyCentre = drawing.Style{Stroke: drawing.Ink, Dash: drawing.DashDot}
)

// Study draws the charts of a gauge study, all of one width. A result without figures has none.
func Study(l *lang.Language, s *msa.Study, r msa.Result) []*drawing.Scene {
	switch {
	case r.Capability != nil:
		return []*drawing.Scene{studyRun(l, s, r.Capability)}
	case r.Variation != nil:
		return []*drawing.Scene{
			studyComponents(l, s, r.ANOVA.Components), studyByPart(l, s, r.Cells),
			studyMeans(l, s, r.Cells), studyRanges(l, s, r.Variation),
		}
	}
	return nil
}

func studyComponents(l *lang.Language, s *msa.Study, c msa.Components) *drawing.Scene {
	type measure struct {
		label string
		whole float64
		style drawing.Style
	}
	measures := []measure{{l.T("of total variation"), c.TV, drawing.Style{Fill: drawing.Hole}}}
	if c.PercentTolerance != nil {
		measures = append(measures, measure{l.T("of tolerance"), s.Tolerance.Float() / 6, drawing.Style{Stroke: drawing.Shaft, Fill: drawing.Shaft, Tint: true}})
	}
	sigmas := []float64{c.GRR, c.EV, c.AV, c.PV}
	tallest := 100 * max(1, slices.Max(sigmas)/measures[len(measures)-1].whole)
	p := newStudyPlot(l, l.T("Components of variation"), "%", len(sigmas), []float64{0, 1.08 * tallest})
	const barWidth = 44
	for m, measure := range slices.Backward(measures) {
		for i, sigma := range sigmas {
			percent := 100 * sigma / measure.whole
			top := p.at(i, percent)
			top.X += (float64(m) - float64(len(measures)-1)/2) * (barWidth + 4)
			p.Add(
				drawing.Rect{From: drawing.Pt(top.X-barWidth/2, top.Y), To: drawing.Pt(top.X+barWidth/2, studyBottom), Style: measure.style},
				drawing.Text{At: drawing.Pt(top.X, top.Y-5), Text: words.Fixed(l, percent, 1), Anchor: drawing.Middle, Size: 12},
			)
		}
		p.key(measure.label, func(at drawing.Point) drawing.Shape {
			return drawing.Rect{From: drawing.Pt(at.X-8, at.Y-6), To: drawing.Pt(at.X+8, at.Y+6), Style: measure.style}
		})
	}
	p.names("", []string{"R&R", words.StudySource(l, msa.SourceRepeatability), l.T("Reproducibility"), words.StudySource(l, msa.SourceParts)})
	return p.Scene
}

func studyByPart(l *lang.Language, s *msa.Study, cells [][]msa.Cell) *drawing.Scene {
	readings, means, names := make([][]float64, s.Parts), make([]float64, s.Parts), make([]string, s.Parts)
	for part := range s.Parts {
		names[part] = s.PartName(part + 1)
		for _, row := range cells {
			means[part] += row[part].Mean / float64(len(cells))
			for _, reading := range row[part].Readings {
				readings[part] = append(readings[part], reading.Float())
			}
		}
	}
	p := newStudyPlot(l, l.T("Readings by part"), l.Unit(s.Unit), s.Parts, slices.Concat(readings...))
	for part, values := range readings {
		for _, v := range values {
			p.Add(studyRing(p.at(part, v)))
		}
	}
	p.series(0, means)
	p.key(l.T("mean"), studyDot)
	p.key(l.T("reading"), studyRing)
	p.names(l.T("Part"), names)
	return p.Scene
}

// studyByAppraiser plots a figure of each cell, the appraisers side by side. The scale includes the levels.
func studyByAppraiser(l *lang.Language, s *msa.Study, title string, cells [][]msa.Cell, figure func(msa.Cell) float64, levels ...float64) *studyPlot {
	var values []float64
	for _, cell := range slices.Concat(cells...) {
		values = append(values, figure(cell))
	}
	p := newStudyPlot(l, title, l.Unit(s.Unit), len(values), slices.Concat(values, levels))
	for first := 0; first < len(values); first += s.Parts {
		p.series(first, values[first:first+s.Parts])
		x := p.x(float64(first))
		p.Add(drawing.Line{From: drawing.Pt(x, studyTop), To: drawing.Pt(x, studyBottom), Style: drawing.Style{Stroke: drawing.Muted}})
	}
	p.names(l.T("Each appraiser's parts, in order"), s.Appraisers)
	return p
}

func studyMeans(l *lang.Language, s *msa.Study, cells [][]msa.Cell) *drawing.Scene {
	p := studyByAppraiser(l, s, l.T("Means by appraiser"), cells, func(c msa.Cell) float64 { return c.Mean })
	for a, row := range cells {
		mean := 0.0
		for _, cell := range row {
			mean += cell.Mean / float64(s.Parts)
		}
		p.Add(drawing.Line{From: drawing.Pt(p.x(float64(a*s.Parts)), p.y(mean)), To: drawing.Pt(p.x(float64((a+1)*s.Parts)), p.y(mean)), Style: studyCentre})
	}
	p.keyedLevels(l.T("appraiser's mean"), studyCentre)
	return p.Scene
}

func studyRanges(l *lang.Language, s *msa.Study, v *msa.Variation) *drawing.Scene {
	p := studyByAppraiser(l, s, l.T("Ranges by appraiser"), v.Cells, func(c msa.Cell) float64 { return c.Range }, 0, v.RangeLimit)
	p.keyedLevels(l.T("control limit"), studyLimit, v.RangeLimit)
	p.keyedLevels(l.T("mean"), studyCentre, v.MeanRange)
	for i, cell := range slices.Concat(v.Cells...) {
		if cell.Range > v.RangeLimit {
			p.Add(outsideMark(p.at(i, cell.Range)))
		}
	}
	return p.Scene
}

func studyRun(l *lang.Language, s *msa.Study, c *msa.Capability) *drawing.Scene {
	reference, band := s.Reference.Float(), s.Tolerance.Float()/10
	values, numbers := make([]float64, len(c.Readings)), make([]string, len(c.Readings))
	every := 5 * int(math.Ceil(float64(len(values))/100))
	for i, reading := range c.Readings {
		values[i] = reading.Float()
		if (i+1)%every == 0 || i == 0 {
			numbers[i] = strconv.Itoa(i + 1)
		}
	}
	p := newStudyPlot(l, l.T("Run chart"), l.Unit(s.Unit), len(values), slices.Concat(values, []float64{reference - band, reference + band}))
	p.keyedLevels(l.T("±10 %% of tolerance"), studyLimit, reference-band, reference+band)
	p.keyedLevels(l.T("reference"), drawing.Style{Stroke: drawing.Good, Width: 1.5}, reference)
	p.keyedLevels(l.T("mean"), studyCentre, c.Mean)
	p.series(0, values)
	for i, reading := range c.Readings {
		if reading.Sub(*s.Reference).Abs().Cmp(s.Tolerance.Scale(1, 10)) > 0 {
			p.Add(outsideMark(p.at(i, values[i])))
		}
	}
	p.names(l.T("Number of the reading"), numbers)
	return p.Scene
}
