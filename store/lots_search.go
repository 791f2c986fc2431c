package store

import (
	"context"
	"net/url"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
)

// LotFilter chooses lots. A name matches in any case, and whole unless Partial is set. The zero LotFilter chooses all.
type LotFilter struct {
	Part, Lot string
	// Bad is rejected or held, or with a piece that failed after passing, or with a failed piece and no accepted sample.
	Bad      bool
	From, To register.Date // it was being inspected on one of these days, in local time
	Before   int64         // 0, or the next of the page before
	Partial  bool          // each name may stand anywhere in the lot's
}

// ParseLotFilter reads part, lot, bad, from, to, before and match, and ignores other keys. Its error is a *register.FieldError.
func ParseLotFilter(query url.Values) (f LotFilter, err error) {
	get := func(key string) string { return strings.TrimSpace(query.Get(key)) }
	f = LotFilter{Part: get("part"), Lot: get("lot"), From: register.Date(get("from")), To: register.Date(get("to"))}
	if text := get("bad"); text != "" {
		if f.Bad, err = strconv.ParseBool(text); err != nil {
			return LotFilter{}, wrongField("bad", fault.Invalidf("%.40q is neither true nor false", text))
		}
	}
	if text := get("before"); text != "" {
		if f.Before, err = strconv.ParseInt(text, 10, 64); err != nil || f.Before < 0 {
			return LotFilter{}, wrongField("before", fault.Invalidf("%.40q is not the number of a run", text))
		}
	}
	if f.Partial, err = parseMatch(get("match")); err != nil {
		return LotFilter{}, err
	}
	return f, f.pieces().check()
}

// pieces returns the Filter that has the same names and days.
func (f LotFilter) pieces() Filter {
	return Filter{Part: f.Part, Lot: f.Lot, From: f.From, To: f.To, Partial: f.Partial}
}

// latestEnd is a time by which every lot has ended that began before a given one, since none took more days than the
// longest. It spares a search of old days the lots that came later. Its expression is that of the index lots_by_days.
const latestEnd = `ifnull(date(?, (1 + (
	SELECT max(julianday(substr(time, 1, 10) || ' 00:00') - julianday(substr(started, 1, 10) || ' 00:00')) FROM lots)) || ' days'), 'z')`

// Lots returns at most limit lots, the one that was inspected last first. Next is 0 on the last page.
func (j *Journal) Lots(ctx context.Context, f LotFilter, limit int) (lots []Lot, next int64, err error) {
	if err := f.pieces().check(); err != nil {
		return nil, 0, err
	}
	from, until, _ := f.pieces().moments() // check has seen its error
	conditions, args := []string{`time >= ? AND started < ?`}, []any{from, until}
	if f.Before != 0 {
		conditions, args = append(conditions, `(time, lot) < (SELECT time, lot FROM lots WHERE lot = ?)`), append(args, f.Before)
	}
	if f.Bad {
		conditions = append(conditions,
			`(decision IN ('reject', 'hold') OR failed_later > 0 OR nonconforming > 0 AND result <> 'accept')`)
	}
	if f.To != "" {
		conditions, args = append(conditions, `time < `+latestEnd), append(args, until)
	}
	pattern, source := anyCase, `INDEXED BY lots_by_time`
	if f.Partial {
		pattern = containing
	}
	for column, name := range map[string]string{"part": f.Part, "name": f.Lot} {
		if name == "" {
			continue
		}
		conditions, args = append(conditions, column+` GLOB ?`), append(args, pattern(name))
		found, err := j.lotsWith(ctx, column, name)
		if err != nil {
			return nil, 0, err
		}
		if len(found) <= maxMatches {
			conditions, args = append(conditions, `lot IN (SELECT value FROM json_each(?))`), append(args, jsonList(found))
			source = `NOT INDEXED` // which leaves the key
		}
	}
	lots, err = collect(ctx, j, (*Lot).columns,
		lotQuery+source+` WHERE `+strings.Join(conditions, ` AND `)+` ORDER BY time DESC, lot DESC LIMIT ?`, append(args, limit+1)...)
	if len(lots) > limit {
		lots, next = lots[:limit], lots[limit-1].id
	}
	return append([]Lot{}, lots...), next, err
}

// lotsWith returns the lots that have a fragment in a column, but at most one more than maxMatches.
func (j *Journal) lotsWith(ctx context.Context, column, fragment string) ([]int64, error) {
	spellings, err := j.spellingsIn(ctx, `lot_endings WHERE field`, column, fragment)
	if err != nil {
		return nil, err
	}
	return collect(ctx, j, only[int64], `
		SELECT lot FROM json_each(?) CROSS JOIN lot_endings
		WHERE field = ? AND name BETWEEN value AND value || char(0x10FFFF) LIMIT ?`, jsonList(spellings), column, maxMatches+1)
}
