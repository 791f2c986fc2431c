//go:build !linux

package evdev

import (
	"io"

	"gaugebench/inspect/fault"
)

func open(_, name string) (io.ReadCloser, error) {
	return nil, fault.Invalidf("cannot read %s: keyboard cables, pedals and scanners work on Linux only", name)
}
