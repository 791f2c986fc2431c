package main

import (
	"strings"
	"testing"
)

func TestManPageCoversEveryCommand(t *testing.T) {
	root := rootCommand()
	page := manPage(root)
	for _, cmd := range root.Commands() {
		if listed := strings.Contains(page, ".SS\ngaugebench "+roff(cmd.Use)); listed == cmd.Hidden {
			t.Errorf("%s: hidden %t, listed %t", cmd.Name(), cmd.Hidden, listed)
		}
	}
	if flag := ".TP\n.B\n\\-\\-config file\nconfiguration file; flags override it\n"; !strings.Contains(page, flag) {
		t.Errorf("the page lacks %q", flag)
	}
}

func TestRoffKeepsTextAsText(t *testing.T) {
	got := roff(".5 ±20'\n.dfq C:\\ --set")
	if want := `\&.5 \[u00B1]20\(aq` + "\n" + `\&.dfq C:\e \-\-set`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestManPageNamesThePackagesFiles(t *testing.T) {
	page := manPage(rootCommand())
	for _, file := range []string{"/etc/gaugebench/gaugebench.toml", "/etc/gaugebench/hub.toml", "/var/lib/gaugebench", "/var/lib/gaugebench-hub"} {
		if !strings.Contains(page, "\n.I "+roff(file)+"\n") {
			t.Errorf("the page lacks %s", file)
		}
	}
}
