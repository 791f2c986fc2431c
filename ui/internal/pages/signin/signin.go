// Package signin is the sign-in page, and the page that tells a browser of any refusal.
package signin

import (
	"embed"
	"math"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/store/accounts"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

//go:embed *.html
var files embed.FS

var templates = page.New(page.Tab{Path: web.SignInPath}, files)

type server struct {
	*web.Site
	limit *limiter
}

// view has a form or a refusal.
type view struct {
	Form    *page.Form
	Refusal error
	Status  int
	SignIn  bool // signing in may help
}

// Register adds the pages to a site.
func Register(site *web.Site) {
	s := server{site, newLimiter()}
	site.Handle("GET "+web.SignInPath, s.show)
	site.Handle("POST "+web.SignInPath, s.signIn)
	site.Handle("POST /signout", s.signOut)
	site.RefusalPage = s.refuse
}

func (s server) show(w http.ResponseWriter, r *http.Request) error {
	if web.Who(r).Vacant {
		goOn(w, r)
		return nil
	}
	return templates.Render(w, r, s.Language(r), view{Form: &page.Form{}})
}

func goOn(w http.ResponseWriter, r *http.Request) {
	http.Redirect(w, r, web.LocalPath(r.URL.Query().Get("next")), http.StatusSeeOther)
}

func (s server) signIn(w http.ResponseWriter, r *http.Request) error {
	r.Body = http.MaxBytesReader(w, r.Body, 8<<10) // strangers may post here
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	secret, err := s.try(w, r, form.Get("name"), form.Values.Get("password"))
	if code := fault.CodeOf(err); code == fault.Unauthorized || code == fault.TooMany {
		form.Fail("password", err)
		return templates.RenderRefused(w, r, s.Language(r), view{Form: form}, err)
	}
	if err == nil {
		err = s.Accounts.SignOut(r.Context(), web.Secret(r)) // whoever was at this screen before
	}
	if err != nil {
		return err
	}
	web.SetCookie(w, r, secret, accounts.SessionLife)
	goOn(w, r)
	return nil
}

// try counts an attempt before it is made, so that many at once gain nothing.
func (s server) try(w http.ResponseWriter, r *http.Request, name, password string) (secret string, err error) {
	keys := keysOf(r.RemoteAddr, name)
	if wait := s.limit.charge(keys, time.Now()); wait > 0 {
		seconds := int(math.Ceil(wait.Seconds()))
		w.Header().Set("Retry-After", strconv.Itoa(seconds))
		return "", fault.New(fault.TooMany, "too many wrong passwords: try again in %d s", seconds)
	}
	if secret, err = s.Accounts.SignIn(r.Context(), name, password); err != nil {
		s.Log.Warn("sign-in refused", "from", r.RemoteAddr, "cause", err) // not the name, which may be a mistyped password
		return "", err
	}
	s.limit.refund(keys)
	return secret, nil
}

func (s server) signOut(w http.ResponseWriter, r *http.Request) error {
	if err := s.Accounts.SignOut(r.Context(), web.Secret(r)); err != nil {
		return err
	}
	web.SetCookie(w, r, "", -time.Second)
	http.Redirect(w, r, page.URL(r, web.SignInPath, url.Values{}), http.StatusSeeOther)
	return nil
}

func (s server) refuse(w http.ResponseWriter, r *http.Request, status int, refusal error) error {
	code := fault.CodeOf(refusal)
	helps := !web.Who(r).Vacant && (code == fault.Unauthorized || code == fault.Forbidden)
	return templates.Render(page.WithStatus(w, status), r, s.Language(r), view{Refusal: refusal, Status: status, SignIn: helps})
}
