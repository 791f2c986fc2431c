// Package charset turns text as editors and spreadsheets save it into UTF-8.
package charset

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// sampleSize is how much text decides its encoding.
const sampleSize = 64 << 10

const byteOrderMark = "\uFEFF"

// NewReader reads UTF-8 or UTF-16, with or without a byte-order mark, and
// Windows-1251 or 1252. Text that is mostly UTF-8 is passed on unchecked.
func NewReader(r io.Reader) io.Reader {
	source := bufio.NewReaderSize(r, sampleSize)
	start, _ := source.Peek(512) // a lasting error comes again at Read
	if order, ok := utf16Order(start); ok {
		return unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(source)
	}
	if bytes.HasPrefix(start, []byte(byteOrderMark)) {
		_, _ = source.Discard(len(byteOrderMark))
		return source
	}
	return &undecided{source: source}
}

// Decode is NewReader for a whole text.
func Decode(text []byte) string {
	decoded, _ := io.ReadAll(NewReader(bytes.NewReader(text))) // neither memory nor the decoders fail
	return string(bytes.TrimLeft(decoded, byteOrderMark))
}

// utf16Order knows UTF-16 by its mark, or by the zeros beside digits and spaces.
func utf16Order(start []byte) (unicode.Endianness, bool) {
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(start) / 16; {
	case bytes.HasPrefix(start, []byte{0xFF, 0xFE}):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(start, []byte{0xFE, 0xFF}):
		return unicode.BigEndian, true
	case zeros[1] > many+4*zeros[0]:
		return unicode.LittleEndian, true
	default:
		return unicode.BigEndian, zeros[0] > many+4*zeros[1]
	}
}

// undecided passes ASCII on, since the first other letter may come late in a long file.
type undecided struct {
	source  *bufio.Reader
	decided io.Reader
}

func (u *undecided) Read(p []byte) (int, error) {
	if u.decided != nil {
		return u.decided.Read(p)
	}
	sample, err := u.source.Peek(sampleSize)
	if len(sample) == 0 {
		return 0, err
	}
	ascii := 0
	for ascii < min(len(sample), len(p)+1) && sample[ascii] < utf8.RuneSelf {
		ascii++
	}
	switch {
	case ascii > 1: // one byte stays behind, to show what the first other letter follows
		return u.source.Read(p[:ascii-1])
	case ascii == len(sample) || isUTF8(sample):
		u.decided = u.source
	default:
		u.decided = codePage(sample).NewDecoder().Reader(u.source)
	}
	return u.decided.Read(p)
}

// isUTF8 goes by the majority, so that one stray byte does not garble all the rest.
// Valid UTF-8 always wins, so decoded text reads back as itself.
func isUTF8(sample []byte) bool {
	votes := 0
	for utf8.FullRune(sample) { // the sample may end within a letter
		r, width := utf8.DecodeRune(sample)
		sample = sample[width:]
		if width > 1 {
			votes++
		} else if r == utf8.RuneError {
			votes--
		}
	}
	return votes > 0
}

// codePage tells Cyrillic, whose words lie wholly above ASCII, from Western
// text, whose accented letters stand among plain ones. Digits and signs are the
// same in both, so a wrong choice can garble a name but never a number.
func codePage(sample []byte) *charmap.Charmap {
	const firstLetter, numero = 0xC0, 0xB9
	cyrillic := bytes.Count(sample, []byte{numero})
	for start := 0; start < len(sample); start++ {
		end := start
		for end < len(sample) && sample[end] >= firstLetter {
			end++
		}
		switch word := string(sample[start:end]); {
		case word == "":
		case isLatin(sample, start-1), isLatin(sample, end), word == "\xD8", word == "\xF8", word == "\xD7": // Ø, ø, ×
			cyrillic -= len(word)
		default:
			cyrillic += len(word)
		}
		start = end
	}
	if cyrillic > 0 {
		return charmap.Windows1251
	}
	return charmap.Windows1252
}

func isLatin(text []byte, i int) bool {
	return 0 <= i && i < len(text) && 'a' <= text[i]|0x20 && text[i]|0x20 <= 'z'
}
