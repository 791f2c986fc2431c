package tomlfile

import (
	"errors"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"gaugebench/inspect/charset"
	"gaugebench/inspect/fault"
)

// MaxSize is the most bytes that a file may have, as UTF-8.
const MaxSize = 256 << 10

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// ReadFile parses the file at a path, and stops reading once it is too large.
func ReadFile(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, MaxSize+1))
	if err != nil {
		return nil, err
	}
	return Parse(path, content)
}

// Parse reads a file in any encoding that package charset knows. The name
// serves only to place faults.
func Parse(name string, content []byte) (*File, error) {
	file := &File{name: name}
	if len(content) <= MaxSize {
		file.Text = lineEnds.Replace(charset.Decode(content))
	}
	if max(len(content), len(file.Text)) > MaxSize {
		return nil, fault.At(name, 0, fault.New(fault.TooLarge, "the file is larger than %d KiB", MaxSize>>10))
	}
	// The decoder enforces the rules of TOML, but rounds numbers and forgets
	// lines. The syntax tree keeps both.
	text := []byte(file.Text)
	if err := toml.Unmarshal(text, new(map[string]any)); err != nil {
		return nil, file.syntaxFault(err)
	}
	file.Table = &Table{file: file, values: map[string]*value{}}
	b := builder{line: 1}
	b.parser.Reset(text)
	for current := file.Table; b.parser.NextExpression(); {
		switch node := b.parser.Expression(); node.Kind {
		case unstable.KeyValue:
			b.assign(current, node)
		case unstable.Table:
			current = b.reach(file.Table, node).open()
		case unstable.ArrayTable:
			list := b.reach(file.Table, node)
			item := &value{file: file, line: b.line}
			list.kind, list.items = unstable.Array, append(list.items, item)
			current = item.open()
		}
	}
	return file, nil
}

var unquoted = regexp.MustCompile(`^\s*([\w-]+)\s*=\s*([^\s"'\[{#][^#]{0,80}?)\s*(#.*)?$`)

// syntaxFault words the commonest slips itself, and passes on the library's account of the rest.
func (f *File) syntaxFault(err error) error {
	line, cause := 0, strings.TrimPrefix(err.Error(), "toml: ")
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ = syntax.Position()
	}
	err = fault.Invalidf("this is not valid TOML: %.200s", cause)
	if lines := strings.Split(f.Text, "\n"); 0 < line && line <= len(lines) {
		text := lines[line-1]
		if !utf8.ValidString(text) {
			err = fault.Invalidf("this line is not in the encoding of the rest; save the file as UTF-8")
		} else if strings.Contains(text, "\u00A0") && isTOML(strings.ReplaceAll(text, "\u00A0", " ")) && !isTOML(text) {
			err = fault.Invalidf("this line has a no-break space: type an ordinary one in its place")
		} else if match := unquoted.FindStringSubmatch(text); match != nil && !isTOML(text) {
			err = fault.Invalidf("put the value in straight quotes: %s = %q", match[1], strings.Trim(match[2], `"“”„«»‘’`))
		}
	}
	return fault.At(f.name, line, err)
}

func isTOML(line string) bool { return toml.Unmarshal([]byte(line), new(map[string]any)) == nil }

// builder copies the syntax tree of a valid document into Tables.
type builder struct {
	parser       unstable.Parser
	offset, line int // of the last key
}

// reach returns the value that a node's dotted key names, making what is not there yet.
func (b *builder) reach(table *Table, node *unstable.Node) (v *value) {
	for key := node.Key(); key.Next(); {
		if v != nil {
			table = v.open()
		}
		b.advance(key.Node())
		name := string(key.Node().Data)
		if v = table.values[name]; v == nil {
			v = &value{file: table.file, line: b.line}
			table.values[name], table.keys = v, append(table.keys, name)
		}
	}
	return v
}

func (b *builder) advance(node *unstable.Node) {
	for ; b.offset < int(node.Raw.Offset); b.offset++ {
		if b.parser.Data()[b.offset] == '\n' {
			b.line++
		}
	}
}

func (b *builder) assign(table *Table, pair *unstable.Node) {
	b.fill(b.reach(table, pair), pair.Value())
}

func (b *builder) fill(v *value, node *unstable.Node) {
	v.kind, v.text = node.Kind, string(node.Data)
	switch node.Kind {
	case unstable.InlineTable:
		table := v.open()
		for pair := node.Children(); pair.Next(); {
			b.assign(table, pair.Node())
		}
	case unstable.Array:
		for child := node.Children(); child.Next(); {
			b.advance(child.Node())
			item := &value{file: v.file, line: b.line}
			v.items = append(v.items, item)
			b.fill(item, child.Node())
		}
	}
}

// value is what stands after a key, as it was written.
type value struct {
	file  *File
	line  int
	kind  unstable.Kind
	text  string
	items []*value
	table *Table
}

// open returns the table that v is, or the last one of a list of tables.
func (v *value) open() *Table {
	if len(v.items) > 0 {
		return v.items[len(v.items)-1].table
	}
	if v.table == nil {
		v.kind, v.table = unstable.Table, &Table{file: v.file, line: v.line, values: map[string]*value{}}
	}
	return v.table
}

func (v *value) isScalar() bool { return v.kind != unstable.Array && v.kind != unstable.Table }

func (v *value) isListOf(fits func(*value) bool) bool {
	return v.kind == unstable.Array && !slices.ContainsFunc(v.items, func(item *value) bool { return !fits(item) })
}
