package plan

import (
	"fmt"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/verdict"
)

// Answer is one of the things that an inspector can find in a cell of an attribute.
type Answer struct {
	Text    string // as the journal and the exports have it
	Outcome verdict.Outcome
}

// Answers returns all that an attribute takes, the good one first. Other types have none.
func (t Type) Answers() []Answer { return slices.Clone(t.info().answers) }

// ParseAnswer reads one of Answers as a person writes it.
func (t Type) ParseAnswer(text string) (Answer, error) {
	if !t.Attribute() {
		return Answer{}, fmt.Errorf("the type %s has no answers", t)
	}
	return t.info().parseAnswer(text)
}

// limitGaugeAnswers are pairs of signs: whether GO enters, then whether NO-GO does.
var limitGaugeAnswers = []Answer{
	{"+-", verdict.Outcome{Verdict: verdict.Pass}},
	{"--", verdict.Outcome{Verdict: verdict.Fail, Remedy: verdict.Rework}},
	{"++", verdict.Outcome{Verdict: verdict.Fail, Remedy: verdict.Scrap}},
	{"-+", verdict.Outcome{Verdict: verdict.Fail, Remedy: verdict.Scrap}}, // an oval bore can stop GO too
}

var plainSigns = strings.NewReplacer("−", "-", "–", "-", " ", "")

func parseSigns(text string) (Answer, error) {
	signs := plainSigns.Replace(text)
	for _, answer := range limitGaugeAnswers {
		if answer.Text == signs {
			return answer, nil
		}
	}
	return Answer{}, fault.Invalidf("%.40q is not what a limit gauge did: write + (enters) or - (does not) for GO, then for NO-GO, such as +-", text)
}

var checkAnswers = []Answer{
	{"ok", verdict.Outcome{Verdict: verdict.Pass}},
	{"nok", verdict.Outcome{Verdict: verdict.Fail}},
}

// plainCheck takes the words of the buttons too, and Cyrillic letters, in which OK looks just the same.
var plainCheck = strings.NewReplacer("not", "n", " ", "", "н", "n", "о", "o", "к", "k")

func parseCheck(text string) (Answer, error) {
	word := plainCheck.Replace(strings.ToLower(text))
	for _, answer := range checkAnswers {
		if answer.Text == word {
			return answer, nil
		}
	}
	return Answer{}, fault.Invalidf("%.40q is not the result of a check: write ok or nok", text)
}
