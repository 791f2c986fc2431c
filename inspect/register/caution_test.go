package register

import (
	"testing"

	"gaugebench/inspect/size"
)

func TestReaches(t *testing.T) {
	mm := size.MustParse
	for _, c := range []struct {
		kind             Kind
		from, to, master string
		value            string
		want             bool
	}{
		{Micrometer, "0", "25", "", "25", true},
		{Micrometer, "0", "25", "", "29.970", false},
		{Micrometer, "25", "50", "", "24.999", false},
		{Micrometer, "0", "25", "", "1 in", false},
		{Micrometer, "0", "25", "30", "30.002", false},
		{Micrometer, "0", "25", "", "120°", true},
		{BoreGauge, "18", "35", "30", "29.990", true},
		{BoreGauge, "18", "35", "40", "40.010", false},
		{Indicator, "0", "10", "57.745", "57.740", true},
		{Indicator, "0", "1", "57.745", "56.5", false},
		{Indicator, "0", "10", "", "57.740", true},
		{Other, "0", "0.1", "57.745", "57.740", true},
		{Other, "0", "0.1", "", "57.740", false},
	} {
		var master *size.Value
		if c.master != "" {
			master = new(mm(c.master))
		}
		if got := (Instrument{Kind: c.kind, From: mm(c.from), To: mm(c.to)}).Reaches(mm(c.value), master); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
