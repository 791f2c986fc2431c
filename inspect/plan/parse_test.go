package plan

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"gaugebench/inspect/form"
	"gaugebench/inspect/size"
)

const shaft = `id = "вал-30"
name = "Вал"
revision = 1.10
standard = "gost"
general = "ISO 2768-m"
form = "diametral"

[[feature]]
id = "journal"
size = "30 f6"
sections = 3
directions = 2
roundness = 0.0030
taper = 4e-3
barrel = "0,005"
gauge = "micrometer"

[[feature]]
id = "length"
size = 60
kind = "Shaft"

[[feature]]
id = "seat"
size = 30e8

[[feature]]
id = "slot"
size = "25 JS7"
`

func TestParse(t *testing.T) {
	saved, _ := charmap.Windows1251.NewEncoder().String(strings.ReplaceAll(shaft, "\n", "\r\n"))
	part, err := Parse("shaft.toml", []byte(saved))
	if err != nil {
		t.Fatal(err)
	}
	if part.ID != "вал-30" || part.Revision != "1.10" || part.Unit != size.MM || part.Form != form.Diametral || part.Text != shaft {
		t.Errorf("got %+v", part)
	}
	for i, want := range []string{
		"journal 29.967 29.98 shaft 3×2 map[barrel:0.005 ovality:0.0030 taper:0.004] micrometer",
		"length 59.7 60.3 shaft 1×1 map[] ",
		"seat 29.927 29.96 shaft 1×1 map[] ",
		"slot 24.99 25.01 hole 1×1 map[] ",
	} {
		f := part.Features[i]
		got := fmt.Sprintf("%s %s %s %s %d×%d %v %s", f.ID, f.Limits.Min.WithDecimals(0), f.Limits.Max.WithDecimals(0), f.Limits.Kind, f.Sections, f.Directions, f.FormLimits, f.Gauge)
		if got != want || part.Index(f.ID) != i {
			t.Errorf("got %q at %d, want %q at %d", got, part.Index(f.ID), want, i)
		}
	}
	if i := part.Index("bore"); i != -1 {
		t.Errorf("a feature that is not there has the index %d", i)
	}
}

// grids returns so many features of 1296 cells, five lines each.
func grids(n int) (text string) {
	for i := range n {
		text += fmt.Sprintf("[[feature]]\nid = %d\nsize = '8 h6'\nsections = 36\ndirections = 36\n", i)
	}
	return text
}

