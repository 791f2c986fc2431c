package api

import (
	"context"
	"encoding/json"
	"net/http"
	"time"

	"github.com/gorilla/websocket"

	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

const (
	heartbeat = 5 * time.Second
	// patience is how long a screen may neither read nor answer a ping. It resumes with after=.
	patience = time.Minute
)

func (a api) stream(w http.ResponseWriter, r *http.Request) error {
	last := a.Recorder.Status().Last
	after, err := web.QueryCount(r, "after", last)
	if err != nil {
		return err
	}
	if after > last {
		return fault.New(fault.Conflict, "the journal ends at event %d, before %d: it is not the one that this screen followed", last, after)
	}
	var refusal error
	upgrader := websocket.Upgrader{ReadBufferSize: 256, WriteBufferSize: 1024,
		Error: func(_ http.ResponseWriter, _ *http.Request, _ int, cause error) {
			refusal = fault.Invalidf("this route is a websocket: %w", cause)
		}}
	wire := &batchingConn{}
	socket, err := upgrader.Upgrade(batchingHijacker{w, wire}, r, nil)
	if err != nil {
		return refusal
	}
	defer socket.Close()
	// http.Server.Shutdown leaves upgraded sockets open.
	defer context.AfterFunc(r.Context(), func() { socket.Close() })()

	s := screen{a.Recorder, a.Language(r), socket, wire}
	s.follow(r.Context(), after, s.listen()) // however it ends, the screen can resume
	return nil
}

// screen is one follower of the stream.
type screen struct {
	recorder *recorder.Recorder
	language *lang.Language
	socket   *websocket.Conn
	wire     *batchingConn
}

// listen reads, as the socket needs for its pongs, until the screen is gone.
func (s screen) listen() (gone <-chan struct{}) {
	done := make(chan struct{})
	alive := func(string) error { return s.socket.SetReadDeadline(time.Now().Add(patience)) }
	s.socket.SetReadLimit(512)
	s.socket.SetPongHandler(alive)
	go func() {
		defer close(done)
		for err := alive(""); err == nil; {
			_, _, err = s.socket.ReadMessage()
		}
	}()
	return done
}

func (s screen) follow(ctx context.Context, after int64, gone <-chan struct{}) (err error) {
	beats := time.NewTicker(heartbeat)
	defer beats.Stop()
	var page []store.Record
	var told error
	needles := map[string]recorder.Needle{} // as last sent
	moved := atOnce
	for beat := true; ; {
		status := s.recorder.Status()
		if beat || status.Trouble != told {
			if err := s.beat(status); err != nil {
				return err
			}
			beat, told = false, status.Trouble
		}
		if page, err = s.recorder.After(ctx, after, page[:0]); err != nil {
			return err
		}
		wake := status.Changed
		if len(page) > 0 {
			if err := s.send(page); err != nil {
				return err
			}
			if after = page[len(page)-1].Seq; after < status.Last {
				wake = atOnce
			}
		}
		select {
		case <-wake:
		case <-beats.C:
			beat = true
		case <-moved:
			if moved, err = s.move(needles); err != nil {
				return err
			}
		case <-gone:
			return nil
		}
	}
}

var atOnce = func() <-chan struct{} {
	closed := make(chan struct{})
	close(closed)
	return closed
}()

func (s screen) send(page []store.Record) error {
	s.wire.hold()
	for _, record := range page {
		if err := s.socket.WriteMessage(websocket.TextMessage, record.Body); err != nil {
			return err
		}
	}
	return s.wire.flush()
}

// beat tells a page that the daemon is alive, which a ping does not.
func (s screen) beat(status recorder.Status) error {
	message := struct {
		Type    string `json:"type"`
		Last    int64  `json:"last"`
		Trouble string `json:"trouble,omitempty"`
	}{Type: "heartbeat", Last: status.Last}
	if status.Trouble != nil {
		message.Trouble = s.language.Error(status.Trouble)
	}
	if err := s.socket.WriteMessage(websocket.PingMessage, nil); err != nil {
		return err
	}
	return s.pass(message)
}

// move sends the needles that are not where this screen last saw them.
func (s screen) move(sent map[string]recorder.Needle) (moved <-chan struct{}, err error) {
	needles, moved := s.recorder.Needles.Latest()
	for _, needle := range needles {
		if sent[needle.Gauge] != needle && err == nil {
			sent[needle.Gauge] = needle
			err = s.pass(struct {
				Type string `json:"type"`
				recorder.Needle
			}{"needle", needle})
		}
	}
	return moved, err
}

// pass sends a message that is not in the journal.
func (s screen) pass(message any) error {
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	return s.socket.WriteMessage(websocket.TextMessage, body)
}
