package store

import (
	"context"
	"encoding/json"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"
	"unicode"

	"gaugebench/inspect/bench"
)

// searchStride is how many entries of one term a query reads at most.
const searchStride = 256

// order is the way that a search walks the journal.
type order string

const (
	oldestFirst order = "ASC"
	newestFirst order = "DESC"
)

// term is met by a piece that has any of these labels in one field.
type term struct {
	field string
	names []string
	test  *rowTest // if set, does the same without the labels, and is quicker for a term that does not lead
}

// search is a Filter in the journal's own terms. It goes in strides, so that
// no query is long however few pieces match.
type search struct {
	journal     *Journal
	order       order
	terms       []term
	tests       []rowTest // for fragments that are in too many names to be terms
	run         int64
	from, until string
	first, last int64 // the events still to be searched, both included
}

// find yields the pieces that match and were judged no later than an event.
func (j *Journal) find(ctx context.Context, f Filter, last int64, o order) iter.Seq2[PieceSummary, error] {
	return func(yield func(PieceSummary, error) bool) {
		s := &search{journal: j, order: o, last: last}
		err := s.prepare(ctx, f)
		for err == nil && s.first <= s.last {
			var found []PieceSummary
			if found, err = s.stride(ctx); err != nil {
				break
			}
			for _, piece := range found {
				if !yield(piece, nil) {
					return
				}
			}
		}
		if err != nil {
			yield(PieceSummary{}, err)
		}
	}
}

// A clock can be set back, so hours only narrow a search and each piece's own time decides.
const hoursQuery = `
	SELECT ifnull((SELECT first FROM judged_hours WHERE hour >= substr(?1, 1, 13) ORDER BY hour LIMIT 1), ?3 + 1),
	       iif(?2 > (SELECT max(hour) || ':60' FROM judged_hours), ?3,
	           (SELECT ifnull(max(last), 0) FROM judged_hours WHERE hour BETWEEN substr(?1, 1, 13) AND ?2))`

// Nothing is judged further back than undo reaches.
const runEndQuery = `
	SELECT ifnull(max(seq), 0) FROM events
	WHERE run = ?1 AND ordinal >= (SELECT max(ordinal) FROM events WHERE run = ?1 AND ordinal IS NOT NULL)
		- ?2 - (SELECT by_feature FROM runs WHERE run = ?1)`

