package blocks

import (
	"cmp"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// These bound a call to about 100 MB and a few seconds, whatever the set.
const (
	maxLengthSteps = 1 << 23
	maxTableCells  = 1 << 29
	maxSearchCells = 1 << 30
	cellsATable    = 1 << 14 // charged for a table however small
)

// search finds stacks on the coarsest grid that has every nominal of a set.
type search struct {
	set         Set
	grid        int64 // picometres
	plain, wear []piece
	total       int64 // of all pieces, in steps
	spent       int64 // cells
}

func newSearch(set Set, o Options) (*search, error) {
	if err := set.Check(); err != nil {
		return nil, err
	}
	s := &search{set: set}
	usable := func(b Block) bool { return o.Wear || !b.Wear }
	for _, b := range set.Blocks {
		for rest := b.Nominal.Steps(); usable(b) && rest != 0; {
			s.grid, rest = rest, s.grid%rest
		}
	}
	for place, b := range set.Blocks {
		if !usable(b) {
			continue
		}
		steps := b.Nominal.Steps() / s.grid
		p := piece{place, int(min(steps, maxLengthSteps+1)), cost(b.Nominal)}
		s.total += steps
		if b.Wear {
			s.wear = append(s.wear, p)
		} else {
			s.plain = append(s.plain, p)
		}
	}
	switch {
	case o.Wear && len(s.wear) < 2:
		return nil, fault.Invalidf("%s has no pair of wear blocks", set.Name)
	case s.grid == 0:
		return nil, fault.Invalidf("%s has only wear blocks", set.Name)
	}
	slices.SortStableFunc(s.plain, func(a, b piece) int { return cmp.Compare(a.steps, b.steps) })
	return s, nil
}

// tabulate leaves out the banned places. It also returns each choice of the stack's ends.
func (s *search) tabulate(limit int64, banned []int) (*sums, [][]piece, error) {
	free := func(pieces []piece) []piece {
		return slices.DeleteFunc(slices.Clone(pieces), func(p piece) bool { return slices.Contains(banned, p.place) })
	}
	plain, wear := free(s.plain), free(s.wear)
	if limit > maxLengthSteps || effort(plain, int(limit)) > maxTableCells {
		return nil, nil, fault.New(fault.TooLarge, "the nominals of %s are too finely graded to search for so long a stack: are actual lengths among them?", s.set.Name)
	}
	s.spent += effort(plain, int(limit)) + cellsATable
	var ends [][]piece
	if s.wear == nil {
		ends = append(ends, nil)
	}
	for i, a := range wear {
		for _, b := range wear[i+1:] {
			ends = append(ends, []piece{a, b})
		}
	}
	return tabulate(plain, int(limit)), ends, nil
}

// shortest returns the pieces in wringing order, or nil if no stack has the length.
func (s *search) shortest(length size.Value, banned []int) ([]piece, error) {
	steps := length.Steps() / s.grid
	if length.Steps()%s.grid != 0 || steps > s.total {
		return nil, nil
	}
	table, choices, err := s.tabulate(steps, banned)
	if err != nil {
		return nil, err
	}
	ends, core, ok := table.between(choices, int(steps))
	if !ok {
		return nil, nil
	}
	pieces := table.stack(core)
	slices.Reverse(pieces)
	if ends != nil {
		pieces = slices.Concat(ends[:1], pieces, ends[1:])
	}
	return pieces, nil
}

// between chooses the ends that leave the cheapest length to fill.
func (t *sums) between(choices [][]piece, length int) (ends []piece, core int, ok bool) {
	least := int32(impossible)
	for _, choice := range choices {
		rest, c := length, int32(0)
		for _, p := range choice {
			rest, c = rest-p.steps, c+p.cost
		}
		c += t.cost(rest)
		if c < least {
			least, ends, core = c, choice, rest
		}
	}
	return ends, core, least < impossible
}

// nearest returns the longest buildable size up to a length and the shortest over it, where they exist.
func (s *search) nearest(length size.Value) (nearest []size.Value, _ error) {
	// Adding blocks one by one passes any length by less than the largest of them.
	var largest int64
	for _, p := range slices.Concat(s.plain, s.wear) {
		largest = max(largest, int64(p.steps))
	}
	for _, p := range s.wear {
		largest += int64(p.steps)
	}
	floor := min(length.Steps()/s.grid, s.total)
	limit := min(floor+largest, s.total)
	table, choices, err := s.tabulate(limit, nil)
	if err != nil {
		return nil, err
	}
	for _, way := range []struct{ from, step int64 }{{floor, -1}, {floor + 1, 1}} {
		for n := way.from; n > 0 && n <= limit; n += way.step {
			if _, _, ok := table.between(choices, int(n)); ok {
				nearest = append(nearest, size.Picometres(n*s.grid).In(s.set.Unit()))
				break
			}
		}
	}
	return nearest, nil
}

// refusal names the buildable sizes on each side of one that is not.
func (s *search) refusal(length size.Value) error {
	nearest, err := s.nearest(length)
	if err != nil {
		return err
	}
	if len(nearest) == 1 {
		return fault.Invalidf("%s cannot build %s: the nearest size that it can is %s", s.set.Name, length.WithUnit(), nearest[0].WithUnit())
	}
	return fault.Invalidf("%s cannot build %s: the nearest sizes that it can are %s and %s", s.set.Name, length.WithUnit(), nearest[0], nearest[1].WithUnit())
}
