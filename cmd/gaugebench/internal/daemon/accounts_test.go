package daemon_test

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/store/accounts"
)

const testPassword = "a long test password"

// staff changes a running lab's accounts from outside, as the user command does.
type staff struct {
	*daemontest.Lab
	users *accounts.Store
}

func startStaff(t *testing.T) staff {
	lab := daemontest.Start(t)
	lab.WritePart("shaft.toml", daemontest.Shaft)
	users, err := accounts.Open(lab.Config.Data)
	lab.Must(err)
	t.Cleanup(func() { users.Close() })
	return staff{lab, users}
}

// hire adds an account named after its role, and returns a token.
func (s staff) hire(role accounts.Role, readOnly bool) string {
	s.Must(s.users.Add(s.T.Context(), accounts.Account{Name: role.String(), Role: role}, testPassword))
	token, err := s.users.NewToken(s.T.Context(), role.String(), "", readOnly)
	s.Must(err)
	return token
}

// with returns a client that sends headers, given as names and values.
func (s staff) with(headers ...string) daemontest.Client {
	client := daemontest.Client{T: s.T, Base: s.Base, Header: http.Header{}}
	for i := 0; i < len(headers); i += 2 {
		client.Header.Set(headers[i], headers[i+1])
	}
	return client
}

func (s staff) bearing(token string) daemontest.Client {
	return s.with("Authorization", "Bearer "+token)
}

func (s staff) signIn(name, password string, headers ...string) *http.Response {
	client := s.with(append(headers, "Content-Type", "application/x-www-form-urlencoded")...)
	response, _ := client.Fetch("POST", "/signin?next=/verify", []byte("name="+name+"&password="+password))
	return response
}

func answers(c daemontest.Client, method, path, body string, want int) *http.Response {
	c.T.Helper()
	response, text := c.Fetch(method, path, []byte(body))
	if response.StatusCode != want {
		c.T.Fatalf("%s %s: %d, want %d: %.200s", method, path, response.StatusCode, want, text)
	}
	return response
}

func TestRolesAndWhoActed(t *testing.T) {
	s := startStaff(t)
	viewer, inspector, engineer := s.bearing(s.hire(accounts.Viewer, false)), s.bearing(s.hire(accounts.Inspector, false)), s.bearing(s.hire(accounts.Engineer, false))
	const set = `{"id": "KMD", "builtin": "gost-87"}`
	answers(s.Client, "GET", "/api/v1/health", "", 200)
	answers(s.Client, "GET", "/static/style.css", "", 200)
	for _, path := range []string{"/api/v1/events", "/api/v1/stream", "/", "/nothing", "/static/../api/v1/events"} {
		answers(s.Client, "GET", path, "", 401)
	}
	answers(s.bearing("gb_WRONG"), "GET", "/api/v1/events", "", 401)
	answers(viewer, "POST", "/api/v1/benches/main/start", `{"part": "shaft"}`, 403)
	answers(inspector, "POST", "/api/v1/block-sets", set, 403)
	inspector.Post("/benches/main/start", `{"part": "shaft"}`)
	engineer.Post("/block-sets", set)
	engineer.Post("/benches/main/enter", `{"value": "29.975"}`)
	var got []string
	for _, e := range viewer.Get("/events").List("events") {
		got = append(got, e.Text("type", "by", "operator"))
	}
	if got := strings.Join(got, ", "); got != "run inspector inspector, block_set engineer -, reading engineer engineer, operator engineer engineer" {
		t.Error(got)
	}
}

func TestAStreamEndsWithItsRight(t *testing.T) {
	s := startStaff(t)
	ends := func(what string, client daemontest.Client, change func()) {
		stream := client.Follow("")
		change()
		err := stream.SetReadDeadline(time.Now().Add(time.Minute))
		for err == nil {
			_, _, err = stream.ReadMessage()
		}
		if late, ok := errors.AsType[net.Error](err); ok && late.Timeout() {
			t.Fatalf("the stream outlived %s", what)
		}
	}
	var engineer string
	ends("the first account", s.Client, func() { engineer = s.hire(accounts.Engineer, false) })
	ends("a demotion", s.bearing(engineer), func() { s.Must(s.users.SetRole(t.Context(), "engineer", accounts.Viewer)) })
	bystander, token := s.bearing(engineer).Follow(""), s.hire(accounts.Viewer, false)
	ends("its token", s.bearing(token), func() { s.Must(s.users.Revoke(t.Context(), token)) })
	inspector := s.bearing(s.hire(accounts.Inspector, false))
	inspector.Post("/benches/main/start", `{"part": "shaft"}`)
	bystander.Next("run")
	ends("its account", inspector, func() { s.Must(s.users.Remove(t.Context(), "inspector")) })
}

