package words

import (
	"fmt"

	"gaugebench/ui/lang"
)

// Percent words n among all, which must be above zero, to a tenth. It is 0.0 only for none, and 100.0 only for all.
func Percent(l *lang.Language, n, all int) string {
	tenths := (2000*int64(n) + int64(all)) / (2 * int64(all))
	if n > 0 && n < all {
		tenths = min(max(tenths, 1), 999)
	}
	return l.Number(fmt.Sprintf("%d.%d", tenths/10, tenths%10))
}
