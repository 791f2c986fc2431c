package main

import (
	"strings"
	"testing"
	"time"

	"gaugebench/device"
	"gaugebench/device/scan"
)

func TestAStreamIsAdvisedItsKey(t *testing.T) {
	heard := func(every time.Duration, stream bool) scan.Sample {
		sample := scan.Sample{Gauge: device.Gauge{Path: "/dev/ttyUSB0", Protocol: "plain", Baud: 115200, Stream: stream}}
		for i := range 30 {
			sample.Add([]byte("12.34\r\n"), time.Unix(0, 0).Add(time.Duration(i)*every))
		}
		return sample
	}
	var unknown, named, quiet strings.Builder
	printAdvice(&unknown, heard(100*time.Millisecond, false))
	if want := "--gauge /dev/ttyUSB0,protocol=plain,baud=115200,debounce=300ms,stream=true\n"; !strings.Contains(unknown.String(), want) {
		t.Errorf("no %q in %s", want, &unknown)
	}
	adviseStream(&named, heard(100*time.Millisecond, false))
	adviseStream(&quiet, heard(100*time.Millisecond, true))
	adviseStream(&quiet, heard(5*time.Second, false))
	if !strings.Contains(named.String(), "needs stream=true") || quiet.Len() > 0 {
		t.Errorf("a stream is told %q, and the others %q", &named, &quiet)
	}
}
