package benchpage

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/sampling"
	"gaugebench/store"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
)

const (
	mostOpenLots = 3  // are offered to tap
	lotsSearched = 50 // of the part's latest, for those
	mostLotsADay = 99 // get a proposed name
)

// startForm is what the form offers for the part, lot and size that it holds so far.
type startForm struct {
	NewLot   string // a name that the part has not had
	OpenLots []store.Lot

	Part, Lot string   // as the form held them
	Known     *lotView // nil for a new lot
	Resized   bool     // the form holds another size than that lot has
	// Of a new lot of a part that is sampled, one of these is set.
	NeedsLot, NeedsSize bool
	Sample              string
}

func newStartForm(r *http.Request, site *web.Site, parts []*plan.Part) (form startForm, err error) {
	if len(parts) == 0 {
		return form, nil
	}
	ctx, query, l := r.Context(), r.URL.Query(), site.Language(r)
	part := parts[max(0, slices.IndexFunc(parts, func(p *plan.Part) bool { return p.ID == query.Get("part") }))]
	if form.NewLot, err = proposeLot(ctx, site, part.ID); err != nil {
		return form, err
	}
	lots, _, err := site.Journal.Lots(ctx, store.LotFilter{Part: part.ID}, lotsSearched)
	if err != nil {
		return form, err
	}
	lots = slices.DeleteFunc(lots, func(lot store.Lot) bool {
		return lot.Part != part.ID || lot.Decision == store.LotAccept || lot.Decision == store.LotReject
	})
	form.OpenLots = lots[:min(len(lots), mostOpenLots)]

	form.Part, form.Lot = part.ID, query.Get("lot")
	name := strings.TrimSpace(form.Lot)
	lot, err := site.Journal.FindLot(ctx, part.ID, name)
	if err == nil {
		lot, err = site.Recorder.Lot(ctx, part.ID, lot.Lot) // which adds its failing pieces
	}
	switch {
	case err == nil:
		size := strings.TrimSpace(query.Get("lot_size"))
		form.Known, form.Resized = newLotView(r, l, lot), lot.LotSize != 0 && size != "" && size != strconv.Itoa(lot.LotSize)
		return form, nil
	case fault.CodeOf(err) != fault.NotFound && fault.CodeOf(err) != fault.TooLarge: // Start refuses a name that is too long
		return form, err
	}
	if part.Sampling == (sampling.Rule{}) {
		return form, nil
	}
	if name == "" {
		form.NeedsLot = true
		return form, nil
	}
	sample, err := sampleOf(ctx, site.Journal, part, query.Get("lot_size"))
	form.Sample, form.NeedsSize = words.SamplingPlan(l, sample), sample.Sample == 0
	return form, err
}

// proposeLot names a lot by the day and a running number.
func proposeLot(ctx context.Context, site *web.Site, part string) (string, error) {
	day := strings.ReplaceAll(string(site.Recorder.Today()), "-", "")
	for n := 1; n <= mostLotsADay; n++ {
		name := fmt.Sprintf("%s-%d", day, n)
		if _, err := site.Journal.Lot(ctx, part, name); fault.CodeOf(err) == fault.NotFound {
			return name, nil
		} else if err != nil {
			return "", err
		}
	}
	return "", nil
}

// sampleOf returns the plan that a new lot would get, or the zero Plan if the size gives none. Start then says why.
func sampleOf(ctx context.Context, journal *store.Journal, part *plan.Part, lotSize string) (sample sampling.Plan, err error) {
	inspection := sampling.Normal
	if part.Sampling.Switches() {
		if inspection, err = journal.Inspection(ctx, part.ID); err != nil {
			return sample, err
		}
	}
	pieces, _ := strconv.Atoi(strings.TrimSpace(lotSize))
	sample, _ = part.Sampling.Plan(pieces, inspection)
	return sample, nil
}
