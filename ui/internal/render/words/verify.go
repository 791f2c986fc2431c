package words

import (
	"strings"

	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
	"gaugebench/ui/lang"
)

// Kind names a sort of instrument.
func Kind(l *lang.Language, kind verify.Kind) string {
	switch kind {
	case verify.Micrometer:
		return l.T("Micrometer")
	case verify.Caliper:
		return l.T("Caliper")
	case verify.Indicator:
		return l.T("Dial indicator")
	}
	return string(kind)
}

// Fitness words the verdict on an instrument. Only a pass is fit.
func Fitness(l *lang.Language, v verdict.Verdict) string {
	switch v {
	case verdict.Pass:
		return l.T("Fit for use")
	case verdict.Fail:
		return l.T("Not fit for use")
	}
	return l.T("Incomplete: fitness is not established")
}

// Point words the verdict on one point of a verification.
func Point(l *lang.Language, v verdict.Verdict) string {
	switch v {
	case verdict.Pass:
		return l.T("within")
	case verdict.Fail:
		return l.T("outside")
	}
	return l.T("not read")
}

// Direction names an indicator's travel. Other instruments have none.
func Direction(l *lang.Language, d verify.Direction) string {
	switch d {
	case verify.Up:
		return l.T("rising")
	case verify.Down:
		return l.T("falling")
	}
	return ""
}

// Source names a line of an uncertainty budget. A lab's own keeps its name.
func Source(l *lang.Language, name string) string {
	switch name {
	case verify.SourceBlocks:
		return l.T("Length of the gauge blocks")
	case verify.SourceDrift:
		return l.T("Drift of the gauge blocks")
	case verify.SourceResolution:
		return l.T("Resolution")
	case verify.SourceRepeatability:
		return l.T("Repeatability")
	case verify.SourceFaces:
		return l.T("Form of the measuring faces")
	case verify.SourceTemperature:
		return l.T("Temperature difference")
	}
	return name
}

// Distribution names how a source of uncertainty is spread.
func Distribution(l *lang.Language, d verify.Distribution) string {
	if d == verify.Normal {
		return l.T("normal")
	}
	return l.T("rectangular")
}

// VerifiedFigure names something that a verification finds.
func VerifiedFigure(l *lang.Language, figure verify.Figure) string {
	switch figure {
	case verify.Error:
		return l.T("Error of indication")
	case verify.Zeroed:
		return l.T("Error once zero is set")
	case verify.Span:
		return l.T("Span of the errors")
	case verify.TurnSpan:
		return l.T("Span within one turn")
	case verify.HalfTurnSpan:
		return l.T("Span within half a turn")
	case verify.TenthTurnSpan:
		return l.T("Span within a tenth of a turn")
	case verify.Hysteresis:
		return l.T("Hysteresis")
	case verify.Repeatability:
		return l.T("Repeatability")
	case verify.Flatness:
		return l.T("Flatness of the faces")
	case verify.Parallelism:
		return l.T("Parallelism of the faces")
	}
	return string(figure)
}

// Standard names a built-in standard, with its class or its size of dial.
func Standard(l *lang.Language, standard verify.Standard) string {
	title := standard.Title()
	if class, isGOST := strings.CutPrefix(string(standard), "gost-577-"); isGOST {
		return l.T("GOST 577, class %s", class)
	}
	switch standard {
	case "jis-b-7503":
		return l.T("%s, bezel of 50 mm or more", title)
	case "jis-b-7503-small":
		return l.T("%s, bezel under 50 mm", title)
	}
	return title
}

// StandardSource names a standard, and says what its built-in figures rest on.
func StandardSource(l *lang.Language, standard verify.Standard) string {
	source := l.T("a public digest")
	switch standard.Title() {
	case "JIS B 7503":
		source = l.T("a maker's catalogue")
	case "GOST 577":
		source = l.T("one laboratory's verification program")
	}
	return Standard(l, standard) + ". " +
		l.T("The built-in figures of this standard are from a secondary source, %s, and were not checked against its text.", source)
}

// Reasons words reasons or warnings as sentences. Of many with one code, only the first few are given.
func Reasons(l *lang.Language, reasons []verify.Reason) (sentences []string) {
	const mostAlike = 3
	seen, leftOut := map[verify.Code]int{}, 0
	for _, reason := range reasons {
		if seen[reason.Code]++; seen[reason.Code] > mostAlike {
			leftOut++
			continue
		}
		sentences = append(sentences, Sentence(l, reason.Err()))
	}
	if leftOut > 0 {
		sentences = append(sentences, l.T("Further points like these: %d.", leftOut))
	}
	return sentences
}
