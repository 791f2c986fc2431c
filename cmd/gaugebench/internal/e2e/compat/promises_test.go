//go:build !race

package compat

import (
	"crypto/sha256"
	"database/sql"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/cmd/gaugebench/internal/e2e/plantest"
	"gaugebench/inspect/chain"
	"gaugebench/inspect/plan"
	"gaugebench/protocol"
	"gaugebench/store"
	"gaugebench/store/plant"
	"gaugebench/ui"
)

// root is the top of the repository.
const root = "../../../../.."

func record(name string) string { return filepath.Join("testdata", "promises", name+".txt") }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// withoutNames blanks a pattern's wildcards, whose names no caller sees.
func withoutNames(pattern string) string {
	return regexp.MustCompile(`\{\w+\}`).ReplaceAllString(pattern, "{}")
}

func TestPromisedRoutes(t *testing.T) {
	var p Promises
	for kind, services := range map[string]ui.Services{"pc": {}, "node": {Node: &plant.Node{}}, "hub": {Hub: &plant.Hub{}}} {
		// By reflection, since a way to list the routes would be one more promise.
		site := reflect.ValueOf(ui.New(services, ui.Network{})).FieldByName("site").Elem()
		for _, pattern := range site.FieldByName("routes").Seq2() {
			p.Add(kind, withoutNames(pattern.String()))
		}
	}
	p.Keep(t, record("routes"))
}

// The keys are those that each reader offers when it meets an unknown one.
func TestPromisedKeys(t *testing.T) {
	configure := func(config daemon.Config) func(string) error {
		return func(text string) error {
			file := filepath.Join(t.TempDir(), "gaugebench.toml")
			must(t, os.WriteFile(file, []byte(text), 0o644))
			return config.Load(file)
		}
	}
	part := func(text string) error { _, err := plan.Parse("part.toml", []byte(text)); return err }
	links := func(text string) error { _, err := chain.Parse("chain.toml", []byte(text)); return err }
	var p Promises
	for _, c := range []struct {
		table, above string
		read         func(string) error
	}{
		{"serve", "", configure(daemon.Defaults())},
		{"serve [backup]", "[backup]", configure(daemon.Defaults())},
		{"serve [[gauge]]", "[[gauge]]", configure(daemon.Defaults())},
		{"hub", "", configure(daemon.HubDefaults())},
		{"hub [backup]", "[backup]", configure(daemon.HubDefaults())},
		{"part", "", part},
		{"part [[feature]]", "id = 'p'\n[[feature]]", part},
		{"chain", "", links},
		{"chain [[link]]", "[[link]]", links},
	} {
		err := c.read(c.above + "\nqqqqqqqqqqqq = 1\n")
		_, keys, found := strings.Cut(fmt.Sprint(err), "the keys here are ")
		if !found {
			t.Fatalf("%s: %v", c.table, err)
		}
		for key := range strings.SplitSeq(keys, ", ") {
			p.Add(c.table, key)
		}
	}
	for _, model := range protocol.Models() {
		p.Add("serve [[gauge]] protocol =", model.Name)
	}
	p.Keep(t, record("keys"))
}

// The columns are numbered, since SELECT * gives them in order.
func TestPromisedColumns(t *testing.T) {
	db := openSQL(t, daemontest.Start(t).Config.Data)
	var p Promises
	for _, line := range query(t, db, `
		SELECT s.name, printf('%02d', c.cid + 1), c.name FROM sqlite_schema s, pragma_table_info(s.name) c
		WHERE s.type = 'view' OR s.name IN ('events', 'verifications', 'studies')`) {
		p.Add(line)
	}
	p.Keep(t, record("sql"))
}

func openSQL(t testing.TB, data string) *sql.DB {
	db, err := sql.Open("sqlite3", filepath.Join(data, store.FileName))
	must(t, err)
	t.Cleanup(func() { db.Close() })
	return db
}

// query returns a line a row, with spaces between the columns that are not NULL.
func query(t testing.TB, db *sql.DB, text string, args ...any) (lines []string) {
	t.Helper()
	rows, err := db.Query(text, args...)
	must(t, err)
	defer rows.Close()
	columns, err := rows.Columns()
	must(t, err)
	for rows.Next() {
		cells := make([]any, len(columns))
		for i := range cells {
			cells[i] = new(sql.NullString)
		}
		must(t, rows.Scan(cells...))
		var words []string
		for _, cell := range cells {
			words = append(words, strings.Fields(cell.(*sql.NullString).String)...)
		}
		lines = append(lines, strings.Join(words, " "))
	}
	must(t, rows.Err())
	return lines
}

