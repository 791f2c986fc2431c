//go:build !linux

package evdev

import (
	"io"

	"gaugebench/inspect/fault"
)

func open(path string) (io.ReadCloser, error) {
	return nil, fault.Invalidf("cannot read %s: keyboard cables, pedals and scanners work on Linux only", path)
}
