// Package companypage is where an engineer sets the company's name and logo.
package companypage

import (
	"embed"
	"net/http"
	"net/url"

	"gaugebench/inspect/fault"
	"gaugebench/store/company"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

//go:embed *.html
var files embed.FS

const path = "/company"

var templates = page.New(page.Tab{Path: path}, files)

// Register adds the page to a site.
func Register(site *web.Site) {
	p := pages{site}
	site.Handle("GET "+path, p.show)
	site.Handle("POST "+path, p.save)
	site.Handle("GET "+path+"/logo", p.logo)
}

type pages struct{ *web.Site }

type view struct {
	*page.Form
	HasLogo, Saved bool
}

func (view) MaxName() int   { return company.MaxName }
func (view) MaxLogoKB() int { return company.MaxLogoBytes >> 10 }

func (p pages) show(w http.ResponseWriter, r *http.Request) error {
	kept, err := p.Company.Read()
	form := &page.Form{Values: url.Values{"name": {kept.Name}}, Err: err}
	return templates.Render(w, r, p.Language(r), view{Form: form, HasLogo: kept.Logo != nil, Saved: err == nil && r.URL.Query().Has("saved")})
}

func (p pages) save(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	chosen, logo, err := page.Upload(r, "logo")
	if err != nil {
		return err
	}
	kept, _ := p.Company.Read() // saving is how a damaged file is mended
	changed := company.Company{Name: form.Get("name"), Logo: kept.Logo}
	if chosen != "" {
		changed.Logo = logo
	} else if form.Get("no_logo") != "" {
		changed.Logo = nil
	}
	if form.Err = p.Company.Save(changed); form.Err != nil {
		return templates.RenderRefused(w, r, p.Language(r), view{Form: form, HasLogo: kept.Logo != nil}, form.Err)
	}
	http.Redirect(w, r, page.URL(r, path, url.Values{"saved": {"1"}}), http.StatusSeeOther)
	return nil
}

func (p pages) logo(w http.ResponseWriter, r *http.Request) error {
	kept, err := p.Company.Read()
	if err != nil {
		return err
	}
	if kept.Logo == nil {
		return fault.New(fault.NotFound, "there is nothing at %.100s", r.URL.Path)
	}
	w.Header().Set("Content-Type", http.DetectContentType(kept.Logo))
	w.Header().Set("Cache-Control", "no-store")
	_, _ = w.Write(kept.Logo) // if this fails, nobody is left to tell
	return nil
}
