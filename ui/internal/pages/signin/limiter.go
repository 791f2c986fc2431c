package signin

import (
	"maps"
	"net/netip"
	"sync"
	"time"

	"gaugebench/store/accounts"
)

// An address, and likewise a name, has some attempts at once, and then earns one back each while.
const (
	freeAttempts = 10
	earnBack     = 30 * time.Second
	maxCounted   = 4096 // addresses and names; past it, new ones wait
)

// limiter counts failed sign-ins. Unlike a token bucket from a library, it can give an attempt back.
type limiter struct {
	mu    sync.Mutex
	clear map[string]time.Time // when a key will have all its attempts again
}

func newLimiter() *limiter { return &limiter{clear: map[string]time.Time{}} }

// keysOf returns what an attempt is counted against.
func keysOf(remote, name string) []string {
	peer, _ := netip.ParseAddrPort(remote)
	address := peer.Addr().Unmap()
	network, _ := address.Prefix(min(address.BitLen(), 64)) // one IPv6 machine has a whole /64
	key := accounts.Key(name)
	return []string{"from " + network.String(), "as " + key[:min(len(key), 256)]}
}

// charge counts an attempt, or returns how long until one is allowed.
func (l *limiter) charge(keys []string, now time.Time) (wait time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	maps.DeleteFunc(l.clear, func(_ string, clear time.Time) bool { return !clear.After(now) })
	for _, key := range keys {
		if clear, counted := l.clear[key]; counted {
			wait = max(wait, clear.Sub(now)-(freeAttempts-1)*earnBack)
		} else if len(l.clear) >= maxCounted {
			wait = max(wait, earnBack)
		}
	}
	if wait > 0 {
		return wait
	}
	for _, key := range keys {
		if _, counted := l.clear[key]; !counted {
			l.clear[key] = now
		}
		l.clear[key] = l.clear[key].Add(earnBack)
	}
	return 0
}

// refund takes back the charge for an attempt that succeeded.
func (l *limiter) refund(keys []string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, key := range keys {
		l.clear[key] = l.clear[key].Add(-earnBack)
	}
}
