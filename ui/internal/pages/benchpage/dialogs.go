package benchpage

import (
	"net/http"

	"gaugebench/inspect/bench"
	"gaugebench/ui/internal/web"
)

// registerDialogs serves what the page's dialog can show. Each is fetched as it opens, and is
// not live: what is typed or tapped there goes to the piece that its label names.
func registerDialogs(site *web.Site) {
	serve := func(name string, contents func(*http.Request, bench.State) (any, error)) {
		site.Handle("GET /live/bench/"+name, func(w http.ResponseWriter, r *http.Request) error {
			state, err := site.Recorder.State(r.Context(), chosenBench(site, r))
			if err != nil {
				return err
			}
			if state.Run == nil || state.Run.OfInstrument() {
				return screen.Fragment(w, site.Language(r), "moved-on", nil)
			}
			v, err := contents(r, state.State)
			if err != nil {
				return err
			}
			return screen.Fragment(w, site.Language(r), name+"-dialog", v)
		})
	}
	serve("handling", func(r *http.Request, state bench.State) (any, error) {
		failed, err := failedPieces(r.Context(), site.Journal, state)
		return handlingDialog{state.Piece, shownPiece(state), failed}, err
	})
	serve("feature", func(r *http.Request, state bench.State) (any, error) {
		return newFeatureDialog(site.Language(r), state, r.URL.Query()), nil
	})
	serve("reinspect", func(r *http.Request, state bench.State) (any, error) {
		name := r.URL.Query().Get("piece")
		return reinspectDialog{name, request(fields{"ordinal": state.Piece.Ordinal, "piece": name})}, nil
	})
	serve("job", func(r *http.Request, state bench.State) (any, error) {
		pieces, err := latestPieces(r.Context(), site.Journal, state.Bench)
		d := jobDialog{State: state, TakeOver: takeOver(r, state)}
		for _, name := range operatorsOf(pieces, state.Operator) {
			d.Operators = append(d.Operators, handOverTo(name))
		}
		return d, err
	})
}

type handlingDialog struct {
	Piece, Shown *bench.Piece
	Failed       []chip
}

type reinspectDialog struct{ Piece, Request string }

type jobDialog struct {
	bench.State
	TakeOver  *handOver
	Operators []handOver
}

// handOver is a button that changes the operator.
type handOver struct{ Name, Request string }

func handOverTo(name string) handOver { return handOver{name, request(fields{"operator": name})} }

// takeOver is nil unless an account is signed in that is not the operator. A gauge's press
// carries no account, so its pieces would otherwise be recorded under the other name.
func takeOver(r *http.Request, state bench.State) *handOver {
	if name := web.Who(r).Name; name != "" && name != state.Operator {
		return new(handOverTo(name))
	}
	return nil
}
