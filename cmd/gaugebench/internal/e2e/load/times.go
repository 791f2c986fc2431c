//go:build linux

package main

import (
	"slices"
	"time"
)

// times are samples of one wait.
type times []time.Duration

// percentile returns the sample of the nearest rank, in milliseconds.
func (t times) percentile(p int) float64 {
	slices.Sort(t)
	return t[(len(t)*p+99)/100-1].Seconds() * 1000
}
