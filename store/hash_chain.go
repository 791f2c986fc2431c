package store

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
)

// Head names a journal up to one event, by its number and its place in the
// hash chain. The zero Head is the empty journal's.
type Head struct {
	seq  int64
	hash [sha256.Size]byte
}

// ParseHead reads SEQ:HASH, as String writes it.
func ParseHead(text string) (head Head, err error) {
	number, digits, _ := strings.Cut(strings.TrimSpace(text), ":")
	seq, badNumber := strconv.ParseUint(number, 10, 63)
	hash, badDigits := hex.DecodeString(digits)
	head.seq = int64(seq)
	copy(head.hash[:], hash)
	if badNumber != nil || badDigits != nil || len(hash) != sha256.Size || seq == 0 && head != (Head{}) {
		return Head{}, fault.Invalidf("a head is an event's number, a colon and 64 hexadecimal digits, not %.90q", text)
	}
	return head, nil
}

// Seq returns the event's number.
func (h Head) Seq() int64 { return h.seq }

// Hash returns the event's hash, in hexadecimal.
func (h Head) Hash() string { return hex.EncodeToString(h.hash[:]) }

// Next returns the head after one more event.
func (h Head) Next(body []byte) Head {
	digest := sha256.New()
	digest.Write(h.hash[:])
	digest.Write(body)
	digest.Sum(h.hash[:0])
	h.seq++
	return h
}

func (h Head) String() string { return fmt.Sprintf("%d:%x", h.seq, h.hash) }

// MarshalText returns what String does.
func (h Head) MarshalText() ([]byte, error) { return []byte(h.String()), nil }

// UnmarshalText reads what ParseHead does.
func (h *Head) UnmarshalText(text []byte) (err error) {
	*h, err = ParseHead(string(text))
	return err
}

// HeadAt returns the head that was stored with an event.
func (j *Journal) HeadAt(ctx context.Context, seq int64) (Head, error) {
	if seq == 0 {
		return Head{}, nil
	}
	found, err := collect(ctx, j, only[[]byte], `SELECT hash FROM events WHERE seq = ?`, seq)
	hash, err := one(found, err, fault.New(fault.NotFound, "there is no event %d", seq))
	head := Head{seq: seq}
	copy(head.hash[:], hash)
	return head, err
}

// head returns the last head, once it has seen that it fits the one before.
func (j *Journal) head(ctx context.Context) (Head, error) {
	type row struct {
		seq        int64
		body, hash []byte
	}
	rows, err := collect(ctx, j, func(r *row) []any { return []any{&r.seq, &r.body, &r.hash} },
		`SELECT seq, body, hash FROM events ORDER BY seq DESC LIMIT 2`)
	if err != nil || len(rows) == 0 {
		return Head{}, err
	}
	var before Head
	if len(rows) == 2 {
		before.seq = rows[1].seq
		copy(before.hash[:], rows[1].hash)
	}
	head := before.Next(rows[0].body)
	if head.seq != rows[0].seq || !bytes.Equal(head.hash[:], rows[0].hash) {
		return Head{}, fmt.Errorf("the last event, %d, does not follow from the one before it", rows[0].seq)
	}
	return head, nil
}
