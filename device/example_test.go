//go:build unix

package device_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"gaugebench/device"
	"gaugebench/device/sim"
	"gaugebench/inspect/size"
)

// reports is a Sink that passes each report on.
type reports chan device.Report

func (c reports) Deliver(batch []device.Report) {
	for _, report := range batch {
		c <- report
	}
}

func ExampleRack() {
	dir, err := os.MkdirTemp("", "rack")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	// A simulated micrometer stands in for a path such as /dev/ttyUSB0.
	path := filepath.Join(dir, "ttyUSB0")
	micrometer, err := sim.Plug(path, "mitutoyo")
	if err != nil {
		log.Fatal(err)
	}
	defer micrometer.Close()

	sink := make(reports, 10)
	rack := device.NewRack(sink)
	defer rack.Close()
	if err := rack.Add(device.Gauge{Path: path, Protocol: "mitutoyo", Name: "micrometer"}); err != nil {
		log.Fatal(err)
	}
	report := <-sink
	fmt.Println(report.Gauge, report.Kind)

	if err := micrometer.Press(size.MustParse("29.975")); err != nil {
		log.Fatal(err)
	}
	report = <-sink
	fmt.Println(report.Gauge, report.Kind, report.Number)
	// Output:
	// micrometer connected
	// micrometer reading 29.975
}
