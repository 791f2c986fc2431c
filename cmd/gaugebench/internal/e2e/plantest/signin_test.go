package plantest

import (
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nkeys"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/store/plant"
)

// watched starts a node or, with no name, a hub. It returns a function for all that it has logged and shows.
func watched(t *testing.T, broker plant.Broker, name string) (*lab, func() string) {
	l := &lab{Client: daemontest.Client{T: t}}
	l.Config = daemon.Config{Data: t.TempDir(), Parts: t.TempDir(), Listen: "127.0.0.1:0", Broker: broker, Node: name, Hub: name == ""}
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	l.Must(err)
	l.Daemon, err = daemon.Start(l.Config, slog.New(slog.NewTextHandler(log, &slog.HandlerOptions{Level: slog.LevelDebug})))
	l.Must(err)
	t.Cleanup(func() { l.Must(l.Close()); log.Close() })
	l.Base = l.URL
	return l, func() string {
		said, err := os.ReadFile(log.Name())
		l.Must(err)
		for _, path := range []string{"/", "/wall", "/nodes", "/metrics", "/api/v1/health", "/api/v1/nodes", "/api/v1/plant", "/api/v1/events"} {
			_, body := l.Fetch("GET", path, nil)
			said = append(said, body...)
		}
		return string(said)
	}
}

// keptOut checks that a node and a hub say why they have no broker, and that the node measures.
func keptOut(t *testing.T, broker plant.Broker, cause string) {
	t.Helper()
	node, nodeSays := watched(t, broker, "lab-1")
	hub, hubSays := watched(t, broker, "")
	node.Await(cause+" at the node", func() bool { return strings.Contains(fmt.Sprint(node.Node.Uplink().Trouble), cause) })
	hub.Await(cause+" at the hub", func() bool { return strings.Contains(fmt.Sprint(hub.Hub.Overview().Trouble), cause) })
	node.WritePart("pin.toml", pin)
	node.Post("/benches/main/start", `{"part": "pin"}`)
	enter(node, "29.975")
	expect(t, history(node, ""), "main 1 pass")
	expect(t, node.Node.Uplink().Waiting, "4") // the run, a reading, a feature and a piece
	for _, said := range []string{nodeSays(), hubSays()} {
		contains(t, said, cause)
		lacks(t, said, secret)
	}
	contains(t, node.Get("/plant").Text("trouble"), "the broker cannot be reached")
	node.Must(node.Close())
	hub.Must(hub.Close())
}

func TestAFailedSignInIsExplained(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		s := newSite(t, program)
		good, address := s.as("lab-1"), s.servers[0].address
		wrong := writeFile(t, t.TempDir(), "creds", "lab-1:"+password("wrong"))
		keptOut(t, plant.Broker{URL: good.URL, CA: good.CA, Credentials: wrong}, "Authorization Violation")
		keptOut(t, plant.Broker{URL: "tls://lab-1:" + password("wrong") + "@" + address, CA: good.CA}, "Authorization Violation")
		keptOut(t, plant.Broker{URL: good.URL, CA: good.CA}, "Authorization Violation")
		keptOut(t, plant.Broker{URL: good.URL, CA: newAuthority(t).file, Credentials: good.Credentials}, "certificate signed by unknown authority")
		lacks(t, s.logs(), secret)

		// A password is not sent in the clear to a server that should have had TLS.
		open := NewServer(t)
		open.Program = program
		open.Start()
		keptOut(t, plant.Broker{URL: "tls://" + open.address, Credentials: good.Credentials}, "secure connection not available")
	})
}

func TestASecretInTheAddressIsNotShown(t *testing.T) {
	t.Parallel()
	for signIn, flags := range map[string][]string{"lab:" + secret: {"--user", "lab", "--pass", secret}, secret: {"--auth", secret}} {
		broker := plant.Broker{URL: "nats://" + signIn + "@" + Broker(t, flags...).address}
		hub, hubSays := watched(t, broker, "")
		node, nodeSays := watched(t, broker, "a")
		inspects(hub, node)
		for _, said := range []string{nodeSays(), hubSays()} {
			contains(t, said, "connected to the broker")
			lacks(t, said, secret)
		}
	}
}

func TestClientCertificates(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		s := newSite(t, program, "#ca_file", "ca_file", "#verify", "verify")
		certified := func(user string, by *authority) plant.Broker {
			broker := s.as(user)
			broker.Cert, broker.Key = by.issue()
			return broker
		}
		inspects(hubAt(t, certified("hub", s.ca)), nodeAt(t, certified("lab-1", s.ca), "lab-1"))
		keptOut(t, s.as("lab-1"), "certificate")
		keptOut(t, certified("lab-1", newAuthority(t)), "certificate")
	})
}

func TestCredsFiles(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		server := NewServer(t)
		newKey := func(kind nkeys.PrefixByte) (nkeys.KeyPair, string) {
			key, err := nkeys.CreatePair(kind)
			server.Must(err)
			public, err := key.PublicKey()
			server.Must(err)
			return key, public
		}
		sign := func(claims jwt.Claims, by nkeys.KeyPair) string {
			token, err := claims.Encode(by)
			server.Must(err)
			return token
		}
		operator, operatorID := newKey(nkeys.PrefixByteOperator)
		account, accountID := newKey(nkeys.PrefixByteAccount)
		_, systemID := newKey(nkeys.PrefixByteAccount)
		claims := jwt.NewAccountClaims(accountID)
		claims.Limits.JetStreamLimits = jwt.JetStreamLimits{MemoryStorage: jwt.NoLimit, DiskStorage: jwt.NoLimit, Streams: jwt.NoLimit, Consumer: jwt.NoLimit}
		server.Program, server.Flags = program, []string{"-c", writeFile(t, t.TempDir(), "nats.conf", fmt.Sprintf(
			"operator: %q\nsystem_account: %q\nresolver: MEMORY\nresolver_preload: {%s: %q, %s: %q}\n",
			sign(jwt.NewOperatorClaims(operatorID), operator), systemID,
			systemID, sign(jwt.NewAccountClaims(systemID), operator), accountID, sign(claims, operator)))}
		server.Start()

		userOf := func(account nkeys.KeyPair) plant.Broker {
			user, userID := newKey(nkeys.PrefixByteUser)
			seed, err := user.Seed()
			server.Must(err)
			creds, err := jwt.FormatUserConfig(sign(jwt.NewUserClaims(userID), account), seed)
			server.Must(err)
			return plant.Broker{URL: server.URL, Credentials: writeFile(t, t.TempDir(), "user.creds", string(creds))}
		}
		inspects(hubAt(t, userOf(account)), nodeAt(t, userOf(account), "a"))
		unknown, _ := newKey(nkeys.PrefixByteAccount)
		keptOut(t, userOf(unknown), "Authorization Violation")
	})
}
