package plantest

import (
	"os"
	"regexp"
	"testing"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// In these files, "# " starts an explanation and a bare "#" a setting.
func TestPackagedConfigsShowEveryKey(t *testing.T) {
	listens := map[string]bool{}
	for name, config := range map[string]*daemon.Config{"gaugebench.toml": new(daemon.Defaults()), "hub.toml": new(daemon.HubDefaults())} {
		c := daemontest.Client{T: t}
		text, err := os.ReadFile("../../../../../systemd/" + name)
		c.Must(err)
		c.Must(config.Load(writeFile(t, t.TempDir(), name, regexp.MustCompile(`(?m)^#(\S)`).ReplaceAllString(string(text), "$1"))))
		for _, settings := range []map[string]*string{config.Paths(), config.Words()} {
			for key, value := range settings {
				if *value == "" {
					t.Errorf("%s does not show %s", name, key)
				}
			}
		}
		listens[config.Listen] = true
	}
	if len(listens) != 2 {
		t.Errorf("a bench and a hub on one machine would both listen on %v", listens)
	}
}
