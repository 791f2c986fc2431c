package device

import (
	"sync/atomic"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"go.bug.st/serial"
)

// fakePort shows what a pseudo-terminal cannot: line settings, a system's
// refusals and, under synctest's clock, exact timing. A call that it lacks panics.
type fakePort struct {
	serial.Port
	mode     serial.Mode
	dtr, rts atomic.Bool
	timeout  time.Duration
	reads    atomic.Int64
	wire     chan string
	closed   chan struct{}
}

func openWith(rack *Rack, open func(string, *serial.Mode) (serial.Port, error)) {
	rack.transportOf = func(Gauge) transport { return serialTransport{open} }
}

func newFakePort() *fakePort {
	return &fakePort{wire: make(chan string), closed: make(chan struct{})}
}

func (p *fakePort) open(_ string, mode *serial.Mode) (serial.Port, error) {
	p.mode = *mode
	return p, nil
}

func (p *fakePort) SetDTR(high bool) error               { p.dtr.Store(high); return nil }
func (p *fakePort) SetRTS(high bool) error               { p.rts.Store(high); return nil }
func (p *fakePort) SetReadTimeout(d time.Duration) error { p.timeout = d; return nil }
func (p *fakePort) ResetOutputBuffer() error             { return nil }
func (p *fakePort) Write(data []byte) (int, error)       { return len(data), nil }
func (p *fakePort) Close() error                         { close(p.closed); return nil }

func (p *fakePort) Read(buffer []byte) (int, error) {
	p.reads.Add(1)
	var timeout <-chan time.Time
	if p.timeout != serial.NoTimeout {
		timeout = time.After(p.timeout)
	}
	select {
	case data := <-p.wire:
		return copy(buffer, data), nil
	case <-timeout:
		return 0, nil
	case <-p.closed:
		return 0, portError(serial.PortClosed)
	}
}

// portError stands in for serial.PortError, whose code cannot be set from outside.
type portError serial.PortErrorCode

func (e portError) Error() string              { return "port error" }
func (e portError) Code() serial.PortErrorCode { return serial.PortErrorCode(e) }

// pass moves synctest's clock on, and lets the drivers catch up.
func pass(span time.Duration) {
	<-time.After(span)
	synctest.Wait()
}

func TestLineSettings(t *testing.T) {
	for text, want := range map[string]serial.Mode{
		"tty":                       {BaudRate: 9600, DataBits: 8},
		"tty,protocol=mitutoyo":     {BaudRate: 2400, DataBits: 8},
		"tty,protocol=qm-height":    {BaudRate: 9600, DataBits: 8},
		"tty,baud=4800,framing=7E2": {BaudRate: 4800, DataBits: 7, Parity: serial.EvenParity, StopBits: serial.TwoStopBits},
		"tty,framing=8o1":           {BaudRate: 9600, DataBits: 8, Parity: serial.OddParity},
	} {
		synctest.Test(t, func(t *testing.T) {
			g, err := ParseGauge(text)
			must(t, err)
			rack, in := newRack(t)
			port := newFakePort()
			openWith(rack, port.open)
			must(t, rack.Add(g))
			in.next(t, Connected)
			if port.mode != want || !port.dtr.Load() || !port.rts.Load() {
				t.Errorf("%s: got %+v, DTR %t, RTS %t; want %+v and both high", text, port.mode, port.dtr.Load(), port.rts.Load(), want)
			}
		})
	}
}

func TestALineUnderWayAtOpeningIsDropped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		rack, in := newRack(t)
		port := newFakePort()
		openWith(rack, port.open)
		must(t, rack.Add(Gauge{Path: "tty"}))

		pass(50 * time.Millisecond)
		port.wire <- "9.975\r+02"
		synctest.Wait()
		in.expectEmpty(t)
		in.next(t, Connected)

		port.wire <- "9.975\r+029.976\r"
		expectError(t, in.next(t, Error).Err, "already under way")
		in.next(t, Connected)
		in.reading(t, "29.976")
	})
}

func TestAnIdlePortIsNotPolled(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		rack, in := newRack(t)
		port := newFakePort()
		openWith(rack, port.open)
		must(t, rack.Add(Gauge{Path: "tty"}))
		in.next(t, Connected)
		synctest.Wait()
		before := port.reads.Load()
		pass(time.Hour)
		if reads := port.reads.Load() - before; reads != 0 {
			t.Errorf("%d reads in an idle hour", reads)
		}
	})
}

func TestEachFailureIsSaidOnceWithItsMend(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		rack, in := newRack(t)
		port := newFakePort()
		var refusal atomic.Pointer[error]
		openWith(rack, func(path string, mode *serial.Mode) (serial.Port, error) {
			if err := refusal.Load(); err != nil {
				return nil, *err
			}
			return port.open(path, mode)
		})
		refusal.Store(new(error(syscall.ENOENT)))
		must(t, rack.Add(Gauge{Path: "tty"}))

		for _, step := range []struct {
			err  error
			want string
		}{
			{syscall.ENOENT, "tty is unplugged or missing"},
			{portError(serial.PermissionDenied), "dialout"},
			{syscall.EPERM, "DeviceAllow"},
			{portError(serial.PortBusy), "tty is busy: close the program"},
		} {
			refusal.Store(&step.err)
			pass(time.Minute)
			expectError(t, in.next(t, Lost).Err, step.want)
			expectError(t, rack.Status()[0].Err, step.want)
			in.expectEmpty(t)
		}

		refusal.Store(nil)
		pass(2 * time.Second)
		if status := rack.Status()[0]; status.State != Connected || status.Message != "" {
			t.Errorf("two seconds after the mend: %+v", status)
		}
	})
}

func TestAPulseAsksAndSilenceIsAnError(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		rack, in := newRack(t)
		port := newFakePort()
		openWith(rack, port.open)
		must(t, rack.Add(Gauge{Path: "tty", Protocol: "opto-simplex"}))
		in.next(t, Connected)
		must(t, rack.Ask("tty"))
		pass(149 * time.Millisecond)
		during := port.dtr.Load()
		pass(2 * time.Millisecond)
		if during || !port.dtr.Load() {
			t.Errorf("DTR is %t in the pulse and %t after it", during, port.dtr.Load())
		}
		expectError(t, in.next(t, Error).Err, "no answer")
	})
}

type sinkFunc func([]Report)

func (f sinkFunc) Deliver(reports []Report) { f(reports) }

func TestOneReadIsOneDeliveryAndCloseWaitsForIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var delivered []int
		gate := make(chan bool)
		rack := NewRack(sinkFunc(func(reports []Report) {
			if reports[0].Kind == Connected {
				gate <- true // not the clock, which stands while the asker waits for the lock
				<-gate
			} else {
				<-time.After(time.Second)
			}
			delivered = append(delivered, len(reports))
		}))
		port := newFakePort()
		openWith(rack, port.open)
		must(t, rack.Add(Gauge{Path: "tty"}))
		<-gate
		if state := rack.Status()[0].State; state == Connected {
			t.Error("the gauge shows as connected before that is delivered")
		}
		gate <- true
		synctest.Wait()
		port.wire <- "1.0\r2.0\r3.0\r4"
		rack.Close()
		if len(delivered) != 2 || delivered[1] != 3 {
			t.Errorf("deliveries of %v reports, want [1 3]", delivered)
		}
		expectError(t, rack.Add(Gauge{Path: "other"}), "closing")
	})
}
