package benchpage

import (
	"encoding/json"
	"net/url"
	"strconv"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// retake is something of a piece that can be measured again.
type retake struct {
	bench.Step
	Ordinal   int
	OfSeveral bool        // cells of a grid
	Value     *size.Value // nil for a sweep, a skipped feature or an attribute
	Answer    string      // of an attribute
	Word      string      // of its verdict
	Failed    bool        // it or its feature has, so the page asks for a reason
}

func newRetake(piece *bench.Piece, feature *bench.Feature, cell int) retake {
	outcome := feature.Outcome()
	r := retake{Ordinal: piece.Ordinal, Word: outcome.Word(), Failed: outcome.Verdict == verdict.Fail}
	r.Feature = feature.Plan.ID
	r.Section, r.Direction = feature.Plan.Position(cell)
	if retakenWhole(feature) || feature.Cells[cell].Reading == nil {
		return r
	}
	reading := feature.Cells[cell].Reading
	r.Word, r.OfSeveral = reading.Word(), len(feature.Cells) > 1
	if feature.Plan.Type.Attribute() {
		r.Answer = reading.Value
	} else {
		r.Value = &feature.Cells[cell].Value
	}
	return r
}

func retakenWhole(feature *bench.Feature) bool {
	return feature.Result != nil && feature.Result.Skipped || feature.Plan.Type.Sweep() && len(feature.Cells) > 0
}

// retakes lists those of a feature, in the order of measuring.
func retakes(piece *bench.Piece, feature *bench.Feature) (list []retake) {
	if retakenWhole(feature) {
		return []retake{newRetake(piece, feature, 0)}
	}
	for i, cell := range feature.Cells {
		if cell.Reading != nil {
			list = append(list, newRetake(piece, feature, i))
		}
	}
	return list
}

// Request names the piece too, so that a late tap cannot withdraw a reading of the next.
func (r retake) Request(reason string) string {
	return request(fields{"ordinal": r.Ordinal, "feature": r.Feature, "section": r.Section, "direction": r.Direction, "reason": reason})
}

// Dialog is the address of the question why.
func (r retake) Dialog() string {
	query := featureQuery(r.Ordinal, r.Feature)
	query.Set("section", strconv.Itoa(r.Section))
	query.Set("direction", strconv.Itoa(r.Direction))
	return "feature?" + query.Encode()
}

func featureQuery(ordinal int, feature string) url.Values {
	return url.Values{"ordinal": {strconv.Itoa(ordinal)}, "feature": {feature}}
}

// fields are the strings, numbers and booleans that a button sends.
type fields map[string]any

func request(body fields) string {
	text, _ := json.Marshal(body) // such values cannot fail
	return string(text)
}
