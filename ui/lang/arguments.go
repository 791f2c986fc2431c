package lang

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"time"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/size"
)

func (l *Language) localise(args []any) []any {
	local := make([]any, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case error:
			local[i] = errors.New(l.Error(arg))
		case size.Unit:
			local[i] = l.Unit(arg)
		case size.Value, *size.Value, size.Number, *size.Number, blocks.Stack, float32, float64, time.Duration:
			local[i] = decimal{l, arg}
		default:
			local[i] = arg
		}
	}
	return local
}

// decimal prints a number under any verb, with a language's decimal mark.
type decimal struct {
	l      *Language
	number any
}

func (d decimal) Format(to fmt.State, verb rune) {
	io.WriteString(to, d.l.Number(fmt.Sprintf(fmt.FormatString(to, verb), d.number)))
}

// withUnit matches a length as size.Value.WithUnit prints it, which is how faults carry one.
var withUnit = regexp.MustCompile(`^[-+]?\d+(\.\d+)? (mm|in)$`)

// quantity words such a length. Under any verb but a bare %s it is what someone typed, and stays.
type quantity struct {
	l    *Language
	text string
}

func (q quantity) Format(to fmt.State, verb rune) {
	if format := fmt.FormatString(to, verb); format != "%s" {
		fmt.Fprintf(to, format, q.text)
		return
	}
	number, name, _ := strings.Cut(q.text, " ")
	unit := size.MM
	if name == size.Inch.String() {
		unit = size.Inch
	}
	fmt.Fprint(to, q.l.Number(number), " ", q.l.Unit(unit))
}
