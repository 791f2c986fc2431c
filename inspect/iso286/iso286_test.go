package iso286

import (
	"strings"
	"testing"

	"gaugebench/inspect/size"
)

// zoneOf returns "upper/lower" in µm for a size such as "30 H7".
func zoneOf(s Standard, text string) (string, error) {
	nominal, name, _ := strings.Cut(text, " ")
	class, err := ParseClass(name)
	if err != nil {
		return "", err
	}
	upper, lower, err := s.Deviations(size.MustParse(nominal), class)
	return upper.Microns() + "/" + lower.Microns(), err
}

func TestDeviations(t *testing.T) {
	for standard, cells := range map[Standard]map[string]string{
		ISO: {
			"30 H7": "21/0", "30.000001 H7": "25/0", "40 H8": "39/0", "115 H7": "35/0", "3150 H18": "33000/0", "3 h01": "0/-0.3",
			"30 f6": "-20/-33", "40 f7": "-25/-50", "30 e8": "-40/-73", "250 h7": "0/-46", "30 F8": "53/20", "8 CD9": "92/56",
			"25 js7": "10.5/-10.5", "12.5 JS7": "9/-9", "25 j6": "9/-4", "25 j7": "13/-8", "2 j8": "8/-6", "25 J7": "12/-9",
			"115 k6": "25/3", "115 k7": "38/3", "115 k8": "54/0", "115 k3": "6/0", "25 p6": "35/22", "25 t6": "54/41", "450 zc9": "2555/2400",
			// Δ through IT8 for K, M and N, through IT7 from P on, and only over 3 up to 500 mm.
			"25 K7": "6/-15", "25 K8": "10/-23", "25 M8": "4/-29", "25 M9": "-8/-60", "25 N7": "-7/-28", "25 N8": "-3/-36",
			"25 P7": "-14/-35", "25 P8": "-22/-55", "250 S7": "-123/-169", "3 P7": "-6/-16", "600 P7": "-78/-148",
			"250 M6": "-8/-37", "251 M6": "-9/-41", "315 M6": "-9/-41", "316 M6": "-10/-46",
			"2 N9": "-4/-29", "10 N9": "0/-36", "500 N9": "0/-155", "600 N9": "-44/-219", "2 K9": "0/-25", "600 h5": "0/-32",
		},
		GOST: {
			"25 js6": "6.5/-6.5", "25 js7": "10/-10", "5 JS11": "37/-37", "30 H7": "21/0",
			"500 h5": "0/-27", "600 h5": "0/-30", "3150 H4": "69/0", "600 h6": "0/-44",
		},
	} {
		for text, want := range cells {
			if got, err := zoneOf(standard, text); err != nil || got != want {
				t.Errorf("%s %s = %s, %v; want %s", standard, text, got, err, want)
			}
		}
	}
}

func TestUndefinedClassesAreRefusedByName(t *testing.T) {
	for _, text := range []string{"20 t6", "24 T7", "60 cd7", "600 c11", "600 J7", "600 h01", "1 a11", "1 B11", "1 h14", "1 N9",
		"4 K9", "500 K9", "4 P2", "4 K01", "25 j4", "25 j8", "2 j9", "25 J5", "25 J9", "30 I7", "30 H19", "30 H07", "30 Zc7", "30 н7"} {
		_, name, _ := strings.Cut(text, " ")
		if got, err := zoneOf(ISO, text); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s = %s, %v", text, got, err)
		}
	}
	for _, text := range []string{"0 H7", "-5 H7", "3150.001 H7", "30° H7"} {
		if got, err := zoneOf(ISO, text); err == nil || !strings.Contains(err.Error(), "3150 mm") {
			t.Errorf("%s = %s, %v", text, got, err)
		}
	}
}

// Every range of every table ends at a size that rows r or u have.
func everyRange() []size.Value {
	var ends []size.Value
	for _, c := range append(tables()["r"], tables()["u"]...) {
		ends = append(ends, c.upTo)
	}
	return ends
}

func TestToleranceGrowsWithGrade(t *testing.T) {
	for _, standard := range []Standard{ISO, GOST} {
		for _, nominal := range everyRange() {
			var finer size.Value
			for grade := Grade(1); grade <= IT18; grade++ {
				tolerance, err := standard.Tolerance(nominal, grade)
				if err != nil || tolerance.Cmp(finer) <= 0 {
					t.Errorf("%s IT%s at %s = %s, %v after %s", standard, grade, nominal, tolerance, err, finer)
				}
				finer = tolerance
			}
		}
	}
}

// The purpose of Δ: P7/h6 is the same fit as H7/p6.
func TestBothSystemsGiveTheSameFit(t *testing.T) {
	compared := 0
	for _, nominal := range everyRange() {
		for _, letter := range letters {
			basic, _, _ := ISO.Deviations(nominal, Class{"H", 7})
			_, shaft, err := ISO.Deviations(nominal, Class{letter, 6})
			if err != nil || letter[0] == 'j' || !within(nominal, 3, 500) {
				continue
			}
			hole, _, _ := ISO.Deviations(nominal, Class{strings.ToUpper(letter), 7})
			_, basicShaft, _ := ISO.Deviations(nominal, Class{"h", 6})
			compared++
			if basic.Sub(shaft).Cmp(hole.Sub(basicShaft)) != 0 {
				t.Errorf("%s H7/%s6 differs from its mirror", nominal, letter)
			}
		}
	}
	if compared < 500 {
		t.Errorf("compared only %d fits", compared)
	}
}

func TestParseStandard(t *testing.T) {
	for name, want := range map[string]Standard{"": ISO, "iso": ISO, "GOST": GOST, "ГОСТ": GOST} {
		if got, err := ParseStandard(name); err != nil || got != want {
			t.Errorf("ParseStandard(%q) = %s, %v", name, got, err)
		}
	}
	if _, err := ParseStandard("ansi"); err == nil {
		t.Error("ansi was accepted")
	}
}

func FuzzParseClass(f *testing.F) {
	for _, text := range []string{"H7", "Js01", "zc18", "к6"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if class, err := ParseClass(text); err == nil {
			if back, err := ParseClass(class.String()); err != nil || back != class {
				t.Errorf("%q prints as %s, which reads as %s, %v", text, class, back, err)
			}
		}
	})
}
