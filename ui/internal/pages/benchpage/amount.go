package benchpage

import (
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/words"
)

// amount is a difference of sizes, in the unit that it is read in.
type amount struct {
	Number string
	Unit   string // "µm", or the name of a size.Unit
}

// fine gives a metric length in micrometres.
func fine(v size.Value) amount {
	if v.Unit() == size.MM {
		return amount{v.Microns(), "µm"}
	}
	return amount{v.String(), v.Unit().String()}
}

// amountOf is fine below a millimetre.
func amountOf(v size.Value) amount {
	if v.Steps() < size.Millimetre {
		return fine(v)
	}
	return amount{v.String(), v.Unit().String()}
}

func signed(v size.Value) amount {
	a := amountOf(v.Abs())
	a.Number = words.Sign(v) + a.Number
	return a
}
