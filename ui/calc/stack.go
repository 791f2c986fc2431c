package calc

import (
	"strconv"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func stackTool(l *lang.Language) Tool {
	return Tool{
		Path: "stack", Title: l.T("Stack of gauge blocks"), Group: l.T("Sizes and fits"),
		Fields: []Field{
			{Name: "sizes", Label: l.T("Sizes to build"), Example: "57.745", Hint: l.T("Several sizes get stacks that share no block.")},
			{Name: "set", Label: l.T("Set of blocks"), Kind: BlockSet, Default: "gost-87"},
			{Name: "without", Label: l.T("Blocks missing or in use")},
			{Name: "wear", Label: l.T("A wear block at each end"), Kind: Tick},
		},
		work: func(in *input) (s sheet.Sheet, err error) {
			set := in.blockSet("set")
			if in.Err != nil {
				return s, in.Err
			}
			lengths := in.sizes("sizes", set.Unit())
			if len(lengths) == 0 {
				in.Fail("sizes", fault.Invalidf("type a size to build"))
			}
			set, err = set.Without(in.sizes("without", set.Unit()))
			in.Fail("without", err)
			if in.Err != nil {
				return s, in.Err
			}
			stacks, err := set.Stacks(lengths, blocks.Options{Wear: in.ticked("wear")})
			in.Fail("sizes", err)
			s.Title = l.T("Blocks from the set %s", set.Name)
			for _, stack := range stacks {
				s.Add(sheet.Figure{Scene: chart.Stack(l, stack)}, stackTable(l, stack))
				if stack.Long() {
					s.Add(sheet.Warning(l.T("Blocks in this stack: %d. Each joint adds error, and at most %d are advised.", len(stack), blocks.Advised)))
				}
			}
			return s, err
		},
	}
}

func stackTable(l *lang.Language, stack blocks.Stack) sheet.Table {
	table := sheet.Table{Columns: []sheet.Column{
		{Title: l.T("Order of wringing")}, {Title: l.T("Nominal size"), Number: true}, {Title: l.T("Length"), Number: true}, {Title: l.T("Known by")}}}
	for i, block := range stack {
		order, known := strconv.Itoa(i+1), l.T("its class")
		if block.Wear {
			order = l.T("%d, wear block", i+1)
		}
		if block.Certified() {
			known = l.T("its certificate")
		}
		table.Rows = append(table.Rows, []string{order, quantity(l, block.Nominal), quantity(l, block.Length()), known})
	}
	table.Rows = append(table.Rows, []string{l.T("Stack"), quantity(l, stack.Nominal()), quantity(l, stack.Length()), ""})
	return table
}
