package words

import (
	"gaugebench/inspect/bench"
	"gaugebench/ui/lang"
)

// Gauge names where a reading came from. A reading that no gauge sent is stored under a name that is not for people.
func Gauge(l *lang.Language, name string) string {
	switch name {
	case bench.Typed:
		return l.T("Typed by hand")
	case bench.File:
		return l.T("Imported")
	}
	return name
}