// A file that has had a migration never runs it again, so an edit would reach new files only.
func TestPromisedMigrations(t *testing.T) {
	var p Promises
	files := os.DirFS(root)
	must(t, fs.WalkDir(files, "store", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Base(path.Dir(name)) != "migrations" {
			return err
		}
		text, err := fs.ReadFile(files, name)
		p.Add(name, fmt.Sprintf("%x", sha256.Sum256(text)))
		return err
	}))
	p.Keep(t, record("migrations"))
}

func TestPromisedMetrics(t *testing.T) {
	broker := plantest.Broker(t)
	backUp := func(c *daemon.Config) { c.Backup = daemon.Schedule{Folder: t.TempDir(), Every: time.Hour, Keep: 1} }
	pc, node, hub := daemontest.StartWith(t, backUp, "gauge"), plantest.Node(t, broker.URL, "a", "gauge"), plantest.Hub(t, broker.URL)
	for _, lab := range []*daemontest.Lab{pc, node} {
		lab.Post("/benches/main/enter", `{"value": "1"}`)
	}
	plantest.Arrived(hub.Client, node.Client, "a")
	hub.Await("the node's status", func() bool {
		nodes := hub.Hub.Overview().Nodes
		return len(nodes) > 0 && !nodes[0].Heard.IsZero()
	})
	labelValue := regexp.MustCompile(`="[^"]*"`)
	var p Promises
	for kind, lab := range map[string]*daemontest.Lab{"pc": pc, "node": node, "hub": hub} {
		_, page := lab.Fetch("GET", "/metrics", nil)
		for line := range strings.Lines(string(page)) {
			if family, is := strings.CutPrefix(line, "# TYPE "); is {
				p.Add(kind, family)
			} else if sample := strings.Fields(labelValue.ReplaceAllString(line, ""))[0]; strings.Contains(sample, "{") {
				p.Add(kind, sample)
			}
		}
	}
	p.Keep(t, record("metrics"))
}

// Releases of different ages meet at the broker, and other systems listen there.
func TestPromisedMessages(t *testing.T) {
	broker := plantest.Broker(t)
	js := plantest.Connect(t, broker.URL)
	everything, err := js.Conn().SubscribeSync(">")
	must(t, err)
	must(t, js.Conn().Flush())
	hub, node := plantest.Hub(t, broker.URL), plantest.Node(t, broker.URL, "NODE", "gauge")
	hub.WritePart("ID.toml", "id = 'ID'\n[[feature]]\nid = 'd'\nsize = '12 h8'\n")
	node.Await("the plan", func() bool { _, err := node.Parts.Find("ID"); return err == nil })
	node.Post("/benches/main/start", `{"part": "ID"}`)
	node.Post("/benches/main/enter", `{"value": "11.99"}`)
	node.Post("/benches/main/undo", "")

	var p Promises
	for undone, receipted := false, false; !undone || !receipted; {
		message, err := everything.NextMsg(time.Minute)
		must(t, err)
		if !strings.HasPrefix(strings.TrimPrefix(message.Subject, "$KV."), "gaugebench") {
			continue // the broker's own
		}
		p.Add("subject", message.Subject)
		for header := range message.Header {
			if !strings.HasPrefix(header, "Nats-") {
				p.Add("subject", message.Subject, "header", header)
			}
		}
		var document any
		if strings.Contains(message.Subject, ".verdict.") && json.Unmarshal(message.Data, &document) == nil {
			p.AddFields("subject "+message.Subject+" ", document)
		}
		undone = undone || strings.Contains(message.Subject, ".undo.")
		receipted = receipted || strings.Contains(message.Subject, ".receipt.")
	}
	for info := range js.ListStreams(t.Context()).Info() {
		for _, subject := range info.Config.Subjects {
			p.Add("stream", info.Config.Name, subject)
		}
	}
	// Most fields of the other messages are sent only in trouble, so they are taken from the source.
	sources, err := filepath.Glob(filepath.Join(root, "store/plant/internal/*/*.go"))
	must(t, err)
	tag := regexp.MustCompile("`json:\"(\\w+)")
	for _, source := range sources {
		text, err := os.ReadFile(source)
		must(t, err)
		for _, field := range tag.FindAllStringSubmatch(string(text), -1) {
			if !strings.HasSuffix(source, "_test.go") {
				p.Add("field", filepath.Base(filepath.Dir(source)), field[1])
			}
		}
	}
	p.Keep(t, record("plant"))
}
