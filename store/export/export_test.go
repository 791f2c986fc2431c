package export

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/store"
	"gaugebench/store/imports"
	"gaugebench/store/table"
)

const everyKind = `id = 'mixed'
feature = [
  {id = 'd', name = '=Шейка, «A»', size = '30 f6', directions = 2},
  {id = 'compared', size = '20 ±0.01', master = '20'},
  {id = 'wobble', type = 'runout', max = '0.02'},
  {id = 'cone', size = "120° ±10'"},
  {id = 'plug', type = 'go-nogo', size = '10 H7'},
]`

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inspect measures each piece in a run of its own, so that all are number 1 unless a step names them.
func inspect(t testing.TB, text string, pieces ...string) (records []store.PieceRecord) {
	part, err := plan.Parse("part.toml", []byte(text))
	must(t, err)
	log, b := &event.Batch{Time: "2026-03-05T10:00:00.000Z"}, bench.New("main")
	for _, steps := range pieces {
		must(t, b.Start(log, part, event.Job{Operator: "=1+1", Lot: "007", First: 1}))
		for step := range strings.FieldsSeq(steps) {
			if act, ok := map[string]func(*event.Batch) error{"skip": b.Skip, "undo": b.Undo, "end": b.EndSweep}[step]; ok {
				must(t, act(log))
			} else if name, ok := strings.CutPrefix(step, "name:"); ok {
				must(t, b.Name(log, name))
			} else {
				must(t, b.Enter(log, step, ""))
			}
		}
		records = append(records, store.PieceRecord{Run: b.State().Run, Part: part, Piece: b.Previous()})
	}
	return records
}

func asCSV(t *testing.T, dialect Dialect, records []store.PieceRecord) *bytes.Buffer {
	var file bytes.Buffer
	out := NewCSV(&file, dialect)
	for _, record := range records {
		must(t, out.Add(record))
	}
	must(t, out.Close())
	return &file
}

func asXLSX(t *testing.T, records []store.PieceRecord) *bytes.Buffer {
	var file bytes.Buffer
	book := NewWorkbook()
	defer book.Discard()
	add, err := book.Readings()
	must(t, err)
	for _, record := range records {
		must(t, add(record))
	}
	must(t, book.Write(&file))
	return &file
}

func summary(piece *bench.Piece) string {
	text := piece.Name + " " + piece.Result.Word()
	for i := range piece.Features {
		text += "; " + piece.Features[i].Outcome().Word()
		for _, value := range piece.Features[i].Values() {
			text += fmt.Sprint(" ", value.Steps())
		}
	}
	return text
}

func TestAnExportReadsBackToTheSameVerdicts(t *testing.T) {
	for text, pieces := range map[string][]string{
		everyKind: {
			"5 undo 29.975 29.980 -0.004 0 -0.01 0.01 end 120°05' +-",
			"29.981 1.18in 0.0001in 0 0.03 end -0°20' --",
			"name:=SUM(A1) 29.975 skip -0.011 0.001 0.002 end 120° ++",
			"name:'-7 29.975 29.975 0 0.001 0.002 skip 120° +-",
			"name:Total skip skip skip skip skip",
		},
		`id = 'pair'
feature = [{id = 'gap', type = 'derived', formula = 'bore - pin', size = '0.025..0.045'},
  {id = 'bore', size = '30 H7', groups = 3}, {id = 'pin', size = '30 f6'}]`: {"30.010 29.975", "30.020 29.970", "30.010 skip", "skip skip"},
		"id = 'open'\nfeature = [{id = 'force', size = '≥ 50', other_unit = 'N'}, {id = 'noted', size = 'none'}]": {"50.5 3", "49 -3"},
		"id = 'inch'\nunit = 'in'\nfeature = [{id = 'd', size = '1 ±0.001'}]":                                     {"1.0010", "25.425401mm", "25.41mm"},
	} {
		records := inspect(t, text, pieces...)
		var want []string
		for _, record := range records {
			want = append(want, summary(record.Piece))
		}
		for name, file := range map[string]io.Reader{
			"commas": asCSV(t, Dialect{}, records), "semicolons": asCSV(t, Dialect{';', true}, records),
			"tabs": asCSV(t, Dialect{'\t', false}, records), "commas twice": asCSV(t, Dialect{',', true}, records), "xlsx": asXLSX(t, records),
		} {
			read, err := table.ReadPieces(name, file, records[0].Part)
			must(t, err)
			var got []string
			must(t, bench.JudgeAll(records[0].Part, read.All(), func(piece *bench.Piece, _ []event.Event) error {
				got = append(got, summary(piece))
				return nil
			}))
			if !slices.Equal(got, want) {
				t.Errorf("%s:\n got %q\nwant %q", name, got, want)
			}
		}
	}
}

