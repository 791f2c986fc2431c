//go:build !linux

package tty

import "go.bug.st/serial"

var open = serial.Open
