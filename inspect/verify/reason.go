package verify

import (
	"cmp"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// Code names a reason for programs. A figure of the Limits that is over its limit
// has its own name for a code, and its value and its limit for arguments.
type Code string

// The codes, each with its arguments.
const (
	ErrorTooLarge      Code = "error"       // nominal, error, permissible error
	ZeroedTooLarge     Code = "zeroed"      // nominal, error less that at zero, permissible error
	HysteresisTooLarge Code = "hysteresis"  // nominal, hysteresis, its limit
	Unfinished         Code = "unfinished"  // points read, points needed
	FewPoints          Code = "few_points"  // different points besides zero, the least
	TopUnread          Code = "top_unread"  // the start and the end of the range's top fifth
	RoomTemperature    Code = "temperature" // °C, the permitted distance from 20 °C
	ShortSoak          Code = "soak"        // hours, the least hours
)

// The codes of warnings.
const (
	SpanOverMPE      Code = "span_over_mpe" // the span, the permissible error
	SetZero          Code = "set_zero"
	LargeUncertainty Code = "uncertainty"   // U, the limit
	NoResolution     Code = "no_resolution" // the one assumed
)

// Reason is one cause of a verdict other than pass, or a warning.
type Reason struct {
	Code Code      `json:"code"`
	Args []string  `json:"args"`          // decimal numbers, with a point; lengths are in mm
	Unit size.Unit `json:"unit,omitzero"` // in which Err words lengths, if that is not mm
}

// Err words the reason as a fault, which pages and reports can translate.
func (r Reason) Err() error {
	switch r.Code {
	case ErrorTooLarge:
		return fault.Invalidf("the error at %s is %s, beyond ±%s", r.length(0), r.length(1), r.length(2))
	case ZeroedTooLarge:
		return fault.Invalidf("once zero is set, the error at %s is %s, beyond ±%s", r.length(0), r.length(1), r.length(2))
	case HysteresisTooLarge:
		return fault.Invalidf("the hysteresis at %s is %s, over %s", r.length(0), r.length(1), r.length(2))
	case Code(Span):
		return fault.Invalidf("the errors span %s, over %s", r.length(0), r.length(1))
	case Code(TurnSpan):
		return fault.Invalidf("within one turn the errors span %s, over %s", r.length(0), r.length(1))
	case Code(HalfTurnSpan):
		return fault.Invalidf("within half a turn the errors span %s, over %s", r.length(0), r.length(1))
	case Code(TenthTurnSpan):
		return fault.Invalidf("within a tenth of a turn the errors span %s, over %s", r.length(0), r.length(1))
	case Code(Repeatability):
		return fault.Invalidf("repeated readings of one point span %s, over %s", r.length(0), r.length(1))
	case Code(Flatness):
		return fault.Invalidf("the faces are out of flat by %s, over %s", r.length(0), r.length(1))
	case Code(Parallelism):
		return fault.Invalidf("the faces are out of parallel by %s, over %s", r.length(0), r.length(1))
	case Unfinished:
		return fault.Invalidf("the series is unfinished: %s of %s points were read", r.number(0), r.number(1))
	case FewPoints:
		return fault.Invalidf("the number of different points besides zero is %s, under %s", r.number(0), r.number(1))
	case TopUnread:
		return fault.Invalidf("there is no point in the top fifth of the range, from %s to %s", r.length(0), r.length(1))
	case RoomTemperature:
		return fault.Invalidf("the room was at %s °C, outside 20 ± %s °C", r.number(0), r.number(1))
	case ShortSoak:
		return fault.Invalidf("the instrument soaked for %s h, less than %s h", r.number(0), r.number(1))
	case SpanOverMPE:
		return fault.Invalidf(
			"the errors span %s, but each was held only to ±%s. Standards for indicators limit the span: if your figure is from one, this indicator fails it",
			r.length(0), r.length(1))
	case SetZero:
		return fault.Invalidf("the errors are all alike: set the zero and repeat the verification")
	case LargeUncertainty:
		return fault.Invalidf(
			"the uncertainty U is %s, over a third of the limit of %s, so an error near the limit may lie on either side of it",
			r.length(0), r.length(1))
	case NoResolution:
		return fault.Invalidf("no resolution was given, so one of %s is assumed", r.length(0))
	}
	return fault.Invalidf("unknown reason %q", r.Code)
}

func (r Reason) number(i int) any {
	if i >= len(r.Args) {
		return "?"
	}
	if number, err := size.ParseNumber(r.Args[i]); err == nil {
		return number
	}
	return r.Args[i]
}

// length returns an argument with its unit, and with its plus if it has one.
func (r Reason) length(i int) string {
	if i >= len(r.Args) {
		return "?"
	}
	value, err := size.Parse(r.Args[i], size.MM)
	if err != nil {
		return r.Args[i]
	}
	text := value.In(cmp.Or(r.Unit, size.MM)).WithUnit()
	if strings.HasPrefix(r.Args[i], "+") {
		return "+" + text
	}
	return text
}
