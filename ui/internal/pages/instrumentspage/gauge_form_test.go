package instrumentspage

import (
	"net/http"
	"net/http/httptest"
	"strings"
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
	answer := httptest.NewRecorder()
	lab.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "/instruments/connect", nil))
	if answer.Code != http.StatusOK || !strings.Contains(answer.Body.String(), `id="gauge-form"`) {
		t.Errorf("got status %d and\n%s", answer.Code, answer.Body)
	}
}
