package partspage

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/store/parts"
	"gaugebench/ui/internal/web"
)

func (p pages) picture(w http.ResponseWriter, r *http.Request) error {
	content, mediaType, err := p.Parts.Picture(r.PathValue("file"))
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", mediaType)
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("ETag", fmt.Sprintf(`"%x"`, sha256.Sum256(content)))
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
	return nil
}

// upload takes a picture as the request's body, and answers with its name in the folder.
func (p pages) upload(w http.ResponseWriter, r *http.Request) error {
	content, err := io.ReadAll(io.LimitReader(r.Body, parts.MaxPictureBytes+1))
	if err != nil {
		return fault.Invalidf("the picture is damaged or cut short")
	}
	name, err := p.Parts.SavePicture(content)
	if err != nil {
		return err
	}
	return web.WriteJSON(w, map[string]string{"picture": name})
}
