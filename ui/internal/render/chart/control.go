package chart

import (
	"math"
	"slices"

	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

const (
	controlRight = statisticsWidth - 122
	// A longer series has no dots, and is thinned to the extremes of this many columns.
	controlColumns = 200
)

// Control draws a study's chart with its zones, over the chart of spread. A
// signal is a square with the number of its first rule. The unit may be size.None.
func Control(l *lang.Language, s *spc.Study, unit size.Unit) *drawing.Scene {
	kind := s.Limits.Kind
	value, spread := words.Plotted(l, kind)
	if kind == spc.P {
		unit = size.None
	}
	scene := &drawing.Scene{Width: statisticsWidth}
	upper := frame{Scene: scene, l: l, left: statisticsLeft, right: controlRight, top: 24, bottom: 254, x: interval{0.4, float64(len(s.Points)) + 0.6}}
	panels := []controlPanel{{frame: upper, title: titleIn(l, value, unit), zones: true}}
	if kind != spc.P {
		upper.top, upper.bottom = 270, 420
		panels = append(panels, controlPanel{frame: upper, title: titleIn(l, spread, unit)})
	}
	signals := 0
	for i, p := range s.Points {
		panels[0].points = append(panels[0].points, controlPoint{i + 1, p.N, p.Value, s.Signals[i]})
		var wide spc.Rules
		if s.Limits.SpreadSignals(p) {
			wide = s.Rules & spc.RulesOf(1)
		}
		if p.Span > 0 && kind != spc.P {
			panels[1].points = append(panels[1].points, controlPoint{i + 1, p.Span, p.Spread, wide})
		}
		if s.Signals[i]|wide != 0 {
			signals++
		}
	}
	last := panels[len(panels)-1]
	scene.Height = last.bottom + 72
	scene.Title = l.T("%s. Points: %d. With signals: %d.", words.Chart(l, kind), len(s.Points), signals)
	for i, panel := range panels {
		panel.lines = [...]func(int) spc.Lines{s.Limits.Lines, s.Limits.SpreadLines}[i]
		panel.draw()
		if n := s.Limits.Baseline; n > 0 && n < len(s.Points) {
			panel.baseline(n)
		}
	}
	last.axisX(1, l.T("Point of the chart"))
	x := last.key(12, l.T("control limit"), strokeKey(controlLimitStyle))
	x = last.key(x, l.T("1σ and 2σ"), strokeKey(controlZoneStyle))
	last.key(x, l.T("signal, with its first rule"), signalMark)
	return scene
}

var (
	controlLimitStyle = drawing.Style{Stroke: drawing.Bad, Width: 1.5, Dash: drawing.Dashed}
	controlZoneStyle  = drawing.Style{Stroke: drawing.Muted, Dash: drawing.Dotted}
)

type controlPoint struct {
	number, size int
	value        float64
	fired        spc.Rules
}

type controlPanel struct {
	frame
	title  string
	zones  bool
	points []controlPoint
	lines  func(size int) spc.Lines
}

func (p controlPanel) draw() {
	defer p.border(p.title)
	if len(p.points) == 0 {
		return
	}
	values := make([]float64, len(p.points))
	for i, point := range p.points {
		values[i] = point.value
	}
	shown := outline(values, controlColumns)
	steps := p.steps()
	p.y = interval{slices.Min(values), slices.Max(values)}
	for _, step := range steps {
		p.y.cover(step.Lower, step.Upper)
	}
	p.y = p.y.padded(0.1)
	if floor := slices.Min(values); !p.zones || steps[0].Lower == 0 && floor >= 0 {
		p.y.from = max(p.y.from, -0.04*p.y.to) // spreads and shares have no negative scale
	}
	p.axisY(0)

	line := drawing.Polyline{Style: drawing.Style{Stroke: drawing.Hole, Width: 1.2}}
	for _, i := range shown {
		line.Points = append(line.Points, p.place(p.points[i]))
	}
	if len(p.points) >= controlColumns {
		line.Width = 0.4 // or it would fill the chart
	}
	p.Add(line)
	p.levels(steps)
	if len(p.points) < controlColumns {
		for _, at := range line.Points {
			p.Add(drawing.Circle{Centre: at, Radius: min(3, 1+100/float64(len(p.points))), Style: drawing.Style{Fill: drawing.Hole}})
		}
	}
	p.signals()
}

func (p controlPanel) place(point controlPoint) drawing.Point {
	return p.at(float64(point.number), point.value)
}

// controlStep is a stretch of subgroups of one size.
type controlStep struct {
	interval
	spc.Lines
}

// steps samples a long series, in which single steps would be narrower than a line.
func (p controlPanel) steps() (steps []controlStep) {
	size := 0
	for i := 0; i < len(p.points); i += len(p.points)/controlColumns + 1 {
		point, from := p.points[i], p.x.from
		if point.size == size {
			continue
		}
		size = point.size
		if i > 0 {
			from = float64(point.number) - 0.5
			steps[len(steps)-1].to = from
		}
		steps = append(steps, controlStep{interval{from, p.x.to}, p.lines(size)})
	}
	return steps
}

func (p controlPanel) levels(steps []controlStep) {
	level := func(sigmas float64, style drawing.Style) {
		line := drawing.Polyline{Style: style}
		for _, step := range steps {
			y := max(step.Lower, min(step.Center+sigmas*step.Sigma, step.Upper))
			line.Points = append(line.Points, p.at(step.from, y), p.at(step.to, y))
		}
		p.Add(line)
	}
	if p.zones {
		for _, sigmas := range []float64{-2, -1, 1, 2} {
			level(sigmas, controlZoneStyle)
		}
	}
	level(0, drawing.Style{Stroke: drawing.Ink})
	level(-3, controlLimitStyle)
	level(3, controlLimitStyle)

	// The labels part where a wild point has pressed the lines together.
	end := steps[len(steps)-1]
	middle := p.at(0, end.Center).Y
	label := func(name string, value, y float64) {
		p.Add(drawing.Text{At: drawing.Pt(p.right+6, y+4), Text: name + " " + words.Statistic(p.l, value, end.Sigma), Size: 12})
	}
	label(p.l.T("UCL"), end.Upper, min(p.at(0, end.Upper).Y, middle-14))
	label(p.l.T("CL"), end.Center, middle)
	label(p.l.T("LCL"), end.Lower, max(p.at(0, end.Lower).Y, middle+14))
}

// signals goes from the latest back, and leaves out marks and numbers that would overprint.
func (p controlPanel) signals() {
	const cell = 20
	marked := map[[2]int]bool{}
	var labels []drawing.Text
	crowded := len(p.points) >= controlColumns
	for _, point := range slices.Backward(p.points) {
		if point.fired == 0 {
			continue
		}
		at := p.place(point)
		spot := [2]int{int(at.X / cell), int(at.Y / cell)}
		if crowded && marked[spot] {
			continue
		}
		marked[spot] = true
		p.Add(signalMark(at))
		label := drawing.Text{At: drawing.Pt(at.X, at.Y-8), Text: p.l.Number(point.fired.List()[0]), Anchor: drawing.Middle, Size: 11, Colour: drawing.Bad, Bold: true}
		if point.value < p.lines(point.size).Center {
			label.At.Y = at.Y + 16
		}
		if !slices.ContainsFunc(labels, func(other drawing.Text) bool {
			return math.Abs(other.At.Y-label.At.Y) < 11 && math.Abs(other.At.X-label.At.X) < textWidth(other.Text+label.Text)/2+2
		}) {
			labels = append(labels, label)
		}
	}
	if crowded && len(marked) > mostDots {
		return
	}
	for _, label := range labels {
		p.Add(label)
	}
}

func signalMark(at drawing.Point) drawing.Shape {
	return drawing.Rect{From: drawing.Pt(at.X-4, at.Y-4), To: drawing.Pt(at.X+4, at.Y+4), Style: drawing.Style{Stroke: drawing.Paper, Fill: drawing.Bad}}
}

func (p controlPanel) baseline(points int) {
	x := p.at(float64(points)+0.5, 0).X
	p.Add(drawing.Line{From: drawing.Pt(x, p.top), To: drawing.Pt(x, p.bottom), Style: drawing.Style{Stroke: drawing.Muted, Dash: drawing.DashDot}})
	if p.zones {
		p.Add(drawing.Text{At: drawing.Pt(x, p.top-7), Text: p.l.T("end of baseline"), Anchor: drawing.Middle, Size: 12, Colour: drawing.Muted})
	}
}
