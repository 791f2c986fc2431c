package bench

import "slices"

// Waived reports whether the piece can do without the feature, which is measured only on every Nth.
func (f *Feature) Waived() bool { return f.waived }

// waive works out which features a piece can do without. It must follow every change to the piece.
func (r *run) waive(piece *Piece) {
	if !r.part.HasFrequencies() {
		return
	}
	for i := range piece.Features {
		feature := &piece.Features[i]
		feature.waived = feature.Plan.Every > 1 && !piece.needs(feature)
	}
	for i := range piece.Features {
		if link := &piece.Features[i]; link.Plan.Type.Computed() && link.Result == nil {
			for term := range piece.Features {
				link.waived = link.waived || piece.Features[term].waived && r.part.RestsOn(i, term)
			}
		}
	}
}

// needs reports whether it is a feature's turn on this piece, or the inspector measures it regardless.
func (p *Piece) needs(feature *Feature) bool {
	switch {
	case feature.Result != nil, feature.written, p.asked == feature.Plan.ID, slices.ContainsFunc(feature.Cells, Cell.filled):
		return true
	case p.Reinspects != 0:
		waived := p.serial().Waived
		return waived == nil || !slices.Contains(*waived, feature.Plan.ID)
	}
	return (p.number-1)%feature.Plan.Every == 0
}

// waivedIDs returns the features that the piece did without.
func (p *Piece) waivedIDs() (ids []string) {
	for _, feature := range p.Features {
		if feature.waived && !feature.Plan.Type.Computed() {
			ids = append(ids, feature.Plan.ID)
		}
	}
	return ids
}
