package browser_test

import (
	"database/sql"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"path/filepath"
	"sync/atomic"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func wantGrey(t *testing.T, tab *browser.Tab, want bool) {
	t.Helper()
	if got := tab.Eval(`getComputedStyle(document.getElementById("readout")).filter`) != "none"; got != want {
		t.Errorf("the verdict is greyed: %t, want %t", got, want)
	}
}

func TestGaugeTrouble(t *testing.T) {
	lab, tab := running(t, shaft, micrometer)
	gauge := lab.Instruments["micrometer"]
	lab.Must(gauge.Send([]byte("911\r")))
	tab.See("#alerts", "Gauge micrometer sent no reading.")
	tab.See("#next", "Direction 1")

	lab.Press("micrometer", "29.975")
	tab.SeeNothing("#alerts")
	lab.Must(gauge.Unplug())
	tab.See("#alerts", "Gauge micrometer is offline.")
	photograph(t, tab, "unplugged")

	lab.Must(gauge.Replug())
	tab.SeeNothing("#alerts")
	lab.Press("micrometer", "29.976")
	tab.See(".value", "29.976")
}

func TestDaemonRestart(t *testing.T) {
	lab, tab := running(t, shaft, micrometer)
	lab.Press("micrometer", "29.975")
	tab.See(".value", "29.975")

	tab.ExpectFailedLoads()
	lab.Must(lab.Close())
	tab.See("#offline", "not live")
	wantGrey(t, tab, true)
	tab.Type("29.976\r")
	tab.See("#refusal", "No answer")
	tab.See("#value", "29.976")
	photograph(t, tab, "offline")

	lab.Restart()
	lab.Press("micrometer", "29.977")
	tab.SeeNothing("#offline")
	tab.See("#grid tbody", "1 29.975 Good Next 2 29.977 Good")
	wantGrey(t, tab, false)
}

func TestJournalTrouble(t *testing.T) {
	lab, tab := running(t, shaft, micrometer)
	db, err := sql.Open("sqlite3", filepath.Join(lab.Config.Data, "gaugebench.db"))
	lab.Must(err)
	defer db.Close()
	_, err = db.Exec(`CREATE TRIGGER jam BEFORE INSERT ON events BEGIN SELECT raise(ABORT, 'the disk is full'); END`)
	lab.Must(err)
	lab.Press("micrometer", "29.975")
	tab.See("#alerts", "The journal is offline")
	tab.See("#alerts", "the disk is full")
	wantGrey(t, tab, true)

	_, err = db.Exec(`DROP TRIGGER jam`)
	lab.Must(err)
	lab.Press("micrometer", "29.976")
	tab.See("#grid", "29.976")
	tab.SeeNothing("#alerts")
}

// muffled is a websocket whose messages can vanish, as when a cable is pulled.
type muffled struct {
	io.ReadWriteCloser
	silent *atomic.Bool
}

func (m muffled) Read(p []byte) (int, error) {
	for {
		if n, err := m.ReadWriteCloser.Read(p); err != nil || !m.silent.Load() {
			return n, err
		}
	}
}

func TestSilentStream(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for two heartbeats to go missing")
	}
	lab := daemontest.Start(t, micrometer)
	daemon, err := url.Parse(lab.Base)
	lab.Must(err)
	var silent atomic.Bool
	proxy := httputil.NewSingleHostReverseProxy(daemon)
	proxy.ModifyResponse = func(r *http.Response) error {
		if r.StatusCode == http.StatusSwitchingProtocols {
			r.Body = muffled{r.Body.(io.ReadWriteCloser), &silent}
		}
		return nil
	}
	network := httptest.NewServer(proxy)
	t.Cleanup(network.Close)
	tab := open(lab, network.URL)

	tab.ExpectFailedLoads()
	silent.Store(true)
	tab.See("#offline", "not live")
	lab.Press("micrometer", "12.345")
	silent.Store(false)
	tab.See(".value", "12.345")
	tab.SeeNothing("#offline")
}
