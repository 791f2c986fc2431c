package verifypage

import (
	"html/template"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/event"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

// guide is what the guided screen sees. Unless the bench is verifying, it has no Procedure.
type guide struct {
	page.Station
	Bench      string
	Inspecting bool
	Links      struct{ Bench, Form, Certificate, Lab3, Recall string }

	words.Lengths
	Procedure  *verify.Procedure
	Operator   string
	Result     verify.Result // as it is stated
	Fitness    string
	Reasons    []string
	Warnings   []string
	Span       verify.Finding
	Failing    bool     // some figure is over its limit already
	Faults     []string // that rule out a pass, while there is still time to mend them
	Rows       []row
	Due        *row           // nil after the verdict
	Last       *event.Reading // nil before the first reading, and after an undo
	Answered   *row           // the point that Last answered, or that an undo has emptied
	Begun      bool
	WrongClock bool // the verdict's date is in doubt
	Chart      template.HTML
}

// row is a point as the screen shows it.
type row struct {
	verify.PointResult
	Number int
	Travel string
	Word   string // of its verdict; empty until it is read
	Due    bool
}

func look(site *web.Site, r *http.Request) (*guide, error) {
	state, err := site.Recorder.State(r.Context(), r.URL.Query().Get("bench"))
	if err != nil {
		return nil, err
	}
	g := &guide{
		Bench:      state.Bench,
		Station:    page.StationAt(site, state.State),
		Inspecting: state.Run != nil && state.Run.Verification == nil,
	}
	g.Links.Bench = page.URL(r, "/", url.Values{"bench": {g.Bench}})
	g.Links.Form = page.URL(r, "/verify", url.Values{})
	if state.Run == nil || g.Inspecting {
		return g, nil
	}
	g.layOut(site.Language(r), state.State)
	g.Chart = template.HTML(chart.Errors(site.Language(r), g.Procedure, g.Result).SVG()) // which escapes its text
	if concluded := state.Piece.Conclusion; concluded != nil {
		number := strconv.FormatInt(concluded.Head().Seq, 10)
		query := url.Values{}
		if g.WrongClock = concluded.Head().NotBefore != ""; g.WrongClock {
			query.Set("despite_clock", "1")
		}
		g.Links.Certificate = page.URL(r, "/certificates/"+number+".pdf", query)
		if g.Procedure.Item.Kind == verify.Micrometer {
			g.Links.Lab3 = page.URL(r, "/reports/lab/3.pdf", url.Values{"verification": {number}})
		}
		if g.Result.Verdict == verdict.Fail {
			g.Links.Recall = page.URL(r, "/instruments/recall/"+number, url.Values{})
		}
	}
	return g, nil
}

func (g *guide) layOut(l *lang.Language, state bench.State) {
	g.Procedure, g.Operator = state.Run.Verification, state.Run.Operator
	if g.Undone == nil {
		g.Last = state.Last
	}
	g.Lengths, g.Result, g.Begun = words.LengthsOf(l, g.Procedure.Item), g.Procedure.Stated(state.Verified()), state.Piece.Begun()
	g.Fitness = words.Fitness(l, g.Result.Verdict)
	g.Reasons, g.Warnings = words.Reasons(l, g.Result.Reasons), words.Reasons(l, g.Result.Warnings)
	g.Span, _ = g.Result.Found(verify.Span)
	g.Failing = slices.ContainsFunc(g.Result.Findings, func(f verify.Finding) bool { return f.Verdict == verdict.Fail }) ||
		g.Result.Hysteresis != nil && g.Result.Hysteresis.Cmp(g.Procedure.HysteresisLimit) > 0
	g.Rows = make([]row, len(g.Result.Points))
	for i, point := range g.Result.Points {
		r := &g.Rows[i]
		*r = row{PointResult: point, Number: i + 1, Travel: words.Direction(l, point.Direction), Due: point.ID == state.Next.Feature}
		if point.Error != nil {
			r.Word = string(point.Verdict)
		}
		if r.Due {
			g.Due, g.Faults = r, words.Reasons(l, g.Procedure.Obstacles())
		}
		if g.Last != nil && g.Last.Feature == point.ID || g.Undone != nil && g.Undone.Feature == point.ID {
			g.Answered = r
		}
	}
}

// drawnBlock is a block with the class that gives it its width. To scale, a
// 1.005 beside a 50 would have no room for its size.
type drawnBlock struct {
	blocks.Block
	Class string
}

// Drawn returns the point's stack in the order of wringing.
func (r row) Drawn() (drawn []drawnBlock) {
	for _, block := range r.Blocks {
		class := "thin"
		if length := block.Nominal.Steps(); length >= 10*size.Millimetre {
			class = "thick"
		} else if length >= 2*size.Millimetre {
			class = "medium"
		}
		drawn = append(drawn, drawnBlock{block, class})
	}
	return drawn
}
