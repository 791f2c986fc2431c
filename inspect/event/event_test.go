package event

import (
	"fmt"
	"reflect"
	"testing"
)

func TestEveryTypeReadsBack(t *testing.T) {
	log := Batch{By: `"type":"stop"`}
	for _, e := range blanks() {
		log.Add(e)
		body, err := Encode(e)
		if err != nil {
			t.Fatal(err)
		}
		if back, err := Decode(body); err != nil || reflect.TypeOf(back) != reflect.TypeOf(e) || *back.Head() != *e.Head() {
			t.Errorf("%s came back as %#v, %v", body, back, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(`{"seq":1,"type":"reading","value":"29.975","unit":"mm"}`))
	f.Add([]byte(`{"seq":2,"type":"comet"}`))
	for _, value := range []string{"39370in", "0.000000001in", "-0°0'0.000001", "100000°", "1e3", "999999.999999999", "1,5", "5µm"} {
		f.Add(fmt.Appendf(nil, `{"type":"instrument","from":%q}`, value))
		f.Add(fmt.Appendf(nil, `{"type":"outage","retake":[{"shown":%q}]}`, value))
		f.Add(fmt.Appendf(nil, `{"type":"block_set","blocks":[{"nominal":%q},{}]}`, value))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		if e, err := Decode(body); err == nil {
			// A hub stores what it has decoded, and must be able to start on it.
			written, err := Encode(e)
			if err == nil && e.Head().Type == e.kind() {
				_, err = Decode(written)
			}
			if err != nil {
				t.Errorf("%q was read, and cannot be written and read again: %v", body, err)
			}
		}
	})
}
