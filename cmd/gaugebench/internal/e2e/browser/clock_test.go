package browser_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/event"
)

func TestAWrongClockShowsEverywhereAndHoldsBackACertificate(t *testing.T) {
	lab, tab := running(t, shaft, micrometer)
	lab.Post("/instruments", `{"id": "MK-1", "kind": "micrometer", "from": "0", "to": "25", "resolution": "0.001", "mpe": "0.004", "interval": 12}`)
	_, err := lab.Recorder.Record("", func(log *event.Batch) error { // the clock is behind from now on
		log.SetTime(time.Now().AddDate(0, 6, 0))
		log.Add(&event.Watched{})
		return nil
	})
	lab.Must(err)
	for _, path := range strings.Fields(tab.Eval(`[...document.querySelectorAll(".tabs a")].map(a => a.pathname).join(" ")`)) {
		tab.Visit(lab.Base + path)
		tab.See("#clock", "clock is behind")
	}

	lab.Post("/benches/main/verify", `{"instrument": "MK-1", "set": "gost-87"}`)
	for value := range strings.FieldsSeq("0 5.12 10.24 15.36 21.5 25") {
		lab.Post("/benches/main/enter", `{"value": "`+value+`"}`)
	}
	certificate := "/certificates/" + lab.Get("/instruments/MK-1").Text("last.seq") + ".pdf"
	if answer, _ := lab.Fetch("GET", certificate, nil); answer.StatusCode != http.StatusConflict {
		t.Errorf("unasked, the certificate gives %s", answer.Status)
	}
	for path, link := range map[string]string{"/verify?bench=main": "#certificate", "/instruments/history?id=MK-1": ".links a"} {
		tab.Visit(lab.Base + path)
		tab.See(link, "Issue despite the wrong date")
		if text := lab.PDF(tab.Eval(`document.querySelector("` + link + `").getAttribute("href")`)); !strings.Contains(text, "The date is in doubt") {
			t.Errorf("the certificate from %s says: %s", path, text)
		}
		tab.Audit()
	}
	photograph(t, tab, "wrong-clock")

	tab.Eval(`(window.confirm = () => true, "")`)
	tab.Click("#clock button")
	lab.Await("the warning to go", func() bool { return tab.Text("#clock") == "" })
	if got := lab.Get("/health").Text("not_before"); got != "-" {
		t.Errorf("the clock is still behind %s", got)
	}
}
