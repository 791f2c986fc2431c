package benchpage

import (
	"testing"

	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/uitest/pagetest"
	"gaugebench/ui/internal/web"
)

func TestOutOfReach(t *testing.T) {
	for _, c := range []struct {
		feature  string
		kind     register.Kind
		from, to string
		want     bool
	}{
		{"size = '30 ±0.1'", register.Micrometer, "0", "25", true},
		{"size = '30 ±0.1'", register.Micrometer, "50", "75", true},
		{"size = '25 ±0.1'", register.Micrometer, "0", "25", false},
		{"size = '25 ±0.1'", register.Micrometer, "25", "50", false},
		{"size = '40 ±20'", register.Micrometer, "25", "50", false},
		{"size = '40 ±2'\nmaster = '40'", register.Indicator, "0", "1", false},
		{"size = '40 ±2'\nmaster = '45'", register.Indicator, "0", "1", true},
		{"size = '40 ±2'\nmaster = '40'", register.Other, "0", "0.1", false},
	} {
		part, err := plan.Parse("p.toml", []byte("id = 'p'\n[[feature]]\nid = 'd'\n"+c.feature))
		if err != nil {
			t.Fatal(err)
		}
		instrument := register.Instrument{Kind: c.kind, From: size.MustParse(c.from), To: size.MustParse(c.to)}
		if got := outOfReach(instrument, *part.Features[0]); got != c.want {
			t.Errorf("%q with a %s of %s to %s: out of reach is %t", c.feature, c.kind, c.from, c.to, got)
		}
	}
}

type oneGauge struct{ web.Gauges }

func (oneGauge) Status() []web.Gauge {
	return []web.Gauge{{Name: "micrometer", Bench: "main", State: "connected", CanAsk: true}}
}

func TestThePlansGauges(t *testing.T) {
	l := pagetest.New(t)
	l.Gauges = oneGauge{}
	Register(l.Site)
	l.Write("id = 'pin'\n[[feature]]\nid = 'd'\nsize = '8 h7'\ngauge = 'Micrometer'\n[[feature]]\nid = 'b'\nsize = '9 H7'\ngauge = 'bore'\n")
	l.Start("main")
	l.Says("/", "names the gauge bore, which this bench lacks", "names the gauge Micrometer")
	l.Says("/", `id="take"`)
	l.Enter("main", "7.99")
	l.Says("/", "names the gauge bore", `id="take"`)
}
