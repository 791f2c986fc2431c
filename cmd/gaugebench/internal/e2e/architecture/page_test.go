package architecture

import (
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
)

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(path.Join(root, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTheWayOfAReadingNamesFunctionsThatExist(t *testing.T) {
	steps := regexp.MustCompile("(?m)\\| `(\\S+)` \\| (`.*`) \\|$").FindAllStringSubmatch(read(t, "docs/architecture.md"), -1)
	if len(steps) < 10 {
		t.Fatalf("only %d steps were found", len(steps))
	}
	for _, step := range steps {
		file, source := step[1], read(t, step[1])
		for function := range strings.SplitSeq(strings.ReplaceAll(step[2], "`", ""), ", ") {
			declaration := `(func|function|define) "?` + function + `\b`
			if receiver, method, is := strings.Cut(function, "."); is {
				declaration = `func \(\w+ \*?` + receiver + `\) ` + method + `\(`
			}
			if !regexp.MustCompile(declaration).MatchString(source) {
				t.Errorf("%s has no %s", file, function)
			}
		}
	}
}

func TestTheMaintainersPagesNamePathsThatExist(t *testing.T) {
	named := regexp.MustCompile("`((?:cmd|device|inspect|protocol|store|ui)/[\\w./-]+)`")
	for _, page := range []string{"docs/architecture.md", "docs/development.md"} {
		for _, match := range named.FindAllStringSubmatch(read(t, page), -1) {
			if _, err := os.Stat(path.Join(root, match[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
