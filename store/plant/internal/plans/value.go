// Package plans carries part files and their pictures from hubs to nodes, and
// between hubs, through a key-value bucket.
//
// The bucket is only the carrier. Each value has an edition, every machine
// keeps the highest that it has met, and hubs put back what the bucket lacks.
package plans

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"gaugebench/inspect/plan"
)

const (
	maxPlans   = 5000    // that are not withdrawn
	maxEdition = 1 << 53 // which any reader of JSON holds exactly
	maxFollows = 20
)

// The kinds of keys. Watchers get those of two tokens, and ask for chunks.
const (
	planKeys    = "plan."
	pictureKeys = "picture."
	chunkKeys   = "chunk."
)

// value is one edition of a plan, or its withdrawal.
type value struct {
	ID        string  `json:"id"`
	Edition   int64   `json:"edition"`           // microseconds since 1970, and above the one before
	Follows   []int64 `json:"follows,omitempty"` // the editions that led to it, the latest last
	Text      string  `json:"text,omitempty"`
	Withdrawn bool    `json:"withdrawn,omitempty"`
}

// stamp orders the values of one plan. The sum settles a tie in the same way everywhere.
type stamp struct {
	Edition int64  `json:"edition"`
	Sum     string `json:"sum"` // of the text; "" for none
}

func (s stamp) after(other stamp) bool {
	return cmp.Or(cmp.Compare(s.Edition, other.Edition), cmp.Compare(s.Sum, other.Sum)) > 0
}

func (v value) stamp() stamp { return stamp{v.Edition, sumOf(v.Text)} }

func sumOf[T string | []byte](content T) string {
	if len(content) == 0 {
		return ""
	}
	return fmt.Sprintf("%x", sha256.Sum256([]byte(content)))
}

// next returns the edition that follows v. It is dated by the edit, not by the
// publishing, so that a hub that was away does not pass an old edit off as new.
func (v value) next(text string, edited time.Time) value {
	follows := []int64{}
	if v.Edition > 0 {
		follows = append(append(follows, v.Follows[max(0, len(v.Follows)-maxFollows+1):]...), v.Edition)
	}
	return value{v.ID, max(min(edited.UnixMicro(), time.Now().UnixMicro()), v.Edition+1), follows, text, text == ""}
}

// encode leaves < and > as they are, so that the largest plan fits a broker's default of 1 MB.
func encode(v any) []byte {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(v) // strings and integers cannot fail
	return data.Bytes()
}

// decode checks a value, and returns it with its part unless it is withdrawn.
// If the plan alone is at fault, the error comes with the edition.
func decode(key string, data []byte) (value, *plan.Part, error) {
	var v value
	switch err := json.Unmarshal(data, &v); {
	case err != nil:
		return value{}, nil, err
	case !isID(v.ID) || key != planKeys+escape(v.ID):
		return value{}, nil, fmt.Errorf("the id %.80q does not belong under this key", v.ID)
	case v.Edition < 1 || v.Edition > maxEdition:
		return value{}, nil, fmt.Errorf("%d is no edition", v.Edition)
	case v.Withdrawn != (v.Text == ""):
		return value{}, nil, errors.New("it must either have a text or be withdrawn")
	case v.Withdrawn:
		return v, nil, nil
	}
	part, err := plan.Parse(v.ID+".toml", []byte(v.Text))
	if err != nil {
		return value{Edition: v.Edition}, nil, err
	}
	if part.ID != v.ID {
		return value{}, nil, fmt.Errorf("the text has the id %q", part.ID)
	}
	v.Text = part.Text
	return v, part, nil
}

// isID asks the parser, which takes only what can be a file's name.
func isID(id string) bool {
	part, err := plan.NewDraft(plan.Fields{"id": id}, plan.Fields{"id": "1", "size": plan.NoLimits}).Parse()
	return err == nil && part.ID == id
}

// escape makes a name one token of a key: any byte but an ASCII letter, a digit, - and _ becomes =XX.
func escape(name string) string {
	var token strings.Builder
	for _, b := range []byte(name) {
		if 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || '0' <= b && b <= '9' || b == '-' || b == '_' {
			token.WriteByte(b)
		} else {
			fmt.Fprintf(&token, "=%02X", b)
		}
	}
	return token.String()
}
