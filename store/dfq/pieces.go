package dfq

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

// slot is one value of a part's characteristic.
type slot struct{ feature, position int }

// pieces checks every value, so that a file which is read can be judged to its end.
func (r *reader) pieces(p *part, drawn *plan.Part) (Part, error) {
	groups := p.group()
	if err := r.spend(0, len(groups)*len(p.characteristics)); err != nil {
		return Part{}, fault.At(r.name, 0, err)
	}
	texts := make([][]string, len(p.characteristics))
	for i, c := range p.characteristics {
		texts[i] = make([]string, len(c.values))
		for position := range c.values {
			var err error
			if texts[i][position], err = r.text(c, &c.values[position]); err != nil {
				return Part{}, err
			}
		}
	}
	return Part{drawn, func(yield func(bench.Written) bool) {
		for _, slots := range groups {
			var piece bench.Written
			for _, at := range slots {
				c := p.characteristics[at.feature]
				v := c.values[at.position]
				piece.Name, piece.Lot = cmp.Or(piece.Name, label(v.serial, 100)), cmp.Or(piece.Lot, label(v.batch, 100))
				if v.empty {
					continue
				}
				piece.Operator = cmp.Or(piece.Operator, r.catalogued(v.operator, keyOperatorName, keyOperatorNumber))
				unit, _ := r.unit(c)
				piece.Entries = append(piece.Entries, bench.Entry{
					Step: bench.Step{Feature: drawn.Features[at.feature].ID}, Text: texts[at.feature][at.position], Unit: unit, Raw: v.raw, Time: v.time,
					Gauge: cmp.Or(r.catalogued(v.gauge, keyGaugeName, keyGaugeNumber), bench.File),
				})
			}
			piece.Name = cmp.Or(piece.Name, strconv.Itoa(slots[0].position+1))
			if !yield(piece) {
				return
			}
		}
	}, len(groups)}, nil
}

// text returns a value as a bench takes it.
func (r *reader) text(c *characteristic, v *value) (string, error) {
	if v.empty {
		return "", nil
	}
	if r.isAttribute(c) != (v.sample > 0) {
		return "", fault.At(r.name, r.get(c, keyType).line, fault.Invalidf("K2004 changes the type of characteristic %d after its values", c.index))
	}
	if v.sample == 0 {
		number, err := r.number(c, field{v.raw, v.line})
		return number.String(), err
	}
	found, err := parseInt(v.raw)
	if v.raw == "" {
		err = fault.Invalidf("the sample has no K0021, the number of its defects")
	} else if found > maxDefects {
		err = fault.New(fault.TooLarge, "a sample may have at most %d defects", maxDefects)
	}
	v.raw = fmt.Sprintf(sampleFormat, found, v.sample/sampleScale)
	return strconv.Itoa(found), fault.At(r.name, v.line, err)
}

// catalogued names an operator or a gauge; without a catalogue, by its number.
func (r *reader) catalogued(index, nameKey, numberKey int) string {
	if index == 0 {
		return ""
	}
	return label(cmp.Or(r.catalogues[nameKey][index], r.catalogues[numberKey][index], strconv.Itoa(index)), 100)
}

// group sorts a part's values into pieces. The values at one position are a
// piece, unless serial numbers show that the characteristics are out of step.
func (p *part) group() (groups [][]slot) {
	var serials []string // by position
	inStep := true
	for _, c := range p.characteristics {
		for position, v := range c.values {
			if position == len(serials) {
				serials = append(serials, "")
			}
			serials[position] = cmp.Or(serials[position], v.serial)
			inStep = inStep && cmp.Or(v.serial, serials[position]) == serials[position]
		}
	}
	type identity struct {
		serial, batch string
		turn          int // a position, or how often the characteristic had this serial before
	}
	places := map[identity]int{}
	for feature, c := range p.characteristics {
		seen := map[identity]int{}
		for position, v := range c.values {
			id := identity{turn: position}
			if !inStep && v.serial != "" {
				named := identity{serial: v.serial, batch: v.batch}
				id = identity{v.serial, v.batch, seen[named]}
				seen[named]++
			}
			place, known := places[id]
			if !known {
				place, places[id], groups = len(groups), len(groups), append(groups, nil)
			}
			groups[place] = append(groups[place], slot{feature, position})
		}
	}
	return slices.DeleteFunc(groups, func(slots []slot) bool {
		return !slices.ContainsFunc(slots, func(at slot) bool { return !p.characteristics[at.feature].values[at.position].empty })
	})
}
