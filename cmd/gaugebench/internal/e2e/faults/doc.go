// Package faults holds the tests of docs/reliability.md. They run the real binary
// as a child process, and break things around it. They need Linux and strace.
package faults