func TestAHubsExportNamesItsNodesAndImportsAgain(t *testing.T) {
	records := inspect(t, "id = 'pin'\nfeature = [{id = 'd', size = '30 f6'}]", "29.975", "29.990")
	records[0].Run.Node, records[1].Run.Node = "lab", "shop"
	rows, err := csv.NewReader(asCSV(t, Dialect{}, records)).ReadAll()
	must(t, err)
	if rows[1][benchColumn] != "lab/main" || rows[2][benchColumn] != "shop/main" {
		t.Errorf("the rows are %q", rows[1:])
	}
	for name, content := range map[string]*bytes.Buffer{"csv": asCSV(t, Dialect{}, records), "xlsx": asXLSX(t, records)} {
		file, err := imports.Read(name, bytes.NewReader(content.Bytes()), records[0].Part)
		must(t, err)
		if len(file.Warnings) > 0 {
			t.Errorf("%s warns: %v", name, file.Warnings)
		}
		tally, err := file.Rehearse(t.Context(), nil, nil)
		must(t, err)
		if fmt.Sprint(tally.Verdicts) != "map[fail:1 pass:1]" {
			t.Errorf("%s gives %+v", name, tally)
		}
	}
}

func TestTextStaysTextAndNumbersNumbers(t *testing.T) {
	records := inspect(t, everyKind, "29.975 29.980 -0.004 0 0.01 end 120° +-")
	rows, err := csv.NewReader(asCSV(t, Dialect{}, records)).ReadAll()
	must(t, err)
	got := []string{rows[0][0], rows[1][operatorColumn], rows[3][valueColumn], rows[3][sizeColumn], rows[7][valueColumn]}
	if want := []string{"\uFEFFtime", "'=1+1", "-0.004", "19.996", "'+-"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	book, err := excelize.OpenReader(asXLSX(t, records))
	must(t, err)
	defer book.Close()
	for cell, want := range map[string]string{"Q2": "text =1+1", "C2": "text 007", "H3": "number 29.980", "H4": "number -0.004", "H8": "text +-", "A2": "number 2026-03-0"} {
		kind, _ := book.GetCellType("Readings", cell)
		shown, _ := book.GetCellValue("Readings", cell)
		got := map[excelize.CellType]string{excelize.CellTypeInlineString: "text ", excelize.CellTypeUnset: "number "}[kind] + shown
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s is %q, want %q", cell, got, want)
		}
	}
}

func TestAFullSheetIsRefused(t *testing.T) {
	book := NewWorkbook()
	defer book.Discard()
	must(t, book.Sheet("full", 1))
	book.rows = 1<<20 - 1
	must(t, book.Row(integer(1)))
	if err := book.Row(integer(2)); fault.CodeOf(err) != fault.TooLarge {
		t.Errorf("got %v", err)
	}
}

// BenchmarkCSV reports the heap's peak, which must not grow with the journal.
func BenchmarkCSV(b *testing.B) {
	part, err := plan.Parse("pin.toml", []byte("id = 'pin'\nfeature = [{id = 'd', size = '30 f6', sections = 5, directions = 2}]"))
	must(b, err)
	journal, err := store.OpenWriter(b.TempDir())
	must(b, err)
	defer journal.Close()
	log, place, have := &event.Batch{Time: "2026-03-05T10:00:00.000Z"}, bench.New("main"), 0
	must(b, place.Start(log, part, event.Job{}))
	for _, readings := range []int{20_000, 200_000} {
		for have < readings {
			must(b, place.Enter(log, "29.975", ""))
			have++
			if have%10_000 == 0 {
				_, err := journal.Append(log.Events)
				must(b, err)
				log.Events = nil
			}
		}
		b.Run(fmt.Sprint(readings), func(b *testing.B) {
			var memory runtime.MemStats
			var peak uint64
			for b.Loop() {
				out := NewCSV(io.Discard, Dialect{})
				must(b, journal.EachPiece(b.Context(), store.Filter{}, func(record store.PieceRecord) error {
					if record.Piece.Ordinal%100 == 0 {
						runtime.ReadMemStats(&memory)
						peak = max(peak, memory.HeapInuse)
					}
					return out.Add(record)
				}))
				must(b, out.Close())
			}
			b.ReportMetric(float64(peak)/1e6, "heap-MB")
		})
	}
}
