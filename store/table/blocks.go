package table

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

var nominalSizeColumn = Column{Name: "nominal", Aliases: []string{"номинал", "номинальный размер", "номинальная длина"}}

// ReadBlockSet reads a lab's gauge blocks, a row each: nominal and, optionally,
// actual and wear. The set is named after the file.
func ReadBlockSet(file string, content io.Reader) (blocks.Set, error) {
	const nominal, actual, wear = 0, 1, 2
	rows, err := Open(file, content, nominalSizeColumn,
		Column{Name: "actual", Aliases: []string{"действительный размер", "действительная длина", "haqiqiy"}, Optional: true},
		Column{Name: "wear", Aliases: []string{"защитная"}, Optional: true})
	if err != nil {
		return blocks.Set{}, err
	}
	set := blocks.Set{Name: strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))}
	for rows.Next() {
		var b blocks.Block
		if b.Nominal, err = rows.Size(nominal, size.MM); err != nil {
			return blocks.Set{}, err
		}
		if rows.Text(actual) != "" {
			if b.Actual, err = rows.Size(actual, b.Nominal.Unit()); err != nil {
				return blocks.Set{}, err
			}
			if !b.Certified() {
				return blocks.Set{}, rows.At(fault.Invalidf("an actual length cannot be 0: leave the cell empty if it is unknown"))
			}
		}
		b.Wear, err = parseWear(rows.Text(wear))
		set.Blocks = append(set.Blocks, b)
		if err := cmp.Or(err, set.Check()); err != nil {
			return blocks.Set{}, rows.At(err)
		}
	}
	return set, cmp.Or(rows.Err(), fault.At(file, 0, set.Check()))
}

func parseWear(text string) (bool, error) {
	switch fold(text) {
	case "yes", "true", "1", "да", "ha":
		return true, nil
	case "", "no", "false", "0", "нет", "yo'q":
		return false, nil
	}
	return false, fault.Invalidf("wear is yes or no, not %.40q", text)
}
