package dfq

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/store"
)

// Writer writes pieces as one file. The file begins with the number of its
// characteristics, so nothing reaches the destination before Close.
type Writer struct {
	out     io.Writer
	spool   *os.File // the values
	values  *bufio.Writer
	head    strings.Builder
	unicode bool // some text does not fit Windows-1252

	parts             map[string]int // the first characteristic of each description
	count             int
	part              *plan.Part // of the last piece, as are columns and first
	columns           []column
	first             int
	operators, gauges catalogue
}

// NewWriter returns a Writer, which must be closed.
func NewWriter(w io.Writer) *Writer { return &Writer{out: w, parts: map[string]int{}} }

// Write adds the readings that stand on a piece.
func (w *Writer) Write(record store.PieceRecord) (err error) {
	if w.spool == nil {
		if w.spool, err = os.CreateTemp("", "gaugebench-*.dfq"); err != nil {
			return err
		}
		_ = os.Remove(w.spool.Name()) // where the system allows it, so that a kill leaves nothing
		w.values = bufio.NewWriter(w.spool)
	}
	if err := w.declare(record.Part); err != nil {
		return err
	}
	for i, c := range w.columns {
		index, v := w.first+i, c.value(&record.Piece.Features[c.feature])
		if c.attribute {
			w.field(w.values, keySample, index, fmt.Sprint(max(v.sample, 1)*sampleScale))
			w.field(w.values, keyDefects, index, cmp.Or(v.text, "0"))
		} else {
			w.field(w.values, keyValue, index, cmp.Or(v.text, "0"))
		}
		if v.text == "" { // the slot keeps later pieces in step
			w.field(w.values, keyStatus, index, "255")
		} else {
			w.field(w.values, keyStatus, index, "0")
			if at, err := time.Parse(time.RFC3339, v.reading.Time); err == nil {
				w.field(w.values, keyTime, index, at.Local().Format("02.01.2006/15:04:05"))
			}
			w.field(w.values, keyOperator, index, w.operators.number(record.Operator()))
			w.field(w.values, keyGauge, index, w.gauges.number(cmp.Or(v.reading.Instrument, v.reading.Gauge)))
			w.field(w.values, keyText, index, remarks(v.reading))
		}
		if lot := record.Run.Lot; lot != "" {
			w.field(w.values, keyBatch, index, "#"+shorten(lot, 14))
		}
		w.field(w.values, keySerial, index, shorten(record.Piece.Name, 40))
	}
	_, err = w.values.Write(nil) // the first error of any write
	return err
}

// remarks says what the format has no key for.
func remarks(reading *event.Reading) string {
	var all []string
	if reading.Carried != 0 {
		all = append(all, "carried over from an earlier inspection")
	}
	if cautions := reading.Cautions(); cautions != nil {
		all = append(all, fmt.Sprint("instrument: ", cautions))
	}
	return strings.Join(all, "; ")
}

// declare describes a part when it is first met, and again if its requirements have changed.
func (w *Writer) declare(part *plan.Part) error {
	if part == w.part {
		return nil
	}
	w.part, w.columns = part, columnsOf(part)
	head := fields{{keyPart, shorten(part.ID, 30)}, {keyPartName, cut(part.Label(), 80)}, {keyRevision, cut(part.Revision, 20)}}
	description := fmt.Sprint(head)
	for _, c := range w.columns {
		description += fmt.Sprint(c.fields)
	}
	if w.first = w.parts[description]; w.first > 0 {
		return nil
	}
	if w.count+len(w.columns) > maxCharacteristics {
		return fault.New(fault.TooLarge, "a DFQ file may have at most %d characteristics", maxCharacteristics)
	}
	w.first = w.count + 1
	w.parts[description] = w.first
	for _, f := range head {
		w.field(&w.head, f.key, len(w.parts), f.text)
	}
	for _, c := range w.columns {
		w.count++
		for _, f := range c.fields {
			w.field(&w.head, f.key, w.count, f.text)
		}
	}
	return nil
}

// field writes a line, unless its text is empty. No text can end the line or part it.
func (w *Writer) field(to io.Writer, key, index int, text string) {
	if text == "" {
		return
	}
	fmt.Fprintf(to, "K%04d/%d %s\r\n", key, index, strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		if _, fits := charmap.Windows1252.EncodeRune(r); !fits {
			w.unicode = true
		}
		return r
	}, text))
}

// Close writes the file. It leaves the destination open.
func (w *Writer) Close() error {
	values := io.Reader(strings.NewReader(""))
	if w.spool != nil {
		defer os.Remove(w.spool.Name())
		defer w.spool.Close()
		err := w.values.Flush()
		if _, rewound := w.spool.Seek(0, io.SeekStart); err != nil || rewound != nil {
			return errors.Join(err, rewound)
		}
		values = w.spool
	}
	w.list(w.operators, keyOperatorNumber, keyOperatorName)
	w.list(w.gauges, keyGaugeNumber, keyGaugeName)
	text := io.MultiReader(strings.NewReader(fmt.Sprintf("K0100 %d\r\n%s", w.count, &w.head)), values)
	if w.unicode {
		text = io.MultiReader(strings.NewReader("\uFEFF"), text)
	} else {
		text = transform.NewReader(text, charmap.Windows1252.NewEncoder())
	}
	_, err := io.Copy(w.out, text)
	return err
}

func (w *Writer) list(c catalogue, numberKey, nameKey int) {
	for i, name := range c.names {
		w.field(&w.head, numberKey, i+1, c.numbers[name])
		w.field(&w.head, nameKey, i+1, shorten(name, 80))
	}
}

// catalogue numbers names in the order in which they come.
type catalogue struct {
	names   []string
	numbers map[string]string
}

func (c *catalogue) number(name string) string {
	if name != "" && c.numbers[name] == "" {
		if c.numbers == nil {
			c.numbers = map[string]string{}
		}
		c.names = append(c.names, name)
		c.numbers[name] = fmt.Sprint(len(c.names))
	}
	return c.numbers[name]
}

func cut(text string, most int) string { return fmt.Sprintf("%.*s", most, text) }

// shorten is cut for an identifier: a checksum keeps two long ones apart.
func shorten(id string, most int) string {
	if cut(id, most) == id {
		return id
	}
	return fmt.Sprintf("%s-%05x", cut(id, most-6), crc32.ChecksumIEEE([]byte(id))>>12)
}
