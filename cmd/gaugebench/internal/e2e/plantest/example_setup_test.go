package plantest

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/crypto/bcrypt"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/store/plant"
)

const examples = "../../../../../examples/plant"

// secret is in every password, so that one search finds any of them.
const secret = "s3cret"

func password(user string) string { return secret + "-" + user }

func writeFile(t testing.TB, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	daemontest.Client{T: t}.Must(os.WriteFile(path, []byte(content), 0o600))
	return path
}

// authority signs certificates for loopback.
type authority struct {
	daemontest.Client
	file string
	cert *x509.Certificate
	key  *ecdsa.PrivateKey
}

func newAuthority(t testing.TB) *authority {
	a := &authority{Client: daemontest.Client{T: t}}
	a.cert = &x509.Certificate{Subject: pkix.Name{CommonName: rand.Text()}, IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign}
	a.file, _ = a.sign(a.cert)
	return a
}

func (a *authority) issue() (certFile, keyFile string) {
	return a.sign(&x509.Certificate{Subject: pkix.Name{CommonName: "loopback"}, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}})
}

func (a *authority) sign(cert *x509.Certificate) (certFile, keyFile string) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	a.Must(err)
	if cert == a.cert {
		a.key = key
	}
	cert.NotBefore, cert.NotAfter = time.Now().Add(-time.Hour), time.Now().Add(24*time.Hour)
	signed, err := x509.CreateCertificate(rand.Reader, cert, a.cert, key.Public(), a.key)
	a.Must(err)
	private, err := x509.MarshalPKCS8PrivateKey(key)
	a.Must(err)
	dir := a.T.TempDir()
	return writeFile(a.T, dir, "cert.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed}))),
		writeFile(a.T, dir, "key.pem", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private})))
}

// site is a plant whose servers run the files of examples/plant.
type site struct {
	daemontest.Client
	program string
	ca      *authority
	servers []*Server
	mqtt    []string // each server's address for it
}

// newSite starts one server. Edits are pairs of an old text and a new one.
func newSite(t *testing.T, program string, edits ...string) *site {
	s := &site{Client: daemontest.Client{T: t}, program: program, ca: newAuthority(t)}
	s.addServer(edits...)
	return s
}

// addServer fills the files in as an administrator would, and moves their ports and paths.
func (s *site) addServer(edits ...string) {
	server, mqtt := NewServer(s.T), FreeAddress(s.T)
	server.Name, server.Program = fmt.Sprint("broker-", len(s.servers)+1), s.program
	cert, key := s.ca.issue()
	edits = append(edits, "/etc/nats/cert.pem", cert, "/etc/nats/key.pem", key, "/etc/nats/ca.pem", s.ca.file,
		"port: 8883", "listen: "+strconv.Quote(mqtt), `store_dir: "/var/lib/nats"`, "") // a Server has its own folder
	for variable, user := range map[string]string{"$HUB_HASH": "hub", "$READER_HASH": "reader", "$LAB_1_HASH": "lab-1", "$LAB_2_HASH": "lab-2"} {
		hash, err := bcrypt.GenerateFromPassword([]byte(password(user)), bcrypt.MinCost)
		s.Must(err)
		edits = append(edits, variable, strconv.Quote(string(hash)))
	}
	server.Flags = []string{"-c", copyExamples(s.T, edits...)}
	server.Start()
	s.servers, s.mqtt = append(s.servers, server), append(s.mqtt, mqtt)
}

// copyExamples returns the path of the main file.
func copyExamples(t testing.TB, edits ...string) string {
	dir := t.TempDir()
	for _, name := range []string{"nats-server.conf", "nats-users.conf", "nats-cluster.conf"} {
		content, err := os.ReadFile(filepath.Join(examples, name))
		daemontest.Client{T: t}.Must(err)
		text := string(content)
		for i := 0; i < len(edits); i += 2 {
			text = strings.ReplaceAll(text, edits[i], edits[i+1])
		}
		writeFile(t, dir, name, text)
	}
	return filepath.Join(dir, "nats-server.conf")
}

func (s *site) url() string {
	var urls []string
	for _, server := range s.servers {
		urls = append(urls, "tls://"+server.address)
	}
	return strings.Join(urls, ",")
}

func (s *site) as(user string) plant.Broker {
	return plant.Broker{URL: s.url(), CA: s.ca.file, Credentials: writeFile(s.T, s.T.TempDir(), "creds", user+":"+password(user)+"\n")}
}

func (s *site) connect(user string, options ...nats.Option) jetstream.JetStream {
	return Connect(s.T, s.url(), append(options, nats.RootCAs(s.ca.file), nats.UserInfo(user, password(user)))...)
}

func hubAt(t testing.TB, broker plant.Broker) *lab {
	return daemontest.StartWith(t, func(c *daemon.Config) { c.Broker, c.Hub = broker, true })
}

func nodeAt(t testing.TB, broker plant.Broker, name string) *lab {
	return daemontest.StartWith(t, func(c *daemon.Config) { c.Broker, c.Node = broker, name })
}

// inspects has the pin's plan go from a hub to each node, and a good piece come back.
func inspects(hub *lab, nodes ...*lab) {
	hub.T.Helper()
	hub.WritePart("pin.toml", pin)
	for _, node := range nodes {
		node.Await("the plan", func() bool { _, err := node.Parts.Find("pin"); return err == nil })
		node.Post("/benches/main/start", `{"part": "pin"}`)
		enter(node, "29.975")
	}
	arrived(hub, nodes...)
}

func (s *site) logs() (all string) {
	for _, server := range s.servers {
		log, err := os.ReadFile(filepath.Join(server.dir, "log"))
		s.Must(err)
		all += string(log)
	}
	return all
}

func lacks(t testing.TB, text, unwanted string) {
	t.Helper()
	if at := strings.Index(text, unwanted); at >= 0 {
		t.Errorf("%q is in %q", unwanted, text[max(at-200, 0):min(at+200, len(text))])
	}
}
