package wallpage

import (
	"context"

	"gaugebench/store"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/web"
)

// floor is all that a wall shows, wherever it comes from.
type floor struct {
	Seq     int64 // no earlier event is missing
	Trouble error // why nothing can be recorded
	Benches []station
	Signals []store.Signal // the latest open one of each chart at each bench
}

type station struct {
	recorder.State
	Gauges []web.Gauge
	Trail  trail
}

// local looks at this daemon's benches. It is not safe for concurrent use.
type local struct {
	web.Services
	trails map[int64]trail // by run, for the runs in progress
}

func (s *local) look(ctx context.Context) (floor, error) {
	status := s.Recorder.Status()
	f := floor{Seq: status.Last, Trouble: status.Trouble}
	gauges := map[string][]web.Gauge{}
	if s.Hub == nil {
		for _, gauge := range s.Gauges.Status() {
			gauges[gauge.Bench] = append(gauges[gauge.Bench], gauge)
		}
	}
	trails := map[int64]trail{}
	for _, name := range s.Recorder.Benches() {
		state, err := s.Recorder.State(ctx, name)
		if err != nil {
			return floor{}, err
		}
		at := station{State: state, Gauges: gauges[name]}
		if state.Run != nil && state.Run.Study == nil { // a study has no limits to plot against
			if at.Trail, err = s.trails[state.Run.Seq].extend(ctx, s.Journal, state.State, f.Seq); err != nil {
				return floor{}, err
			}
			trails[state.Run.Seq] = at.Trail
		}
		if state.Run != nil || state.Last != nil || len(at.Gauges) > 0 {
			f.Benches = append(f.Benches, at)
		}
	}
	s.trails = trails
	var err error
	f.Signals, err = s.Journal.OpenSignals(ctx, "", -1)
	return f, err
}
