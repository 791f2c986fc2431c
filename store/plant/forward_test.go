package plant

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/store/plant/internal/wire"
)

// willing is a broker that takes every page.
type willing struct{ jetstream.JetStream }

func (willing) PublishMsg(context.Context, *nats.Msg, ...jetstream.PublishOpt) (*jetstream.PubAck, error) {
	return nil, nil
}

// On a slow line a hub asks again before the answer is through. Each repeat would make time for more.
func TestARepairAnswersTheRequestsThatItOvertook(t *testing.T) {
	p := newPC(t)
	p.enter(slices.Repeat([]string{"1"}, 9)...)
	n := &Node{site: p.Site, name: "a", resend: make(chan wire.Receipt, maxResends)}
	after := func(seq int64) wire.Receipt {
		head, err := p.Journal.HeadAt(t.Context(), seq)
		p.must(err)
		return wire.Receipt{Head: head, Resend: 4}
	}
	for _, seq := range []int64{2, 1, 5, 6} {
		p.must(n.checkReceipt(t.Context(), after(seq)))
	}
	p.must(n.repair(t.Context(), willing{}, after(2)))
	var waiting []int64
	for len(n.resend) > 0 {
		waiting = append(waiting, (<-n.resend).Head.Seq())
	}
	if fmt.Sprint(waiting) != "[1]" { // events 3 to 9 went as one page
		t.Errorf("still to be answered: %v", waiting)
	}
}
