package protocol

import (
	"bytes"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
)

// CustomName is the protocol of a format that a pattern defines.
const CustomName = "custom"

const maxPattern = 1024

// taken stands for a byte that a named group holds.
const taken = 0

var groupNames = [...]string{"value", "sign", "unit", "channel", "error"}

// custom is a text format whose lines match a regular expression.
type custom struct {
	pattern *regexp.Regexp
	tree    *syntax.Regexp
}

// Custom returns a model, at 9600 8N1 and with no request, whose lines match a
// regular expression from end to end, blanks around them aside. The group named
// value holds the number; sign, unit, channel and error are optional.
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
	for _, name := range names {
		if name != "" && !slices.Contains(groupNames[:], name) {
			return Model{}, fault.Invalidf("the pattern has a group named %.40q: use %s", name, strings.Join(groupNames[:], ", "))
		}
	}
	if !slices.Contains(names, "value") {
		return Model{}, fault.Invalidf("the pattern needs a group named value, such as (?P<value>[-+]?[0-9.]+)")
	}
	anchored, err := regexp.Compile(`^(?:` + tree.String() + `)$`)
	if err != nil {
		return Model{}, fault.Invalidf("the pattern is not a regular expression: %w", err)
	}
	return Model{Name: CustomName, Format: custom{anchored, tree}, Line: Line{9600, 8, 'N', 1},
		DTR: true, RTS: true, Channels: slices.Contains(names, "channel")}, nil
}

func (c custom) NewDecoder() Decoder { return &lineDecoder{parse: single(c.frame)} }

func (c custom) frame(line []byte) Frame {
	match := c.pattern.FindSubmatchIndex(line)
	if match == nil {
		return garbled(fault.Invalidf("%.40q does not match the pattern", string(line)))
	}
	// rest is the line with every named group blanked. Alternatives may each
	// have a group of the same name.
	var fields [len(groupNames)][]byte
	rest, start, end := slices.Clone(line), -1, -1
	for i, name := range c.pattern.SubexpNames() {
		from, to := match[2*i], match[2*i+1]
		if name == "" || from < 0 {
			continue
		}
		fields[slices.Index(groupNames[:], name)] = trimBlanks(line[from:to])
		for j := from; j < to; j++ {
			rest[j] = taken
		}
		if name == "value" {
			start, end = from, to
		}
	}
	value, sign, unitText, channelText, code := fields[0], fields[1], fields[2], fields[3], fields[4]

	channel, ok := NoChannel, true
	if len(channelText) > 0 {
		if channel, ok = parseDigits(channelText); !ok {
			return garbled(fault.Invalidf("the channel %.40q is not a whole number", string(channelText)))
		}
	}
	if len(code) > 0 {
		return failed(channel, unknownError(code))
	}
	if start < 0 {
		return Frame{Type: Status, Channel: channel}
	}
	number, ok := parseNumber(slices.Concat(sign, value))
	if !ok || len(value) == 0 || len(sign) > 0 && (len(sign) > 1 || !isSign(sign[0])) {
		return garbled(fault.Invalidf("%.40q is not a number such as 29.975 or -0,012", string(sign)+string(value)))
	}
	if splitsNumber(string(rest[:start]), line[start:end], string(rest[end:]), len(sign) > 0 || isSign(value[0])) {
		return garbled(fault.Invalidf("the pattern takes %.40q from %.40q and leaves out a sign or a part of the number", string(value), string(line)))
	}
	number, unit, err := withUnit(number, unitText)
	if err != nil {
		return garbled(err)
	}
	return reading(number, unit, channel)
}

// splitsNumber catches a loose pattern such as .*(?P<value>[0-9.]+), which
// would read -12.5 as 12.5, or as 5.
func splitsNumber(before string, value []byte, after string, hasSign bool) bool {
	if first := value[0]; isDigit(first) || first == '.' {
		// Leading zeros are the only digits that a pattern may leave out.
		before = strings.TrimRight(before, "0")
		if strings.TrimRight(before, "123456789.") != before {
			return true
		}
	}
	if !bytes.ContainsAny(value, ".,") && strings.IndexAny(after, ".,") == 0 {
		after = after[1:]
	}
	if after != "" && isDigit(after[0]) && isDigit(value[len(value)-1]) {
		return true
	}
	return !hasSign && (strings.HasSuffix(strings.TrimRight(before, " \t"), "-") || strings.HasPrefix(after, "-"))
}
