package tomlfile

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/fault"
)

const sample = `revision = 1.10
hosts = ["a",
  "b"]
limit.upper = 3e-3
open = true
link = [{id = "A1"},
  {id = "A2"}]

[[gauge]]
baud = 9_600
[[gauge]]
[gauge.lines]
dtr = "on"
`

func TestValuesKeepTheirTextAndLine(t *testing.T) {
	file, err := Parse("f.toml", []byte(sample))
	if err != nil {
		t.Fatal(err)
	}
	asIs := func(text string) (string, error) { return text, nil }
	gauges, links := file.Tables("gauge"), file.Tables("link")
	got := []any{
		file.String("revision"), strings.Join(file.Strings("hosts"), ""), ReadNumber(file.Sub("limit"), "upper", asIs), file.Bool("open"),
		links[1].String("id"), links[1].Line("id"), gauges[0].Int("baud", 1, 115200), gauges[1].Line("baud"), gauges[1].Sub("lines").Line("dtr"),
		file.Sub("absent").Has("key"), file.Err(),
	}
	if want := []any{"1.10", "ab", "0.003", true, "A2", 7, 9600, 11, 13, false, nil}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheFirstFaultIsKept(t *testing.T) {
	for want, read := range map[string]func(*File){
		"f.toml:2: hosts takes one value":         func(f *File) { f.String("hosts") },
		"f.toml:5: open takes a list":             func(f *File) { f.Strings("open") },
		"f.toml:4: head each of these with [[lim": func(f *File) { f.Tables("limit") },
		"f.toml:9: write this as a table":         func(f *File) { f.Sub("gauge") },
		`f.toml:1: revision: "1.10" is not one`:   func(f *File) { f.Bool("revision") },
		`f.toml:11: the key "baud" is missing`:    func(f *File) { f.Tables("gauge")[1].Require("baud") },
	} {
		file, _ := Parse("f.toml", []byte(sample))
		read(file)
		file.Allow()
		if file.Err() == nil || !strings.HasPrefix(file.Err().Error(), want) {
			t.Errorf("got %v, want %s", file.Err(), want)
		}
	}
}

func TestReadFileIsBounded(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f.toml")
	if err := os.WriteFile(path, []byte(sample), 0o666); err != nil {
		t.Fatal(err)
	}
	if file, err := ReadFile(path); err != nil || file.Text != sample {
		t.Errorf("got %v, %v", file, err)
	}
	if _, err := ReadFile("/dev/zero"); fault.CodeOf(err) != fault.TooLarge {
		t.Errorf("an endless file gave %v", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Parse("f", []byte(text))
		if err != nil {
			return
		}
		for _, key := range file.Keys() {
			if line := file.Line(key); line < 1 || line > strings.Count(file.Text, "\n")+1 {
				t.Fatalf("%q is on line %d", key, line)
			}
		}
	})
}
