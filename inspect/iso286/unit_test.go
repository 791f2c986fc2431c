package iso286_test

import (
	"math"
	"testing"

	"gaugebench/inspect/iso286"
	"gaugebench/inspect/size"
)

func TestToleranceUnit(t *testing.T) {
	for nominal, want := range map[string]float64{"0.5": 0.54, "3": 0.54, "3.001": 0.73, "30": 1.31, "60": 1.86, "500": 3.89, "501": 4.345, "3150": 13.325} {
		if got, err := iso286.UnitOf(size.MustParse(nominal)); err != nil || math.Abs(got.Microns-want) > 0.006 {
			t.Errorf("%s mm: i = %v, %v; want %v", nominal, got, err, want)
		}
	}
	if _, err := iso286.UnitOf(size.MustParse("3151")); err == nil {
		t.Error("3151 mm has a unit")
	}
}

func TestFactorsGiveTheTable(t *testing.T) {
	nominal := size.MustParse("100")
	unit, _ := iso286.UnitOf(nominal)
	for grade := iso286.Grade(5); grade <= iso286.IT18; grade++ {
		tabled, _ := iso286.ISO.Tolerance(nominal, grade)
		if ratio := float64(grade.Factor()) * unit.Microns / (tabled.Float() * 1000); math.Abs(ratio-1) > 0.03 {
			t.Errorf("IT%s: a·i is %.3f of the table's value", grade, ratio)
		}
	}
}

func TestGradesAround(t *testing.T) {
	for tolerance, want := range map[string]string{"0.021": "7 7", "0.025": "7 8", "0.0006": "01 01", "3.3": "18 18", "0.0005": "", "3.4": "", "-1": ""} {
		finer, coarser, err := iso286.ISO.GradesAround(size.MustParse("30"), size.MustParse(tolerance))
		if got := finer.Grade.String() + " " + coarser.Grade.String(); (err != nil) != (want == "") || err == nil && got != want {
			t.Errorf("%s: got %s, %v; want %q", tolerance, got, err, want)
		}
	}
}
