package table

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unique"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

// What a table may say beside its readings, in the order of historyColumns.
const (
	lotColumn = skippedColumn + 1 + iota
	dateColumn
	timeColumn
	operatorColumn
	gaugeColumn
)

var historyColumns = []Column{
	{Name: "lot", Aliases: []string{"batch", "партия", "partiya"}, Optional: true},
	{Name: "date", Aliases: []string{"дата", "sana"}, Optional: true},
	{Name: "time", Aliases: []string{"timestamp", "date and time", "время", "дата и время", "vaqt"}, Optional: true},
	{Name: "operator", Aliases: []string{"inspector", "оператор", "контролёр", "nazoratchi"}, Optional: true},
	{Name: "gauge", Aliases: []string{"прибор", "asbob"}, Optional: true},
}

// job is what the rows of a piece say of it.
type job struct{ lot, operator string }

// note is what a row says of its readings.
type note struct {
	time  time.Time
	gauge unique.Handle[string]
}

// ReadHistory is ReadPieces that also keeps the columns date, time, lot,
// operator and gauge, and refuses a row that names another part.
func ReadHistory(file string, content io.Reader, part *plan.Part) (*Pieces, error) {
	return readPieces(file, content, part, true)
}

// noteLot keeps the lot of the row, which belongs to this piece.
func (s *sorter) noteLot(piece int) error {
	if piece == len(s.jobs) {
		s.jobs = append(roomFor(s.jobs, 1), job{})
	}
	j, lot := &s.jobs[piece], s.Text(lotColumn)
	if j.lot = cmp.Or(j.lot, lot); lot != "" && lot != j.lot {
		return fault.Invalidf("the piece is in the lots %q and %q: give each piece a name of its own", j.lot, lot)
	}
	return nil
}

// note keeps the other circumstances of the row, which belongs to this piece.
func (s *sorter) note(piece int) error {
	for _, column := range []int{lotColumn, operatorColumn, gaugeColumn} {
		if text := s.Text(column); !isName(text) {
			return fault.Invalidf("%.40q is not a name: that is one line of at most %d characters", text, maxName)
		}
	}
	if named := s.Text(partColumn); named != "" && !strings.EqualFold(named, s.part.ID) && !strings.EqualFold(named, s.part.Name) {
		return fault.Invalidf("the row is of part %.80q, not %s", named, s.part.ID)
	}
	s.jobs[piece].operator = cmp.Or(s.jobs[piece].operator, s.Text(operatorColumn))
	if !slices.ContainsFunc(s.columns, s.mayBeReading) {
		return nil
	}
	at, err := parseTime(joinTime(s.Text(dateColumn), s.Text(timeColumn)))
	s.notes = append(roomFor(s.notes, 1), note{at, unique.Make(cmp.Or(s.Text(gaugeColumn), bench.File))})
	return err
}

// joinTime puts two columns together. A workbook gives a date as its midnight,
// and a time of day as a fraction of the day.
func joinTime(date, clock string) string {
	if day, midnight := strings.CutSuffix(date, " 00:00:00"); midnight && clock != "" {
		date = day
		if fraction, err := strconv.ParseFloat(clock, 64); err == nil && 0 <= fraction && fraction < 1 {
			const secondsADay = 24 * 60 * 60
			clock = time.Unix(int64(min(math.Round(fraction*secondsADay), secondsADay-1)), 0).UTC().Format(time.TimeOnly)
		}
	}
	return strings.TrimSpace(date + " " + clock)
}

// parseTime leaves out dates that end in the year after slashes, in which day and month cannot be told apart.
func parseTime(text string) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	for _, date := range []string{time.DateOnly, "2.1.2006", "2.1.06", "2006/1/2", "2 Jan 2006", "2-Jan-2006"} {
		for _, clock := range []string{" 15:04:05", "T15:04:05Z07:00", " 15:04:05Z07:00", "T15:04:05", " 15:04", "T15:04", ""} {
			if at, err := time.ParseInLocation(date+clock, text, time.Local); err == nil && at.Year() >= 1900 && at.Year() <= 2999 {
				return at, nil
			}
		}
	}
	return time.Time{}, fault.Invalidf("%.40q is not a time such as 2024-03-25 08:15:00 or 25.03.2024 08:15", text)
}
