package plan

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/tomlfile"
)

// Fields are keys of a part file with their values as a person would type
// them. Semicolons part the items of a list. An empty value is no key.
type Fields map[string]string

// Draft is the text of a part file, right or wrong, open to changes key by key.
// Comments, and lines whose value stays, are kept as they were.
type Draft struct {
	Head     *Block
	Features []*Block
}

// Block is the lines of a part's head, or of a feature with the comments just above it.
type Block struct{ lines []line }

// line is lead + value + tail. One without a key is all lead.
type line struct{ key, lead, value, tail string }

const featureHeader = "[[feature]]"

// listKeys take lists.
var listKeys = []string{"balloon"}

// bareKeys take numbers that read best without quotes.
var bareKeys = []string{"query", "sample", "every", "sections", "directions", "sense", "points", "lobes", "vee", "groups", "balloon"}

var (
	headerLine  = regexp.MustCompile(`^\s*\[\[\s*feature\s*\]\]\s*(#.*)?$`)
	keyLine     = regexp.MustCompile(`^(\s*["']?([\w-]+)["']?\s*=\s*)("(?:[^"\\]|\\.)*"|'[^']*'|\[[^\]#{]*\]|[^\s"'\[{#]+)(\s*(?:#.*)?)$`)
	plainNumber = regexp.MustCompile(`^-?(0|[1-9]\d{0,8})(\.\d{1,9})?$`)
)

// NewDraft writes a part from plain fields.
func NewDraft(head Fields, features ...Fields) *Draft {
	d := &Draft{Head: &Block{}}
	d.Head.setAll(head, partKeys)
	for _, fields := range features {
		d.Add(fields)
	}
	return d
}

// ReadDraft takes valid TOML that has one key to a line under [[feature]] lines.
// It refuses other layouts, which it could not change without loss.
func ReadDraft(file, text string) (*Draft, error) {
	doc, err := tomlfile.Parse(file, []byte(text))
	if err != nil {
		return nil, err
	}
	d := &Draft{Head: &Block{}}
	block, number := d.Head, 0
	for text := range strings.Lines(doc.Text) {
		text, number = strings.TrimSuffix(text, "\n"), number+1
		next := line{lead: text}
		if m := keyLine.FindStringSubmatch(text); m != nil {
			next = line{m[2], m[1], m[3], m[4]}
		} else if headerLine.MatchString(text) {
			block = block.splitComments()
			d.Features = append(d.Features, block)
		} else if !next.blank() && !next.comment() {
			return nil, fault.At(file, number, fault.Invalidf("the form takes one key to a line, under [[feature]] lines: edit this part as text"))
		}
		block.lines = append(block.lines, next)
	}
	return d, nil
}

func (l line) blank() bool   { return strings.TrimSpace(l.lead) == "" }
func (l line) comment() bool { return strings.HasPrefix(strings.TrimSpace(l.lead), "#") }

// splitComments moves the comments that end a block, and the blank lines above them, to a new one.
func (b *Block) splitComments() *Block {
	end := len(b.lines)
	for end > 0 && b.lines[end-1].comment() {
		end--
	}
	for end > 0 && b.lines[end-1].blank() {
		end--
	}
	next := &Block{slices.Clone(b.lines[end:])}
	b.lines = b.lines[:end]
	return next
}

// Add appends a feature.
func (d *Draft) Add(fields Fields) {
	block := &Block{[]line{{}, {lead: featureHeader}}}
	block.setAll(fields, featureKeys)
	d.Features = append(d.Features, block)
}

// setAll writes unknown keys too, last, for Parse to refuse.
func (b *Block) setAll(fields Fields, order []string) {
	for _, key := range slices.Concat(order, slices.Sorted(maps.Keys(fields))) {
		b.Set(key, fields[key])
	}
}

func (b *Block) index(key string) int {
	return slices.IndexFunc(b.lines, func(l line) bool { return l.key == key })
}

