package store

import (
	"context"
	"slices"
	"strings"
)

const (
	// A search leaps over at most maxLeaps names of a field, leapStride in one query. Past that, or with
	// more than maxMatches names found, it is quicker to test each piece that the rest of the filter leaves.
	maxLeaps, leapStride = 100_000, 5000
	maxMatches           = 1000
)

// crowdedFields are those that may have any number of names, with the column of summaryQuery that holds each.
var crowdedFields = map[string]string{"part": "r.part", "lot": "r.lot", "piece": "j.piece"}

// rowTest is met by a piece whose column matches a GLOB pattern.
type rowTest struct{ column, pattern string }

// anyCase returns the GLOB pattern that matches a name in capitals or not. LIKE would fold ASCII only.
func anyCase(name string) string {
	var pattern strings.Builder
	for _, letter := range name {
		cases := casesOf(letter)
		if len(cases) > 1 || strings.ContainsRune("*?[", letter) {
			pattern.WriteString("[" + strings.Join(cases, "") + "]")
		} else {
			pattern.WriteRune(letter)
		}
	}
	return pattern.String()
}

// containing is anyCase for the names that have a fragment anywhere.
func containing(fragment string) string { return "*" + anyCase(fragment) + "*" }

// leapQuery goes from each name of a field to the next, whatever number of pieces has it.
// It returns the names that match, and the name at which it stopped if there may be more.
const leapQuery = `
	WITH RECURSIVE leap (n, name) AS (
		SELECT 0, ?2
		UNION ALL
		SELECT n + 1, (SELECT min(name) FROM labels WHERE field = ?1 AND name > leap.name) FROM leap WHERE n < ?4 AND name IS NOT NULL
	)
	SELECT name, name GLOB ?3, n = ?4 FROM leap WHERE n > 0 AND name IS NOT NULL AND (n = ?4 OR name GLOB ?3)`

// addFragment narrows a search to the pieces that have a fragment in the name of a field.
func (s *search) addFragment(ctx context.Context, field, fragment string) error {
	type landing struct {
		name          string
		matches, last bool
	}
	t, pattern := term{field: field}, containing(fragment)
	if column, crowded := crowdedFields[field]; crowded {
		t.test = &rowTest{column, pattern}
	}
	for leaps, after := 0, ""; ; leaps += leapStride {
		if t.test != nil && (leaps >= maxLeaps || len(t.names) > maxMatches) {
			s.tests = append(s.tests, *t.test)
			return nil
		}
		landings, err := collect(ctx, s.journal, func(l *landing) []any { return []any{&l.name, &l.matches, &l.last} },
			leapQuery, field, after, pattern, leapStride)
		if err != nil {
			return err
		}
		more := false
		for _, l := range landings {
			if l.matches {
				t.names = append(t.names, l.name)
			}
			after, more = l.name, l.last
		}
		if !more && (t.test == nil || len(t.names) <= maxMatches) {
			break
		}
	}
	// Names tend to rise with time, and a stride reads least when the nearest come first.
	if s.order == newestFirst {
		slices.Reverse(t.names)
	}
	s.terms = append(s.terms, t)
	return nil
}
