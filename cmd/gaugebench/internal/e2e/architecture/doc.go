// Package architecture holds the tests that keep docs/architecture.md true.
package architecture
