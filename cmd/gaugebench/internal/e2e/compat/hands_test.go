//go:build !race

package compat

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"strings"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// These are an inspector's hands at the bench main.

func (l lab) do(action, body string) []daemontest.Document {
	l.T.Helper()
	return l.Post("/benches/main/"+action, body).List("events")
}

func (l lab) savePart(id, text string) {
	l.T.Helper()
	body, _ := json.Marshal(map[string]string{"text": text})
	if status, answer := l.Call("PUT", "/parts/"+id, string(body)); status != http.StatusOK {
		l.T.Fatal(answer)
	}
}

func (l lab) begin(part string) {
	l.T.Helper()
	l.do("start", fmt.Sprintf(`{"part": %q, "lot": %q, "operator": "Ада"}`, part, l.lot))
}

// enter types values as read from an instrument of the register, or from none.
func (l lab) enter(instrument, values string) {
	l.T.Helper()
	for value := range strings.FieldsSeq(values) {
		l.do("enter", fmt.Sprintf(`{"value": %q, "instrument": %q}`, value, instrument))
	}
}

// press sends sizes in mm from a gauge, and waits for each to be on disk.
func (l lab) press(gauge, sizes string) {
	l.T.Helper()
	screen := l.Follow("")
	defer screen.Close()
	for size := range strings.FieldsSeq(sizes) {
		l.Press(gauge, size)
		screen.Next("reading")
	}
}

// with returns a client that sends one more header.
func (l lab) with(header, value string) daemontest.Client {
	client := l.Client
	client.Header = maps.Clone(client.Header)
	client.Header.Set(header, value)
	return client
}

func (l lab) submit(page string, form url.Values) {
	l.T.Helper()
	if answer, text := l.with("Content-Type", "application/x-www-form-urlencoded").Fetch("POST", page, []byte(form.Encode())); answer.StatusCode != http.StatusSeeOther {
		l.T.Fatalf("%s: %s: %s", page, answer.Status, text)
	}
}

// find returns the journal's events of a type that have a field.
func (l lab) find(kind, field string) (found []daemontest.Document) {
	for _, e := range l.Events() {
		if e["type"] == kind && e[field] != nil {
			found = append(found, e)
		}
	}
	return found
}
