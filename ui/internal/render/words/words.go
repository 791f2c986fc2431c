// Package words names the findings of inspection, so that a page, a command and
// a printed report say the same thing.
package words

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gaugebench/inspect/size"
	"gaugebench/ui/lang"
)

// Sentence words a warning, or the cause of a verdict, with a capital and a full stop.
func Sentence(l *lang.Language, cause error) string {
	text := l.Error(cause)
	first, width := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[width:] + "."
}

// Sign returns what is printed before a deviation: nothing before zero.
func Sign(v size.Value) string { return [...]string{"−", "", "+"}[v.Sign()+1] }

// Microns prints a deviation in µm, exactly and with its sign.
func Microns(l *lang.Language, v size.Value) string { return Sign(v) + l.Number(v.Abs().Microns()) }

// Statistic prints a figure to the place of the third digit of its σ.
func Statistic(l *lang.Language, value, sigma float64) string {
	return Fixed(l, value, min(2-int(math.Floor(math.Log10(max(sigma, 1e-12)))), 12))
}

// Fixed prints a rounded figure, and one that rounds to zero without a sign.
func Fixed(l *lang.Language, value float64, decimals int) string {
	text := strconv.FormatFloat(math.Abs(value), 'f', max(decimals, 0), 64)
	if value < 0 && strings.Trim(text, "0.") != "" {
		text = "−" + text
	}
	return l.Number(text)
}
