package partspage_test

import (
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"gaugebench/store/accounts"
	"gaugebench/store/parts"
	"gaugebench/ui/internal/api"
	"gaugebench/ui/internal/pages/partspage"
	"gaugebench/ui/internal/web"
)

func TestThePlantsPlansAreMarkedAndReadOnly(t *testing.T) {
	const pin = "id = \"pin\"\n[[feature]]\nid = \"d\"\nsize = \"30 f6\"\n"
	own, plant := t.TempDir(), t.TempDir()
	users, err := accounts.Open(t.TempDir())
	if err := errors.Join(err,
		os.WriteFile(filepath.Join(own, "old.toml"), []byte(pin), 0o644),
		os.WriteFile(filepath.Join(plant, "pin.toml"), []byte(pin+"# the hub's\n"), 0o644),
	); err != nil {
		t.Fatal(err)
	}
	defer users.Close()
	site := web.NewSite(web.Services{Accounts: users, Parts: parts.OpenWithPlant(own, plant), Log: slog.Default()})
	partspage.Register(site)
	api.Register(site)
	for _, c := range []struct {
		method, path, body string
		status             int
		has, lacks         string
	}{
		{"GET", "/parts", "", http.StatusOK, "From the plant", "delete?file=plant"},
		{"GET", "/parts", "", http.StatusOK, "old.toml on this computer is not used", "field-error"},
		{"GET", "/parts/edit?file=plant/pin.toml", "", http.StatusOK, "only at the hub", `value="save"`},
		{"GET", "/parts/edit?copy=plant/pin.toml", "", http.StatusOK, "pin-2", "only at the hub"},
		{"POST", "/parts/delete?file=plant/pin.toml", "", http.StatusForbidden, "only at the hub", `name="version"`},
		{"GET", "/api/v1/parts", "", http.StatusOK, `"plant":true,"overrides":["old.toml"]`, `"file":"old.toml"`},
		{"GET", "/api/v1/parts/pin", "", http.StatusOK, `# the hub's\n","plant":true,"overrides":["old.toml"]`, "error"},
		{"PUT", "/api/v1/parts/pin", `{"text": ` + strconv.Quote(pin) + "}", http.StatusForbidden, "at the hub", "features"},
		{"DELETE", "/api/v1/parts/pin", "", http.StatusForbidden, "at the hub", "features"},
	} {
		answer := httptest.NewRecorder()
		site.ServeHTTP(answer, httptest.NewRequest(c.method, c.path, strings.NewReader(c.body)))
		if got := answer.Body.String(); answer.Code != c.status || !strings.Contains(got, c.has) || strings.Contains(got, c.lacks) {
			t.Errorf("%s %s: %d, want %d with %q and without %q:\n%s", c.method, c.path, answer.Code, c.status, c.has, c.lacks, got)
		}
	}
}
