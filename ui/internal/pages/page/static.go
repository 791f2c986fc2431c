package page

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/ui/internal/web"
)

//go:embed static style
var static embed.FS

// Register serves what every page needs: the style sheet, the scripts, the icon and news of the clock.
func Register(site *web.Site) {
	site.Handle("GET /static/{name}", serveStatic)
	site.Handle("GET /live/clock", serveClock)
}

func serveStatic(w http.ResponseWriter, r *http.Request) error {
	name := r.PathValue("name")
	content, err := readStatic(name)
	if err != nil {
		return fault.New(fault.NotFound, "there is no file %.40q", name)
	}
	// Checked at each load, so that an upgrade never meets an old script.
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("ETag", fmt.Sprintf(`"%x"`, sha256.Sum256(content)))
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	return nil
}

// readStatic joins the one style sheet from its parts, in the order of their names.
func readStatic(name string) (content []byte, err error) {
	if name != "style.css" {
		return static.ReadFile("static/" + name)
	}
	parts, _ := fs.Glob(static, "style/*.css")
	for _, path := range parts {
		part, _ := static.ReadFile(path) // embedded, and just listed
		content = append(content, part...)
	}
	return content, nil
}
