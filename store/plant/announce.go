package plant

import (
	"encoding/json"
	"fmt"

	"github.com/nats-io/nats.go"

	"gaugebench/store/plant/internal/wire"
)

// announce publishes a page's verdicts for other systems. A repair announces
// nothing, but a lost connection or a crash can repeat the latest ones.
func (n *Node) announce(conn *nats.Conn, page wire.Page) error {
	if page.Head.Seq() <= n.announced {
		return nil
	}
	for _, body := range page.Bodies[n.announced-page.After.Seq():] {
		var e struct{ Type, Verdict string }
		if json.Unmarshal(body, &e) != nil {
			continue // damaged on disk, which the hub will report
		}
		if e.Type == "undo" {
			e.Verdict = "withdrawn"
		}
		if e.Verdict == "" {
			continue
		}
		subject := wire.Verdicts.Of(n.name) + "." + e.Type + "." + e.Verdict
		if err := conn.Publish(subject, fmt.Appendf(nil, `{"node":%q,%s`, n.name, body[1:])); err != nil {
			return err
		}
	}
	if err := conn.FlushTimeout(pageTimeout(page)); err != nil {
		return err
	}
	n.announced = page.Head.Seq()
	return nil
}
