package device

import (
	"context"
	"errors"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/protocol"
)

const (
	listenSpan   = 200 * time.Millisecond // how soon a silence, or the end of listening, is noticed
	listenAskGap = time.Second            // the slowest model allows no less
)

// Listener watches one port for a person who is setting it up. It records
// nothing, and writes nothing unless Ask is set.
type Listener struct {
	Gauge Gauge
	Ask   bool // request a reading every second

	// Opened, if set, is called once the port has settled. An error ends the listening.
	Opened func(protocol.Model) error

	// Heard gets every byte and the frames that those bytes complete. On a serial
	// port a silence is a call without bytes. An error ends the listening.
	Heard func(data []byte, frames []protocol.Frame) error
}

// Listen returns nil when ctx ends, or a fault when the port fails.
func (l Listener) Listen(ctx context.Context) error {
	g, err := l.Gauge.WithDefaults().config()
	if err != nil {
		return err
	}
	if l.Ask && !g.takesRequests() {
		return fault.Invalidf("protocol %s has no request: press the gauge's button instead", g.model.Name)
	}
	p, err := transportOf(g.Gauge).open(ctx, g.Path, g.Path, g.model)
	if err != nil {
		return err
	}
	defer p.close()

	decoder := g.model.Format.NewDecoder()
	if err := l.skipOpening(p, &g, decoder); err != nil {
		return err
	}
	err = l.readLoop(ctx, p, &g, decoder)
	if rest := decoder.Flush(nil); len(rest) > 0 {
		err = errors.Join(err, l.Heard(nil, rest))
	}
	return err
}

// skipOpening passes on the first bytes without frames, as a driver skips them.
func (l Listener) skipOpening(p port, g *gaugeConfig, decoder protocol.Decoder) error {
	early, err := readOpening(p, g, decoder)
	if err != nil {
		return err
	}
	if l.Opened != nil {
		if err := l.Opened(g.model); err != nil {
			return err
		}
	}
	return l.Heard(early, nil)
}

func (l Listener) readLoop(ctx context.Context, p port, g *gaugeConfig, decoder protocol.Decoder) error {
	var askedAt, heardAt time.Time
	for buffer := make([]byte, readSize); ctx.Err() == nil; {
		if l.Ask && time.Since(askedAt) >= listenAskGap {
			if err := p.ask(ctx, g.request, g.model.Pulse); err != nil {
				return err
			}
			askedAt = time.Now()
		}
		var heardErr error
		silent := true
		err := p.readFor(listenSpan, buffer, func(data []byte) {
			if len(data) > 0 && heardErr == nil {
				frames := decoder.Decode(nil, data)
				for i := range frames {
					frames[i] = g.Convert(frames[i])
				}
				silent, heardAt, heardErr = false, time.Now(), l.Heard(data, frames)
			}
		})
		var expired []protocol.Frame
		if silent && time.Since(heardAt) >= maxPause {
			expired = protocol.Expire(decoder, nil)
		}
		switch {
		case silent && g.model.Polled:
			heardErr = l.Heard(nil, decoder.Flush(nil))
		case len(expired) > 0, silent && !transportOf(g.Gauge).carriesKeys():
			heardErr = l.Heard(nil, expired)
		}
		if err := errors.Join(err, heardErr); err != nil {
			return err
		}
	}
	return nil
}
