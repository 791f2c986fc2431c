package wire

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"

	"gaugebench/store"
)

// The hashes are from Python's hashlib: of 32 zero bytes and "one", then of that hash and "two".
const (
	start  = "0:0000000000000000000000000000000000000000000000000000000000000000"
	second = "2:b9f0cc527d38ea48d83c4c438121181ab01d99e83415306be2ac88792c40a8f3"
)

func headers(after, head string) nats.Header {
	return nats.Header{afterHeader: {after}, headHeader: {head}}
}

func TestAPageMustGiveItsHead(t *testing.T) {
	for data, want := range map[string]string{
		"one\ntwo":                      "",
		"one\ntwo\n":                    "do not give their hash",
		"one\ntwO":                      "do not give their hash",
		"two\none":                      "do not give their hash",
		"one":                           "do not give their hash",
		strings.Repeat("\n", MaxEvents): "at most 4096 events",
	} {
		_, err := ReadPage("a", headers(start, second), []byte(data))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", data, err, want)
		}
	}
}

func TestNames(t *testing.T) {
	for _, name := range []string{"", "a.b", "a/b", "..", "*", ">", "a b", "-a", "цех", "a\n", strings.Repeat("a", 41)} {
		if CheckName(name) == nil {
			t.Errorf("%q was taken", name)
		}
	}
	if node, err := Pages.Node("gaugebench.journal.Line_2-b"); node != "Line_2-b" || err != nil {
		t.Errorf("got %q, %v", node, err)
	}
}

func TestOtherJSONIsNoStatus(t *testing.T) {
	if _, err := Read[Status]([]byte(`{"stream":"GAUGEBENCH","seq":7}`)); err == nil {
		t.Error("the broker's acknowledgement was taken")
	}
	if status, err := Read[Status]([]byte(`{"instance":"x","last":7,"later":1}`)); err != nil || status.Last != 7 {
		t.Errorf("a later release's status gave %v, %v", status, err)
	}
}

func FuzzReadPage(f *testing.F) {
	f.Add(start, second, []byte("one\ntwo"))
	f.Add("9223372036854775807"+second[1:], start, []byte("\n"))
	f.Fuzz(func(t *testing.T, after, head string, data []byte) {
		page, err := ReadPage("a", headers(after, head), data)
		if err == nil && (page.Head.Seq()-page.After.Seq() != int64(len(page.Bodies)) || !bytes.Equal(page.Message().Data, data)) {
			t.Errorf("%q from %s to %s was read as %v", data, after, head, page)
		}
	})
}

func FuzzReadStatus(f *testing.F) {
	f.Add(Write(Status{Instance: "x", Last: 2, Disowns: store.Head{}.Next(nil), Gauges: []Gauge{{Name: "caliper"}}}))
	f.Fuzz(func(t *testing.T, data []byte) {
		status, err := Read[Status](data)
		if again, _ := Read[Status](Write(status)); err == nil && len(status.Gauges) > 0 && len(data) < 1000 && !reflect.DeepEqual(status, again) {
			t.Errorf("%v came back as %v", status, again)
		}
	})
}