// Get returns a key's value, in the manner of Fields.
func (b *Block) Get(key string) string {
	i := b.index(key)
	if i < 0 {
		return ""
	}
	value := b.lines[i].value
	doc, err := tomlfile.Parse("", []byte("v = "+value))
	switch {
	case err != nil:
		return value
	case strings.HasPrefix(value, "["):
		return strings.Join(doc.Strings("v"), "; ")
	}
	if slices.Contains(featureKeys, key) && !slices.Contains(commonKeys, key) && key != "size" && key != "formula" && key != otherUnitKey {
		// A quantity: 3e-3 is a number only while it is bare.
		return tomlfile.ReadNumber(doc.Table, "v", func(text string) (string, error) { return text, nil })
	}
	return strings.TrimSpace(doc.String("v"))
}

// Set changes, adds or, with an empty value, removes a key.
func (b *Block) Set(key, value string) {
	value = strings.TrimSpace(value)
	switch i := b.index(key); {
	case value == b.Get(key):
	case value == "" && strings.Contains(b.lines[i].tail, "#"):
		b.lines[i] = line{lead: strings.TrimSpace(b.lines[i].tail)}
	case value == "":
		b.lines = slices.Delete(b.lines, i, i+1)
	case i >= 0:
		b.lines[i].value = encode(key, value)
	default:
		end := len(b.lines)
		for end > 0 && b.lines[end-1].blank() {
			end--
		}
		name := key
		if !slices.Contains(partKeys, key) && !slices.Contains(featureKeys, key) {
			name = quote(key)
		}
		b.lines = slices.Insert(b.lines, end, line{key: key, lead: name + " = ", value: encode(key, value)})
	}
}

func encode(key, value string) string {
	scalar := func(text string) string {
		if slices.Contains(bareKeys, key) && plainNumber.MatchString(text) {
			return text
		}
		return quote(text)
	}
	if !slices.Contains(listKeys, key) {
		return scalar(value)
	}
	var items []string
	for item := range strings.SplitSeq(value, ";") {
		items = append(items, scalar(strings.TrimSpace(item)))
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// quote writes a TOML string on one line. Go's own escapes, such as \x7f, are not all TOML's.
func quote(text string) string {
	var quoted strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			quoted.WriteString(`\` + string(r))
		case unicode.IsControl(r):
			fmt.Fprintf(&quoted, `\u%04X`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	return `"` + quoted.String() + `"`
}

func (d *Draft) blocks() []*Block { return append([]*Block{d.Head}, d.Features...) }

// Text returns the part file.
func (d *Draft) Text() string {
	var text strings.Builder
	for _, block := range d.blocks() {
		for _, l := range block.lines {
			text.WriteString(l.lead + l.value + l.tail + "\n")
		}
	}
	return text.String()
}

// Mistake is what Parse refuses in a Draft, placed by key instead of line.
type Mistake struct {
	Feature int    // its place in Features, or -1 for the head
	Key     string // "" if no one key is at fault
	Err     error
}

// Error returns the cause, without its place.
func (m *Mistake) Error() string { return m.Err.Error() }

// Unwrap returns the cause.
func (m *Mistake) Unwrap() error { return m.Err }

// Parse is plan.Parse of the Text. Its error is a *Mistake.
func (d *Draft) Parse() (*Part, error) {
	part, err := Parse("", []byte(d.Text()))
	if err == nil {
		return part, nil
	}
	mistake, number := &Mistake{Feature: -1, Err: err}, 0
	if at, ok := errors.AsType[*fault.Located](err); ok {
		mistake.Err, number = at.Err, at.Line
	}
	for i, block := range d.blocks() {
		if 0 < number && number <= len(block.lines) {
			mistake.Feature, mistake.Key = i-1, block.lines[number-1].key
		}
		number -= len(block.lines)
	}
	// A missing key has no line of its own.
	if cause, ok := errors.AsType[*fault.Error](err); ok && cause.Format == "the key %q is missing" {
		mistake.Key = fmt.Sprint(cause.Args...)
	}
	return nil, mistake
}
