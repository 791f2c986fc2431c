package daemontest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"
)

// patience only ends a test that would hang; nothing is asserted about time.
const patience = time.Minute

// Client calls a daemon's routes as a program would.
type Client struct {
	T      testing.TB
	Base   string      // the daemon's URL
	Header http.Header // sent with every request; Host too
}

// Document is a JSON object.
type Document map[string]any

// Text returns the fields at these dotted paths, joined by spaces; "-" stands for one that is absent.
func (d Document) Text(paths ...string) string {
	words := make([]string, len(paths))
	for i, path := range paths {
		var value any = map[string]any(d)
		for key := range strings.SplitSeq(path, ".") {
			object, _ := value.(map[string]any)
			value = object[key]
		}
		words[i] = fmt.Sprint(value)
		if value == nil {
			words[i] = "-"
		}
	}
	return strings.Join(words, " ")
}

// List returns a field that is a list of objects.
func (d Document) List(key string) (list []Document) {
	items, _ := d[key].([]any)
	for _, item := range items {
		list = append(list, item.(map[string]any))
	}
	return list
}

// Must ends the test on an error.
func (c Client) Must(err error) {
	c.T.Helper()
	if err != nil {
		c.T.Fatal(err)
	}
}

// Await polls until a condition holds.
func (c Client) Await(what string, holds func() bool) {
	c.T.Helper()
	poll, giveUp := time.Tick(5*time.Millisecond), time.After(patience)
	for !holds() {
		select {
		case <-poll:
		case <-giveUp:
			c.T.Fatalf("gave up waiting for %s", what)
		}
	}
}

// Fetch sends a request to any path of the daemon, and returns the answer with its body.
func (c Client) Fetch(method, path string, body []byte) (*http.Response, []byte) {
	c.T.Helper()
	request, err := http.NewRequest(method, c.Base+path, bytes.NewReader(body))
	c.Must(err)
	if c.Header != nil {
		request.Header, request.Host = c.Header, c.Header.Get("Host")
	}
	request.Close = true // the daemon may restart before the next request
	response, err := http.DefaultTransport.RoundTrip(request)
	c.Must(err)
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	c.Must(err)
	return response, answer
}

// Call sends JSON text to a route under /api/v1.
func (c Client) Call(method, route, body string) (status int, answer Document) {
	c.T.Helper()
	response, text := c.Fetch(method, "/api/v1"+route, []byte(body))
	return response.StatusCode, c.decode(text)
}

// Get calls a route that must succeed.
func (c Client) Get(route string) Document {
	c.T.Helper()
	return c.succeed("GET", route, "")
}

// Events returns the whole journal.
func (c Client) Events() (events []Document) {
	c.T.Helper()
	for {
		page := c.Get(fmt.Sprint("/events?limit=5000&after=", len(events))).List("events")
		events = append(events, page...)
		if len(page) == 0 {
			return events
		}
	}
}

// Post calls a route that must succeed.
func (c Client) Post(route, body string) Document {
	c.T.Helper()
	return c.succeed("POST", route, body)
}

func (c Client) succeed(method, route, body string) Document {
	c.T.Helper()
	status, answer := c.Call(method, route, body)
	if status != http.StatusOK {
		c.T.Fatalf("%s %s: %d %v", method, route, status, answer)
	}
	return answer
}

func (c Client) decode(text []byte) (document Document) {
	c.T.Helper()
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&document); err != nil {
		c.T.Fatalf("%v in %.200q", err, text)
	}
	return document
}

// Stream is an open websocket.
type Stream struct {
	*websocket.Conn
	client Client
}

// Dial tries to open the stream; query is empty or such as "?after=0".
func (c Client) Dial(query string) (stream *Stream, status int) {
	c.T.Helper()
	socket, response, err := (&websocket.Dialer{}).Dial("ws"+strings.TrimPrefix(c.Base, "http")+"/api/v1/stream"+query, c.Header)
	if response == nil {
		c.Must(err)
		return nil, 0
	}
	if socket != nil {
		c.T.Cleanup(func() { socket.Close() })
	}
	return &Stream{socket, c}, response.StatusCode
}

// Follow opens the stream, which must succeed.
func (c Client) Follow(query string) *Stream {
	c.T.Helper()
	stream, status := c.Dial(query)
	if status != http.StatusSwitchingProtocols {
		c.T.Fatalf("the stream answered %d", status)
	}
	return stream
}

// Next returns the next message of a type, or with "" the next event of any.
func (s *Stream) Next(kind string) Document {
	s.client.T.Helper()
	s.client.Must(s.SetReadDeadline(time.Now().Add(patience)))
	for {
		_, text, err := s.ReadMessage()
		s.client.Must(err)
		if message := s.client.decode(text); message["type"] == kind || kind == "" && message["seq"] != nil {
			return message
		}
	}
}
