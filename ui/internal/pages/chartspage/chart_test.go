package chartspage_test

import (
	"fmt"
	"testing"

	"gaugebench/inspect/event"
	"gaugebench/store/control"
	"gaugebench/ui/internal/pages/chartspage"
	"gaugebench/ui/internal/uitest/pagetest"
)

func TestTheAdviceOnPiecesLeftOutIsTrue(t *testing.T) {
	const freeze, restart = "Freeze new limits to chart them", "Start a new run"
	l := pagetest.New(t)
	l.Charts = control.Start(l.Recorder, l.Journal, l.Log)
	defer l.Charts.Close()
	chartspage.Register(l.Site)
	l.Draw("A", "30 f6")
	l.Start("mill")
	l.Draw("B", "30 h6")
	part, err := l.Parts.Find("pin")
	l.Must(err)
	chart, err := l.Charts.Create(t.Context(), "", part, control.Request{Feature: "d", Terms: control.Terms{Baseline: event.Baseline{Center: "29.99", Sigma: "0.01"}}})
	l.Must(err)
	path := fmt.Sprint("/live/charts/", chart.ID)

	l.Enter("mill", "29.97", "29.97")
	l.Says(path, "old plan left out: 2, the latest from bench mill.", freeze)

	l.Draw("C", "40 h6")
	l.Says(path, restart, freeze)
	l.Start("shop")
	l.Enter("shop", "39.99")
	l.Says(path, "Newer pieces left out: 1. "+freeze)
	l.Says(path, "old plan left out: 2,")

	l.Write("id = 'pin'\n[[feature]]\nid = 'bore'\nsize = '8 H7'\n")
	l.Says(path, `left out: 3. New limits cannot be frozen: part pin has no feature "d"`, freeze, restart)
}
