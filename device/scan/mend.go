package scan

import (
	"slices"

	"gaugebench/device"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

// scales are a reversed sign and the usual steps of counts, the commonest first. Any
// factor could be made to fit one reading, so no other is offered.
var scales = []string{"-1", "0.01", "0.001", "0.0001", "0.1", "0.00001", "10", "100", "1000",
	"0.005", "0.0005", "0.00005", "0.05", "0.002", "0.02", "0.0002"}

// Mends returns the guesses under which the latest reading is the number that the
// gauge's display shows. The unit is the display's: mm, in, um or mil.
func (s Sample) Mends(shown size.Number, unit string) (mends []Guess, err error) {
	var display device.Gauge
	if err := display.Set("unit", unit); err != nil {
		return nil, err
	}
	if shown.Digits == 0 {
		return nil, fault.Invalidf("zero is the same in every unit: move the gauge to another size, press its button and type that")
	}
	want := display.Convert(protocol.Frame{Type: protocol.Reading, Number: shown})
	if want.Type != protocol.Reading {
		return nil, want.Err
	}
	var tried []size.Number // a bare number fits several formats, which need one mend
	for _, format := range s.formats() {
		for _, guess := range s.channels(format) {
			if slices.Contains(tried, guess.Frame.Number) {
				continue
			}
			tried = append(tried, guess.Frame.Number)
			if mend, ok := mendTo(guess, want); ok {
				mends = append(mends, mend)
			}
		}
	}
	return mends, nil
}

// mendTo returns the simplest unit and scale that turn a guess's reading into want.
func mendTo(guess Guess, want protocol.Frame) (Guess, bool) {
	for _, scale := range append([]string{""}, scales...) {
		units := []string{want.Unit.String(), "mm", "in", "um", "mil"}
		switch {
		case guess.Frame.Unit != size.None:
			units = []string{""}
		case scale != "":
			units = units[:3] // counts of a micrometre are counts of a millimetre too
		}
		for _, unit := range units {
			mend := guess
			if unit != "" && mend.Gauge.Set("unit", unit) != nil || scale != "" && mend.Gauge.Set("scale", scale) != nil {
				continue
			}
			if mend.Frame = mend.Gauge.Convert(guess.Frame); roundsTo(mend.Frame, want) {
				return mend, true
			}
		}
	}
	return Guess{}, false
}

// roundsTo reports whether a reading lies within half of the last digit of want, since a display may round.
func roundsTo(reading, want protocol.Frame) bool {
	value, errValue := reading.Number.In(reading.Unit)
	target, errTarget := want.Number.In(want.Unit)
	digit, errDigit := size.Number{Digits: 1, Decimals: want.Number.Decimals}.In(want.Unit)
	return reading.Type == protocol.Reading && errValue == nil && errTarget == nil && errDigit == nil &&
		value.Sub(target).Abs().Times(2).Cmp(digit) <= 0
}
