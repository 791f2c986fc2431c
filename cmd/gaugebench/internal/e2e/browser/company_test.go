package browser_test

import (
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/cmd/gaugebench/internal/e2e/plantest"
)

func TestTheCompanyHeadsALotsReportAtANodeAndAtTheHub(t *testing.T) {
	broker := plantest.Broker(t)
	hub, node := plantest.Hub(t, broker.URL), plantest.Node(t, broker.URL, "mill")
	node.WritePart("pin.toml", wallPin)
	node.Post("/benches/main/start", `{"part": "pin", "lot": "L-1"}`)
	wallEnter(node, "main", "10")
	plantest.Arrived(hub.Client, node.Client, "mill")

	const choose = `new Promise(done => {
		const files = new DataTransfer(), canvas = document.createElement("canvas");
		canvas.getContext("2d").fillRect(20, 20, 200, 100);
		canvas.toBlob(png => { files.items.add(new File([png], "a.png")); document.querySelector("[name=logo]").files = files.files; done("") });
	})`
	const hasLogo = `fetch("/reports/lot/report.pdf?part=pin&lot=L-1").then(r => r.text()).then(pdf => pdf.includes("/Subtype /Image"))`
	for _, lab := range []*daemontest.Lab{node, hub} {
		tab := browser.Open(t, lab.Base+"/company")
		wantEval(t, tab, hasLogo, "false")
		tab.Click("[name=name]")
		tab.Type("Shafts Ltd")
		tab.Eval(choose)
		tab.Click(".company .primary")
		tab.See("[role=status]", "The company is saved.")
		wantEval(t, tab, `document.querySelector(".company img").decode().then(() => document.querySelector("[name=name]").value)`, "Shafts Ltd")
		wantEval(t, tab, hasLogo, "true")
		tab.Audit()
		tab.Resize(390, 760)
		photograph(t, tab, "company")
	}
}
