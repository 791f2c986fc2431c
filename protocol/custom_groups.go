package protocol

import (
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
)

// The roles of a pattern's groups, in the order of groupNames.
const (
	valueRole = iota
	signRole
	unitRole
	channelRole
	errorRole
)

var groupNames = [...]string{"value", "sign", "unit", "channel", "error"}

const maxValues = 32 // on one line

// group is a named group of a pattern.
type group struct {
	index  int // among all the pattern's groups
	role   int
	number int // 2 in value2, and 0 where the name has none
}

func (g group) name() string {
	if g.number == 0 {
		return groupNames[g.role]
	}
	return groupNames[g.role] + strconv.Itoa(g.number)
}

// parseGroups returns the named groups of a pattern, and the numbers of its values in order.
func parseGroups(names []string) (groups []group, numbers []int, err error) {
	for i, name := range names {
		if name == "" {
			continue
		}
		word := strings.TrimRight(name, "0123456789")
		g := group{index: i, role: slices.Index(groupNames[:], word)}
		g.number, _ = parseDigits([]byte(name[len(word):]))
		switch {
		case g.role < 0, g.name() != name, g.role == channelRole && g.number > 0:
			return nil, nil, fault.Invalidf("the pattern has a group named %.40q: use %s", name, strings.Join(groupNames[:], ", "))
		case g.number > maxValues:
			return nil, nil, fault.New(fault.TooLarge, "the pattern has a group named %.40q: number the values from 1 to %d", name, maxValues)
		case g.role == valueRole:
			numbers = append(numbers, g.number)
		}
		groups = append(groups, g)
	}
	if len(numbers) == 0 {
		return nil, nil, fault.Invalidf("the pattern needs a group named value, such as (?P<value>[-+]?[0-9.]+)")
	}
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	last := group{role: valueRole, number: numbers[len(numbers)-1]}
	for _, g := range groups {
		switch shared := g.role == unitRole || g.role == errorRole; {
		case g.number == 0 && last.number > 0 && !shared:
			return nil, nil, fault.Invalidf("the pattern cannot have both %s and %s: only unit and error serve every numbered value",
				g.name(), last.name())
		case g.number > 0 && !slices.Contains(numbers, g.number):
			return nil, nil, fault.Invalidf("the pattern has %s but no %s", g.name(), group{role: valueRole, number: g.number}.name())
		}
	}
	return groups, numbers, nil
}
