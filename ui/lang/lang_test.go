package lang_test

import (
	"errors"
	"fmt"
	"io/fs"
	"testing"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/ui/lang"
)

func TestNumber(t *testing.T) {
	for english, want := range map[string]string{
		"29.975":           "29,975",
		"42 +0.003 -0.021": "42 +0,003 -0,021",
		"9.979..10.014":    "9,979..10,014",
		"9..10":            "9..10",
		`120°20'30.5"`:     `120°20'30,5"`,
		"30 H7.":           "30 H7.",
		"":                 "",
	} {
		if got := lang.Russian.Number(english); got != want {
			t.Errorf("Russian: %q is %q, want %q", english, got, want)
		}
		if got := lang.English.Number(english); got != english {
			t.Errorf("English: %q became %q", english, got)
		}
	}
}

func TestWording(t *testing.T) {
	number := size.Number{Digits: 125, Decimals: 1}
	noPart := fault.New(fault.NotFound, "there is no part %.80q", "v1.2")
	for _, c := range []struct{ got, want string }{
		{lang.English.T("%s mm", number), "12.5 mm"},
		{lang.Russian.T("%s h", number), "12,5 ч"},
		{lang.Russian.T("Lot %s", "7.1"), "Партия 7.1"},
		{lang.Russian.T("untranslated %5.2f %s", 1.5, size.MM), "untranslated  1,50 мм"},
		{lang.Uzbek.T("Go on with %s at bench %s", "MK-25", "main"), "main postida MK-25 ni davom ettirish"},
		{lang.English.Error(fault.At("a.1.toml", 3, noPart)), `a.1.toml:3: there is no part "v1.2"`},
		{lang.Russian.Error(fault.At("a.1.toml", 3, noPart)), `a.1.toml:3: детали "v1.2" нет`},
		{lang.Russian.Error(fault.Invalidf("nothing can be recorded: %w", noPart)), `запись невозможна: детали "v1.2" нет`},
		{lang.Russian.Error(fault.Invalidf("it cannot be read: %w", fs.ErrPermission)), "не удаётся прочитать: permission denied"},
		{lang.Russian.Error(fault.Invalidf("%q has a lower limit below zero, %s", "0.5 mm", size.MustParse("-0.1 mm").WithUnit())),
			`у "0.5 mm" нижний предел меньше нуля: -0,1 мм`},
		{lang.Uzbek.Error(fmt.Errorf("7: %w!", errors.Join(noPart, noPart))), "7: \"v1.2\" detali yo‘q\n\"v1.2\" detali yo‘q!"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
