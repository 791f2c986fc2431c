package store

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// backup returns a copy of the lab's journal in a folder of its own.
func (l lab) backup() (file string, head Head) {
	l.t.Helper()
	file = filepath.Join(l.t.TempDir(), FileName)
	found, err := Backup(l.t.Context(), l.dir, file)
	must(l.t, err)
	return file, found.Head
}

func tamper(t *testing.T, file, statements string) {
	t.Helper()
	db, err := openDB(file, "")
	must(t, err)
	defer db.Close()
	_, err = db.Exec(`DROP TRIGGER no_update; DROP TRIGGER no_delete; ` + statements)
	must(t, err)
}

func TestAuditNamesTheFirstFlaw(t *testing.T) {
	l := newLab(t)
	l.enter(strings.Repeat("29.971 29.972 ", 130)) // the run, then four events a piece: 521, which is two pages
	for statements, want := range map[string]string{
		`UPDATE events SET body = replace(body, '29.972', '29.977')`:                                       "event 3 is changed",
		`UPDATE events SET body = body || ' ' WHERE seq = 521`:                                             "event 521 is changed",
		`UPDATE events SET hash = x'' WHERE seq = 501`:                                                     "event 501 is changed",
		`UPDATE events SET type = 'note' WHERE seq = 2`:                                                    "event 2 is changed: its type",
		`UPDATE events SET run = NULL WHERE seq = 2`:                                                       "event 2 is changed: its run",
		`UPDATE events SET ordinal = 9 WHERE seq = 2`:                                                      "event 2 is changed: its ordinal",
		`UPDATE events SET key = 'k' WHERE seq = 2`:                                                        "event 2 is changed: its key",
		`DELETE FROM events WHERE seq = 1`:                                                                 "event 1 is missing",
		`DELETE FROM events WHERE seq IN (501, 510)`:                                                       "event 501 is missing",
		`DELETE FROM events WHERE seq > 517`:                                                               "event 518 is missing",
		`INSERT INTO events VALUES (0, 'reading', 1, 1, '', NULL, NULL, '', x'')`:                          "event 1 is reordered",
		`DROP TABLE events`:                                                                                "event 1 is unreadable",
		`UPDATE events SET seq = -seq WHERE seq IN (6, 7); UPDATE events SET seq = 13 + seq WHERE seq < 0`: "event 6 is reordered: event 7",
	} {
		file, head := l.backup()
		tamper(t, file, statements)
		found, err := Audit(t.Context(), file, head)
		if err != nil || found.Flaw == nil || !strings.HasPrefix(found.Flaw.Error(), want) {
			t.Errorf("%s: got %v, %v; want %s", statements, found.Flaw, err, want)
		}
	}

	file, _ := l.backup()
	content, err := os.ReadFile(file)
	must(t, err)
	for name, broken := range map[string][]byte{"cut": content[:len(content)/2], "noise": bytes.Repeat([]byte("x"), 5000)} {
		must(t, os.WriteFile(file, broken, 0o600))
		if found, err := Audit(t.Context(), file, Head{}); err != nil || found.Flaw == nil || found.Flaw.Kind != "unreadable" {
			t.Errorf("%s: got %v, %v", name, found.Flaw, err)
		}
	}
}

func TestAuditHoldsTheChainAgainstAKeptHead(t *testing.T) {
	l, other := newLab(t), newLab(t)
	l.enter("29.971")
	other.enter("29.979 29.972")
	records, err := l.Records(t.Context(), 0, 9)
	must(t, err)
	var hash [sha256.Size]byte
	for _, record := range records {
		hash = sha256.Sum256(append(hash[:], record.Body...))
	}
	kept, err := ParseHead(fmt.Sprintf("2:%x", hash))
	must(t, err)
	l.enter("29.972")
	if found, err := Audit(t.Context(), l.path, kept); err != nil || found.Flaw != nil || found.Head.Seq() != 5 {
		t.Errorf("a journal that has grown: %+v, %v", found, err)
	}
	if found, err := Audit(t.Context(), other.path, kept); err != nil || found.Flaw == nil || found.Flaw.Kind != "rewritten" {
		t.Errorf("a chain computed anew: %+v, %v", found, err)
	}
}

func FuzzParseHead(f *testing.F) {
	f.Add("7:" + strings.Repeat("aB", 32))
	f.Add("-1:00")
	f.Fuzz(func(t *testing.T, text string) {
		if head, err := ParseHead(text); err == nil {
			if again, err := ParseHead(head.String()); err != nil || again != head {
				t.Errorf("%q came back as %v, %v", text, again, err)
			}
		}
	})
}
