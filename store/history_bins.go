package store

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// MaxSorted is how many good pieces of one search are counted into bins, newest first.
const MaxSorted = 2000

// Stock is what selective assembly has to work with.
type Stock struct {
	Features []*Sorting `json:"features"`
	Mates    []*Sorting `json:"mates,omitempty"`
	Pairs    *Pairs     `json:"pairs,omitempty"` // nil without two features that can be paired
	All      bool       `json:"all"`             // no search reached MaxSorted
}

// Sorting is the bins of one feature. With other limits or groups it is another Sorting.
type Sorting struct {
	Part    string    `json:"part"`
	Feature string    `json:"feature"`
	Name    string    `json:"name,omitempty"`
	Unit    size.Unit `json:"unit"`
	Bins    []Bin     `json:"bins"`
}

// Key names the feature in a query. No part's id has a slash.
func (s *Sorting) Key() string { return s.Part + "/" + s.Feature }

// Bin holds the sizes above Min up to Max; the first holds Min too.
type Bin struct {
	Group  int        `json:"group"`
	Min    size.Value `json:"min"`
	Max    size.Value `json:"max"`
	Pieces int        `json:"pieces"`
}

// Pairs is what can be assembled from bins of the same number.
type Pairs struct {
	First  string        `json:"first"`
	Second string        `json:"second"`
	Groups []PairedGroup `json:"groups"`
	Total  int           `json:"total"`
}

// PairedGroup is two bins side by side.
type PairedGroup struct {
	Group  int `json:"group"`
	First  int `json:"first"`
	Second int `json:"second"`
	Pairs  int `json:"pairs"`
}

// Stock counts the bins of the good pieces that the keys of ParseFilter find.
// It pairs the features first and second, of which the second is sought among
// mate_part and mate_lot if either is given. If only the pairing is refused, the bins come with the error.
func (j *Journal) Stock(ctx context.Context, query url.Values) (s Stock, err error) {
	f, err := ParseFilter(query)
	if err != nil {
		return s, err
	}
	if s.Features, s.All, err = j.sortings(ctx, f); err != nil {
		return s, err
	}
	seconds := s.Features
	if mate := (Filter{Part: strings.TrimSpace(query.Get("mate_part")), Lot: strings.TrimSpace(query.Get("mate_lot"))}); mate != (Filter{}) {
		var all bool
		if s.Mates, all, err = j.sortings(ctx, mate); err != nil {
			return s, err
		}
		seconds, s.All = s.Mates, s.All && all
	}
	s.Pairs, err = pair(s.Features, seconds, query.Get("first"), query.Get("second"))
	return s, err
}

// pair takes, for a key that is empty, the first feature that fits.
func pair(firsts, seconds []*Sorting, first, second string) (*Pairs, error) {
	for _, a := range firsts {
		for _, b := range seconds {
			if a.Key() != cmp.Or(first, a.Key()) || b.Key() != cmp.Or(second, b.Key()) || a.Key() == b.Key() || len(a.Bins) != len(b.Bins) {
				continue
			}
			pairs := &Pairs{First: a.Key(), Second: b.Key()}
			for i, bin := range a.Bins {
				n := min(bin.Pieces, b.Bins[i].Pieces)
				pairs.Groups = append(pairs.Groups, PairedGroup{bin.Group, bin.Pieces, b.Bins[i].Pieces, n})
				pairs.Total += n
			}
			return pairs, nil
		}
	}
	if first == "" && second == "" {
		return nil, nil
	}
	return nil, fault.Invalidf("pairs need two different features that have good pieces and the same number of groups")
}

func (j *Journal) sortings(ctx context.Context, f Filter) (found []*Sorting, all bool, err error) {
	found = []*Sorting{}
	if f.Verdict = cmp.Or(f.Verdict, string(verdict.Pass)); f.Verdict != string(verdict.Pass) {
		return found, true, nil
	}
	past, err := j.archive(ctx)
	if err != nil {
		return nil, false, err
	}
	read, ungrouped := 0, map[int64]bool{} // by run
	for piece, err := range j.find(ctx, f, past.last, newestFirst) {
		read++
		if err != nil || read > MaxSorted {
			return found, false, err
		}
		if ungrouped[piece.Run] {
			continue
		}
		record, err := past.piece(ctx, piece.Run, piece.Ordinal)
		if err != nil {
			return nil, false, err
		}
		ungrouped[piece.Run] = !slices.ContainsFunc(record.Part.Features, func(f *plan.Feature) bool { return f.Groups > 0 })
		// The latest inspection alone says where a piece lies, whether or not the filter finds it.
		_, later, err := j.Reinspections(ctx, piece.Run, piece.Ordinal)
		if err != nil {
			return nil, false, err
		}
		for i, feature := range record.Part.Features {
			if group := record.Piece.Bin(i); group > 0 && len(later) == 0 {
				at := slices.IndexFunc(found, func(s *Sorting) bool { return s.sorts(piece.Part, feature) })
				if at < 0 {
					at, found = len(found), append(found, newSorting(piece.Part, feature))
				}
				found[at].Bins[group-1].Pieces++
			}
		}
	}
	return found, true, nil
}

func (s *Sorting) sorts(part string, f *plan.Feature) bool {
	return s.Part == part && s.Feature == f.ID && len(s.Bins) == f.Groups &&
		s.Bins[0].Min.Cmp(f.Limits.Min) == 0 && s.Bins[f.Groups-1].Max.Cmp(f.Limits.Max) == 0
}

func newSorting(part string, f *plan.Feature) *Sorting {
	s := &Sorting{Part: part, Feature: f.ID, Name: f.Name, Unit: f.Limits.Max.Unit()}
	from := f.Limits.Min
	for group := 1; group <= f.Groups; group++ {
		to := f.Limits.Max
		if group < f.Groups {
			to = f.Limits.Min.Add(f.Limits.Tolerance().Scale(int64(group), int64(f.Groups)))
		}
		s.Bins, from = append(s.Bins, Bin{Group: group, Min: from, Max: to}), to
	}
	return s
}
