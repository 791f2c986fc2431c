// Package imports holds the test of the directions of imports that docs/architecture.md states.
package imports
