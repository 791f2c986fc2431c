// Package msa plans and judges studies of a gauge: repeatability and
// reproducibility (R&R) and type 1. Every type survives JSON.
package msa

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// Kind is what a study asks of a gauge.
type Kind string

const (
	GRR   Kind = "grr"   // appraisers measure the same parts several times
	Type1 Kind = "type1" // one person measures one standard many times
)

// MaxReadings is the most that a study may have.
const MaxReadings = 1000

const (
	maxAppraisers = 10
	maxParts      = 50
	maxTrials     = 10 // of R&R
	maxName       = 100
)

// Request is what a lab decides before a study.
type Request struct {
	Kind       Kind        `json:"kind"`
	Instrument string      `json:"instrument,omitempty"` // its id in the register
	Appraisers []string    `json:"appraisers,omitempty"` // names; type 1 has one at most
	Parts      int         `json:"parts,omitempty"`      // Plan assumes 10; type 1 has one
	Trials     int         `json:"trials,omitempty"`     // Plan assumes 3, and 50 for type 1
	Reference  *size.Value `json:"reference,omitempty"`  // the standard's size; type 1 needs it
	Tolerance  size.Value  `json:"tolerance,omitzero"`   // the width between the limits; type 1 needs it
	Seed       uint32      `json:"seed,omitempty"`       // the same seed gives the same order
}

// Step is one reading to take.
type Step struct {
	ID        string `json:"id"`
	Appraiser string `json:"appraiser,omitempty"`
	Part      int    `json:"part"`  // from 1
	Trial     int    `json:"trial"` // from 1
}

// Study is a Request worked out. It holds all that judging needs.
type Study struct {
	Request             // with the defaults filled in
	Unit      size.Unit `json:"unit"`                 // of the result's figures; mm at a bench
	PartNames []string  `json:"part_names,omitempty"` // as a table calls them
	Steps     []Step    `json:"steps"`                // in the order of reading

	// Resolution is what is known of the gauge beforehand, if anything. It is no
	// part of the Request, so that a request cannot contradict the register.
	Resolution Resolution `json:"resolution,omitzero"`
}

// Plan checks a request and orders its readings: in each trial the appraisers
// take turns, and each goes through the parts in a random order.
func Plan(r Request) (*Study, error) {
	if r.Kind == Type1 {
		r.Parts, r.Trials = 1, cmp.Or(r.Trials, 50)
	} else {
		r.Parts, r.Trials = cmp.Or(r.Parts, 10), cmp.Or(r.Trials, 3)
	}
	r.Appraisers = slices.Clone(r.Appraisers)
	for i, name := range r.Appraisers {
		r.Appraisers[i] = strings.TrimSpace(name)
	}
	s := &Study{Request: r, Unit: size.MM}
	if err := cmp.Or(s.checkDesign(), s.fitSizes()); err != nil {
		return nil, err
	}
	appraisers := s.Appraisers
	if len(appraisers) == 0 {
		appraisers = []string{""}
	}
	random := rand.New(rand.NewPCG(uint64(r.Seed), 0))
	for trial := range r.Trials {
		for _, appraiser := range appraisers {
			for _, part := range random.Perm(r.Parts) {
				s.addStep(appraiser, part+1, trial+1)
			}
		}
	}
	return s, nil
}

func (s *Study) addStep(appraiser string, part, trial int) {
	s.Steps = append(s.Steps, Step{fmt.Sprintf("step-%d", len(s.Steps)+1), appraiser, part, trial})
}

