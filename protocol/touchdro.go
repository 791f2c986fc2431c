package protocol

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// touchdro is a stream of scale counts, "X2560;Y-1280;". The axes are the
// channels from 1. T and P are a tachometer and a probe.
type touchdro struct{ countsPerInch int64 }

const (
	touchdroAxes     = "XYZW"
	maxCountsPerInch = 10_000_000
	maxCount         = 99_999_999 // keeps count × inch inside an int64
	inch             = 25400 * size.Micrometre
)

func (t touchdro) with(o *Options) (Format, error) {
	if o.CountsPerInch < 0 || o.CountsPerInch > maxCountsPerInch {
		return nil, fault.Invalidf("counts per inch must be from 1 to %d, not %d", maxCountsPerInch, o.CountsPerInch)
	}
	t.countsPerInch, o.CountsPerInch = cmp.Or(int64(o.CountsPerInch), t.countsPerInch), 0
	return t, nil
}

func (t touchdro) NewDecoder() Decoder { return &lineDecoder{parse: single(t.parse), stream: true} }

func (t touchdro) Encode(v size.Value, channel int) []byte {
	axis := orFirst(channel) - 1
	if axis < 0 || axis >= len(touchdroAxes) || v.Abs().Steps() > maxCount*inch/t.countsPerInch {
		return nil
	}
	return fmt.Appendf(nil, "%c%d;", touchdroAxes[axis], divide(v.Steps()*t.countsPerInch, inch))
}

func (t touchdro) parse(item []byte) Frame {
	if last := len(item) - 1; isLetter(item[0]) && item[last] == ';' {
		letter := item[0] &^ ('a' - 'A')
		axis := strings.IndexByte(touchdroAxes, letter)
		count, ok := parseNumber(item[1:last])
		switch {
		case letter == 'T' && isRatio(item[1:last]):
			return status()
		case !ok:
		case letter == 'T' || letter == 'P':
			return status()
		case axis >= 0 && count.Decimals == 0 && max(count.Digits, -count.Digits) <= maxCount:
			return reading(t.millimetres(count.Digits), size.MM, axis+1)
		}
	}
	return unlike(item, "X2560;")
}

// isRatio finds a tachometer's time and count of pulses, such as 500000/4.
func isRatio(text []byte) bool {
	time, pulses, _ := bytes.Cut(text, []byte("/"))
	_, isTime := parseNumber(time)
	_, isPulses := parseNumber(pulses)
	return isTime && isPulses
}

// millimetres is exact where a size can hold the result, and otherwise rounds to a nanometre.
func (t touchdro) millimetres(count int64) size.Number {
	n := size.Number{Digits: count * inch / t.countsPerInch, Decimals: 9}
	if count*inch%t.countsPerInch != 0 {
		n = size.Number{Digits: divide(count*inch, t.countsPerInch*size.Nanometre), Decimals: 6}
	}
	for n.Decimals > 3 && n.Digits%10 == 0 {
		n = size.Number{Digits: n.Digits / 10, Decimals: n.Decimals - 1}
	}
	return n
}
