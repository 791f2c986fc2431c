package blocks

import (
	"cmp"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

const maxStacks = 10

// Options say how a stack is built.
type Options struct {
	Wear bool // put a wear block at each end
}

// Stack returns a stack of the fewest blocks whose nominals sum to length. Among
// those it prefers the fewest decimals and then the largest blocks, as the hand
// method does. A length that cannot be built is refused with the nearest that can.
func (s Set) Stack(length size.Value, o Options) (Stack, error) {
	stacks, err := s.Stacks([]size.Value{length}, o)
	if err != nil {
		return nil, err
	}
	return stacks[0], nil
}

// Stacks returns a stack for each length, no two sharing a block. They have the
// fewest blocks in all, unless so many compete for the same blocks that the
// search meets its limit; then they are the best that it found.
func (s Set) Stacks(lengths []size.Value, o Options) ([]Stack, error) {
	if len(lengths) > maxStacks {
		return nil, fault.New(fault.TooLarge, "at most %d stacks can be built at once", maxStacks)
	}
	search, err := newSearch(s, o)
	if err != nil {
		return nil, err
	}
	alone := make([][]piece, len(lengths))
	for i, length := range lengths {
		if err := checkLength(length); err != nil {
			return nil, err
		}
		if alone[i], err = search.shortest(length, nil); err != nil {
			return nil, err
		} else if alone[i] == nil {
			return nil, search.refusal(length)
		}
	}
	d := dispute{search: search, lengths: lengths, banned: make([][]int, len(lengths))}
	search.spent = 0
	switch err := d.settle(alone); {
	case err != nil:
		return nil, err
	case d.best == nil && d.cutShort:
		return nil, fault.New(fault.TooLarge, "the search found no way to build these sizes at once from %s: ask for fewer", s.Name)
	case d.best == nil:
		return nil, fault.Invalidf("%s can build each of these sizes, but not all at once: %s", s.Name, join(lengths, "; "))
	}
	stacks := make([]Stack, len(lengths))
	for i, pieces := range d.best {
		for _, p := range pieces {
			stacks[i] = append(stacks[i], s.Blocks[p.place])
		}
	}
	return stacks, nil
}

// Nearest returns the longest size up to length that the set can build, and then
// the shortest over it. Beyond either end of the set's range there is only one.
func (s Set) Nearest(length size.Value, o Options) ([]size.Value, error) {
	search, err := newSearch(s, o)
	if err = cmp.Or(err, checkLength(length)); err != nil {
		return nil, err
	}
	return search.nearest(length)
}

func checkLength(length size.Value) error {
	if length.Unit() == size.Degree || length.Sign() <= 0 {
		return fault.Invalidf("a stack needs a length over zero, not %s", length)
	}
	return nil
}

// dispute shares blocks out by branch and bound: of two stacks that want a
// block, one must do without, and doing without never shortens a stack.
type dispute struct {
	*search
	lengths  []size.Value
	banned   [][]int // places, by stack
	best     [][]piece
	cutShort bool
}

func (d *dispute) settle(stacks [][]piece) error {
	if d.best != nil && count(stacks) >= count(d.best) {
		return nil
	}
	place, rivals := contested(stacks)
	if rivals == nil {
		d.best = stacks
		return nil
	}
	var branches [][][]piece
	for _, i := range rivals {
		if d.spent > maxSearchCells {
			d.cutShort = true
			return nil
		}
		other, err := d.shortest(d.lengths[i], append(slices.Clip(d.banned[i]), place))
		if err != nil {
			return err
		}
		branch := slices.Clone(stacks)
		branch[i] = other
		branches = append(branches, branch)
	}
	if count(branches[1]) < count(branches[0]) {
		slices.Reverse(branches)
		slices.Reverse(rivals)
	}
	for n, i := range rivals {
		if branches[n][i] == nil {
			continue
		}
		d.banned[i] = append(d.banned[i], place)
		if err := d.settle(branches[n]); err != nil {
			return err
		}
		d.banned[i] = d.banned[i][:len(d.banned[i])-1]
	}
	return nil
}

// contested returns a block that two stacks want, and those two, the later first.
// It picks the block with the most decimals, which has the fewest substitutes.
func contested(stacks [][]piece) (place int, rivals []int) {
	users, finest := map[int]int{}, int32(0)
	for i, pieces := range stacks {
		for _, p := range pieces {
			if user, used := users[p.place]; used && p.cost > finest {
				place, rivals, finest = p.place, []int{i, user}, p.cost
			}
			users[p.place] = i
		}
	}
	return place, rivals
}

func count(stacks [][]piece) (n int) {
	for _, pieces := range stacks {
		n += len(pieces)
	}
	return n
}
