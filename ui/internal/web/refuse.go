package web

import (
	"net/http"
	"strings"

	"gaugebench/inspect/fault"
)

var statuses = map[fault.Code]int{
	fault.Invalid:      http.StatusBadRequest,
	fault.Unauthorized: http.StatusUnauthorized,
	fault.TooMany:      http.StatusTooManyRequests,
	fault.Forbidden:    http.StatusForbidden,
	fault.NotFound:     http.StatusNotFound,
	fault.Conflict:     http.StatusConflict,
	fault.TooLarge:     http.StatusRequestEntityTooLarge,
	fault.Internal:     http.StatusInternalServerError,
	fault.Unavailable:  http.StatusServiceUnavailable,
}

// StatusOf returns the HTTP status that goes with an error.
func StatusOf(err error) int { return statuses[fault.CodeOf(err)] }

// Refuse answers with an error: a page for a browser, JSON for a program.
func (s *Site) Refuse(w http.ResponseWriter, r *http.Request, err error) {
	if fault.CodeOf(err) == fault.Internal && r.Context().Err() == nil {
		s.Log.Error("request failed", "route", r.Pattern, "cause", err)
	}
	s.refuse(w, r, StatusOf(err), err)
}

func (s *Site) refuse(w http.ResponseWriter, r *http.Request, status int, err error) {
	if status == http.StatusUnauthorized {
		w.Header().Set("WWW-Authenticate", "Bearer")
	}
	if wantsPage(r) && s.RefusalPage != nil && s.RefusalPage(w, s.claim(r), status, err) == nil {
		return
	}
	writeJSON(w, status, map[string]any{"error": map[string]any{"code": fault.CodeOf(err), "message": s.Language(r).Error(err)}})
}

// refuseRoute does what http.ServeMux would, in our manner.
func (s *Site) refuseRoute(w http.ResponseWriter, r *http.Request) {
	var allowed []string
	for _, method := range []string{"GET", "POST", "PUT", "DELETE"} {
		other := *r
		other.Method = method
		if _, pattern := s.mux.Handler(&other); pattern != "" {
			allowed = append(allowed, method)
		}
	}
	if allowed == nil {
		s.Refuse(w, r, fault.New(fault.NotFound, "there is nothing at %.100s", r.URL.Path))
		return
	}
	allow := strings.Join(allowed, ", ")
	w.Header().Set("Allow", allow)
	s.refuse(w, r, http.StatusMethodNotAllowed, fault.Invalidf("this route takes %s only", allow))
}
