package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
)

// requestFlags hold what is verified, and how.
type requestFlags struct {
	request        verify.Request
	measuringRange string
	points, budget []string
	readSet        func() (blocks.Set, error)
	load, save     string // the files of a procedure
}

func addRequestFlags(cmd *cobra.Command) *requestFlags {
	f, flags := &requestFlags{readSet: blockSetFlags(cmd)}, cmd.Flags()
	r, m := &f.request, &f.request.Method
	flags.StringVar(&f.measuringRange, "range", "", "the measuring range, such as 0-25 or 0-1in")
	flags.StringArrayVar(&f.points, "points", nil, "your own `sizes` to read, separated by spaces")
	flags.StringArrayVar(&f.budget, "budget", nil, "a contribution to the uncertainty as `name=half-width`, added or in the place of a default")
	flags.StringVar((*string)(&m.Series), "series", "", "a micrometer's points: five or ten (default: as the readings suggest)")
	flags.StringVar((*string)(&m.Standard), "standard", "",
		"take the limits and points from din-863, din-862, jis-b-7503, jis-b-7503-small, gost-577-0, gost-577-1 or gost-577-2")
	flags.StringVar(&f.load, "procedure", "", "take the standard, points, limits and budget from this `file`")
	cmd.MarkFlagsMutuallyExclusive("standard", "procedure")
	flags.StringVar(&f.save, "save-procedure", "", "write the standard, points, limits and budget to this `file`")
	flags.Func("mpe", "the permissible error, ± `mm`, or by length as in \"100=0.02 600=0.03\" (default 0.004 for a micrometer to 100 mm)", func(text string) (err error) {
		m.MPE, err = verify.ParseBands(text, size.MM)
		return err
	})

	positive := func(name, usage string, set func(size.Value)) {
		flags.Func(name, usage, func(text string) error {
			value, err := size.Parse(strings.TrimPrefix(text, "±"), size.MM)
			if err == nil && value.Sign() <= 0 {
				return fault.Invalidf("it must be over zero")
			}
			set(value)
			return err
		})
	}
	sizeFlag := func(to *size.Value, name, usage string) { positive(name, usage, func(v size.Value) { *to = v }) }
	sizeFlag(&r.Item.Resolution, "resolution", "the instrument's step in `mm` (assumed: 0.001 for a micrometer, else 0.01)")
	sizeFlag(&m.ReadTo, "read-to", "the step in `mm` to which the scale was read, if that is a fraction of a division")
	sizeFlag(&m.HysteresisLimit, "hysteresis", "an indicator's greatest permissible hysteresis in `mm`")
	sizeFlag(&m.Base, "base", "the stack on which an indicator was zeroed, in `mm` (default: the least that serves)")
	sizeFlag(&m.Turn, "turn", "an indicator's travel in one turn of its hand, in `mm` (default 1 for a graduation of 0.01)")

	m.Limits = verify.Limits{}
	limitFlag := func(figure verify.Figure, name, what string) {
		positive(name, "the greatest permissible "+what+", in `mm`", func(v size.Value) { m.Limits[figure] = v })
	}
	limitFlag(verify.Span, "span", "span of the errors, in place of --mpe")
	limitFlag(verify.TurnSpan, "turn-span", "span within one turn")
	limitFlag(verify.HalfTurnSpan, "half-turn-span", "span within half a turn")
	limitFlag(verify.TenthTurnSpan, "tenth-turn-span", "span within a tenth of a turn")
	limitFlag(verify.Repeatability, "repeatability", "span of five readings of one point")
	limitFlag(verify.Flatness, "flatness-limit", "flatness of the faces")
	limitFlag(verify.Parallelism, "parallelism-limit", "parallelism of the faces")

	foundFlag := func(to **size.Value, name string) {
		flags.Func(name, "the "+name+" of the faces as you found it, in `mm`", func(text string) error {
			value, err := size.Parse(text, size.MM)
			*to = &value
			return err
		})
	}
	foundFlag(&r.Faces.Flatness, "flatness")
	foundFlag(&r.Faces.Parallelism, "parallelism")

	conditionFlag := func(to **float64, name, usage string) {
		flags.Func(name, usage, func(text string) error {
			number, err := size.Parse(text, size.MM) // for its decimal commas
			*to = new(number.Float())
			return err
		})
	}
	conditionFlag(&r.Conditions.Temperature, "temperature", "the room's temperature in `°C`")
	conditionFlag(&r.Conditions.Humidity, "humidity", "the relative humidity in `per-cent`")
	conditionFlag(&r.Conditions.SoakHours, "soak", "the `hours` that the instrument lay in the room")
	return f
}

// read returns the request, once the flags are parsed.
func (f *requestFlags) read(kind verify.Kind) (r verify.Request, err error) {
	r = f.request
	r.Item.Kind = kind
	if r.Item.From, r.Item.To, err = parseMeasuringRange(f.measuringRange); err != nil {
		return r, err
	}
	if r.Method.Points, err = parseSizeList(f.points, size.MM); err != nil {
		return r, fmt.Errorf("--points: %w", err)
	}
	for _, text := range f.budget {
		name, value, _ := strings.Cut(text, "=")
		width, err := size.Parse(value, size.MM)
		if err != nil {
			return r, fmt.Errorf("--budget takes a name and a half-width, such as faces=0.002, not %q", text)
		}
		r.Method.Budget = append(r.Method.Budget, verify.Contribution{Name: name, Width: width})
	}
	if f.load != "" {
		saved, err := readProcedure(f.load, r.Item)
		if err != nil {
			return r, err
		}
		r.Method = r.Method.Or(saved)
	}
	r.Set, err = f.readSet()
	return r, err
}

// warnings notices flags in millimetres beside a range in inches, since a bare number is easily meant as inches.
func (f *requestFlags) warnings(item verify.Item) []error {
	m := f.request.Method
	typed := append(slices.Collect(maps.Values(m.Limits)), item.Resolution, m.ReadTo, m.HysteresisLimit)
	for _, band := range m.MPE {
		typed = append(typed, band.MPE)
	}
	if i := slices.IndexFunc(typed, func(v size.Value) bool { return v.Unit() == size.MM }); i >= 0 && item.To.Unit() == size.Inch {
		return []error{fmt.Errorf("the range is in inches, but %s is taken as millimetres: for inches write %[1]sin", typed[i])}
	}
	return nil
}

func parseMeasuringRange(text string) (from, to size.Value, _ error) {
	first, last, _ := strings.Cut(strings.NewReplacer("–", "-", "..", "-").Replace(text), "-")
	to, toErr := size.Parse(last, size.MM)
	from, fromErr := size.Parse(first, to.Unit())
	if cmp.Or(toErr, fromErr) != nil {
		return from, to, fmt.Errorf("--range takes the measuring range, such as 0-25, not %q", text)
	}
	return from, to, nil
}
