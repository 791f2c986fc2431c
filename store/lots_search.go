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
	Bad       bool          // rejected by its sample, rejected or held by a decision, or with a failed piece and no accepted sample
	From, To  register.Date // it was being inspected on one of these days, in local time
	Before    int64         // 0, or the next of the page before
	Partial   bool          // each name may stand anywhere in the lot's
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
		conditions = append(conditions, `(decision IN ('reject', 'hold') OR nonconforming > 0 AND result <> 'accept')`)
	}
	pattern := anyCase
	if f.Partial {
		pattern = containing
	}
	for column, name := range map[string]string{"part": f.Part, "name": f.Lot} {
		if name != "" {
			conditions, args = append(conditions, column+` GLOB ?`), append(args, pattern(name))
		}
	}
	lots, err = collect(ctx, j, (*Lot).columns,
		lotQuery+`WHERE `+strings.Join(conditions, ` AND `)+` ORDER BY time DESC, lot DESC LIMIT ?`, append(args, limit+1)...)
	if len(lots) > limit {
		lots, next = lots[:limit], lots[limit-1].id
	}
	return append([]Lot{}, lots...), next, err
}
