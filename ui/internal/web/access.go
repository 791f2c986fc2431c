package web

import (
	"context"
	"net/http"
	"net/url"
	"strings"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/store/accounts"
)

// SignInPath is the sign-in page. Its query's next is where to go afterwards.
const SignInPath = "/signin"

// kioskLife is the longest that browsers keep a cookie.
const kioskLife = 400 * 24 * time.Hour

// cookieName has the port in it, since a browser sends a host's cookies to all
// its ports, and a hub may stand beside a bench.
func cookieName(r *http.Request) string {
	return "gaugebench" + (&url.URL{Host: r.Host}).Port()
}

// needs returns the least role for a request that matched a pattern. It goes by
// rule and not by list, so that a new route is closed until someone opens it.
func needs(method, pattern string) accounts.Role {
	_, route, _ := strings.Cut(pattern, " ")
	switch {
	case route == "/api/v1/health", route == "/static/{name}", route == SignInPath, route == "/signout":
		return accounts.Nobody
	case method == http.MethodGet, method == http.MethodHead, pattern == "":
		return accounts.Viewer
	case strings.HasPrefix(route, "/api/v1/benches/"), strings.HasPrefix(route+"/", "/verify/"), route == "/study":
		return accounts.Inspector
	case route == "/api/v1/lots/decide", route == "/api/v1/lots/order": // the recorder knows which decisions need an engineer
		return accounts.Inspector
	}
	return accounts.Engineer
}

type identityKey struct{}

// Who returns who sent a request. On a daemon with no accounts that is an engineer with no name.
func Who(r *http.Request) accounts.Identity {
	who, _ := r.Context().Value(identityKey{}).(accounts.Identity)
	return who
}

// admit passes a request on to its route if its sender may use that.
func (s *Site) admit(w http.ResponseWriter, r *http.Request, pattern string, route http.Handler) {
	secret, need := Secret(r), needs(r.Method, pattern)
	who, err := s.Accounts.Identify(secret)
	if err != nil && need > accounts.Nobody {
		s.Refuse(w, r, err)
		return
	}
	ctx := r.Context()
	if r.Header.Get("Upgrade") != "" { // a stream outlives this check
		var release context.CancelFunc
		ctx, release = s.Accounts.While(ctx, secret, who)
		defer release()
	}
	if who.Vacant && !s.Exposed {
		who.Role = accounts.Engineer
	}
	r = r.WithContext(context.WithValue(ctx, identityKey{}, who))
	switch {
	case r.Method == http.MethodGet && !isAPI(r) && r.URL.Query().Has("token"):
		s.admitKiosk(w, r)
	case who.Role >= need:
		route.ServeHTTP(w, r)
	case who.Role == accounts.Nobody && !who.Vacant && wantsPage(r):
		next := r.URL.RequestURI()
		if r.Method != http.MethodGet {
			next = "/"
		}
		query := url.Values{"next": {next}, "lang": r.URL.Query()["lang"]}
		http.Redirect(w, r, SignInPath+"?"+query.Encode(), http.StatusSeeOther)
	default:
		s.Refuse(w, r, refusal(who, need))
	}
}

func refusal(who accounts.Identity, need accounts.Role) error {
	switch {
	case who.Vacant:
		return fault.New(fault.Unauthorized, "this daemon is on the network and has no accounts: make one with gaugebench user add")
	case who.Role == accounts.Nobody:
		return fault.New(fault.Unauthorized, "sign in, or send a valid token")
	case who.ReadOnly:
		return fault.New(fault.Forbidden, "this token may only read")
	case need == accounts.Inspector:
		return fault.New(fault.Forbidden, "only an inspector or an engineer may do this")
	}
	return fault.New(fault.Forbidden, "only an engineer may do this")
}

// admitKiosk moves a token from the address to a cookie. Addresses end up in
// histories and logs, so only a read-only token may travel in one.
func (s *Site) admitKiosk(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	token := query.Get("token")
	who, err := s.Accounts.Identify(token)
	if err == nil && !who.ReadOnly {
		err = fault.New(fault.Unauthorized, "the token in this address is not a read-only one, or was revoked")
	}
	if err != nil {
		s.Refuse(w, r, err)
		return
	}
	SetCookie(w, r, token, kioskLife)
	query.Del("token")
	r.URL.RawQuery = query.Encode()
	http.Redirect(w, r, LocalPath(r.URL.RequestURI()), http.StatusSeeOther)
}

// Secret returns a request's bearer token, or else its cookie.
func Secret(r *http.Request) string {
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	if cookie, err := r.Cookie(cookieName(r)); err == nil {
		return cookie.Value
	}
	return ""
}

// SetCookie has the browser keep a secret for a time. A negative time removes it.
func SetCookie(w http.ResponseWriter, r *http.Request, secret string, life time.Duration) {
	w.Header().Set("Cache-Control", "no-store")
	http.SetCookie(w, &http.Cookie{
		Name: cookieName(r), Value: secret, Path: "/", MaxAge: int(life.Seconds()),
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: r.URL.Scheme == "https",
	})
}

// LocalPath returns target if a browser would stay on this site with it, and else "/".
func LocalPath(target string) string {
	parsed, err := url.Parse(target) // refuses the control characters that browsers drop
	if err != nil || !strings.HasPrefix(target, "/") || strings.HasPrefix(target, "//") ||
		strings.HasPrefix(parsed.Path, "//") || strings.Contains(parsed.Path, `\`) {
		return "/"
	}
	return parsed.RequestURI()
}

func isAPI(r *http.Request) bool { return strings.HasPrefix(r.URL.Path, "/api/") }

// wantsPage tells a browser's navigation from a program's or a script's request.
func wantsPage(r *http.Request) bool {
	return !isAPI(r) && strings.Contains(r.Header.Get("Accept"), "text/html")
}
