package protocol

import (
	"fmt"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// labelled is "Length: 12.34" or "Reading = -0.486 in", among the banners and
// boot messages of a home-made bridge.
type labelled struct{}

const labelledExample = "Length: 12.34 mm"

func (labelled) NewDecoder() Decoder {
	d := &labelledDecoder{}
	d.parse = single(d.frame)
	return d
}

func (labelled) Encode(v size.Value, _ int) []byte {
	return fmt.Appendf(nil, "Length: %s\r\n", pointed(v).WithUnit())
}

// labelledDecoder takes the sizes of one label. Once a bridge has printed two,
// such as X and Y, nothing says which is wanted, so it takes no more of either.
type labelledDecoder struct {
	lineDecoder
	label    string // of the readings so far
	unit     string // that the label names, if any
	repeated bool   // the label has come twice, so it is whole
	clash    error  // a second label has come
}

func (d *labelledDecoder) Flush(frames []Frame) []Frame {
	frames = d.lineDecoder.Flush(frames)
	*d = labelledDecoder{lineDecoder: d.lineDecoder}
	return frames
}

func (d *labelledDecoder) frame(line []byte) Frame {
	label, value, ok := cutLabel(line)
	if !ok {
		return d.unlabelled(line)
	}
	known, labelUnit := string(label) == d.label, d.unit
	if !known {
		words := labelWords(label)
		switch {
		case tellsOfFault(words):
			return failed(NoChannel, unknownError(line))
		case namesNoSize(words):
			return status()
		}
		labelUnit = unitOfLabel(words)
	}
	number, unit, ok := parseLength(value)
	if !ok {
		return unlike(line, labelledExample)
	}
	switch {
	case d.clash != nil:
	case known:
		d.repeated = true
	case !d.repeated && strings.HasSuffix(string(label), d.label):
		// This is the first label, or a capture began in the middle of it.
		d.label, d.unit, d.repeated = string(label), labelUnit, d.label != ""
	default:
		d.clash = fault.Invalidf("the bridge prints both %.40q and %.40q: choose one with protocol=custom and a pattern",
			d.label, string(label))
	}
	if d.clash != nil {
		return garbled(d.clash)
	}
	if unit == size.None {
		number, unit, _ = withUnit(number, []byte(labelUnit))
	}
	return reading(number, unit, NoChannel)
}

// unlabelled passes over a banner, but not over what may be a spoiled reading or a complaint.
func (d *labelledDecoder) unlabelled(line []byte) Frame {
	mayBeReading := slices.ContainsFunc(line, isDigit) && (d.label != "" || hasFraction(line))
	if !isLetter(line[0]) || mayBeReading || tellsOfFault(labelWords(line)) {
		return unlike(line, labelledExample)
	}
	return status()
}

// cutLabel splits a line at the colon or equals sign that follows its letters and blanks.
func cutLabel(line []byte) (label, value []byte, ok bool) {
	i := slices.IndexFunc(line, func(c byte) bool { return !isLetter(c) && !isBlank(c) })
	if i < 1 || line[i] != ':' && line[i] != '=' {
		return nil, nil, false
	}
	return trimBlanks(line[:i]), trimBlanks(line[i+1:]), true
}

func hasFraction(line []byte) bool {
	for i := 1; i < len(line)-1; i++ {
		if (line[i] == '.' || line[i] == ',') && isDigit(line[i-1]) && isDigit(line[i+1]) {
			return true
		}
	}
	return false
}
