package report

import (
	"cmp"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/register"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// usedInstrument is an instrument as it was used.
type usedInstrument struct {
	register.Instrument                   // zero if the readings name none
	gauge               string            // the port of its first reading
	absolute, relative  bool              // it showed sizes; it showed differences
	statuses            []register.Status // that its readings recorded
	features            []string          // that it measured, in an instrumentList
}

func (m *usedInstrument) addStatuses(statuses ...register.Status) {
	for _, status := range statuses {
		if status != "" && !slices.Contains(m.statuses, status) {
			m.statuses = append(m.statuses, status)
		}
	}
}

func (m usedInstrument) is(other usedInstrument) bool {
	return m.ID == other.ID && (m.ID != "" || m.gauge == other.gauge)
}

// instrumentsOf lists what measured some features, in their order.
func (in *Inspection) instrumentsOf(features ...*bench.Feature) (used []usedInstrument) {
	for _, feature := range features {
		for _, cell := range feature.Cells {
			r := cell.Reading
			if r == nil {
				continue
			}
			m := usedInstrument{Instrument: in.instrument(r.Instrument), gauge: r.Gauge}
			at := slices.IndexFunc(used, m.is)
			if at < 0 {
				at, used = len(used), append(used, m)
			}
			used[at].addStatuses(r.InstrumentStatus)
			if feature.Plan.Master != nil || feature.Plan.Type.Sweep() {
				used[at].relative = true
			} else {
				used[at].absolute = true
			}
		}
	}
	return used
}

func (in *Inspection) instrument(id string) register.Instrument {
	for _, entry := range in.register {
		if entry.ID == id {
			return entry.Instrument
		}
	}
	return register.Instrument{ID: id}
}

// description is an instrument in words. What the register does not hold is empty.
type description struct{ name, method, serial, division, span, mpe, status string }

func (m usedInstrument) describe(l *lang.Language) description {
	d := description{name: m.ID, serial: m.Serial}
	if m.ID == "" && m.gauge != bench.Typed && m.gauge != bench.File {
		d.name = m.gauge
	}
	for _, status := range m.statuses {
		d.status = joined(", ", d.status, words.Status(l, status))
	}
	switch {
	case m.absolute && m.relative:
		d.method = l.T("absolute, relative")
	case m.relative:
		d.method = l.T("relative")
	default:
		d.method = l.T("absolute")
	}
	if m.Kind != "" {
		d.name = words.Instrument(l, m.Kind) + " " + cmp.Or(m.Name, m.ID)
		d.division, d.span, d.mpe = brief(l, m.Resolution), brief(l, m.From)+"–"+brief(l, m.To), "±"+brief(l, m.MPE)
	}
	return d
}

// instrumentList gathers what measured one piece or many.
type instrumentList []usedInstrument

func (list *instrumentList) add(in *Inspection) {
	for i := range in.Piece.Features {
		feature := &in.Piece.Features[i]
		for _, m := range in.instrumentsOf(feature) {
			at := slices.IndexFunc(*list, m.is)
			if at < 0 {
				at, *list = len(*list), append(*list, m)
			}
			known := &(*list)[at]
			known.addStatuses(m.statuses...)
			known.features = withOnce(known.features, feature.Plan.Label())
		}
	}
}

func withOnce(texts []string, text string) []string {
	if slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}

func (list instrumentList) print(out layout, l *lang.Language) {
	if len(list) == 0 {
		return
	}
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Instrument")}, {Title: l.T("In the register")}, {Title: l.T("Serial number")},
		{Title: l.T("Scale division, mm")}, {Title: l.T("Permissible error, mm")}, {Title: l.T("Status when read")}, {Title: l.T("Features")},
	}}
	for _, m := range list {
		d := m.describe(l)
		name := cmp.Or(d.name, l.T("not recorded")+" ("+strings.ToLower(words.Gauge(l, m.gauge))+")")
		table.Rows = append(table.Rows, pdf.Cells(name, cmp.Or(m.ID, absent), cmp.Or(d.serial, absent),
			cmp.Or(d.division, absent), cmp.Or(d.mpe, absent), cmp.Or(d.status, absent), strings.Join(m.features, "; ")))
	}
	out.Heading(l.T("Instruments"))
	out.Table(table)
}
