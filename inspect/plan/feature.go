package plan

import (
	"cmp"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/inspect/tomlfile"
)

// roundness is the drawing's word for what two-point readings show as ovality.
const roundness = "roundness"

// neither is the kind of a step or a distance between centres, whose failure has no remedy.
const neither limits.Kind = "neither"

// The keys of every feature that is read, and those that each type adds.
var (
	commonKeys = []string{"id", "name", "type", "gauge", "balloon", "every", "instruction"}
	gridKeys   = []string{"size", "kind", "sections", "directions"}
	sizeKeys   = slices.Concat([]string{"master", "sense", "groups", roundness}, deviationKeys())
	sweepKeys  = []string{"max", "points"}
	veeKeys    = []string{"lobes", "vee"}
	guardKey   = []string{"guard"}

	featureKeys = slices.Concat(commonKeys, gridKeys, sizeKeys, guardKey, sweepKeys, veeKeys, []string{otherUnitKey, "formula"})
)

func deviationKeys() (keys []string) {
	for _, deviation := range form.Deviations {
		keys = append(keys, string(deviation))
	}
	return keys
}

// drawing is what the head of a part file says about all its features.
type drawing struct {
	limits.Options
	statesForm bool
}

func (d drawing) feature(t *tomlfile.Table) *Feature {
	refuseMisplaced(t, partKeys, featureKeys, func(key string) error {
		return fault.Invalidf("%q belongs to the whole part: move it above the first [[feature]]", key)
	})
	t.Allow(featureKeys...)
	t.Require("id")
	f := &Feature{
		ID:       tomlfile.Read(t, "id", parseID),
		Name:     tomlfile.Read(t, "name", parseName),
		Type:     cmp.Or(tomlfile.Choice(t, "type", Types()...), Size),
		Gauge:    tomlfile.Read(t, "gauge", parseName),
		Balloon:  readBalloon(t),
		Sections: 1, Directions: 1, Sense: 1,

		Instruction: tomlfile.Read(t, "instruction", parseInstruction),
		Every:       t.Int("every", 1, maxSample),
	}
	refuseForeignKeys(t, f.Type)
	switch {
	case f.Type.Sweep():
		d.readSweep(t, f)
	case f.Type.Computed():
		d.readDerived(t, f)
	case f.Type == Check:
		d.readCheck(t, f)
	default:
		d.readGrid(t, f)
		readMaster(t, f)
		d.readFormLimits(t, f)
	}
	readGuard(t, f)
	readGroups(t, f)
	return f
}

// refuseForeignKeys explains a key that only other types take.
func refuseForeignKeys(t *tomlfile.Table, own Type) {
	for _, key := range t.Keys() {
		if slices.Contains(own.Keys(), key) || key == otherUnitKey && own == Size {
			continue
		}
		if t.Has("type") {
			t.Fail(key, fault.Invalidf("%q does not fit type = %q, which takes %s", key, own, strings.Join(own.info().keys, ", ")))
		} else if i := slices.IndexFunc(typeTable, func(other typeInfo) bool { return slices.Contains(other.keys, key) }); i >= 0 {
			t.Fail(key, fault.Invalidf("%q does not fit a size: give the feature its type, such as type = %q", key, typeTable[i].Type))
		}
	}
}

func (d drawing) readSweep(t *tomlfile.Table, f *Feature) {
	t.Require("max")
	most := tomlfile.ReadNumber(t, "max", positive(d.Unit))
	f.Limits = limits.OfDeviations(most.Times(0), most, most.Times(0))
	f.Limits.Designation = f.Limits.Min.WithDecimals(0).String() + ".." + most.String()
	f.Points = t.Int("points", 2, MaxPoints)
	if info := f.Type.info(); f.Points > 0 && f.Points < info.leastPoints {
		t.Fail("points", info.errFewPoints)
	}
	if f.Type == Lobing {
		t.Require(veeKeys...)
		f.Lobes = t.Int("lobes", 2, maxLobes)
		f.Vee = tomlfile.ReadNumber(t, "vee", valueIn(size.Degree))
		var err error
		f.K, err = form.VeeFactor(f.Lobes, f.Vee)
		t.Fail("vee", err)
	}
}

