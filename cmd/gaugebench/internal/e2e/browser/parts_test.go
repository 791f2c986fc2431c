package browser_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func retypeKey(tab *browser.Tab, name, text string) {
	field := fmt.Sprintf("[name=%q]", name)
	tab.Click(field)
	tab.Eval(fmt.Sprintf("document.querySelector(%q).select()", field))
	tab.Type(text)
}

func partText(lab *daemontest.Lab, file string) string {
	text, err := os.ReadFile(filepath.Join(lab.Config.Parts, file))
	lab.Must(err)
	return string(text)
}

func TestCreateAPartInTheForm(t *testing.T) {
	lab := daemontest.Start(t)
	tab := browser.Open(t, lab.Base+"/parts")
	tab.ExpectFailedLoads()
	tab.Click("#new-part")
	tab.See("#limits", "Type a size")
	retypeKey(tab, "part.id", "axle\t<b>Axle</b>")
	retypeKey(tab, "feature.size", "30 ±0.1")
	tab.See("#warnings", "no kind is given")
	photograph(t, tab, "parts-warning")
	retypeKey(tab, "feature.size", "30 f6")
	tab.See("#limits", "29.967 … 29.980")
	tab.See("#zone", "30 f6")
	tab.SeeNothing("#warnings")

	const upload = `(() => {
		const files = new DataTransfer(), canvas = document.createElement("canvas"), input = document.getElementById("upload");
		canvas.toBlob(png => { files.items.add(new File([%s], "a.png")); input.files = files.files; input.dispatchEvent(new Event("change")) });
	})()`
	tab.Eval(fmt.Sprintf(upload, `"<svg/>"`))
	tab.See("#upload-refusal", "not a PNG or JPEG")
	tab.Eval(fmt.Sprintf(upload, "png"))
	lab.Await("the picture", func() bool { return tab.Eval(`String(document.querySelector("#picture img")?.naturalWidth)`) == "300" })
	tab.Click("#ballooned")
	tab.See("#balloons", "1")
	photograph(t, tab, "parts-form")
	retypeKey(tab, "feature.balloon", "25\t40,5")

	retypeKey(tab, "feature.sections", "many")
	tab.Click("[value=add]")
	tab.See("#feature-list [aria-current]", "2")
	tab.Eval(`document.querySelector("[name='feature.type']").focus()`)
	tab.Type("Rad")
	retypeKey(tab, "feature.max", "0,03")
	tab.SeeNothing("[name='feature.size']")
	tab.Click("[value=up]")
	tab.See("#feature-list li:first-child", "0,03")
	tab.Click("[value=save]")
	tab.See("[name='feature.sections'][aria-invalid]", "many")
	retypeKey(tab, "feature.sections", "3\r")
	tab.See("#part-list", "axle Saved <b>Axle</b> 2")
	features := lab.Get("/parts/axle").List("features")
	if got := features[0].Text("type") + " " + features[1].Text("sections", "balloon"); got != "runout 3 [25 40.5]" {
		t.Errorf("saved %s:\n%s", got, partText(lab, "axle.toml"))
	}

	tab.Click("[href*='copy=']")
	tab.See("[name='part.id']", "axle-2")
	tab.Click("[value=save]")
	tab.See("#part-list", "axle-2 Saved")
	tab.Click("[href*='delete?file=axle-2']")
	tab.See("h1", "Delete axle-2.toml?")
	tab.Click(".button.danger")
	tab.See("#part-list", "axle")
	if left := lab.Get("/parts").List("parts"); len(left) != 1 {
		t.Errorf("after deleting the copy: %v", left)
	}
}

func TestEditAPartThatIsInUse(t *testing.T) {
	lab := daemontest.Start(t)
	original := "# Drawing 12\n" + shaft
	lab.WritePart("shaft.toml", original)
	lab.WritePart("pin.toml", "id = \"pin\"\n[[feature]]\nid = \"d\"\nsize = \"8 h7\"\nx\n")
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	tab := browser.Open(t, lab.Base+"/parts")
	tab.ExpectFailedLoads()
	tab.See("#part-list", "pin.toml:5")
	photograph(t, tab, "parts-list")
	tab.Click("[href*='edit?file=pin']")
	tab.See("#form-refusal", "pin.toml:5")
	lab.Await("the caret", func() bool { return tab.Eval(`String(source.value[source.selectionStart])`) == "x" })
	tab.Type("# ")
	tab.Click("[value=save]")
	tab.See("#part-list", "pin Saved")

	tab.Visit(lab.Base + "/parts/edit?lang=ru&file=shaft.toml")
	tab.Resize(1024, 768)
	tab.Prefer("dark")
	tab.See("#limits", "29,967")
	photograph(t, tab, "parts-russian")
	tab.Visit(lab.Base + "/parts/edit?lang=en&file=shaft.toml")
	lab.WritePart("shaft.toml", "# Theirs\n"+shaft)
	retypeKey(tab, "feature.size", "40 h6\r")
	tab.See("#conflict", "# Theirs")
	tab.See("[name='feature.size']", "40 h6")
	if !strings.HasPrefix(partText(lab, "shaft.toml"), "# Theirs") {
		t.Error("the edit on disk was overwritten")
	}
	tab.Click("#conflict button")
	tab.See("#part-list", "shaft Saved")
	if got := partText(lab, "shaft.toml"); got != strings.Replace(original, "30 f6", "40 h6", 1) {
		t.Errorf("more than the size changed:\n%s", got)
	}
	if got := lab.Post("/benches/main/enter", `{"value": "29.975"}`).List("events")[0].Text("max", "verdict"); got != "29.980 pass" {
		t.Errorf("the run judged by %s", got)
	}
}

func TestPartVersionsInTheAPI(t *testing.T) {
	lab := daemontest.Start(t)
	send := func(method, id, version, text string, want int) string {
		t.Helper()
		body, _ := json.Marshal(map[string]string{"text": text})
		request, err := http.NewRequest(method, lab.Base+"/api/v1/parts/"+id, strings.NewReader(string(body)))
		lab.Must(err)
		request.Header.Set("If-Match", version)
		answer, err := http.DefaultClient.Do(request)
		lab.Must(err)
		answer.Body.Close()
		if answer.StatusCode != want {
			t.Errorf("%s %s at %q: %d, want %d", method, id, version, answer.StatusCode, want)
		}
		return answer.Header.Get("ETag")
	}
	send("PUT", "other", "", shaft, 400)
	first := send("PUT", "shaft", "", shaft, 200)
	send("PUT", "shaft", "", shaft, 428)
	send("PUT", "shaft", first, shaft+"x", 400)
	send("PUT", "shaft", first, shaft+"# x", 200)
	send("PUT", "shaft", first, shaft, 412)
	send("DELETE", "shaft", first, "", 412)
	send("DELETE", "shaft", send("GET", "shaft", "", "", 200), "", 200)
	send("GET", "shaft", "", "", 404)
}
