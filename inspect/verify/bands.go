package verify

import (
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

const maxBands = 30

// Band is the permissible error, either way, up to and including a measured length.
type Band struct {
	UpTo size.Value // zero for any length
	MPE  size.Value
}

// Bands are a permissible error that may grow with the measured length, shortest first.
// As text they are one figure, such as "0.03", or a list such as "100=0.02 600=0.03".
type Bands []Band

// ParseBands takes a bare number in the given unit.
func ParseBands(text string, unit size.Unit) (bands Bands, err error) {
	text = strings.NewReplacer("±", "", ";", " ", ", ", " ").Replace(text)
	if !strings.Contains(text, "=") {
		mpe, err := size.Parse(text, unit)
		if err != nil {
			return nil, err
		}
		bands = Bands{{MPE: mpe}}
		return bands, bands.check()
	}
	for word := range strings.FieldsSeq(text) {
		var band Band
		upTo, mpe, _ := strings.Cut(word, "=")
		if band.UpTo, err = size.Parse(upTo, unit); err == nil {
			band.MPE, err = size.Parse(mpe, unit)
		}
		if err != nil || band.UpTo.Sign() == 0 || len(bands) == maxBands {
			return nil, errBands()
		}
		bands = append(bands, band)
	}
	return bands, bands.check()
}

func errBands() error {
	return fault.Invalidf("give one permissible error, or up to %d by rising length, such as 100=0.02 600=0.03", maxBands)
}

func (b Bands) check() error {
	var before size.Value
	for _, band := range b {
		if band.MPE.Sign() == 0 || !within(band.MPE, oneMM) {
			return fault.Invalidf("the permissible error must be over 0 and up to 1 mm, not %s", band.MPE.WithUnit())
		}
		if len(b) > maxBands || !within(band.UpTo, longestMM) || len(b) > 1 && band.UpTo.Cmp(before) <= 0 {
			return errBands()
		}
		before = band.UpTo
	}
	return nil
}

// In returns the bands, shown in a unit.
func (b Bands) In(unit size.Unit) (shown Bands) {
	for _, band := range b {
		shown = append(shown, Band{band.UpTo.In(unit), band.MPE.In(unit)})
	}
	return shown
}

// String returns what ParseBands reads, without units.
func (b Bands) String() string {
	words := make([]string, len(b))
	for i, band := range b {
		words[i] = band.MPE.String()
		if band.UpTo.Sign() > 0 {
			words[i] = band.UpTo.String() + "=" + words[i]
		}
	}
	return strings.Join(words, " ")
}

// MarshalText writes millimetres.
func (b Bands) MarshalText() ([]byte, error) { return []byte(b.In(size.MM).String()), nil }

// UnmarshalText takes a bare number in mm.
func (b *Bands) UnmarshalText(text []byte) (err error) {
	*b, err = ParseBands(string(text), size.MM)
	return err
}

// at returns the permissible error at a length, or zero beyond the last band.
func (b Bands) at(length size.Value) size.Value {
	for _, band := range b {
		if band.UpTo.Sign() == 0 || length.Cmp(band.UpTo) <= 0 {
			return band.MPE
		}
	}
	return size.Value{}
}

// Over returns the bands that a range reaches: one for any length, or several of
// which the last ends with the range. It is nil if they stop short of that end.
func (b Bands) Over(from, to size.Value) (reached Bands) {
	for _, band := range b {
		if band.UpTo.Sign() == 0 || band.UpTo.Cmp(to) >= 0 {
			if reached == nil {
				return Bands{{MPE: band.MPE}}
			}
			return append(reached, Band{to, band.MPE})
		}
		if band.UpTo.Cmp(from) >= 0 {
			reached = append(reached, band)
		}
	}
	return nil
}
