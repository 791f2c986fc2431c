package msa

import (
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// Result is what a study found. Its figures are in the study's unit. It has the
// findings of its kind, or neither if it is unfinished or saw no spread.
type Result struct {
	Verdict verdict.Verdict `json:"verdict"`           // doubt is "conditionally acceptable"
	Reasons []Reason        `json:"reasons,omitempty"` // why it is not a pass
	// Resolution is the one that was judged. It is zero if the study is unfinished, if
	// nothing tells the step, or if the result was stored before steps were judged.
	Resolution Resolution `json:"resolution,omitzero"`
	*Variation
	*Capability
}

// Variation is what an R&R study found.
type Variation struct {
	ANOVA ANOVA `json:"anova"` // decides the verdict
	// Ranges is nil if the gauge's only spread is interaction, which that method cannot see.
	Ranges     *Components `json:"ranges"`
	Cells      [][]Cell    `json:"cells"` // by appraiser, then part
	MeanRange  float64     `json:"mean_range"`
	RangeLimit float64     `json:"range_limit"` // D₄·R̄
}

// Cell is one appraiser's trials of one part.
type Cell struct {
	Readings []size.Value `json:"readings"`
	Mean     float64      `json:"mean"`
	Range    float64      `json:"range"`
}

// Components are standard deviations, as one method estimates them.
type Components struct {
	EV  float64 `json:"ev"` // repeatability
	AV  float64 `json:"av"` // reproducibility, with any interaction
	GRR float64 `json:"grr"`
	PV  float64 `json:"pv"` // parts
	TV  float64 `json:"tv"` // total

	PercentGRR       float64  `json:"percent_grr"`       // of TV
	PercentTolerance *float64 `json:"percent_tolerance"` // 6·GRR of the tolerance, if there is one
	NDC              int      `json:"ndc"`               // distinct categories
}

// ANOVA is the analysis of variance of the crossed model with random effects.
type ANOVA struct {
	Components
	Interaction  float64  `json:"interaction"`   // its standard deviation, a part of AV
	InteractionP *float64 `json:"interaction_p"` // before any pooling; nil if it cannot be tested
	Pooled       bool     `json:"pooled"`        // the interaction is counted as repeatability
	Table        []Effect `json:"table"`         // after any pooling
}

// Source names a row of an ANOVA table.
type Source string

const (
	SourceParts         Source = "parts"
	SourceAppraisers    Source = "appraisers"
	SourceInteraction   Source = "interaction"
	SourceRepeatability Source = "repeatability"
)

// Effect is a row of an ANOVA table. F and P are nil where there is nothing to test against.
type Effect struct {
	Source Source   `json:"source"`
	DF     int      `json:"df"`
	SS     float64  `json:"ss"`
	MS     float64  `json:"ms"`
	F      *float64 `json:"f"`
	P      *float64 `json:"p"`
}

// Capability is what a type 1 study found.
type Capability struct {
	Readings []size.Value `json:"readings"`
	Mean     float64      `json:"mean"`
	S        float64      `json:"s"`
	Bias     float64      `json:"bias"`
	BiasP    float64      `json:"bias_p"` // of Student's two-sided test that there is none
	Cg       float64      `json:"cg"`
	Cgk      float64      `json:"cgk"`
}

// Code names a reason for programs.
type Code string

// The codes, each with its arguments.
const (
	Unfinished         Code = "unfinished" // readings taken, readings needed
	NoSpread           Code = "no_spread"
	NoRepeatSpread     Code = "no_repeat_spread"
	ShareOfVariation   Code = "percent_grr"       // per cent, the threshold
	ShareOfTolerance   Code = "percent_tolerance" // per cent, the threshold
	FewCategories      Code = "ndc"               // ndc, the least
	LowCg              Code = "cg"                // Cg, the least
	LowCgk             Code = "cgk"               // Cgk, the least
	FewReadings        Code = "few_readings"      // readings, the least
	FewRepeats         Code = "few_repeats"       // degrees of freedom of repeatability, the least
	FewParts           Code = "few_parts"         // parts, the least
	TooSmall           Code = "too_small"
	CoarseForTolerance Code = "coarse_for_tolerance" // the step, the coarsest allowed
	CoarseForVariation Code = "coarse_for_variation" // the step, the coarsest allowed
	WideGaps           Code = "wide_gaps"            // the least difference of readings, the coarsest step allowed
)

// Reason is one cause of a verdict other than pass.
type Reason struct {
	Code Code          `json:"code"`
	Args []size.Number `json:"args,omitempty"`
}

// Err words the reason as a fault, which pages and reports can translate.
func (r Reason) Err() error {
	var args [2]size.Number
	copy(args[:], r.Args)
	got, limit := args[0], args[1]
	switch r.Code {
	case Unfinished:
		return fault.Invalidf("the study is unfinished: %s of %s readings were taken", got, limit)
	case NoSpread:
		return fault.Invalidf("repeated readings are all equal, so the gauge's spread is hidden by its resolution: use a finer one")
	case NoRepeatSpread:
		return fault.Invalidf("each appraiser's trials agree exactly, so repeatability is hidden by the resolution")
	case ShareOfVariation:
		return fault.Invalidf("R&R takes %s %% of the total variation, over %s %%", got, limit)
	case ShareOfTolerance:
		return fault.Invalidf("R&R takes %s %% of the tolerance, over %s %%", got, limit)
	case FewCategories:
		return fault.Invalidf("the number of distinct categories is %s, under %s", got, limit)
	case LowCg:
		return fault.Invalidf("Cg is %s, under %s", got, limit)
	case LowCgk:
		return fault.Invalidf("Cgk is %s, under %s", got, limit)
	case FewReadings:
		return fault.Invalidf("the number of readings is %s, under %s", got, limit)
	case FewRepeats:
		return fault.Invalidf("the number of repeats, appraisers × parts × (trials − 1), is %s, under %s", got, limit)
	case FewParts:
		return fault.Invalidf("the number of parts is %s, under %s", got, limit)
	case TooSmall:
		return fault.Invalidf("the study is too small to accept a gauge, even conditionally")
	case CoarseForTolerance:
		return fault.Invalidf("the gauge is too coarse: its resolution is %s, and a tenth of the tolerance is %s", got, limit)
	case CoarseForVariation:
		return fault.Invalidf("the gauge is too coarse: its resolution is %s, and a tenth of the total variation, 6·TV, is %s", got, limit)
	case WideGaps:
		return fault.Invalidf("the gauge may be too coarse: unequal readings differ by %s or more, and the study needs a resolution of %s or finer", got, limit)
	}
	return fault.Invalidf("unknown reason %q", r.Code)
}
