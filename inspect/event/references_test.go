package event

import (
	"reflect"
	"slices"
	"testing"
)

// A number that a hub does not renumber would point at another node's event.
func TestEveryEventNumberIsAReference(t *testing.T) {
	for _, e := range blanks() {
		value := reflect.ValueOf(e).Elem()
		for _, field := range reflect.VisibleFields(value.Type()) {
			place, err := value.FieldByIndexErr(field.Index)
			if err != nil || !field.IsExported() || field.Name == "Seq" || field.Name == "NodeSeq" {
				continue
			}
			number, _ := place.Addr().Interface().(*int64)
			if list, ok := place.Addr().Interface().(*[]int64); ok {
				*list = []int64{1, 2}
				number = &(*list)[1]
			}
			if number != nil && !slices.Contains(References(e), number) {
				t.Errorf("References leaves out %s of %s", field.Name, e.kind())
			}
		}
	}
}

func TestDecodeWholeDropsNothing(t *testing.T) {
	for body, whole := range map[string]bool{
		`{"seq":1,"type":"note","text":"burr"}`:                 true,
		`{"seq":1,"type":"note","text":"burr","photo":"a"}`:     false,
		`{"seq":1,"type":"note"}{"seq":2,"type":"note"}`:        false,
		`{"seq":1,"type":"note","type":"piece"}`:                false,
		`{"seq":1,"type":"outage","retake":[{"colour":"red"}]}`: false,
	} {
		if _, err := DecodeWhole([]byte(body)); (err == nil) != whole {
			t.Errorf("%s: %v", body, err)
		}
	}
}
