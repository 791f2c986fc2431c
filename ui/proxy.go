package ui

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

// asSent returns r with the browser's own address in RemoteAddr and its scheme
// in URL.Scheme. Only a trusted proxy's word is taken for either.
func asSent(r *http.Request, proxies []netip.Prefix) *http.Request {
	sent, target := *r, *r.URL
	sent.URL, target.Scheme = &target, "http"
	if r.TLS != nil {
		target.Scheme = "https"
	}
	trusted := func(address netip.Addr) bool {
		return slices.ContainsFunc(proxies, func(p netip.Prefix) bool { return p.Contains(address.Unmap()) })
	}
	peer, _ := netip.ParseAddrPort(r.RemoteAddr)
	if !trusted(peer.Addr()) {
		return &sent
	}
	if scheme, _, _ := strings.Cut(r.Header.Get("X-Forwarded-Proto"), ","); strings.EqualFold(strings.TrimSpace(scheme), "https") {
		target.Scheme = "https"
	}
	// Each proxy adds its peer at the end. What stands before the first stranger is that stranger's word.
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		address, err := netip.ParseAddr(strings.TrimSpace(hop))
		if err != nil {
			break
		}
		sent.RemoteAddr = netip.AddrPortFrom(address, 0).String()
		if !trusted(address) {
			break
		}
	}
	return &sent
}
