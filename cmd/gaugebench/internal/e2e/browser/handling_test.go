package browser_test

import (
	"bytes"
	"image"
	"image/png"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func TestHandlingAPiece(t *testing.T) {
	lab, tab := running(t, shaft, micrometer)
	more := func(keys string) {
		t.Helper()
		tab.SeeNothing("#handling")
		tab.Type(kb.F2)
		tab.See("#handling", "Serial number")
		tab.Type(keys)
	}
	more("SN 7\r")
	tab.See("#piece header", "Piece SN 7")
	lab.Press("micrometer", "29.970", "29.990", "29.978")
	tab.See(".value", "29.978")
	tab.Click("#grid .rework button")
	tab.See("#handling", "Why is piece SN 7 measured again?")
	tab.Click("#reasons button")
	tab.See("#grid tbody", "1 29.970 Good 29.978 Good 2 Next")
	lab.Press("micrometer", "29.971", "29.979", "29.972", "29.971")
	tab.See("#shape", "barrelled")
	tab.See("#sketch", "shape exaggerated")
	photograph(t, tab, "barrel")

	more("\t\tBurr <b>here</b>\r")
	tab.See("#piece", "Burr <b>here</b>")
	more("")
	photograph(t, tab, "handling")
	tab.Click("#skip")
	tab.See("#piece header", "FAIL History")
	for _, link := range strings.Fields(tab.Eval(`[...document.querySelectorAll("#piece-links a")].map(a => a.pathname).join(" ") || "/none"`)) {
		if answer, _ := lab.Fetch("GET", link, nil); answer.StatusCode != http.StatusOK {
			t.Errorf("%s: %s", link, answer.Status)
		}
	}

	tab.ExpectFailedLoads()
	more("SN 8\t\t\r")
	tab.See("#handling-refusal", "SN 8")
	tab.See("#handling [aria-invalid=true]", "SN 8")
	tab.Type(kb.Escape)
	more("SN 7\t\t\r")
	tab.See("#next", "Piece SN 7")
	lab.Press("micrometer", "29.975")
	tab.See("#piece header", "AGAIN")
	tab.Click("#grid .pass button")
	tab.See("#next", "Direction 1")
	tab.SeeNothing("#grid .pass")

	more("")
	tab.Audit()
}

func TestBalloons(t *testing.T) {
	lab, tab := running(t, shaft, micrometer)
	var picture bytes.Buffer
	lab.Must(png.Encode(&picture, image.NewAlpha(image.Rect(0, 0, 90, 60))))
	lab.WritePart("a shaft.png", picture.String())
	lab.WritePart("pictured.toml", strings.NewReplacer(`id = "shaft"`, "id = 'pictured'\npicture = 'a shaft.png'",
		"sections = 3", "balloon = [25, 40]", `kind =`, "balloon = [70, 80]\nkind =").Replace(strings.Replace(shaft, `barrel = "0.003"`, "", 1)))
	lab.Post("/benches/main/start", `{"part": "pictured"}`)
	tab.See(".balloon.due", "1")
	lab.Press("micrometer", "29.970", "29.971")
	tab.See(".balloon.pass", "1")
	tab.See(".balloon.due", "2")
	if at := tab.Eval(`document.querySelector("#picture img").decode().then(() => {
		const [p, b] = ["#picture img", ".due .halo"].map(s => document.querySelector(s).getBoundingClientRect());
		return [(b.x + b.width/2 - p.x) / p.width, (b.y + b.height/2 - p.y) / p.height].map(n => Math.round(100 * n));
	})`); at != "70,80" {
		t.Errorf("the balloon is at %s, want 70,80", at)
	}
	photograph(t, tab, "balloons")
}

func TestSounds(t *testing.T) {
	lab, tab := running(t, "id = 'shaft'\n[[feature]]\nid = 'pin'\nsize = '12 h7'\nsections = 3\n", micrometer, "other,bench=lathe,protocol=mitutoyo")
	lab.Post("/benches/lathe/start", `{"part": "shaft"}`)
	// The tones are written where the test can see them.
	tab.Eval(`(() => {
		const heard = document.querySelector(".brand"), start = OscillatorNode.prototype.start;
		heard.textContent = "heard";
		OscillatorNode.prototype.start = function (at) { heard.append(" " + this.type); start.call(this, at); };
	})()`)
	tab.Click("#value")
	lab.Press("other", "13.000")
	lab.Press("micrometer", "11.990")
	tab.See(".brand", "heard sine")
	lab.Press("micrometer", "12.001")
	tab.See(".brand", "heard sine sawtooth sawtooth")
	lab.Press("micrometer", "11.990") // good, but it finishes a piece that is not
	tab.See(".brand", "heard sine"+strings.Repeat(" sawtooth", 5))

	tab.Click("#sound")
	tab.Visit(lab.Base)
	if on := tab.Eval(`document.getElementById("sound").ariaPressed`); on != "false" {
		t.Errorf("after a reload the sound's switch is %s", on)
	}
}
