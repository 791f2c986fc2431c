package page

import (
	_ "embed"
	"fmt"
	"net/http"
	"net/url"

	"gaugebench/store"
	uiwords "gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

//go:embed signal.html
var signalTemplates string

// Signal is a control chart's signal, worded for the templates of signal.html, which static/signals.js works.
type Signal struct {
	store.Signal
	Charted, Broken string // the figure, and the rules
	ChartURL        string // a hub has no page of a node's chart
}

// Signals words signals.
func Signals(r *http.Request, l *lang.Language, signals []store.Signal) []Signal {
	worded := make([]Signal, len(signals))
	for i, s := range signals {
		worded[i] = Signal{s, uiwords.Signalled(l, &s.Signal), uiwords.Signal(l, &s.Signal),
			URL(r, fmt.Sprintf("/charts/%d", s.Chart), url.Values{})}
	}
	return worded
}