func TestAKioskSwapsItsTokenForACookie(t *testing.T) {
	s := startStaff(t)
	answers(s.Client, "GET", "/wall?token="+s.hire(accounts.Inspector, false), "", 401)
	token := s.hire(accounts.Engineer, true)
	response := answers(s.Client, "GET", "/wall?lang=ru&token="+token, "", 303)
	if to := response.Header.Get("Location"); to != "/wall?lang=ru" {
		t.Errorf("sent to %s", to)
	}
	kiosk := s.with("Cookie", response.Cookies()[0].Name+"="+response.Cookies()[0].Value)
	kiosk.Follow("").Next("heartbeat")
	answers(kiosk, "POST", "/api/v1/benches/main/stop", "", 403)
	s.Must(s.users.Revoke(t.Context(), token))
	answers(kiosk, "GET", "/api/v1/events", "", 401)
}

func TestBehindAProxy(t *testing.T) {
	s := startStaff(t)
	s.Must(s.Config.Trust("127.0.0.1"))
	s.Must(s.Close())
	if _, err := daemon.Start(s.Config, slog.New(slog.DiscardHandler)); err == nil || !strings.Contains(err.Error(), "no accounts") {
		t.Fatalf("started with %v", err)
	}
	s.hire(accounts.Viewer, false)
	s.Restart()

	for range 10 {
		s.signIn("nobody", "wrong", "X-Forwarded-For", "192.0.2.1")
	}
	if response := s.signIn("viewer", testPassword, "X-Forwarded-For", "192.0.2.1"); response.StatusCode != 429 || response.Header.Get("Retry-After") == "" {
		t.Errorf("the eleventh attempt: %s", response.Status)
	}
	cookie := s.signIn("viewer", testPassword, "X-Forwarded-For", "192.0.2.2", "X-Forwarded-Proto", "https").Cookies()[0]
	if !cookie.Secure || !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || cookie.MaxAge != 12*3600 {
		t.Errorf("the cookie is %v", cookie)
	}
	browser := s.with("Cookie", cookie.Name+"="+cookie.Value)
	answers(browser, "GET", "/api/v1/events", "", 200)
	answers(browser, "POST", "/signout", "", 303)
	answers(browser, "GET", "/api/v1/events", "", 401)

	s.Must(s.users.Remove(t.Context(), "viewer"))
	answers(s.Client, "GET", "/api/v1/events", "", 401)
	answers(s.with("Accept", "text/html"), "GET", "/", "", 401)
}

func TestARenewedCertificateIsServed(t *testing.T) {
	s, dir := startStaff(t), t.TempDir()
	s.Config.TLSCert, s.Config.TLSKey = filepath.Join(dir, "cert.pem"), filepath.Join(dir, "key.pem")
	write := func(path, kind string, der []byte, year int) {
		s.Must(os.WriteFile(path, pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}), 0o600))
		s.Must(os.Chtimes(path, time.Time{}, time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC)))
	}
	issue := func(year int) (roots *x509.CertPool, writeKey func()) {
		public, private, err := ed25519.GenerateKey(nil)
		s.Must(err)
		template := &x509.Certificate{IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, NotAfter: time.Now().Add(time.Hour)}
		der, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
		s.Must(err)
		write(s.Config.TLSCert, "CERTIFICATE", der, year)
		roots = x509.NewCertPool()
		roots.AppendCertsFromPEM(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der}))
		key, err := x509.MarshalPKCS8PrivateKey(private)
		s.Must(err)
		return roots, func() { write(s.Config.TLSKey, "PRIVATE KEY", key, year) }
	}
	follow := func(roots *x509.CertPool) {
		t.Helper()
		dialer := websocket.Dialer{TLSClientConfig: &tls.Config{RootCAs: roots}}
		socket, _, err := dialer.Dial("ws"+strings.TrimPrefix(s.URL, "http")+"/api/v1/stream", nil)
		s.Must(err)
		defer socket.Close()
		_, _, err = socket.ReadMessage()
		s.Must(err)
	}
	old, writeKey := issue(2020)
	writeKey()
	s.Restart()
	follow(old)
	renewed, writeKey := issue(2021)
	follow(old)
	writeKey()
	follow(renewed)
}
