// Package device keeps gauges' ports open, asks them for readings and reports
// what they say. It knows nothing of parts or verdicts.
//
// # Gauges and ports
//
// A [Gauge] is a set of settings: the path of a port, a protocol, a name and a
// bench. Several gauges may share a port, as the channels of a multiplexer do. A
// transport opens the port, which is a serial port, a device server or a device
// that types, and package protocol turns its bytes into frames.
//
// # The rack
//
// A [Rack] reads any number of gauges. Each open port has two goroutines. One
// reads, decodes and calls the [Sink]; the other writes requests and watches
// their times. A port that fails is opened again until it is back, and disturbs
// no other. A port that may be another gauge's is not read.
//
// The port is not read while the Sink works. A slow disk therefore makes bytes
// wait in the kernel, and no queue grows in this program.
//
// # Reports
//
// Everything that a gauge says becomes a [Report]. A [Reading] is a value that
// is meant to be recorded: a press of the gauge's button, the answer to
// [Rack.Ask], or a needle that has come to rest. Any other value of a streaming
// or polled gauge is a [Needle], which a bench records only as a point of a sweep.
// An error frame or garbage is an [Error] with its cause, and never a value.
// A Reading carries a [Doubt] if its time suggests a bounce or a late answer.
//
// # Setting up and testing
//
// A [Listener] shows one port's bytes to a person, and records nothing. Package
// scan finds ports, and package sim plays instruments on pseudo-terminals.
package device
