//go:build linux

package dispatch_test

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/device"
	"gaugebench/protocol"
)

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// keyboard plugs in a pedal or a scanner, and returns what types on it. A FIFO stands in for the device.
func keyboard(t *testing.T, lab *daemontest.Lab, role string) func(records []byte) {
	t.Helper()
	path := filepath.Join(t.TempDir(), role)
	lab.Must(syscall.Mkfifo(path, 0o600))
	keys, err := os.OpenFile(path, os.O_RDWR, 0)
	lab.Must(err)
	t.Cleanup(func() { keys.Close() })
	gauge, err := device.ParseGauge(path + ",protocol=keyboard,role=" + role)
	lab.Must(err)
	lab.Config.Gauges = append(lab.Config.Gauges, gauge)
	lab.Restart()
	return func(records []byte) {
		_, err := keys.Write(records)
		lab.Must(err)
	}
}

func TestAStreamShowsANeedleAndFeedsASweep(t *testing.T) {
	lab := daemontest.Start(t, "dial,stream=true")
	pedal := keyboard(t, lab, "pedal")
	lab.WritePart("disc.toml", "id = 'disc'\n[[feature]]\nid = 'rim'\ntype = 'runout'\nmax = '0.03'\n")
	started := lab.Post("/benches/main/start", `{"part": "disc"}`).List("events")[0]
	screen := lab.Follow("")
	lab.Press("dial", "0.900")
	expect(t, screen.Next("needle").Text("gauge", "value", "seq"), "dial 0.900 -")
	expect(t, lab.Get("/health").Text("last"), started.Text("seq"))

	lab.Post("/benches/main/take", "")
	lab.Await("the sweep to begin", func() bool {
		lab.Press("dial", "0.000")
		return lab.Get("/benches/main").Text("next.point") != "1"
	})
	lab.Press("dial", "0.020", "-0.011")
	for screen.Next("reading")["value"] != "-0.011" {
	}
	pedal(protocol.Keyboard{}.Keys("\n"))
	expect(t, screen.Next("feature").Text("value", "verdict"), "0.031 fail")
}

func TestTakeNeverGuessesTheGauge(t *testing.T) {
	lab := daemontest.Measuring(t, "a,protocol=mahr", "b,protocol=mahr", "c,bench=other")
	for route, want := range map[string]string{"/benches/main/take": "conflict", "/benches/other/take": "conflict"} {
		_, answer := lab.Call("POST", route, "")
		expect(t, answer.Text("error.code"), want)
	}
	_, answer := lab.Call("POST", "/benches/main/take", `{"gauge": "c"}`)
	expect(t, answer.Text("error.code"), "not_found")
	lab.Post("/benches/main/take", `{"gauge": "a"}`)
}

func TestARadiosCancelUndoesAndItsBatteryShows(t *testing.T) {
	lab := daemontest.Measuring(t, "radio,protocol=uwave,channel=0")
	screen := lab.Follow("")
	lab.Must(lab.Instruments["radio"].Send([]byte("DT10000+0000029.975M\rST10000000000000199\rST10000000000000100\r")))
	reading := screen.Next("reading")
	expect(t, screen.Next("undo").Text("of"), reading.Text("seq"))
	lab.Await("the battery's notice", func() bool { return lab.Get("/gauges").List("gauges")[0]["notice"] != nil })
	expect(t, lab.Get("/benches/main").Text("next.section", "next.direction"), "1 1")
}

func TestBarcodesChoosePartLotAndPiece(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("shaft.toml", daemontest.Shaft)
	scanner := keyboard(t, lab, "barcode")
	screen := lab.Follow("")
	scanner(protocol.Keyboard{}.Keys("lot:L7\nshaft\nlot:L7\nshaft\nSN-12\n"))
	expect(t, screen.Next("").Text("state", "message"), "error scan the part before its lot")
	expect(t, screen.Next("serial").Text("piece"), "SN-12")
	expect(t, lab.Get("/benches/main").Text("run.part", "run.lot", "next.piece"), "shaft L7 SN-12")
}

func TestASweepWhoseGaugeFailedCannotBeEnded(t *testing.T) {
	lab := daemontest.Start(t, "dial,stream=true")
	lab.WritePart("disc.toml", "id = 'disc'\n[[feature]]\nid = 'rim'\ntype = 'runout'\nmax = '0.03'\n")
	lab.Post("/benches/main/start", `{"part": "disc"}`)
	screen := lab.Follow("")
	lab.Post("/benches/main/take", "")
	lab.Await("the sweep to begin", func() bool {
		lab.Press("dial", "0.000")
		return lab.Get("/benches/main").Text("next.point") != "1"
	})
	lab.Press("dial", "0.010")
	lab.Must(lab.Instruments["dial"].Send([]byte("0.0?0\r")))
	for screen.Next("gauge")["state"] != "error" {
	}
	_, answer := lab.Call("POST", "/benches/main/end", "")
	expect(t, answer.Text("error.code"), "conflict")
}

func TestABounceAnswersNoStep(t *testing.T) {
	lab := daemontest.Measuring(t, "g,debounce=1h")
	screen := lab.Follow("")
	lab.Press("g", "29.975", "29.976")
	expect(t, screen.Next("reading").Text("value", "aside"), "29.975 -")
	expect(t, screen.Next("reading").Text("value", "aside", "verdict"), "29.976 repeat -")
	expect(t, lab.Get("/benches/main").Text("last.value"), "29.975")
}

func TestAPlansGaugeIsFoundInAnyCaseOrWarnedOf(t *testing.T) {
	lab := daemontest.Start(t, "mic,protocol=mahr", "dial", "Dial")
	feature := func(id, gauge string) string {
		return "[[feature]]\nid = '" + id + "'\nsize = '10 h7'\ngauge = '" + gauge + "'\n"
	}
	lab.WritePart("p.toml", "id = 'p'\n"+feature("a", "Dial")+feature("b", "MIC")+feature("c", "bore"))
	expect(t, lab.Post("/benches/main/start", `{"part": "p"}`).Text("warnings"),
		"[c: the plan names the gauge bore, which this bench lacks. Connect it under that name, or type the readings]")
	screen := lab.Follow("")
	for _, press := range [][2]string{{"dial", "wrong_gauge -"}, {"Dial", "- a"}} {
		lab.Press(press[0], "10.000")
		expect(t, screen.Next("reading").Text("aside", "feature"), press[1])
	}
	lab.Post("/benches/main/take", "")
	lab.Press("mic", "10.000")
	expect(t, screen.Next("reading").Text("gauge", "feature"), "mic b")
}
