package table_test

import (
	"fmt"
	"strings"
	"testing"

	"gaugebench/inspect/spc"
	"gaugebench/store/table"
)

func TestReadSeries(t *testing.T) {
	for _, c := range []struct {
		text          string
		kind          spc.Kind
		feature, want string
	}{
		{text: "value\n1.5\n2\n", want: "[[1.5] [2]]"},
		{text: "Подгруппа;Значение, мм\nа;1,5\n;2\nб;3\nб;\nа;4\n", want: "[[1.5 2 4] [3]]"},
		{text: "subgroup,value\na,1\nb,2\na,3\n", kind: spc.Individuals, want: "[[1] [2] [3]]"},
		{text: "value,unit\n1,mm\n1,in\n", want: "[[1] [25.4]]"},
		{text: "value (mm),unit\n1,in\n", want: "f:2: the row says in"},
		{text: "feature,value\nd,1\nl,2\nd,3\n", feature: "d", want: "[[1] [3]]"},
		{text: "feature,value\nd,1\nl,2\n", want: `f:3: the table has both "d" and "l"`},
		{text: "inspected,nonconforming\n4,1\n", want: "{0.25 4 0 0}"},
		{text: "inspected,value\n4,5\n", want: `f:2: "5" of "4"`},
		{text: "subgroup,value\na,2\n", kind: spc.P, want: "f:2: a piece of a p chart"},
		{text: "value\n1\nNaN\n", want: "f:3:"},
		{text: "value\n", want: "no readings"},
	} {
		series, err := table.ReadSeries("f", strings.NewReader(c.text), c.kind, c.feature)
		if got := fmt.Sprint(series, err); !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.text, got, c.want)
		}
	}
}

func FuzzReadSeries(f *testing.F) {
	f.Add("subgroup,value\n1,2\n1,3\n2,4\n2,4.5\n")
	f.Fuzz(func(t *testing.T, text string) {
		series, _ := table.ReadSeries("f", strings.NewReader(text), "", "")
		if study, err := spc.Analyze(series.Subgroups, spc.Options{Spec: spc.Spec{Lower: new(0.0), Upper: new(9.0)}}); err == nil {
			if _, err := study.MarshalJSON(); err != nil { // as it is for NaN
				t.Error(err)
			}
		}
	})
}
