package instrumentspage

import (
	"testing"

	"gaugebench/ui/internal/uitest/pagetest"
	"gaugebench/ui/internal/web"
)

type onlyPorts struct{ web.Ports }

func (onlyPorts) Models() []web.Model { return []web.Model{{Name: "plain"}} }

// A program that was written before there was a Guide gives the site none.
func TestWithoutAGuideAGaugeIsConnectedByTheForm(t *testing.T) {
	lab := pagetest.New(t)
	lab.Ports = onlyPorts{}
	Register(lab.Site)
	lab.Says("/instruments/connect", `id="gauge-form"`)
}
