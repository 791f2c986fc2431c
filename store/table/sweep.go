package table

import (
	"cmp"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

// point is a reading of a sweep, or a blank, with any numbers that the table gave its place.
type point struct {
	reading
	section, direction int
}

type sweepKey struct{ piece, feature int }

// sweep adds a value to the piece's sweep of a feature.
func (s *sorter) sweep(piece int, at series) (err error) {
	feature, p := s.part.Features[at.feature], point{reading{line: s.line}, at.section, at.direction}
	if s.Text(at.column) != "" {
		if p.reading, err = s.reading(at.column, feature); err != nil {
			return err
		}
	} else if !feature.Type.EqualSteps() {
		return nil // it does not matter where the readings lie
	}
	if s.Text(skippedColumn) == "yes" && !slices.Contains(s.skipped[piece], feature.ID) {
		s.skipped[piece] = append(s.skipped[piece], feature.ID)
	}
	key := sweepKey{piece, at.feature}
	s.points++
	switch {
	case s.points > maxCells:
		return s.At(fault.New(fault.TooLarge, "a table may hold at most %d readings of sweeps", maxCells))
	case len(s.sweeps[key]) == plan.MaxPoints:
		return s.At(fault.New(fault.TooLarge, "a sweep may have at most %d readings", plan.MaxPoints))
	}
	s.sweeps[key] = append(s.sweeps[key], p)
	return nil
}

// closeSweeps puts each sweep in the order of its numbers, or else of the table, and checks it.
func (s *sorter) closeSweeps() error {
	for piece := 0; piece < len(s.pieces) && len(s.sweeps) > 0; piece++ {
		for i, feature := range s.part.Features {
			points := s.sweeps[sweepKey{piece, i}]
			slices.SortStableFunc(points, func(a, b point) int { return cmp.Or(a.section-b.section, a.direction-b.direction) })
			read := 0
			for j, p := range points {
				switch {
				case p.missing():
					continue
				case read > 0 && points[j-1].missing():
					return fault.At(s.file, points[j-1].line, fault.Invalidf("piece %s lacks a reading in the middle of %s: %s needs equal steps", s.name(piece), feature.ID, feature.Type))
				case read > 1 && feature.Type.EqualSteps() && unevenSteps(points[j-2], points[j-1], p):
					return fault.At(s.file, p.line, fault.Invalidf("piece %s leaves out or repeats a point of %s: %s needs equal steps", s.name(piece), feature.ID, feature.Type))
				case feature.Points > 0 && read == feature.Points:
					return fault.At(s.file, p.line, fault.Invalidf("piece %s has more readings of %s than its %d points", s.name(piece), feature.ID, feature.Points))
				}
				read++
			}
		}
	}
	return nil
}

// unevenSteps finds a number left out or repeated. Points that differ in both numbers tell no distance.
func unevenSteps(a, b, c point) bool {
	switch {
	case a.section == c.section:
		return b.direction-a.direction != c.direction-b.direction
	case a.direction == b.direction && b.direction == c.direction:
		return b.section-a.section != c.section-b.section
	}
	return false
}
