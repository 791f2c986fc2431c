package compat

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestARecordOnlyGrows(t *testing.T) {
	record := filepath.Join(t.TempDir(), "record.txt")
	for _, c := range []struct {
		today           Promises
		update          bool
		says, afterward string
	}{
		{Promises{"b", "a", "b"}, false, "-update:\na\nb\n", ""},
		{Promises{"b", "a", "b"}, true, "<nil>", "a\nb\n"},
		{Promises{"a", "b"}, false, "<nil>", "a\nb\n"},
		{Promises{"a", "b", "c"}, false, "-update:\nc\n", "a\nb\n"},
		{Promises{"a"}, false, "broken:\nb\n", "a\nb\n"},
		{Promises{"a", "c"}, true, "broken:\nb\n", "a\nb\n"},
		{Promises{"c", "a", "b"}, true, "<nil>", "a\nb\nc\n"},
	} {
		said := fmt.Sprint(c.today.keep(record, c.update))
		if text, _ := os.ReadFile(record); !strings.HasSuffix(said, c.says) || string(text) != c.afterward {
			t.Errorf("%+v: it said %q and left %q", c, said, text)
		}
	}
}
