package device

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

const (
	maxChannel = 9999
	minSpan    = 10 * time.Millisecond
	maxSpan    = time.Hour
)

// Setting is one key of a gauge with its value, as Set takes it.
type Setting struct{ Key, Value string }

// field reads and writes one setting as text, which is empty while it is unset.
type field struct {
	key string
	get func() string
	set func(string) error
}

func (g *Gauge) fields() []field {
	return []field{
		word("path", &g.Path),
		word("protocol", &g.Protocol),
		word("name", &g.Name),
		word("bench", &g.Bench),
		g.unitField(),
		typed("scale", &g.Scale, size.Number.String, parseScale),
		whole("baud", &g.Baud, minBaud, maxBaud),
		word("framing", &g.Framing),
		word("channel", &g.Channel),
		whole("address", &g.Address, 1, 247),
		whole("gauges", &g.Gauges, 1, 32),
		whole("counts_per_inch", &g.CountsPerInch, 1, 10_000_000),
		word("pattern", &g.Pattern),
		word("request", &g.Request),
		choice("dtr", &g.DTR, "high", "low"),
		choice("rts", &g.RTS, "high", "low"),
		span("debounce", &g.Debounce),
		flag("stream", &g.Stream),
		flag("holds", &g.Holds),
		span("poll", &g.Poll),
		span("settle", &g.Settle),
		typed("band", &g.Band, size.Value.WithUnit, parseBand),
		word("layout", &g.Layout),
		choice("role", &g.Role, RoleGauge, RolePedal, RoleBarcode),
		choice("scans", &g.Scans, "part", "lot", "piece"),
	}
}

// Keys returns the names of a gauge's settings.
func Keys() (keys []string) {
	for _, f := range new(Gauge).fields() {
		keys = append(keys, f.key)
	}
	return keys
}

// Set changes the setting of one of the Keys.
func (g *Gauge) Set(key, value string) error {
	if value == "" {
		return fault.Invalidf("%.40q is not a setting such as protocol=mitutoyo", key)
	}
	for _, f := range g.fields() {
		if f.key == key {
			return f.set(value)
		}
	}
	return fault.Invalidf("unknown key %.40q: use one of %s", key, strings.Join(Keys()[1:], ", "))
}

// Settings returns what is set, in the order of Keys. Set makes the same gauge of them.
func (g Gauge) Settings() (list []Setting) {
	for _, f := range g.fields() {
		if value := f.get(); value != "" {
			list = append(list, Setting{f.key, value})
		}
	}
	return list
}

// ParseGauge reads PATH[,key=value]..., with the keys of the configuration
// file, and fills in the defaults. A pattern or a request runs on, over any
// commas, to the next key.
func ParseGauge(text string) (Gauge, error) {
	items, keys := strings.Split(text, ","), Keys()
	startsSetting := func(item string) bool {
		key, _, found := strings.Cut(item, "=")
		return found && slices.Contains(keys, strings.TrimSpace(key))
	}
	g := Gauge{Path: strings.TrimSpace(items[0])}
	given := map[string]bool{"path": true}
	for items = items[1:]; len(items) > 0; {
		key, value, _ := strings.Cut(items[0], "=")
		key, items = strings.TrimSpace(key), items[1:]
		if key == "pattern" || key == "request" {
			n := slices.IndexFunc(items, startsSetting)
			if n < 0 {
				n = len(items)
			}
			value, items = strings.Join(append([]string{value}, items[:n]...), ","), items[n:]
		}
		if given[key] {
			return Gauge{}, g.wrapErr(fault.Invalidf("%s is given twice", key))
		}
		given[key] = true
		if err := g.Set(key, strings.Trim(value, " \t")); err != nil {
			return Gauge{}, g.wrapErr(err)
		}
	}
	g = g.WithDefaults()
	if _, err := g.config(); err != nil {
		return Gauge{}, err
	}
	return g, nil
}

func typed[T comparable](key string, p *T, format func(T) string, parse func(string) (T, error)) field {
	get := func() string {
		if *p == *new(T) {
			return ""
		}
		return format(*p)
	}
	return field{key, get, func(text string) error {
		value, err := parse(text)
		if err == nil {
			*p = value
		}
		return err
	}}
}

// choice takes one of the choices, or any text if there are none.
func choice(key string, p *string, choices ...string) field {
	return field{key, func() string { return *p }, func(text string) error {
		if choices != nil && !slices.Contains(choices, text) {
			return fault.Invalidf("%s cannot be %.40q: use one of %s", key, text, strings.Join(choices, ", "))
		}
		*p = text
		return nil
	}}
}

func word(key string, p *string) field { return choice(key, p) }

func whole(key string, p *int, least, most int) field {
	return typed(key, p, strconv.Itoa, func(text string) (int, error) { return parseWhole(key, text, least, most) })
}

func parseWhole(key, text string, least, most int) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < least || n > most {
		return 0, fault.Invalidf("%s %.40q is not a whole number from %d to %d", key, text, least, most)
	}
	return n, nil
}

func span(key string, p *time.Duration) field {
	return typed(key, p, time.Duration.String, func(text string) (time.Duration, error) {
		d, err := time.ParseDuration(text)
		if err != nil || d < minSpan || d > maxSpan {
			return 0, fault.Invalidf("%s %.40q is not a time from 10ms to 1h, such as 500ms", key, text)
		}
		return d, nil
	})
}

func flag(key string, p *bool) field {
	return typed(key, p, strconv.FormatBool, func(text string) (bool, error) {
		if text != "true" && text != "false" {
			return false, fault.Invalidf("%s cannot be %.40q: use one of %s", key, text, "true, false")
		}
		return text == "true", nil
	})
}

func (g *Gauge) unitField() field {
	get := func() string {
		if g.Thousandths {
			return map[size.Unit]string{size.MM: "um", size.Inch: "mil"}[g.Unit]
		}
		return g.Unit.String()
	}
	return field{"unit", get, func(text string) error {
		unit, thousandths, err := protocol.ParseUnit(text)
		if err == nil {
			g.Unit, g.Thousandths = unit, thousandths
		}
		return err
	}}
}

func parseScale(text string) (size.Number, error) {
	const most = 9
	scale, err := size.ParseNumber(text)
	if err != nil || scale.Digits == 0 || scale.Decimals > most || max(scale.Digits, -scale.Digits) >= 1e9 {
		return size.Number{}, fault.Invalidf("scale %.40q is not a factor such as 0.01, of at most %d digits", text, most)
	}
	return scale, nil
}

func parseBand(text string) (size.Value, error) {
	band, err := size.Parse(text, size.MM)
	if err != nil || band.Sign() <= 0 || band.Unit() == size.Degree {
		return size.Value{}, fault.Invalidf("band %.40q is not a length above zero, such as 0.005 mm", text)
	}
	return band, nil
}
