package page

import (
	"cmp"
	"strings"
)

// ByName orders benches or nodes, with line-2 before line-10, and a node's benches together.
func ByName(a, b string) int {
	const digits = "0123456789"
	a, restOfA, _ := strings.Cut(a, "/")
	b, restOfB, _ := strings.Cut(b, "/")
	if a == b && restOfA != restOfB {
		return ByName(restOfA, restOfB)
	}
	return cmp.Or(cmp.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
