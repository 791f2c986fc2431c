package companypage_test

import (
	"bytes"
	"image"
	"image/png"
	"mime/multipart"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaugebench/store/company"
	"gaugebench/ui/internal/pages/companypage"
	"gaugebench/ui/internal/uitest/pagetest"
)

type lab struct {
	*pagetest.Lab
	dir string
}

func newLab(t *testing.T) lab {
	l := lab{pagetest.New(t), t.TempDir()}
	l.Company = company.Open(l.dir)
	companypage.Register(l.Site)
	return l
}

// post sends the form, with a logo unless that is nil, and with the boxes that are ticked.
func (l lab) post(name string, logo []byte, ticks ...string) *httptest.ResponseRecorder {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	l.Must(form.WriteField("name", name))
	for _, tick := range ticks {
		l.Must(form.WriteField(tick, "on"))
	}
	if logo != nil {
		file, err := form.CreateFormFile("logo", "logo.png")
		l.Must(err)
		_, err = file.Write(logo)
		l.Must(err)
	}
	l.Must(form.Close())
	request, answer := httptest.NewRequest("POST", "/company", &body), httptest.NewRecorder()
	request.Header.Set("Content-Type", form.FormDataContentType())
	l.ServeHTTP(answer, request)
	return answer
}

func (l lab) logo() []byte {
	var file bytes.Buffer
	l.Must(png.Encode(&file, image.NewGray(image.Rect(0, 0, 40, 20))))
	return file.Bytes()
}

func (l lab) keeps(t *testing.T, name string, logo []byte) {
	t.Helper()
	if kept, err := company.Open(l.dir).Read(); err != nil || kept.Name != name || !bytes.Equal(kept.Logo, logo) {
		t.Errorf("kept %q and %d bytes (%v), want %q and %d", kept.Name, len(kept.Logo), err, name, len(logo))
	}
}

func TestTheLogoStaysUntilItIsRemoved(t *testing.T) {
	l := newLab(t)
	l.Says("/company", `value=""`, "/company/logo", "is saved")
	l.Says(l.post(" Завод «Вал» ", l.logo()).Header().Get("Location"), "The company is saved.")
	l.keeps(t, "Завод «Вал»", l.logo())
	l.Says("/company/logo", "PNG")
	l.post("Shafts Ltd", nil)
	l.keeps(t, "Shafts Ltd", l.logo())
	l.post("Shafts Ltd", nil, "no_logo")
	l.keeps(t, "Shafts Ltd", nil)
}

func TestARefusalChangesNothing(t *testing.T) {
	l := newLab(t)
	logo := l.logo()
	l.post("Shafts Ltd", logo)
	for _, c := range []struct {
		name   string
		logo   []byte
		reason string
	}{
		{strings.Repeat("я", 201), nil, "longer than 200 characters"},
		{"two\nlines", nil, "not one line"},
		{"New", []byte("<svg/>"), "not a PNG or JPEG"},
		{"New", []byte{}, "not a PNG or JPEG"},
		{"New", logo[:len(logo)-20], "cut short"},
		{"New", append(l.logo(), make([]byte, 900<<10)...), "larger than 900 kB"},
		{"New", make([]byte, 3<<20), "larger than 1024 kB"},
	} {
		if answer := l.post(c.name, c.logo); answer.Code < 400 || !strings.Contains(answer.Body.String(), c.reason) {
			t.Errorf("want %q, got %d %s", c.reason, answer.Code, answer.Body)
		}
		l.keeps(t, "Shafts Ltd", logo)
	}
}

func TestSavingMendsADamagedFile(t *testing.T) {
	l := newLab(t)
	l.Must(os.WriteFile(filepath.Join(l.dir, "company.json"), []byte(`{"name": "Sha`), 0o644))
	l.Says("/company", "company.json in the data folder cannot be read")
	l.post("Shafts Ltd", nil)
	l.keeps(t, "Shafts Ltd", nil)
}

func TestASiteWithNoCompanyFile(t *testing.T) {
	l := newLab(t)
	l.Company = nil
	l.Says("/company", `value=""`)
	if answer := l.post("Shafts Ltd", nil); answer.Code != 503 {
		t.Error(answer.Code, answer.Body)
	}
}
