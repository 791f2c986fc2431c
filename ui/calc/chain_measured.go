package calc

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"gaugebench/inspect/chain"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/figure"
	"gaugebench/inspect/size"
	"gaugebench/store"
	"gaugebench/ui/internal/render/sheet"
)

// The pieces of a measured link: the fewest that count, the fewest to rely on, and the most that are read.
const chainFewest, chainEnough, chainMost = 5, 30, 1000

func chainPieces(in *input) int {
	pieces, err := strconv.Atoi(in.Get("pieces"))
	if err != nil || pieces < chainFewest || pieces > chainMost {
		in.Fail("pieces", fault.Invalidf("%.40q is not a whole number from %d to %d", in.Get("pieces"), chainFewest, chainMost))
	}
	return pieces
}

// chainMeasured returns a link's size, in mm, on those of its part's latest pieces that have it.
func chainMeasured(in *input, link chain.Link, most int) (sizes []float64, err error) {
	pieces, _, err := in.Journal.Pieces(in.ctx, store.Filter{Part: link.Part}, 0, most)
	if err != nil {
		return nil, err
	}
	var mean figure.Figure
	read := in.Journal.PiecesAt(math.MaxInt64)
	for i, piece := range pieces {
		record, err := read(in.ctx, piece.Run, piece.Ordinal)
		if err != nil {
			return nil, err
		}
		if i == 0 { // the newest revision says what the feature is
			if mean, err = figure.Find(record.Part, link.Feature, figure.Mean); err != nil {
				return nil, err
			}
			if _, err := mean.Drawn().Limits.Max.Fit(size.MM); err != nil {
				return nil, err
			}
		}
		if value, ok := mean.Of(record.Part, record.Piece); ok {
			if mean.Unit() == size.Inch {
				value *= 25.4
			}
			sizes = append(sizes, value)
		}
	}
	return sizes, nil
}

// predict sets what the measured pieces would assemble to beside what the drawing promises.
func (w *chainSheet) predict(in *input, c chain.Chain, most int) error {
	l := w.l
	links := slices.DeleteFunc(slices.Clone(c.Links), func(link chain.Link) bool { return link.Part == "" })
	if len(links) == 0 {
		return nil
	}
	w.Add(sheet.Heading(l.T("From measured pieces")))
	if in.Journal == nil {
		w.Add(sheet.Warning(l.T("Name a journal with --data to predict from measured pieces.")))
		return nil
	}
	measured := map[string][]float64{}
	w.report.Pieces = map[string]int{}
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Link")}, {Title: l.T("Feature")},
		{Title: "n", Number: true}, {Title: l.T("Mean"), Number: true}, {Title: "σ", Number: true}}}
	for _, link := range links {
		sizes, err := chainMeasured(in, link, most)
		if err != nil {
			return c.Fault(link, err)
		}
		name := link.Part + "/" + link.Feature
		w.report.Pieces[link.ID] = len(sizes)
		if len(sizes) < chainFewest {
			w.Add(sheet.Warning(l.T("Measured pieces of %s: %d. It takes %d, so %s counts as drawn.", name, len(sizes), chainFewest, link.ID)))
			continue
		}
		if len(sizes) < chainEnough {
			w.Add(sheet.Warning(l.T("Measured pieces of %s: %d. With fewer than %d the prediction is rough.", name, len(sizes), chainEnough)))
		}
		mean, sigma := stat.MeanStdDev(sizes, nil)
		if !link.Size.Contains(size.FromFloat(mean)) {
			w.Add(sheet.Warning(l.T("The mean of %s is outside the limits of %s: check that it is the right feature.", name, link.ID)))
		}
		measured[link.ID] = sizes
		table.Rows = append(table.Rows, []string{link.ID, name, strconv.Itoa(len(sizes)), w.mm(size.FromFloat(mean)), w.mm(size.FromFloat(sigma))})
	}
	if len(measured) > 0 {
		w.report.Predicted = new(c.Predict(measured))
		w.Add(table, w.beside(c.Predict(nil), *w.report.Predicted), sheet.Note(l.T(
			"From each part's latest pieces, at most %d, good and bad alike, assembled at random. A grid counts as its mean, and a link that is not measured as drawn.", most)))
	}
	return nil
}

func (w *chainSheet) beside(drawn, measured chain.Prediction) sheet.Table {
	l := w.l
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Closing link")}, {Title: l.T("By the drawing"), Number: true}, {Title: l.T("From measured pieces"), Number: true}}}
	row := func(label string, of func(chain.Prediction) string) {
		table.Rows = append(table.Rows, []string{label, of(drawn), of(measured)})
	}
	row(l.T("Mean"), func(p chain.Prediction) string { return w.mm(p.Mean) })
	row("σ", func(p chain.Prediction) string { return w.mm(p.Sigma) })
	row("±3σ", func(p chain.Prediction) string { return w.span(p.Min, p.Max) })
	if measured.Rejects != nil {
		row(l.T("Expected rejects, too small"), func(p chain.Prediction) string { return w.percent(p.Rejects.Below, 3) })
		row(l.T("Expected rejects, too large"), func(p chain.Prediction) string { return w.percent(p.Rejects.Above, 3) })
		row(l.T("All rejects by a normal curve"), func(p chain.Prediction) string { return w.percent(p.Normal.Below+p.Normal.Above, 3) })
	}
	return table
}
