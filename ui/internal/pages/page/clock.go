package page

import (
	"net/http"
	"time"

	"gaugebench/store/accounts"
	"gaugebench/ui/internal/web"
)

// wrongClock is what every page says while the clock is well behind the journal.
type wrongClock struct{ Now, NotBefore string }

// clockOf returns nil while the clock is not behind, and to someone who has not signed in.
func clockOf(r *http.Request) *wrongClock {
	site := web.SiteOf(r)
	if site == nil || site.Recorder == nil || web.Who(r).Role == accounts.Nobody {
		return nil
	}
	now, notBefore := site.Recorder.Clock()
	if notBefore.IsZero() {
		return nil
	}
	minute := func(t time.Time) string { return t.Local().Format("2006-01-02 15:04") }
	return &wrongClock{minute(now), minute(notBefore)}
}

// serveClock serves the layout's banner by itself, for a page that stays open while the clock is set.
func serveClock(w http.ResponseWriter, r *http.Request) error {
	return layoutOnly.Fragment(w, web.SiteOf(r).Language(r), "clock", clockOf(r))
}

var layoutOnly = &Page{}
