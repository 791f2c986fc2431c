package dfq_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/store"
	"gaugebench/store/dfq"
)

// In these files, | ends a line, ^ parts fields and ~ characteristics.
var notation = strings.NewReplacer("|", "\r\n", "^", "\x14", "~", "\x0F")

const (
	pin  = "K0100 1|K1001 pin|K2001 d|K2110 7.9|K2111 8.1|"
	pair = "K0100 2|K1001 pin|K2001/1 d|K2110/1 7.9|K2111/1 8.1|K2001/2 thread|K2004/2 1|"
)

// judged has a line for each piece: its part, name, lot and operator, its readings and its verdict.
func judged(t testing.TB, file *dfq.File) string {
	var lines []string
	for _, part := range file.Parts {
		var log event.Batch
		b := bench.New("")
		if err := b.Start(&log, part.Plan, event.Job{}); err != nil {
			t.Fatal(err)
		}
		for written := range part.Pieces {
			piece, err := b.Judge(&log, written)
			if err != nil {
				t.Fatal(err)
			}
			words := []string{part.Plan.ID, piece.Name, written.Lot, written.Operator}
			for _, f := range piece.Features {
				if r := f.Cells[0].Reading; r != nil {
					words = append(words, f.Plan.ID+"="+r.Value+cmp.Or(f.Plan.OtherUnit, r.Unit.String()))
				}
			}
			words = append(words, string(piece.Result.Verdict))
			lines = append(lines, strings.Join(strings.Fields(strings.Join(words, " ")), " "))
		}
	}
	return strings.Join(lines, "|")
}

var cases = []struct{ name, file, want string }{
	{"limits are good", pin + "K0001 8,1|K0001 8.101|K0001 7.90000000000000E+0000", "pin 1 d=8.1mm pass|pin 2 d=8.101mm fail|pin 3 d=7.9mm pass"},
	{"floating-point noise", pin + "K0001 8.1000000000000005", "pin 1 d=8.1mm pass"},
	{"empty slots", pin + "K0001 0|K0002 255|K0001 0|K0002 256|K0001 8", "pin 3 d=8mm pass"},
	{"deviations", "K0100 1|K1001 007|K2101 8|K2112 -0.2|K2113 -0.1|K0001 8|K0001 7.8", "007 1 1=8mm fail|007 2 1=7.8mm pass"},
	{"natural bound", "K0100 1|K1001 p|K2110 0|K2120 2|K2111 0.02|K0001 -0.001|K0001 0.021", "p 1 1=-0.001mm pass|p 2 1=0.021mm fail"},
	{"a least force", "K0100 1|K1001 p|K2110 50|K2142 N|K0001 9000|K0001 49.9", "p 1 1=9000N pass|p 2 1=49.9N fail"},
	{"no limits", "K0100 1|K1001 p|K2142 \xB5m|K0001 1.50", "p 1 1=1.50µm"},
	{"a limit that is none", pin + "K2120 0|K0001 1", "pin 1 d=1mm pass"},
	{"inches", "K0100 1|K1001 p|K2101 1|K2110 0.99|K2111 1.01|K2142 in|K0001 1.02", "p 1 1=1.02in fail"},
	{"attribute", pair + "K0001/1 8|K0014/1 S1|K0006/1 #L2|K0020/2 5000|K0021/2 2", "pin S1 L2 d=8mm thread=2defects fail"},
	{"attribute without its type", "K0100 1|K1001 p|K0020 1000|K0021 1", "p 1 1=1defects fail"},
	{"rows", pair + "K4093/3 Aziza|8^0^1.2.2020/10:00:00^^#L2^0^3~1000^0^0^0|K0014/0 S1|8|7^0~1000^0",
		"pin S1 L2 Aziza d=8mm thread=0defects pass|pin 2 d=8mm incomplete|pin 3 d=7mm thread=0defects fail"},
	{"value index", pin + "K0001 8|K0001 9|K0014/1/2 B|K0014/1/1 A", "pin A d=8mm pass|pin B d=9mm fail"},
	{"out of step", pair + "K0001/1 8|K0014/1 A|K0001/1 9|K0014/1 B|K0020/2 1000|K0021/2 0|K0014/2 B", "pin A d=8mm incomplete|pin B d=9mm thread=0defects fail"},
	{"index 0 and two parts", "K0100 2|K1001/1 a b|K2142/0 cm|K2001/1 x|K1001/2 c|K2001/2 x|K0001/1 1|K0001/2 2", "a-b 1 x=1cm|c 1 x=2cm"},
}

func TestRead(t *testing.T) {
	for _, c := range cases {
		file, err := dfq.Read("f", strings.NewReader(notation.Replace(c.file)))
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := judged(t, file); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		} else if (len(file.Warnings) > 0) != (c.name == "a limit that is none") {
			t.Errorf("%s: warnings %v", c.name, file.Warnings)
		}
	}
}

