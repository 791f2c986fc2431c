// Package plant joins bench PCs into one history, through NATS JetStream.
//
// The journals are the truth and the broker is a buffer. A [Node] publishes its
// journal in pages. A [Hub] keeps a page's events if they continue the hash
// chain that it has of that node, and asks the node again for what it lacks.
package plant

import (
	"context"
	"net"
	"net/url"
	"os"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nkeys"

	"gaugebench/inspect/charset"
	"gaugebench/inspect/fault"
	"gaugebench/store/internal/files"
)

const (
	// brokerTimeout is the longest wait for the broker to answer.
	brokerTimeout = 3 * time.Second
	// maxCredentials is far above a JWT with its seed.
	maxCredentials = 64 << 10
)

// Broker says where the NATS servers are, and how to sign in.
type Broker struct {
	URL         string // of each server, with commas between
	Credentials string // a file: one line USER:PASSWORD, or a NATS .creds file
	CA          string // a PEM file, if the system does not trust the broker's certificate
	Cert, Key   string // PEM files of our own certificate, if the broker wants one
}

// options reads the files, so that a mistake in them stops the start and is not retried for ever.
func (b Broker) options(name string) (nats.Options, error) {
	choices := []nats.Option{
		nats.Name("gaugebench " + name),
		// The link reconnects, so that each piece of work has one way to fail and begin again.
		nats.NoReconnect(),
		nats.Timeout(brokerTimeout),
		nats.FlusherTimeout(10 * brokerTimeout),
		nats.PingInterval(5 * time.Second),
		nats.SkipHostLookup(),
	}
	if b.Credentials != "" {
		signIn, err := readCredentials(b.Credentials)
		if err != nil {
			return nats.Options{}, err
		}
		choices = append(choices, signIn)
	}
	if b.CA != "" {
		choices = append(choices, nats.RootCAs(b.CA))
	}
	if (b.Cert == "") != (b.Key == "") {
		return nats.Options{}, fault.Invalidf("a certificate for the broker needs its key, and a key its certificate")
	}
	options := nats.GetDefaultOptions()
	if b.Cert != "" {
		if err := nats.ClientCert(b.Cert, b.Key)(&options); err != nil {
			return nats.Options{}, fault.At(b.Cert, 0, err)
		}
	}
	for _, choose := range choices {
		if err := choose(&options); err != nil {
			return nats.Options{}, err
		}
	}
	for server := range strings.SplitSeq(b.URL, ",") {
		at, err := url.Parse(strings.TrimSpace(server))
		if err != nil || !isServer(at) {
			// The address is not repeated, since it may hold a password.
			return nats.Options{}, fault.Invalidf("give the broker as nats://HOST:4222 or tls://HOST:4222, with commas between the servers of a cluster")
		}
		// The library hides a password when it names a server, but would show a token.
		if _, hasPassword := at.User.Password(); at.User != nil && !hasPassword {
			options.Token, at.User = at.User.Username(), nil
		}
		options.Servers = append(options.Servers, at.String())
	}
	return options, nil
}

// isServer allows nothing after the port. That would be the rest of a password with / ? or # in it, whose start was taken for the host.
func isServer(at *url.URL) bool {
	return (at.Scheme == "nats" || at.Scheme == "tls") && at.Hostname() != "" && strings.Trim(at.Path, "/")+at.RawQuery+at.Fragment == ""
}

// addresses names servers without their users and passwords.
func addresses(servers []string) string {
	var hosts []string
	for _, server := range servers {
		if at, err := url.Parse(server); err == nil {
			hosts = append(hosts, at.Scheme+"://"+at.Host)
		}
	}
	return strings.Join(hosts, ", ")
}

func readCredentials(path string) (nats.Option, error) {
	content, err := files.ReadBy(os.Open, path, maxCredentials-1) // a file that reaches the limit is refused
	if err != nil {
		return nil, err
	}
	refusal := fault.At(path, 1, fault.Invalidf("credentials are one line, USER:PASSWORD, or a .creds file from nsc"))
	text := charset.Decode(content)
	if strings.Contains(text, "BEGIN NATS USER JWT") {
		if _, err := nkeys.ParseDecoratedUserNKey([]byte(text)); err != nil {
			return nil, refusal
		}
		if text != string(content) { // the library could not read it
			return nats.UserCredentialBytes([]byte(text)), nil
		}
		return nats.UserCredentials(path), nil // read at each connection, so it can be renewed
	}
	line := strings.TrimSpace(text)
	user, password, _ := strings.Cut(line, ":")
	if user == "" || password == "" || len(content) == maxCredentials || strings.ContainsAny(line, "\r\n\x00") {
		return nil, refusal
	}
	return nats.UserInfo(user, password), nil
}

// dialer ends a connection with its context, even in the middle of the handshake.
type dialer struct{ ctx context.Context }

func (d dialer) Dial(network, address string) (net.Conn, error) {
	conn, err := (&net.Dialer{Timeout: brokerTimeout}).DialContext(d.ctx, network, address)
	if err == nil {
		context.AfterFunc(d.ctx, func() { conn.Close() })
	}
	return conn, err
}
