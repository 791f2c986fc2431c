package architecture

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

const (
	root   = "../../../../.."
	module = "gaugebench/"
)

// mayImport lists what each top-level folder may import of the module, besides itself.
var mayImport = map[string][]string{
	"inspect":  {},
	"protocol": {"inspect/size", "inspect/fault"},
	"device":   {"protocol", "inspect/size", "inspect/fault"},
	"store":    {"inspect"},
	"ui":       {"inspect", "store"},
	"examples": {},
	"cmd":      {"inspect", "protocol", "device", "store", "ui", "examples"},
}

// mustNotImport adds the rules within a folder, and those for other modules.
var mustNotImport = map[string][]string{
	"inspect":             {"database/sql", "net/http", "go.bug.st/serial"},
	"protocol":            {"database/sql", "net", "os", "go.bug.st/serial"},
	"device":              {"database/sql", "net/http"},
	"store":               {"net/http", "go.bug.st/serial"},
	"ui":                  {"database/sql", "go.bug.st/serial"},
	"cmd":                 {"database/sql"},
	"ui/internal/api":     {"ui/internal/pages"},
	"ui/internal/pages":   {"ui/internal/api"},
	"ui/internal/examine": {"net/http", "ui/internal/api", "ui/internal/pages", "ui/internal/web"},
	"ui/internal/render":  {"net/http", "ui/internal/api", "ui/internal/pages", "ui/internal/web", "store"},
	"ui/internal/web":     {"ui/internal/api", "ui/internal/pages"},
}

var (
	// testSupport are the folders that only tests and measurements use.
	testSupport = []string{"cmd/gaugebench/internal/e2e", "ui/internal/uitest", "inspect/internal/seeded"}
	// sharedByPages are the only packages among the pages that another page may import.
	sharedByPages = []string{"ui/internal/pages/page", "ui/internal/pages/nodewatch"}
)

func within(pkg string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(pkg+"/", folder+"/") })
}

// allowed reports whether the source in a folder may have an import.
func allowed(folder, importPath string) bool {
	if within(folder, testSupport...) {
		return true
	}
	imported, ours := strings.CutPrefix(importPath, module)
	top, _, _ := strings.Cut(folder, "/")
	switch {
	case within(imported, testSupport...), within(imported, "testing"):
		return false
	case ours && !within(imported, top) && !within(imported, mayImport[top]...):
		return false
	case within(folder, "ui/internal/pages") && within(imported, "ui/internal/pages"):
		return within(imported, sharedByPages...)
	}
	for from, banned := range mustNotImport {
		if within(folder, from) && within(imported, banned...) {
			return false
		}
	}
	return true
}

// The files are read one by one, so that those for other systems count too.
func TestImportsPointOneWay(t *testing.T) {
	tree := os.DirFS(root)
	for top := range mayImport {
		err := fs.WalkDir(tree, top, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path.Join(root, name), nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			for _, spec := range file.Imports {
				if !allowed(path.Dir(name), strings.Trim(spec.Path.Value, `"`)) {
					t.Errorf("%s may not import %s", name, spec.Path.Value)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheRulesRefuseWhatTheyShould(t *testing.T) {
	for folder, imported := range map[string]string{
		"inspect/bench":               module + "store",
		"protocol":                    module + "inspect/plan",
		"device/scan":                 module + "store/recorder",
		"store/plant":                 module + "ui/lang",
		"ui/report":                   "database/sql",
		"ui/internal/render/chart":    module + "ui/internal/web",
		"ui/internal/pages/studypage": module + "ui/internal/api",
		"ui/internal/pages/wallpage":  module + "ui/internal/pages/benchpage",
		"cmd/gaugebench":              module + "cmd/gaugebench/internal/e2e/daemontest",
	} {
		if allowed(folder, imported) {
			t.Errorf("%s may import %s", folder, imported)
		}
	}
}
