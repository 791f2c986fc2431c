package browser_test

import (
	"bytes"
	"net/http"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/ui/calc"
	"gaugebench/ui/lang"
)

func TestEveryToolWorksItsExample(t *testing.T) {
	lab := daemontest.Start(t)
	tab := browser.Open(t, lab.Base+"/tools")
	for _, tool := range calc.All(lang.English) {
		path := "/tools/" + tool.Path
		for _, language := range []string{"ru", "uz"} {
			// A wrong verb in a translation prints as %!s.
			if response, page := lab.Fetch("GET", path+"?lang="+language, nil); response.StatusCode != http.StatusOK || bytes.Contains(page, []byte("%!")) {
				t.Errorf("%s in %s: status %d, or a misprint", path, language, response.StatusCode)
			}
		}
		if _, document := lab.Fetch("GET", path+".pdf", nil); !bytes.HasPrefix(document, []byte("%PDF-")) {
			t.Errorf("%s.pdf: %.200s", path, document)
		}
		tab.Visit(lab.Base + path)
		tab.See("#result", "PDF")
		photograph(t, tab, "tool-"+strings.ReplaceAll(tool.Path, "/", "-"))
		if tab.Text(".tool-save") == "" {
			continue
		}
		tab.Click(".tool-save button")
		tab.See("a.record", tool.Path)
		lab.Post("/benches/main/start", `{"part": "`+tool.Path+`"}`)
	}
}
