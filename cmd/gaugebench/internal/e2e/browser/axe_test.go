package browser

import (
	"strings"
	"testing"
)

func TestAuditFindsFaults(t *testing.T) {
	tab := Open(t, `data:text/html,<html lang="en"><title>Faults</title><main><button></button><p style="color:silver">Pale</p></main>`)
	findings := tab.findings()
	for _, rule := range []string{"button-name", "color-contrast"} {
		if !strings.Contains(findings, rule) {
			t.Errorf("no %s in %q", rule, findings)
		}
	}
}
