package table

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// circumstances has each piece's name, lot and operator, and each reading's gauge and time.
func circumstances(t *testing.T, file io.Reader) string {
	pieces, err := ReadHistory("t", file, shaft(t))
	if err != nil {
		return err.Error()
	}
	var all []string
	for piece := range pieces.All() {
		text := fmt.Sprint(piece.Name, " ", piece.Lot, " ", piece.Operator)
		for _, entry := range piece.Entries {
			text += fmt.Sprint(" ", entry.Gauge, " ", entry.Time.Format(time.DateTime))
		}
		all = append(all, strings.Join(strings.Fields(text), " "))
	}
	return strings.Join(all, "|")
}

func TestHistoryKeepsItsCircumstances(t *testing.T) {
	for text, want := range map[string]string{
		"Деталь:;Вал;;\n№;Партия;Дата;length\n1;L7;25.03.2024;60":                                        "1 L7 file 2024-03-25 00:00:00",
		"piece,lot,operator,time,length\n1,L7,Aziza,2024-03-25 08:15,60\n2,L7,Aziza,n/a,":                "1 L7 Aziza file 2024-03-25 08:15:00|2 L7 Aziza",
		"piece,feature,gauge,time,value\n1,length,a,2024-03-25 08:15,60\n1,journal,b,2024-03-25 8:16,30": "1 b 2024-03-25 08:16:00 a 2024-03-25 08:15:00",
		"piece,lot,feature,value\n1,L7,length,60\n1,L8,journal,30":                                       `t:3: the piece is in the lots "L7" and "L8": give each piece a name of its own`,
		"piece,part,length\n1,pin,60": `t:2: the row is of part "pin", not shaft`,
	} {
		if got := circumstances(t, strings.NewReader(text)); got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestAWorkbookMayKeepDateAndTimeApart(t *testing.T) {
	book, day := excelize.NewFile(), time.Date(2024, 3, 25, 0, 0, 0, 0, time.UTC)
	defer book.Close()
	var file bytes.Buffer
	if err := cmp.Or(book.SetSheetRow("Sheet1", "A1", &[]any{"Piece", "Date", "Time", "length"}),
		book.SetSheetRow("Sheet1", "A2", &[]any{1, day, (8*60 + 20) / 1440.0, 60}),
		book.SetSheetRow("Sheet1", "A3", &[]any{2, day, "9:30", 60}), book.Write(&file)); err != nil {
		t.Fatal(err)
	}
	if got, want := circumstances(t, &file), "1 file 2024-03-25 08:20:00|2 file 2024-03-25 09:30:00"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
