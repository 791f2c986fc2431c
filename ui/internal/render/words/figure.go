package words

import (
	"cmp"
	"strings"

	"gaugebench/inspect/event"
	"gaugebench/inspect/figure"
	"gaugebench/inspect/form"
	"gaugebench/inspect/spc"
	"gaugebench/ui/lang"
)

// Charted names what a chart plots of each piece.
func Charted(l *lang.Language, f figure.Figure) string {
	if f.Drawn() == nil {
		return Figure(l, f.Feature, f.Name)
	}
	return Figure(l, f.Drawn().Label(), f.Name)
}

// Signalled is Charted for the chart that gave a signal.
func Signalled(l *lang.Language, s *event.Signal) string {
	return Figure(l, cmp.Or(s.Name, s.Feature), figure.Name(s.Figure))
}

// Figure is Charted for a caller that has the label of the feature, or "" for the whole piece.
func Figure(l *lang.Language, feature string, name figure.Name) string {
	var what string
	switch name {
	case figure.Mean:
		what = l.T("mean size")
	case figure.Smallest:
		what = l.T("smallest size")
	case figure.Largest:
		what = l.T("largest size")
	case figure.Swept:
		what = l.T("result of the sweep")
	case figure.Defective:
		what = l.T("defective pieces")
	default:
		what = strings.ToLower(Deviation(l, form.Deviation(name)))
	}
	if feature == "" {
		return what
	}
	return feature + ": " + what
}

// Signal says which rules a point broke.
func Signal(l *lang.Language, s *event.Signal) string {
	var broken []string
	for _, rule := range s.Rules {
		broken = append(broken, Rule(l, spc.Rule(rule)))
	}
	if s.Spread {
		broken = append(broken, l.T("the spread beyond its limits"))
	}
	return strings.Join(broken, "; ")
}
