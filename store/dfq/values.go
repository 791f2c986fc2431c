package dfq

import (
	"cmp"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"gaugebench/inspect/fault"
)

// rowKeys are the fields after the value in a line without a key; 0 is one that is skipped.
var rowKeys = []int{keyStatus, keyTime, 0, keyBatch, 0, keyOperator, 0, 0, keyGauge}

// row reads a line without a key, which is one piece.
func (r *reader) row(line string) error {
	cells := strings.Split(strings.TrimRight(line, nextCharacteristic), nextCharacteristic)
	for i, cell := range cells {
		c, err := r.characteristic(i + 1)
		if err != nil {
			return err
		}
		keys := []int{keyValue}
		if r.isAttribute(c) {
			keys = []int{keySample, keyDefects, 0}
		}
		keys = append(keys, rowKeys...)
		for n, content := range strings.SplitN(cell, nextField, len(keys)+1) {
			content = strings.TrimSpace(content)
			// Without its mark, the place of the batch holds a remark.
			if n == len(keys) || keys[n] == 0 || keys[n] == keyBatch && !strings.HasPrefix(content, "#") {
				continue
			}
			if err := r.setValue(c, keys[n], 0, content); err != nil {
				return err
			}
		}
	}
	// A short row must not pull the next piece's values into this one.
	last := r.characteristics[len(cells)-1].part.characteristics
	for _, c := range last {
		if c.index > len(cells) {
			c.values, r.count = append(c.values, value{line: r.line, empty: true}), r.count+1
		}
	}
	return r.spend(0, len(last))
}

func startsValue(key int) bool { return key == keyValue || key == keySample }

func (r *reader) setValues(key, index int, within []int, content string) error {
	position := 0
	if len(within) > 0 {
		position = within[0]
	}
	if index > 0 || startsValue(key) {
		c, err := r.characteristic(index)
		if err != nil {
			return err
		}
		return r.setValue(c, key, position, content)
	}
	for _, c := range r.characteristics {
		if c != nil && len(c.values) >= max(position, 1) {
			if err := r.setValue(c, key, position, content); err != nil {
				return err
			}
		}
	}
	return r.spend(0, len(r.characteristics))
}

// setValue sets a field of the value at a position, or with 0 of the latest.
func (r *reader) setValue(c *characteristic, key, position int, content string) (err error) {
	if key == keySample && len(c.values) == 0 && r.get(c, keyType).text == "" {
		c.fields[keyType] = field{"1", r.line}
	}
	if startsValue(key) && (key == keySample) != r.isAttribute(c) {
		if key == keySample { // some programs give a measured value a sample size too
			return nil
		}
		return fault.Invalidf("characteristic %d is an attribute: its values are K0020 and K0021", c.index)
	}
	if startsValue(key) && (position == 0 || position == len(c.values)+1) {
		c.values = append(c.values, value{line: r.line})
		if err := r.spend(1, 0); err != nil {
			return err
		}
	}
	if position = cmp.Or(position, len(c.values)); position < 1 || position > len(c.values) {
		return fault.Invalidf("K%04d belongs to no value: characteristic %d has %d so far", key, c.index, len(c.values))
	}
	v := &c.values[position-1]
	switch key {
	case keyValue:
		v.raw, v.line, v.empty = content, r.line, content == ""
	case keySample:
		v.sample, err = parseInt(content)
		v.empty = v.sample == 0
		if err == nil && v.sample%sampleScale != 0 {
			err = fault.Invalidf("%.40q is not the size of a sample times 1000", content)
		}
	case keyDefects:
		if r.isAttribute(c) {
			v.raw, v.line = content, r.line
		}
	case keyStatus:
		var status int
		status, err = parseInt(content)
		if status == 255 || status == 256 {
			v.empty = true
		} else if status != 0 && !c.warned {
			c.warned = true
			r.warn(r.line, fault.Invalidf("values of characteristic %d with status %d are taken as readings", c.index, status))
		}
	case keyTime:
		v.time, err = parseTime(content)
	case keyBatch:
		v.batch = strings.TrimPrefix(content, "#")
	case keySerial:
		v.serial = content
	case keyOperator:
		v.operator, err = parseInt(content)
	case keyGauge:
		v.gauge, err = parseInt(content)
	}
	return err
}

// parseInt reads a count or a catalogue's number. A blank is 0.
func parseInt(text string) (int, error) {
	if text == "" {
		return 0, nil
	}
	plain, err := plainNumber(text, 9)
	if strings.Contains(plain, ".") {
		plain = trimZeros(plain)
	}
	n, unfit := strconv.Atoi(plain)
	if err != nil || unfit != nil || n < 0 {
		return 0, fault.Invalidf("%.40q is not a whole number", text)
	}
	return n, nil
}

var numberPattern = regexp.MustCompile(`^[+-]?(\d{1,30}(\.\d{0,40})?|\.\d{1,40})([eE][+-]?0{0,3}\d{1,2})?$`)

// plainNumber writes a number with a point and no exponent. Digits past so many
// decimals are the noise of binary floating point, and are rounded off.
func plainNumber(text string, decimals int) (string, error) {
	number := strings.Replace(text, ",", ".", 1)
	if !numberPattern.MatchString(number) {
		return "", fault.Invalidf("%.40q is not a number such as 29.975 or -0,012", text)
	}
	number = strings.TrimSuffix(number, ".")
	if _, fraction, _ := strings.Cut(number, "."); len(fraction) <= decimals && !strings.ContainsAny(number, "eE") {
		return number, nil
	}
	exact, _ := new(big.Rat).SetString(number) // the pattern has let only numbers through
	return trimZeros(exact.FloatString(decimals)), nil
}

var timePattern = regexp.MustCompile(`(?i)^(\d{1,4})([-./])(\d{1,2})[-./](\d{1,4})(?:[/ T]+(\d{1,2})(?::(\d{1,2})(?::(\d{1,2})(?:[.,]\d+)?)?)? ?(?:([ap])m?)?)?$`)

// parseTime reads a local time. The separator gives the order of day and month.
func parseTime(text string) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	m := timePattern.FindStringSubmatch(text)
	if m == nil {
		return time.Time{}, notTime(text)
	}
	n := make([]int, 8)
	for i := range n {
		n[i], _ = strconv.Atoi(m[i]) // 0 for what is left out
	}
	year, month, day, hour := n[4], n[3], n[1], n[5]
	switch m[2] {
	case "/":
		month, day = day, month
	case "-":
		year, day = day, year
	}
	if year < 69 {
		year += 2000
	} else if year < 100 {
		year += 1900
	}
	if half := slices.Index([]string{"a", "p"}, strings.ToLower(m[8])); half >= 0 && hour <= 12 {
		hour = hour%12 + 12*half
	}
	at := time.Date(year, time.Month(month), day, hour, n[6], n[7], 0, time.Local)
	if noon := time.Date(year, time.Month(month), day, 12, 0, 0, 0, time.UTC); year < 1900 || year > 2999 ||
		noon.Day() != day || int(noon.Month()) != month || hour > 23 || n[6] > 59 || n[7] > 59 {
		return time.Time{}, notTime(text)
	}
	return at, nil
}

func notTime(text string) error {
	return fault.Invalidf("%.40q is not a time such as 25.03.2024/08:15:00", text)
}