func (r Request) checkDesign() error {
	switch {
	case r.Kind != GRR && r.Kind != Type1:
		return fault.Invalidf("the study is grr or type1, not %.40q", r.Kind)
	case r.Kind == Type1 && len(r.Appraisers) > 1:
		return fault.Invalidf("a type 1 study has one appraiser")
	case r.Kind == Type1 && (r.Trials < 2 || r.Trials > MaxReadings):
		return fault.Invalidf("a type 1 study needs from 2 to %d readings, not %d", MaxReadings, r.Trials)
	case r.Kind == Type1:
	case len(r.Appraisers) < 1 || len(r.Appraisers) > maxAppraisers:
		return fault.Invalidf("an R&R study needs from 1 to %d appraisers, not %d", maxAppraisers, len(r.Appraisers))
	case r.Parts < 2 || r.Parts > maxParts:
		return fault.Invalidf("an R&R study needs from 2 to %d parts, not %d", maxParts, r.Parts)
	case r.Trials < 2 || r.Trials > maxTrials:
		return fault.Invalidf("an R&R study needs from 2 to %d trials of each part by each appraiser, not %d", maxTrials, r.Trials)
	case len(r.Appraisers)*r.Parts*r.Trials > MaxReadings:
		return fault.New(fault.TooLarge, "a study may have at most %d readings", MaxReadings)
	}
	for i, name := range r.Appraisers {
		if name == "" || utf8.RuneCountInString(name) > maxName || indexOf(r.Appraisers[:i], name) >= 0 {
			return fault.Invalidf("each appraiser needs a different name of at most %d characters", maxName)
		}
	}
	return nil
}

// fitSizes checks the reference and the tolerance, and puts them in the study's unit.
func (s *Study) fitSizes() (err error) {
	switch {
	case s.Tolerance.Sign() < 0:
		return fault.Invalidf("the tolerance is the width between the limits, so it is over 0")
	case s.Kind == Type1 && (s.Reference == nil || s.Tolerance.Sign() == 0):
		return fault.Invalidf("a type 1 study needs the reference size and a tolerance over 0")
	}
	if s.Reference != nil {
		reference, err := s.Reference.Fit(s.Unit)
		if err != nil {
			return err
		}
		s.Reference = &reference
	}
	if s.Tolerance.Sign() > 0 {
		s.Tolerance, err = s.Tolerance.Fit(s.Unit)
	}
	return err
}

// indexOf finds a name in any case.
func indexOf(names []string, name string) int {
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

// PartName returns what people call a part, which is counted from 1.
func (s *Study) PartName(part int) string {
	if part >= 1 && part <= len(s.PartNames) {
		return s.PartNames[part-1]
	}
	return strconv.Itoa(part)
}

// Part returns the study as a plan for a bench: a feature a step, with the
// step's ID. Its limits admit any reading, since the gauge is on trial and a
// verdict would be a hint. It has no Text; a journal keeps the Study instead.
//
// It refuses a study that no plan could have given, as one from outside may be.
// Stored runs replay through it, so that check may never tighten.
func (s *Study) Part() (*plan.Part, error) {
	if err := s.check(); err != nil {
		return nil, fmt.Errorf("the study is malformed: %w", err)
	}
	reach := size.MustParse("10000")
	anything := limits.OfDeviations(size.MustParse("0"), reach, reach.Neg())
	part := &plan.Part{ID: "study-" + string(s.Kind), Name: cmp.Or(s.Instrument, string(s.Kind)), Unit: size.MM, Form: form.Radial}
	for _, step := range s.Steps {
		part.Features = append(part.Features, &plan.Feature{
			ID: step.ID, Name: s.PartName(step.Part), Type: plan.Size, Limits: anything, Sections: 1, Directions: 1, Sense: 1,
		})
	}
	return part, nil
}

// check sees that the steps fill the design, which Judge relies on.
func (s *Study) check() error {
	fitted := *s
	if err := cmp.Or(s.checkDesign(), fitted.fitSizes()); err != nil {
		return err
	}
	if s.Kind == Type1 && s.Parts != 1 || len(s.Steps) != max(len(s.Appraisers), 1)*s.Parts*s.Trials {
		return fmt.Errorf("%d steps do not fill its design", len(s.Steps))
	}
	seen, trials := map[string]bool{"": true}, map[pairing]int{}
	for i, step := range s.Steps {
		at := pairing{slices.Index(s.Appraisers, step.Appraiser), step.Part}
		trials[at]++
		if seen[step.ID] || at.appraiser < 0 && s.Kind == GRR || at.part < 1 || at.part > s.Parts || trials[at] > s.Trials {
			return fmt.Errorf("step %d does not fit its design", i+1)
		}
		seen[step.ID] = true
	}
	return nil
}
