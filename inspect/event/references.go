package event

// References returns the fields of e that hold the Seq of an event, or 0, so
// that a hub can renumber them.
func References(e Event) []*int64 {
	run := &e.Head().Run
	switch e := e.(type) {
	case *Run:
		return []*int64{run, &e.Import}
	case *Reading:
		return []*int64{run, &e.Confirms, &e.Carried}
	case *Feature:
		return []*int64{run, &e.Carried}
	case *Piece:
		return []*int64{run, &e.CopyOf}
	case *Serial:
		return []*int64{run, &e.Reinspects}
	case *Undo:
		references := []*int64{run, &e.Of}
		for i := range e.Voids {
			references = append(references, &e.Voids[i])
		}
		return references
	case *Chart:
		return []*int64{run, &e.ID}
	case *Signal:
		return []*int64{run, &e.Chart, &e.Of}
	case *Acknowledge:
		return []*int64{run, &e.Chart, &e.Of}
	case *Watched:
		return []*int64{run, &e.Of}
	}
	return []*int64{run}
}