func (s *search) prepare(ctx context.Context, f Filter) (err error) {
	if err := f.check(); err != nil {
		return err
	}
	if s.from, s.until, err = f.moments(); err != nil {
		return err
	}
	if f.From != "" || f.To != "" {
		var last int64
		if err := s.journal.db.QueryRowContext(ctx, hoursQuery, s.from, s.until, s.last).Scan(&s.first, &last); err != nil {
			return err
		}
		s.last = min(s.last, last)
	}
	if s.run = f.Run; s.run != 0 {
		var last int64
		if err := s.journal.db.QueryRowContext(ctx, runEndQuery, s.run, bench.Reach).Scan(&last); err != nil {
			return err
		}
		s.first, s.last = max(s.first, s.run), min(s.last, last)
	}
	if f.Verdict != "" {
		s.terms = append(s.terms, term{field: "verdict", names: []string{f.Verdict}})
	}
	for _, name := range f.names() {
		if *name.text == "" {
			continue
		}
		add := s.addName
		if f.Partial {
			add = s.addFragment
		}
		if err := add(ctx, name.key, *name.text); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) addName(ctx context.Context, field, name string) error {
	names, err := s.journal.spellings(ctx, field, name)
	s.terms = append(s.terms, term{field: field, names: names})
	return err
}

// spellingsQuery grows a name letter by letter, in each case that some label goes on with.
const spellingsQuery = `
	WITH RECURSIVE spelt (letters, start) AS (
		SELECT 0, ''
		UNION ALL
		SELECT letters + 1, start || value FROM spelt, json_each(?2, '$[' || letters || ']')
		WHERE EXISTS (SELECT 1 FROM %s = ?1 AND name BETWEEN start || value AND start || value || char(0x10FFFF))
	)
	SELECT start FROM spelt WHERE letters = json_array_length(?2)`

// spellings returns the ways in which the journal may have a name, case aside.
// SQLite folds ASCII only, and a collation of ours would shut outside tools out of the file.
func (j *Journal) spellings(ctx context.Context, field, name string) ([]string, error) {
	return j.spellingsIn(ctx, `labels WHERE field`, field, name)
}

// spellingsIn searches the rows of a table whose index has a key and then a name.
func (j *Journal) spellingsIn(ctx context.Context, rows, key, name string) ([]string, error) {
	var letters [][]string
	for _, letter := range name {
		letters = append(letters, casesOf(letter))
	}
	return collect(ctx, j, only[string], fmt.Sprintf(spellingsQuery, rows), key, jsonList(letters))
}

func casesOf(letter rune) []string {
	cases := []string{string(letter)}
	for other := unicode.SimpleFold(letter); other != letter; other = unicode.SimpleFold(other) {
		cases = append(cases, string(other))
	}
	return cases
}

// jsonList is how a query takes a list of any length.
func jsonList[T string | []string | int64](items []T) string {
	list, _ := json.Marshal(append([]T{}, items...)) // these cannot fail, and nil would be null
	return string(list)
}

// labelled is the entries of a list of names in a field.
const labelled = `json_each(?) CROSS JOIN labels WHERE field = ? AND name = value`

// stride returns the matches in the next stretch of the journal, and moves past it.
// The term that is rarest there leads, since its entries reach furthest.
func (s *search) stride(ctx context.Context) ([]PieceSummary, error) {
	var span int64
	var err error
	if len(s.terms) == 0 {
		if span, err = s.reach(ctx, `judged WHERE`); err != nil {
			return nil, err
		}
	}
	for i, t := range s.terms {
		reached, err := s.reach(ctx, labelled+` AND`, jsonList(t.names), t.field)
		if err != nil {
			return nil, err
		}
		if reached > span {
			span, s.terms[0], s.terms[i] = reached, t, s.terms[0]
		}
	}
	first, last := s.first, s.last
	if s.order == newestFirst {
		first = last - span
		s.last = first - 1
	} else {
		last = first + span
		s.first = last + 1
	}
	query, args := s.query(first, last)
	return collect(ctx, s.journal, (*PieceSummary).columns, query, args...)
}

// reach returns how many events on from the search's place a stride of some rows ends.
func (s *search) reach(ctx context.Context, rows string, args ...any) (int64, error) {
	ends, err := collect(ctx, s.journal, only[int64],
		fmt.Sprintf(`SELECT seq FROM %s seq BETWEEN ? AND ? ORDER BY seq %s LIMIT 1 OFFSET %d`, rows, s.order, searchStride-1),
		append(args, s.first, s.last)...)
	switch {
	case len(ends) == 0:
		return s.last - s.first, err
	case s.order == newestFirst:
		return s.last - ends[0], err
	}
	return ends[0] - s.first, err
}

// query selects the matches between two events, led by the first term.
func (s *search) query(first, last int64) (string, []any) {
	conditions, args := []string{`j.time >= ? AND j.time < ? AND ? IN (0, j.run)`}, []any{s.from, s.until, s.run}
	if len(s.terms) == 0 {
		conditions, args = append(conditions, `j.seq BETWEEN ? AND ?`), append(args, first, last)
	}
	tests := slices.Clone(s.tests)
	for i, t := range s.terms {
		switch {
		case i == 0:
			conditions = append(conditions, `j.seq IN (SELECT seq FROM `+labelled+` AND seq BETWEEN ? AND ?)`)
			args = append(args, jsonList(t.names), t.field, first, last)
		case t.test != nil:
			tests = append(tests, *t.test)
		default:
			conditions = append(conditions, `EXISTS (SELECT 1 FROM labels WHERE field = ? AND name IN (SELECT value FROM json_each(?)) AND seq = j.seq)`)
			args = append(args, t.field, jsonList(t.names))
		}
	}
	for _, test := range tests {
		conditions, args = append(conditions, test.column+` GLOB ?`), append(args, test.pattern)
	}
	return summaryQuery + strings.Join(conditions, " AND ") + ` ORDER BY j.seq ` + string(s.order), args
}

// lastBefore turns a page's key, which is 0 for the first, into the last event to search.
func lastBefore(before int64) int64 {
	if before <= 0 {
		return math.MaxInt64 - 1
	}
	return before - 1
}