func TestAUnitNamedByADigitLeavesTheNumberWhole(t *testing.T) {
	ratio := Feature{OtherUnit: "1"}
	for _, text := range []string{"21", "21 1"} {
		if got, err := ratio.ParseOther(text); err != nil || got.String() != "21" {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}

func TestThreePointsJoinLimitsThatAreClear(t *testing.T) {
	for text, want := range map[string]string{"29,9...30,1": "30.1", "0.5...1": "1.0", "0... 5": "5", "0…5": "5"} {
		part, err := Parse("p", fmt.Appendf(nil, "id = 1\nfeature = [{id = 1, size = %q}]", text))
		if err != nil || part.Features[0].Limits.Max.String() != want {
			t.Errorf("%s: got %v, %v", text, part, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	const (
		head   = "id = \"pin\"\n[[feature]]\nid = \"d\"\n"
		pin    = head + "size = \"30 f6\"\n"
		radial = "form = \"radial\"\n" + pin + "directions = 2\n"
	)
	for _, c := range []struct{ text, place, cause string }{
		{"", "p", `"id" is missing`},
		{`id = "pin"`, "p", "nothing to measure"},
		{"id =\u00A0\"pin\"", "p:1", "no-break space"},
		{"id = \"вал\"\nname = \"\xE9\"", "p:2", "not in the encoding"},
		{`id = "../pin"`, "p:1", "cannot name a file"},
		{`id = “pin”`, "p:1", `straight quotes: id = "pin"`},
		{"id = \"pin\"\n[feature]\n", "p:2", "[[feature]]"},
		{"id = \"pin\"\n[[features]]\n", "p:2", `did you mean "feature"`},
		{"id = \"pin\"\nsize = \"30 f6\"\n", "p:2", "belongs to a feature"},
		{"unit = \"cm\"\n" + pin, "p:1", "use mm or in"},
		{"form = \"round\"\n" + pin, "p:1", "radial, diametral"},
		{head, "p:2", `"size" is missing`},
		{head + "size = 30 f6 # journal", "p:4", `size = "30 f6"`},
		{head + `size = "30 q6"`, "p:4", "q6"},
		{head + `size = "30"`, "p:4", "tolerance"},
		{head + `size = "30 H7 (+0.025)"`, "p:4", "0.021"},
		{pin + `size = "30 h6"`, "p:5", "already defined"},
		{pin + "sectoins = 3", "p:5", `"sectoins": did you mean "sections"`},
		{pin + `colour = "red"`, "p:5", "the keys here are id, name, type"},
		{pin + `form = "radial"`, "p:5", "above the first [[feature]]"},
		{pin + `sections = "three"`, "p:5", "not a whole number"},
		{pin + "sections = 0", "p:5", "from 1 to 36"},
		{pin + "directions = 37", "p:5", "from 1 to 36"},
		{pin + `kind = "hole"`, "p:5", "30 f6 is a shaft"},
		{pin + `name = "a\tb"`, "p:5", "control character"},
		{pin + "directions = 2\novality = 0.003", "p:6", `form = "radial"`},
		{pin + "[[feature]]\nid = \"D\"\nsize = \"8 h6\"", "p:6", "on line 3"},
		{radial + "barrel = 0.003", "p:7", "sections = 3"},
		{radial + "ovality = 0,003", "p:7", `ovality = "0,003"`},
		{radial + `ovality = "small"`, "p:7", "not a number"},
		{radial + "ovality = nan", "p:7", "not a number"},
		{radial + "ovality = -0.003", "p:7", "above zero"},
		{radial + "ovality = 0.003\nroundness = 0.002", "p:8", "keep one"},
		{pin + `type = "runnout"`, "p:5", "not one of size, runout"},
		{pin + "max = 0.03", "p:5", `such as type = "runout"`},
		{pin + `type = "runout"`, "p:4", `"size" does not fit type = "runout"`},
		{pin + "type = \"go-nogo\"\nguard = 0.001", "p:6", "does not fit"},
		{pin + "sense = -1", "p:5", "add master"},
		{pin + "master = 30\nsense = 0", "p:6", "not one of"},
		{pin + `master = "30°"`, "p:5", "is an angle"},
		{pin + "guard = 0.0065", "p:5", "keep it under 0.0065"},
		{head + `type = "flatness"`, "p:2", `"max" is missing`},
		{head + "type = \"flatness\"\nmax = 0", "p:5", "above zero"},
		{head + "type = \"straightness\"\nmax = 1\npoints = 2", "p:6", "points = 3"},
		{head + "type = \"lobing\"\nmax = 1\nlobes = 3", "p:2", `"vee" is missing`},
		{head + "type = \"lobing\"\nmax = 1\nlobes = 3\nvee = 180", "p:7", "between 30° and 180°"},
		{head + "type = \"lobing\"\nmax = 1\nlobes = 2\nvee = 6", "p:7", "between 30° and 180°"},
		{head + `size = ".495...505"`, "p:4", "at 505 or at 0.505"},
		{head + "size = 'none'\nguard = 1", "p:5", "this size has none"},
		{head + "size = 'max 5 in'\nother_unit = 'N'", "p:4", "does not fit a number in N"},
		{head + "size = '5 ±1 mm'\nother_unit = 'N'", "p:4", "does not fit a number in N"},
		{pin + "[[feature]]\nid = 'd\u200B'", "p:6", "invisible"},
		{pin + "[[feature]]\nid = 'e'\ntype = 'derived'\ngauge = 'a'", "p:8", `"gauge" does not fit`},
		{"id = 'p'\n" + grids(16), "p:80", "at most 20000 readings"},
		{head + "type = \"lobing\"\nmax = 1\nlobes = 5\nvee = 60", "p:7", "use one of 90° (K = 2)"},
		{pin + strings.Repeat("[[feature]]\n", maxFeatures), "p:504", "at most 500"},
		{pin + strings.Repeat("#", MaxFileSize), "p", "larger than 256 KiB"},
	} {
		_, err := Parse("p", []byte(c.text))
		if err == nil || !strings.HasPrefix(err.Error(), c.place+": ") || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%.120q: got %v, want %s and %q", c.text, err, c.place, c.cause)
		}
	}
}

// The journal keeps Text and replays runs from it.
func FuzzTextReadsBack(f *testing.F) {
	f.Add([]byte(shaft))
	f.Add([]byte("id = 1\nfeature = [{id = 1, type = 'lobing', lobes = 3, vee = 60, max = 0.004, guard = 0.001}]"))
	f.Add([]byte("\xEF\xBB\xBFid = 1\r\nunit = 'in'\rfeature = [{id = 1, size = '1 +0.001'}]"))
	f.Fuzz(func(t *testing.T, text []byte) {
		part, err := Parse("p", text)
		if err != nil {
			return
		}
		if again, err := Parse("p", []byte(part.Text)); err != nil || !reflect.DeepEqual(part, again) {
			t.Fatalf("%+v reads back as %+v, %v", part, again, err)
		}
	})
}
