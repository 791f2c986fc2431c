package protocol

import (
	"maps"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/size"
)

// Encode writes a line of the pattern that holds v, if it finds one. Any other
// values of that line are v too.
func (c custom) Encode(v size.Value, channel int) []byte {
	return c.join(map[int]size.Value{orFirst(channel): v})
}

// join writes as many lines as it takes to hold every channel.
func (c custom) join(shown map[int]size.Value) (data []byte) {
	written := map[int]bool{}
	for _, channel := range slices.Sorted(maps.Keys(shown)) {
		if written[channel] {
			continue
		}
		wanted := group{role: valueRole}
		if c.numbers[0] > 0 {
			wanted.number = channel
		}
		text, _ := sample(c.tree, c.texts(shown, channel), wanted.name())
		for _, frame := range c.parse(nil, trimBlanks([]byte(text))) {
			if frame.Type == Reading && c.numbers[0] == 0 {
				written[channel] = true
			} else if frame.Type == Reading {
				written[frame.Channel] = true
			}
		}
		if !written[channel] || len(text) > MaxFrame {
			return nil
		}
		data = append(data, text+"\r\n"...)
	}
	return data
}

// texts returns what each group holds in the line of a channel.
func (c custom) texts(shown map[int]size.Value, channel int) map[string]string {
	texts, first := map[string]string{}, shown[channel]
	sharesUnit := slices.Contains(c.tree.CapNames(), groupNames[unitRole])
	for _, g := range c.groups {
		v, ok := shown[g.number]
		if !ok || g.number == 0 {
			v = first
		} else if sharesUnit {
			v = v.In(first.Unit())
		}
		switch g.role {
		case valueRole:
			if slices.Contains(c.tree.CapNames(), group{role: signRole, number: g.number}.name()) {
				v = v.Abs()
			}
			texts[g.name()] = v.String()
		case signRole:
			texts[g.name()] = string(signOf(v))
		case unitRole:
			texts[g.name()] = v.Unit().String()
		case channelRole:
			texts[g.name()] = strconv.Itoa(channel)
		}
	}
	return texts
}

// sample returns a text for a part of a pattern, and whether a field is in it.
// Of alternatives it takes the one with the wanted group.
func sample(re *syntax.Regexp, fields map[string]string, wanted string) (text string, filled bool) {
	switch re.Op {
	case syntax.OpLiteral:
		return string(re.Rune), false
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return " ", false
	case syntax.OpCharClass:
		for i := 0; i < len(re.Rune); i += 2 {
			if re.Rune[i+1] >= ' ' {
				return string(max(re.Rune[i], ' ')), false
			}
		}
	case syntax.OpCapture:
		if field, ok := fields[re.Name]; ok {
			return spell(re, field), true
		}
		return sample(re.Sub[0], fields, wanted)
	case syntax.OpConcat:
		for _, sub := range re.Sub {
			part, has := sample(sub, fields, wanted)
			text, filled = text+part, filled || has
		}
	case syntax.OpAlternate:
		i := slices.IndexFunc(re.Sub, func(sub *syntax.Regexp) bool { return slices.Contains(sub.CapNames(), wanted) })
		return sample(re.Sub[max(i, 0)], fields, wanted)
	case syntax.OpStar, syntax.OpQuest, syntax.OpPlus, syntax.OpRepeat:
		if text, filled = sample(re.Sub[0], fields, wanted); !filled && re.Op != syntax.OpPlus {
			text = strings.Repeat(text, re.Min)
		}
	}
	return text, filled
}

// spell finds a way to write a field that its group accepts.
func spell(group *syntax.Regexp, field string) string {
	accepts, err := regexp.Compile(`^(?:` + group.String() + `)$`)
	if err != nil {
		return field
	}
	ways := []string{field, "+" + field, "0" + field, field + ".0", strings.Replace(field, ".", ",", 1), strings.ToUpper(field)}
	switch field {
	case "+":
		ways = append(ways, " ", "")
	case "in":
		ways = append(ways, "inch", "INCH")
	}
	return ways[max(slices.IndexFunc(ways, accepts.MatchString), 0)]
}