// readCheck takes the size as mere words, such as a thread's, since no value is held against it.
func (d drawing) readCheck(t *tomlfile.Table, f *Feature) {
	f.Limits, _ = f.parseLimits(NoLimits, d.Options)
	f.Limits.Designation = tomlfile.Read(t, "size", parseName)
}

func (d drawing) readGrid(t *tomlfile.Table, f *Feature) {
	t.Require("size")
	d.readSize(t, f)
	f.Sections = cmp.Or(t.Int("sections", 1, maxGridSide), 1)
	f.Directions = cmp.Or(t.Int("directions", 1, maxGridSide), 1)
	kind := tomlfile.Choice(t, "kind", limits.Shaft, limits.Hole, neither)
	if t.Has("kind") {
		if implied := cmp.Or(f.Limits.Kind, kind); implied != kind {
			t.Fail("kind", fault.Invalidf("kind is %q, but %s is a %s: capital letters are holes, small ones shafts", kind, f.Limits.Designation, implied))
		}
		if kind == neither {
			kind, f.neitherKind = "", true
		}
		f.Limits.Kind = kind
	}
}

func readMaster(t *tomlfile.Table, f *Feature) {
	if t.Has("master") {
		f.Master = new(tomlfile.ReadNumber(t, "master", positive(f.Limits.Nominal.Unit())))
	}
	if tomlfile.Choice(t, "sense", "1", "+1", "-1") == "-1" {
		f.Sense = -1
	}
	if t.Has("sense") && f.Master == nil {
		t.Fail("sense", fault.Invalidf("sense says which way an indicator counts from its master: add master, the size that it is zeroed on"))
	}
}

func readGuard(t *tomlfile.Table, f *Feature) {
	f.Guard = tomlfile.ReadNumber(t, "guard", positive(f.Limits.Nominal.Unit()))
	if t.Has("guard") && f.NoMin && f.NoMax {
		t.Fail("guard", fault.Invalidf("a guard band lies around a limit, and this size has none"))
	}
	if tolerance := f.Limits.Tolerance(); t.Has("guard") && f.Guard.Times(2).Cmp(tolerance) >= 0 {
		t.Fail("guard", fault.Invalidf("a guard band of %s takes half the tolerance of %s or more: keep it under %s", f.Guard, tolerance, tolerance.Half()))
	}
}

func (d drawing) readFormLimits(t *tomlfile.Table, f *Feature) {
	for _, deviation := range form.Deviations {
		key := string(deviation)
		if deviation == form.Ovality && t.Has(roundness) {
			if t.Has(key) {
				t.Fail(roundness, fault.Invalidf("roundness and ovality limit the same deviation: keep one"))
			}
			key = roundness
		}
		if !t.Has(key) {
			continue
		}
		if f.FormLimits == nil {
			f.FormLimits = map[form.Deviation]size.Value{}
		}
		f.FormLimits[deviation] = tomlfile.ReadNumber(t, key, positive(d.Unit))

		switch sections, directions := deviation.Needs(); {
		case f.Limits.Nominal.Unit() == size.Degree:
			t.Fail(key, fault.Invalidf("an angle has no %s", key))
		case f.Sections < sections:
			t.Fail(key, fault.Invalidf("%s cannot be seen in fewer than %d sections: set sections = %[2]d or more", key, sections))
		case f.Directions < directions:
			t.Fail(key, fault.Invalidf("%s cannot be seen in fewer than %d directions: set directions = %[2]d or more", key, directions))
		case !d.statesForm:
			t.Fail(key, fault.Invalidf(`a limit on %s needs form = "radial" (half the difference of diameters, as on a drawing) or form = "diametral" (all of it) above the first [[feature]]`, key))
		}
	}
}

// valueIn reads a length or an angle, whichever the unit measures.
func valueIn(unit size.Unit) func(string) (size.Value, error) {
	return func(text string) (size.Value, error) {
		value, err := size.Parse(text, unit)
		if err != nil {
			return value, err
		}
		return value.Fit(unit)
	}
}

func positive(unit size.Unit) func(string) (size.Value, error) {
	return func(text string) (size.Value, error) {
		value, err := valueIn(unit)(text)
		if err == nil && value.Sign() <= 0 {
			err = fault.Invalidf("it must be above zero, not %s", value)
		}
		return value, err
	}
}
