package scan

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gaugebench/protocol"
)

// No pattern is offered for a press of more lines, or a line of more numbers.
const (
	maxLines   = 4
	maxNumbers = 16
)

var (
	pointNumber = regexp.MustCompile(`(?:[-+] *)?(?:\d+(?:\.\d+)?|\.\d+)`)
	commaNumber = regexp.MustCompile(`(?:[-+] *)?\d+(?:,\d+)?`)
	// Commas part the fields of a line that has a decimal point, or three numbers joined by commas.
	commasPart = regexp.MustCompile(`\.\d|\d,[-+]?\d+,[-+]?\d`)
	unitName   = regexp.MustCompile(`^\s*(?:(?i:mm|in|inch|inches|um|microns?|mils?|thou)\b|")`)
	blanks     = regexp.MustCompile(`\s+`)
)

// patternsFor returns, for each number in the lines of one press, a custom pattern
// that reads it from its line and from others like it, and passes over the other lines.
func patternsFor(lines ...string) (patterns []string) {
	if len(lines) > maxLines || strings.Contains(strings.Join(lines, ""), `\x`) { // a byte that is not text spoils any line
		return nil
	}
	for i, line := range lines {
		others := ""
		for _, other := range slices.Concat(lines[:i], lines[i+1:]) {
			spans, digits := numbersIn(other)
			others += "|" + patternOf(other, spans, -1, digits, false)
		}
		spans, digits := numbersIn(line)
		onlyLabels := !slices.ContainsFunc(spans, func(span []int) bool { return !isLabelNumber(line, span) })
		for chosen, span := range spans {
			pattern := patternOf(line, spans, chosen, digits, len(lines) == 1) + others
			if (onlyLabels || !isLabelNumber(line, span)) && reads(pattern, line) {
				patterns = append(patterns, pattern)
			}
		}
	}
	return patterns
}

// numbersIn returns where a line's numbers are, and a pattern for any number with their decimal mark.
func numbersIn(line string) (spans [][]int, digits string) {
	number, digits := pointNumber, `[-+]? *[0-9.]+`
	if !commasPart.MatchString(line) && strings.Contains(strings.Join(commaNumber.FindAllString(line, -1), ""), ",") {
		number, digits = commaNumber, `[-+]? *[0-9,]+`
	}
	if spans = number.FindAllStringIndex(line, -1); len(spans) > maxNumbers {
		return nil, digits
	}
	return spans, digits
}

// patternOf keeps a line's words, and lets its numbers, their signs and the blanks between them change.
// Its unit may change too if anyUnit is set. Among several lines, the unit may be all that tells one from another.
func patternOf(line string, spans [][]int, chosen int, digits string, anyUnit bool) string {
	var pattern strings.Builder
	for i, span := range spans {
		if i == 0 {
			pattern.WriteString(literal(line[:span[0]]))
		}
		switch {
		case i == chosen:
			pattern.WriteString(`(?P<value>` + digits + `)`)
		case isLabelNumber(line, span):
			pattern.WriteString(line[span[0]:span[1]])
		default:
			pattern.WriteString(digits)
		}
		after, last := line[span[1]:], i == len(spans)-1
		if !last {
			after = line[span[1]:spans[i+1][0]]
		}
		switch unit := unitName.FindString(after); {
		case unit != "" && i == chosen:
			name := strings.TrimSpace(unit)
			if anyUnit {
				name = `[A-Za-z"]+`
			}
			pattern.WriteString(`\s*(?P<unit>` + name + `)` + literal(after[len(unit):]))
		case !last && strings.TrimSpace(after) == "":
			// Only a blank or a sign keeps two numbers from passing for one.
			pattern.WriteString(`\b\s*`)
		default:
			pattern.WriteString(literal(after))
		}
	}
	return pattern.String()
}

// literal allows blanks after each comma, which also keeps ",name=" from starting a setting in a flag.
func literal(text string) string {
	return blanks.ReplaceAllLiteralString(strings.ReplaceAll(regexp.QuoteMeta(text), ",", ", "), `\s*`)
}

// isLabelNumber finds the 1 of CH1. A line with another number there may be another gauge's, and must not match.
func isLabelNumber(line string, span []int) bool {
	text := line[span[0]:span[1]]
	return span[0] > 0 && unicode.IsLetter(rune(line[span[0]-1])) && len(text) <= 2 && strings.Trim(text, "0123456789") == ""
}

func reads(pattern, line string) bool {
	model, err := protocol.Custom(pattern)
	if err != nil {
		return false
	}
	frames := model.Format.NewDecoder().Decode(nil, []byte(line+"\r"))
	return len(frames) == 1 && frames[0].Type == protocol.Reading
}
