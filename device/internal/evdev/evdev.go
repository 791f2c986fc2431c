// Package evdev opens the Linux input device of a gauge cable that types, a
// foot pedal or a barcode scanner. protocol.Keyboard reads its bytes.
package evdev

import "io"

// Open holds the input device at path, so that its keys land in no other
// program, and returns its input_event records. The device is given back at
// Close, which also ends a waiting Read. A named pipe may stand in for it.
//
// Every error is a fault that calls the device by name. Unplugged and missing read alike.
func Open(path, name string) (io.ReadCloser, error) { return open(path, name) }
