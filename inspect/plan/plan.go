// Package plan reads and writes part files: what is measured on a part, in which order,
// and within which limits.
package plan

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/form"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/sampling"
	"gaugebench/inspect/size"
)

// Part is an inspection plan. Benches share it, so nothing changes it after Parse.
type Part struct {
	ID, Name, Revision string
	Unit               size.Unit
	Standard           iso286.Standard
	Form               form.Convention // Radial when the file does not say
	Picture            string          // a PNG or JPEG file in the parts folder, never a path; "" for none
	Query              int             // the bench holds back a reading more than so many tolerances out; 0 for never
	Sampling           sampling.Rule
	Features           []*Feature // in the order of measuring; at least one
	Text               string     // the file as UTF-8, which Parse reads back to the same Part
}

// MaxPoints is the most readings in one sweep.
const MaxPoints = 10000

// Feature is one requirement of a drawing. A sweep takes any number of
// readings; every other type is read once in each cell of a grid.
type Feature struct {
	ID, Name             string
	Type                 Type                          // never empty
	Limits               limits.Limits                 // of a sweep, from zero to its max
	Sections, Directions int                           // at least 1 each; of a sweep, 1; a derived feature has no section
	FormLimits           map[form.Deviation]size.Value // in the part's convention
	Gauge                string                        // the only gauge that may answer; "" for any
	Balloon              *[2]float64                   // on the part's picture: per cent from its left edge and from its top
	Instruction          string                        // for the inspector, on one line
	Every                int                           // measured on a lot's first piece and every so many after it; 0 or 1 for each piece

	NoMin, NoMax bool   // that side is open, and its place in Limits is not a limit
	OtherUnit    string // such as "N": the values are then bare numbers, of size.None

	Master *size.Value // what an indicator is zeroed on: size = Master + Sense × reading
	Sense  int         // 1 or -1
	Guard  size.Value  // a value less than this from a limit is in doubt

	Groups int // for selective assembly; 0 for none

	Formula string // of a derived feature, as are Terms
	Terms   []Term

	Points int        // a sweep ends by itself after so many readings; 0 if the inspector ends it
	Lobes  int        // of lobing, as are Vee and K
	Vee    size.Value // the V-block's angle
	K      int64      // in thousandths: lobing = spread / K

	neitherKind bool // the file says that it is no shaft and no hole
}

// Index returns a feature's place in Features, or -1.
func (p *Part) Index(featureID string) int {
	return slices.IndexFunc(p.Features, func(f *Feature) bool { return f.ID == featureID })
}

// Label returns what people call the part: its name, or else its id.
func (p *Part) Label() string { return cmp.Or(p.Name, p.ID) }

// Label returns what people call the feature: its name, or else its id.
func (f *Feature) Label() string { return cmp.Or(f.Name, f.ID) }

// Alike reports whether two features measure and judge in the same way. Names, balloons and instructions do not count.
func (f *Feature) Alike(other *Feature) bool { return reflect.DeepEqual(f.judging(), other.judging()) }

// judging leaves out what is known to judge nothing, so that a new field counts.
func (f *Feature) judging() Feature {
	kept := *f
	kept.Name, kept.Balloon, kept.Instruction = "", nil, ""
	kept.Formula = "" // the Terms say what it does
	kept.Every = max(f.Every, 1)
	return kept
}

// Takes reports whether a gauge may answer the feature. Letter case does not matter.
func (f *Feature) Takes(gauge string) bool { return f.Gauge == "" || strings.EqualFold(f.Gauge, gauge) }

// HasTolerance reports whether the feature is a size with two limits.
func (f *Feature) HasTolerance() bool { return f.Type == Size && !f.NoMin && !f.NoMax }

// Cells returns how many readings the feature's grid takes.
func (f *Feature) Cells() int { return f.Sections * f.Directions }

// Cell returns the index of a cell in the order of measuring: section 1 in each
// direction, then section 2. Sections and directions count from 1, and the index from 0.
func (f *Feature) Cell(section, direction int) int { return (section-1)*f.Directions + direction - 1 }

// Position returns the section and the direction of the cell with an index.
func (f *Feature) Position(cell int) (section, direction int) {
	return cell/f.Directions + 1, cell%f.Directions + 1
}

// CellName returns a cell as tables and reports write it: "2-1" is section 2, direction 1.
func (f *Feature) CellName(cell int) string {
	section, direction := f.Position(cell)
	return strconv.Itoa(section) + "-" + strconv.Itoa(direction)
}

// Bounds returns the limits as events carry them: "" for an open side.
func (f *Feature) Bounds() (least, most string) {
	if !f.NoMin {
		least = f.Limits.Min.String()
	}
	if !f.NoMax {
		most = f.Limits.Max.String()
	}
	return least, most
}

// ShowsForm reports whether the feature is a grid of diameters, from which form deviations follow.
func (f *Feature) ShowsForm() bool {
	return f.Type == Size && f.Cells() > 1 && f.Limits.Nominal.Unit() != size.Degree
}

// Deviations returns the form deviations that the feature's grid can show, in the order of form.Deviations.
func (f *Feature) Deviations() (shown []form.Deviation) {
	for _, deviation := range form.Deviations {
		sections, directions := deviation.Needs()
		if f.ShowsForm() && f.Sections >= sections && f.Directions >= directions {
			shown = append(shown, deviation)
		}
	}
	return shown
}
