package store

import (
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
)

// maxFilterName is the longest name that a filter takes, in characters.
const maxFilterName = 200

// Filter chooses judged pieces. A name matches in any case, and whole unless Partial is set. The zero Filter chooses all.
type Filter struct {
	Part, Lot, Piece, Operator, Bench string

	Node       string // at a hub, where a Bench is NODE/BENCH
	Instrument string // an id in the register, or a gauge's name, behind a reading that stands
	Verdict    string // a verdict or a remedy; fail includes rework and scrap
	Run        int64
	From, To   register.Date // of the verdict, in local time, both included
	Partial    bool          // each name may stand anywhere in the piece's
}

// partialMatch is the value of the key match that sets Filter.Partial.
const partialMatch = "partial"

var verdictWords = []string{"pass", "doubt", "incomplete", "fail", "rework", "scrap"}

// filterName is a text field of a Filter. Its key is the same in a query string and in the labels table.
type filterName struct {
	key  string
	text *string
}

func (f *Filter) names() []filterName {
	return []filterName{
		{"part", &f.Part}, {"lot", &f.Lot}, {"piece", &f.Piece},
		{"operator", &f.Operator}, {"bench", &f.Bench}, {"node", &f.Node}, {"instrument", &f.Instrument},
	}
}

// Named reports whether the filter asks for any name.
func (f Filter) Named() bool {
	return slices.ContainsFunc(f.names(), func(name filterName) bool { return *name.text != "" })
}

// ParseFilter reads part, lot, piece, operator, bench, node, instrument, verdict,
// run, from, to and match, and ignores other keys. Its error is a *register.FieldError.
func ParseFilter(query url.Values) (Filter, error) {
	get := func(key string) string { return strings.TrimSpace(query.Get(key)) }
	f := Filter{Verdict: get("verdict"), From: register.Date(get("from")), To: register.Date(get("to"))}
	for _, name := range f.names() {
		*name.text = get(name.key)
	}
	partial, err := parseMatch(get("match"))
	if err != nil {
		return Filter{}, err
	}
	f.Partial = partial && f.Named() // so that a search for everything is the zero Filter
	if text := get("run"); text != "" {
		if f.Run, err = strconv.ParseInt(text, 10, 64); err != nil || f.Run < 1 {
			return Filter{}, wrongField("run", fault.Invalidf("%.40q is not the number of a run", text))
		}
	}
	if err := f.check(); err != nil {
		return Filter{}, err
	}
	return f, nil
}

func parseMatch(text string) (partial bool, err error) {
	if text != "" && text != "whole" && text != partialMatch {
		return false, wrongField("match", fault.Invalidf("match is whole or partial, not %.40q", text))
	}
	return text == partialMatch, nil
}

// Query returns what ParseFilter reads back to f.
func (f Filter) Query() url.Values {
	query := url.Values{}
	for _, name := range append(f.names(), filterName{"verdict", &f.Verdict}, filterName{"from", (*string)(&f.From)}, filterName{"to", (*string)(&f.To)}) {
		if *name.text != "" {
			query.Set(name.key, *name.text)
		}
	}
	if f.Run != 0 {
		query.Set("run", strconv.FormatInt(f.Run, 10))
	}
	if f.Partial {
		query.Set("match", partialMatch)
	}
	return query
}

func (f Filter) check() error {
	for _, name := range f.names() {
		if err := fault.CheckLength(*name.text, maxFilterName); err != nil {
			return wrongField(name.key, err)
		}
		if !utf8.ValidString(*name.text) || f.Partial && strings.ContainsRune(*name.text, 0) { // which would end a pattern
			return wrongField(name.key, fault.Invalidf("%.40q is not one line of text", *name.text))
		}
	}
	if f.Verdict != "" && !slices.Contains(verdictWords, f.Verdict) {
		return wrongField("verdict", fault.Invalidf("%.40q is not a verdict: choose from %s", f.Verdict, strings.Join(verdictWords, ", ")))
	}
	_, _, err := f.moments()
	return err
}

// moments returns when the filter's days begin and end, as text that sorts with the times of events.
func (f Filter) moments() (from, until string, err error) {
	from, until = "0000-01-01T00:00:00", "9999-12-31T23:59:59"
	if f.From != "" {
		if from, err = midnight(f.From, 0); err != nil {
			return "", "", wrongField("from", err)
		}
	}
	if f.To != "" {
		if until, err = midnight(f.To, 1); err != nil {
			return "", "", wrongField("to", err)
		}
		if f.To < f.From {
			return "", "", wrongField("to", fault.Invalidf("the last day, %s, is before the first, %s", f.To, f.From))
		}
	}
	return from, until, nil
}

// midnight returns, in UTC, when a local day begins so many days after a date.
func midnight(date register.Date, days int) (string, error) {
	day, err := time.Parse(time.DateOnly, string(date))
	if err != nil || day.Year() < 1900 || day.Year() > 2999 {
		return "", fault.Invalidf("%.40q is not a date such as 2026-03-31", string(date))
	}
	day = day.AddDate(0, 0, days)
	begins := time.Date(day.Year(), day.Month(), day.Day(), 0, 0, 0, 0, time.Local)
	if begins.Day() != day.Day() { // summer time skipped this midnight
		_, begins = begins.ZoneBounds()
	}
	return begins.UTC().Format("2006-01-02T15:04:05"), nil
}

func wrongField(key string, err error) error { return &register.FieldError{Name: key, Err: err} }