func TestTimes(t *testing.T) {
	for text, want := range map[string]string{
		"04.11.2021/07:05:09": "2021-11-04 07:05:09", "11/4/21/7:05 pm": "2021-11-04 19:05:00", "98-11-04/07:05:09": "1998-11-04 07:05:09",
	} {
		file, err := dfq.Read("f", strings.NewReader(notation.Replace(pin+"K0001 8|K0004 "+text)))
		if err != nil {
			t.Fatal(err)
		}
		if got := slices.Collect(file.Parts[0].Pieces)[0].Entries[0].Time.Format(time.DateTime); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for file, want := range map[string]string{
		"piece,value":                       "f:1: a DFQ file begins with K0100",
		"K0100 99999999":                    "f:1: a DFQ file may have at most",
		pin + "K0001/2 8":                   "f:6: there is no characteristic 2",
		pin + "K0001 8.0.1":                 `f:6: "8.0.1" is not a number`,
		pin + "K0001 1E+99":                 "f:6: ",
		pin + "K0014 A":                     "f:6: K0014 belongs to no value",
		pin + "8^0^30.02.2020":              `f:6: "30.02.2020" is not a time`,
		pair + "K0020/2 5":                  `f:8: "5" is not the size of a sample times 1000`,
		pair + "K0020/2 1000":               "f:8: the sample has no K0021",
		"K0100 1|K2110 2|K2111 1":           "contradict",
		"K0100 1|K2113 0.1":                 "f:2: a deviation needs K2101",
		pin + strings.Repeat("9", 1<<20+10): "f:6: the line is longer",
	} {
		if _, err := dfq.Read("f", strings.NewReader(notation.Replace(file))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: got %v, want %s", file, err, want)
		}
	}
}

func TestWrite(t *testing.T) {
	part, err := plan.NewDraft(plan.Fields{"id": "bush", "form": "diametral"},
		plan.Fields{"id": "bore", "size": "20 ±0.1", "directions": "2", "ovality": "0.01"},
		plan.Fields{"id": "beat", "type": "runout", "max": "0.05", "points": "2"},
		plan.Fields{"id": "plug", "type": "go-nogo", "size": "6 H7"},
		plan.Fields{"id": "cone", "size": "30° ±30'"}).Parse()
	if err != nil {
		t.Fatal(err)
	}
	for operator, mark := range map[string]string{"Jörg": "K0100 6\r\n", "Пётр": "\uFEFFK0100 6\r\n"} {
		var log event.Batch
		var out bytes.Buffer
		b, w := bench.New(""), dfq.NewWriter(&out)
		if err := b.Start(&log, part, event.Job{Operator: operator, Lot: "L\r\n1"}); err != nil {
			t.Fatal(err)
		}
		for i, readings := range []string{"bore=20.00 bore=20.02", "bore=20.0 bore=20.0 beat=0.01 beat=0.04 plug=+- cone=30°15'", "plug=++"} {
			written := bench.Written{Name: fmt.Sprint("S", i)}
			for reading := range strings.FieldsSeq(readings) {
				feature, text, _ := strings.Cut(reading, "=")
				written.Entries = append(written.Entries, bench.Entry{Step: bench.Step{Feature: feature}, Gauge: "dial", Text: text})
			}
			piece, err := b.Judge(&log, written)
			if err == nil {
				err = w.Write(store.PieceRecord{Run: b.State().Run, Part: part, Piece: piece})
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		for _, line := range []string{"K2001/2 bore 1-2", "K2120/4 2", "K0020/5 1000", "K0008/1 1", "K0012/1 1", "K4073/1 dial", "K0002/4 255"} {
			if !strings.HasPrefix(out.String(), mark) || !strings.Contains(out.String(), "\n"+line+"\r\n") {
				t.Fatalf("no %q or %q in\n%s", mark, line, &out)
			}
		}
		if operator == "Jörg" && !strings.Contains(out.String(), "K4093/1 J\xF6rg") {
			t.Error("the operator is not in Windows-1252")
		}
		file, err := dfq.Read("f", &out)
		if err != nil {
			t.Fatal(err)
		}
		want := strings.ReplaceAll("bush S0 L 1 @ bore 1-1=20.00mm bore 1-2=20.02mm bore ovality=0.02mm fail|"+
			"bush S1 L 1 @ bore 1-1=20.0mm bore 1-2=20.0mm bore ovality=0.0mm beat=0.03mm plug=0defects cone=30.25° pass|"+
			"bush S2 L 1 @ plug=1defects fail", "@", operator)
		if got := judged(t, file); got != want {
			t.Errorf("read back\n got %s\nwant %s", got, want)
		}
	}
}

func TestACarriedValueIsMarked(t *testing.T) {
	part, err := plan.NewDraft(plan.Fields{"id": "p"}, plan.Fields{"id": "d", "size": "8 ±0.1"}, plan.Fields{"id": "burrs", "type": "check"}).Parse()
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	b, log, w := bench.New(""), &event.Batch{}, dfq.NewWriter(&out)
	err = errors.Join(b.Start(log, part, event.Job{Operator: "first"}), b.Enter(log, "8", ""), b.Enter(log, "nok", ""))
	err = errors.Join(err, b.ReinspectPiece(log, b.State().Previous, true), b.Enter(log, "ok", ""))
	if err := errors.Join(err, w.Write(store.PieceRecord{Run: b.State().Run, Part: part, Piece: b.State().Previous}), w.Close()); err != nil {
		t.Fatal(err)
	}
	if text := out.String(); !strings.Contains(text, "K0009/1 carried over") || strings.Contains(text, "K0009/2") {
		t.Errorf("got\n%s", text)
	}
}

// FuzzRead holds that whatever is read can be judged.
func FuzzRead(f *testing.F) {
	for _, c := range cases {
		f.Add(notation.Replace(c.file))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if file, err := dfq.Read("f", strings.NewReader(text)); err == nil {
			judged(t, file)
		}
	})
}
