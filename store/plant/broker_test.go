package plant

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nats-io/nkeys"

	"gaugebench/inspect/charset"
)

func fileWith(t testing.TB, content string) string {
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestBrokerAddresses(t *testing.T) {
	for address, want := range map[string]string{
		"nats://a:4222":                  `["nats://a:4222"] ""`,
		"tls://a:4222, tls://[::1]:4222": `["tls://a:4222" "tls://[::1]:4222"] ""`,
		"nats://lab:secret@a":            `["nats://lab:secret@a"] ""`,
		"nats://secret@a:4222":           `["nats://a:4222"] "secret"`,
	} {
		options, err := Broker{URL: address}.options("a")
		if got := fmt.Sprintf("%q %q", options.Servers, options.Token); err != nil || got != want {
			t.Errorf("%s gives %s, %v; want %s", address, got, err, want)
		}
	}
}

func TestARefusedAddressIsNotRepeated(t *testing.T) {
	for _, address := range []string{
		"", "a:4222", "http://lab:secret@a", "nats://lab:secret@", "nats://lab:secret@a,", "nats://lab:secret@a:port",
		"nats://lab:secret%@a", "nats://lab:1,secret@a", "nats://lab:1/secret@a", "nats://lab:1?secret@a", "nats://lab:1#secret@a",
	} {
		_, err := Broker{URL: address}.options("a")
		if got := fmt.Sprint(err); !strings.Contains(got, "give the broker as") || strings.Contains(got, "secret") {
			t.Errorf("%q: %v", address, err)
		}
	}
}

func TestCredentialsFromAnyEditor(t *testing.T) {
	for _, content := range []string{"lab:se:cr et", "lab:se:cr et\n", "\uFEFFlab:se:cr et\r\n\r\n", inUTF16("lab:se:cr et\r\n")} {
		options, err := Broker{URL: "nats://a", Credentials: fileWith(t, content)}.options("a")
		if err != nil || options.User != "lab" || options.Password != "se:cr et" {
			t.Errorf("%q gives %q, %q, %v", content, options.User, options.Password, err)
		}
	}
}

// inUTF16 is ASCII text as Windows PowerShell saves it.
func inUTF16(text string) string {
	return "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00"
}

func TestACredsFileInUTF16(t *testing.T) {
	user, err := nkeys.CreateUser()
	if err != nil {
		t.Fatal(err)
	}
	seed, _ := user.Seed()
	file := fileWith(t, inUTF16("-----BEGIN NATS USER JWT-----\r\na.b.c\r\n------END NATS USER JWT------\r\n\r\n"+
		"-----BEGIN USER NKEY SEED-----\r\n"+string(seed)+"\r\n------END USER NKEY SEED------\r\n"))
	options, err := Broker{URL: "nats://a", Credentials: file}.options("a")
	if err != nil {
		t.Fatal(err)
	}
	token, _ := options.UserJWT()
	signature, _ := options.SignatureCB([]byte("nonce"))
	if err := user.Verify([]byte("nonce"), signature); err != nil || token != "a.b.c" {
		t.Errorf("got %q, %v", token, err)
	}
}

func TestABadFileStopsTheStartAndIsNamed(t *testing.T) {
	missing, text := filepath.Join(t.TempDir(), "missing"), fileWith(t, "secret")
	cases := map[Broker]string{
		{Credentials: missing}:     missing,
		{CA: missing}:              missing,
		{CA: text}:                 text,
		{Cert: text, Key: text}:    text,
		{Cert: text, Key: missing}: missing,
		{Cert: text}:               "needs its key",
		{Key: text}:                "needs its key",
	}
	for _, content := range []string{
		"", "secret", ":secret", "lab:", "lab:secret\nhub:secret", "lab:secret\x00x", "lab:secret" + strings.Repeat("x", maxCredentials),
		"-----BEGIN NATS USER JWT-----\nsecret\n------END NATS USER JWT------\n", // and no seed
	} {
		path := fileWith(t, content)
		cases[Broker{Credentials: path}] = path + ":1: credentials are one line"
	}
	for broker, want := range cases {
		broker.URL = "nats://a"
		_, err := broker.options("a")
		if got := fmt.Sprint(err); !strings.Contains(got, want) || strings.Contains(got, "secret") {
			t.Errorf("%+v: got %v, want %s", broker, err, want)
		}
	}
}

func FuzzCredentials(f *testing.F) {
	f.Add("lab:secret\n")
	f.Add("-----BEGIN NATS USER JWT-----\nx\n------END NATS USER JWT------\n")
	f.Fuzz(func(t *testing.T, content string) {
		options, err := Broker{URL: "nats://a", Credentials: fileWith(t, content)}.options("a")
		if err == nil && options.UserJWT == nil && !strings.Contains(charset.Decode([]byte(content)), options.User+":"+options.Password) {
			t.Errorf("%q gives %q and %q", content, options.User, options.Password)
		}
	})
}
