package protocol

import (
	"bytes"
	"regexp"
	"regexp/syntax"
	"slices"

	"gaugebench/inspect/fault"
)

// CustomName is the protocol of a format that a pattern defines.
const CustomName = "custom"

const maxPattern = 1024

// taken stands for a byte that a named group holds.
const taken = 0

// custom is a text format whose lines match a regular expression.
type custom struct {
	pattern *regexp.Regexp
	tree    *syntax.Regexp
	groups  []group
	numbers []int // of the values in order; only 0 where the value has none
}

// Custom returns a model, at 9600 8N1 and with no request, whose lines match a
// regular expression from end to end, blanks around them aside. The group named
// value holds the number; sign, unit, channel and error are optional.
//
// For several values on a line the groups are value1, value2 and so on, which
// are those channels. Each may have a sign, unit and error with its number.
func Custom(pattern string) (Model, error) {
	if len(pattern) > maxPattern {
		return Model{}, fault.New(fault.TooLarge, "the pattern is longer than %d bytes", maxPattern)
	}
	// Parsed alone first, so that a stray bracket cannot undo the anchors.
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return Model{}, fault.Invalidf("the pattern is not a regular expression: %w", err)
	}
	names := tree.CapNames()
	groups, numbers, err := parseGroups(names)
	if err != nil {
		return Model{}, err
	}
	anchored, err := regexp.Compile(`^(?:` + tree.String() + `)$`)
	if err != nil {
		return Model{}, fault.Invalidf("the pattern is not a regular expression: %w", err)
	}
	return Model{Name: CustomName, Format: custom{anchored, tree, groups, numbers}, Line: Line{9600, 8, 'N', 1},
		DTR: true, RTS: true, Channels: numbers[0] > 0 || slices.Contains(names, "channel")}, nil
}

func (c custom) NewDecoder() Decoder { return &lineDecoder{parse: c.parse} }

// span is the part of a line that a group matched.
type span struct {
	from, to int
	matched  bool
}

// fields holds a span for each role.
type fields [len(groupNames)]span

func (s span) text(line []byte) []byte { return trimBlanks(line[s.from:s.to]) }

func (c custom) parse(frames []Frame, line []byte) []Frame {
	match := c.pattern.FindSubmatchIndex(line)
	if match == nil {
		return append(frames, garbled(fault.Invalidf("%.40q does not match the pattern", string(line))))
	}
	// rest is the line with every named group blanked.
	rest := append(make([]byte, 0, MaxFrame), line...)
	for _, g := range c.groups {
		for i := match[2*g.index]; i < match[2*g.index+1]; i++ {
			rest[i] = taken
		}
	}
	shared := c.fill(fields{}, match, 0)
	if c.numbers[0] == 0 || len(shared[errorRole].text(line)) > 0 {
		return append(frames, customFrame(line, rest, shared, NoChannel))
	}
	first := len(frames)
	for _, number := range c.numbers {
		switch frame := customFrame(line, rest, c.fill(shared, match, number), number); {
		case frame.Garbled:
			// The pattern may have cut the other values in the wrong places too.
			return append(frames[:first], frame)
		case frame.Type != Status:
			frames = append(frames, frame)
		}
	}
	if len(frames) == first {
		return append(frames, status())
	}
	return frames
}

// fill adds what the groups of one number matched. Alternatives may each have a group of the same name.
func (c custom) fill(f fields, match []int, number int) fields {
	for _, g := range c.groups {
		if from := match[2*g.index]; g.number == number && from >= 0 {
			f[g.role] = span{from, match[2*g.index+1], true}
		}
	}
	return f
}

func customFrame(line, rest []byte, f fields, channel int) Frame {
	ok := true
	if text := f[channelRole].text(line); len(text) > 0 {
		if channel, ok = parseDigits(text); !ok {
			return garbled(fault.Invalidf("the channel %.40q is not a whole number", string(text)))
		}
	}
	if code := f[errorRole].text(line); len(code) > 0 {
		return failed(channel, unknownError(code))
	}
	at := f[valueRole]
	if !at.matched {
		return Frame{Type: Status, Channel: channel}
	}
	sign, value := f[signRole].text(line), at.text(line)
	whole := value
	if len(sign) > 0 {
		whole = slices.Concat(sign, value)
	}
	number, ok := parseNumber(whole)
	if !ok || len(value) == 0 || len(sign) > 0 && (len(sign) > 1 || !isSign(sign[0])) {
		return garbled(fault.Invalidf("%.40q is not a number such as 29.975 or -0,012", string(whole)))
	}
	if splitsNumber(rest[:at.from], line[at.from:at.to], rest[at.to:], isSign(whole[0])) {
		return garbled(fault.Invalidf("the pattern takes %.40q from %.40q and leaves out a sign or a part of the number", string(value), string(line)))
	}
	number, unit, err := withUnit(number, f[unitRole].text(line))
	if err != nil {
		return garbled(err)
	}
	return reading(number, unit, channel)
}

// splitsNumber catches a loose pattern such as .*(?P<value>[0-9.]+), which
// would read -12.5 as 12.5, or as 5.
func splitsNumber(before, value, after []byte, hasSign bool) bool {
	if first := value[0]; isDigit(first) || first == '.' {
		// Leading zeros are the only digits that a pattern may leave out.
		before = bytes.TrimRight(before, "0")
		if last := len(before) - 1; last >= 0 && (isDigit(before[last]) || before[last] == '.') {
			return true
		}
	}
	if (hasPrefix(after, ".") || hasPrefix(after, ",")) && !bytes.ContainsAny(value, ".,") {
		after = after[1:]
	}
	if len(after) > 0 && isDigit(after[0]) && isDigit(value[len(value)-1]) {
		return true
	}
	return !hasSign && (bytes.HasSuffix(trimBlanks(before), []byte("-")) || hasPrefix(after, "-"))
}
