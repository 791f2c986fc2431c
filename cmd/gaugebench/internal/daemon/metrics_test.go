package daemon_test

import (
	"net/http"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/store/accounts"
)

func TestMetricsFollowTheBench(t *testing.T) {
	lab := daemontest.Start(t, "micrometer,protocol=mitutoyo")
	shows := func(lines ...string) {
		t.Helper()
		for _, line := range lines {
			lab.Await(line, func() bool {
				_, page := lab.Fetch("GET", "/metrics", nil)
				return strings.Contains(string(page), "\ngaugebench_"+line+"\n")
			})
		}
	}
	lab.WritePart("shaft.toml", daemontest.Shaft)
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	stream := lab.Follow("")
	lab.Press("micrometer", "29.970", "29.971", "29.990")
	stream.Next("reading")
	shows(`readings_total{verdict="pass"} 2`, `readings_total{verdict="rework"} 1`, `events_total{type="run"} 1`,
		`commit_readings_sum 3`, `streams 1`, `journal_trouble 0`, `gauge_state{bench="main",gauge="micrometer",state="connected"} 1`)

	lab.Config.Backup = daemon.Schedule{Folder: filepath.Join(lab.Config.Parts, "shaft.toml"), Every: time.Hour, Keep: 1}
	lab.Restart()
	shows(`backups_total{result="failed"} 1`, `backup_failing 1`, `readings_total{verdict="pass"} 0`)
	lab.Config.Backup.Folder = t.TempDir()
	lab.Restart()
	shows(`backups_total{result="made"} 1`, `backup_failing 0`)

	users, err := accounts.Open(lab.Config.Data)
	lab.Must(err)
	defer users.Close()
	lab.Must(users.Add(t.Context(), accounts.Account{Name: "ada", Role: accounts.Viewer}, "a long enough password"))
	if answer, _ := lab.Fetch("GET", "/metrics", nil); answer.StatusCode != http.StatusUnauthorized {
		t.Errorf("a stranger got %s", answer.Status)
	}
}
