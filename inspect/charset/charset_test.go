package charset

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestEncodings(t *testing.T) {
	anyText := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	late := strings.Repeat("1;29,975\n", sampleSize/3)
	for text, page := range map[string]encoding.Encoding{
		"Протокол № 7\r\nдеталь;значение": charmap.Windows1251,
		`size = "30 Н7"`:               charmap.Windows1251,
		late + "2;29,975 мм\n":         charmap.Windows1251,
		strings.Repeat("Вал ", 30_000): charmap.Windows1251,
		"Größe Ø30 ±0,2 µm":            charmap.Windows1252,
		late + "Café":                  charmap.Windows1252,
		"piece,value":                  charmap.Windows1252,
	} {
		for _, saved := range append(anyText, page) {
			content, err := saved.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			if got := Decode([]byte(content)); got != text {
				t.Errorf("%v: got %.40q, want %.40q", saved, got, text)
			}
		}
	}
}

func TestUTF8ReadsBackAsItself(t *testing.T) {
	for _, text := range []string{"a\uFFFD", "aé" + strings.Repeat("a", sampleSize-4) + "é"} {
		if got := Decode([]byte(text)); got != text {
			t.Errorf("got %.20q, want %.20q", got, text)
		}
	}
}

func FuzzNewReader(f *testing.F) {
	for _, seed := range []string{"", "a", "a\xE9", "\xFF\xFEa\x00", "\xEF\xBB\xBFa", "ab\xC2\xE0\xEB"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		whole, _ := io.ReadAll(NewReader(strings.NewReader(text)))
		bytewise, err := io.ReadAll(iotest.OneByteReader(NewReader(iotest.OneByteReader(strings.NewReader(text)))))
		if err != nil || string(whole) != string(bytewise) {
			t.Fatalf("at once %q, a byte at a time %q, %v", whole, bytewise, err)
		}
	})
}
