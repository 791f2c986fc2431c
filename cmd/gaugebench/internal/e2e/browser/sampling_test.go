package browser_test

import (
	"fmt"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// chooseByTyping picks the entry of a list that begins with the text.
func chooseByTyping(tab *browser.Tab, name, text string) {
	tab.Eval(fmt.Sprintf(`document.querySelector("[name='%s']").focus()`, name))
	tab.Type(text)
}

func TestWorkOutASamplingPlan(t *testing.T) {
	lab := daemontest.Start(t)
	tab := browser.Open(t, lab.Base+"/tools/sample")
	tab.See("#result", "letter J, sample 80, Ac 2, Re 3")
	tab.See("#result svg", "Chance of acceptance")
	photograph(t, tab, "sampling-z14")
	retypeKey(tab, "aql", "2")
	tab.See("#result", "1.0, 1.5, 2.5")
	retypeKey(tab, "aql", "1,0")
	chooseByTyping(tab, "sampling", "c")
	tab.See("#result", "65 of 1000 bad: 9.78 % chance to pass")
	photograph(t, tab, "sampling-c0")
}

func TestGiveAPartASampleAndACheckInTheForm(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("p.toml", "id = 'p'\nsample = 5\n[[feature]]\nid = 'd'\nsize = '8 h7'\n")
	tab := browser.Open(t, lab.Base+"/parts/edit?file=p.toml")
	tab.ExpectFailedLoads()
	chooseByTyping(tab, "part.aql", "2.5")
	chooseByTyping(tab, "part.level", "S-3")
	tab.Click("[value=add]")
	tab.See("#feature-list li:nth-child(2)", "2")
	retypeKey(tab, "feature.id", "burrs")
	chooseByTyping(tab, "feature.type", "Vis")
	retypeKey(tab, "feature.every", "4")
	retypeKey(tab, "feature.instruction", "Look under the <b>lamp</b>")
	tab.See("#limits", "no limits")
	tab.SeeNothing("[name='feature.sections']")
	photograph(t, tab, "sampling-editor")
	tab.Click("[value=save]")
	tab.See("#form-refusal", "keep one")
	retypeKey(tab, "part.sample", " \r")
	tab.See("#part-list", "Saved")

	part := lab.Get("/parts/p")
	got := part.Text("aql", "level", "sampling") + "; " + part.List("features")[1].Text("type", "every", "instruction")
	if got != "2.5 S-3 z1.4; check 4 Look under the <b>lamp</b>" {
		t.Errorf("saved %s:\n%s", got, partText(lab, "p.toml"))
	}
}
