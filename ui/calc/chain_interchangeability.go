package calc

import (
	"fmt"

	"gaugebench/inspect/chain"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func interchangeabilityTool(l *lang.Language) Tool {
	title := l.T("Interchangeability coefficient")
	return Tool{
		Path: "interchangeability", Title: title, Group: l.T("Dimension chains"), Command: "calc interchangeability",
		Fields: []Field{
			{Name: "interchangeable", Label: l.T("Labour in interchangeable parts"), Example: "170", Needed: true},
			{Name: "total", Label: l.T("Labour in all parts"), Example: "200", Needed: true, Hint: l.T("In the same unit, such as hours.")},
		},
		work: func(in *input) (sheet.Sheet, error) {
			part, all := in.number("interchangeable"), in.number("total")
			coefficient, err := chain.Interchangeability(part, all)
			if all <= 0 {
				in.Fail("total", err)
			}
			in.Fail("interchangeable", err)
			s := sheet.Sheet{Title: title, JSON: map[string]float64{"coefficient": coefficient}}
			s.Add(sheet.Facts{{Label: title, Value: l.Number(fmt.Sprintf("K = %v / %v = %.3f", part, all, coefficient))}},
				sheet.Note(l.T("At 1, every part goes in without selection, adjustment or fitting.")))
			return s, in.Err
		},
	}
}
