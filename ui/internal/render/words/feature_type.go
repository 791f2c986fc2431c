package words

import (
	"cmp"
	"strings"

	"gaugebench/inspect/plan"
	"gaugebench/ui/lang"
)

// Quantity names what a type of feature measures.
func Quantity(l *lang.Language, t plan.Type) string {
	switch t {
	case plan.Size:
		return l.T("Size")
	case plan.Runout:
		return l.T("Radial runout")
	case plan.FaceRunout:
		return l.T("Face runout")
	case plan.Straightness:
		return l.T("Straightness")
	case plan.Flatness:
		return l.T("Flatness")
	case plan.Lobing:
		return l.T("Lobing")
	case plan.GoNoGo:
		return l.T("Limit gauge")
	case plan.Check:
		return l.T("Visual or thread check")
	case plan.Derived:
		return l.T("Closing link")
	}
	return string(t)
}

// Drawn prints what the drawing asks of a feature.
func Drawn(l *lang.Language, feature *plan.Feature) string {
	switch {
	case feature.Type.Sweep():
		return Quantity(l, feature.Type)
	case feature.Type == plan.Check:
		return cmp.Or(feature.Limits.Designation, Quantity(l, feature.Type))
	case feature.NoMin && feature.NoMax:
		return strings.TrimSpace(l.T("no limits") + " " + feature.OtherUnit)
	}
	return l.Number(feature.Limits.Designation)
}

// Instruction says how a sweep or an attribute is taken. Other types need none.
func Instruction(l *lang.Language, feature *plan.Feature) string {
	switch feature.Type {
	case plan.Runout, plan.FaceRunout:
		return l.T("Turn the part once round, reading as it goes.")
	case plan.Straightness:
		return l.T("Read in equal steps from one end to the other.")
	case plan.Flatness:
		return l.T("Level the part, and read all over the surface.")
	case plan.Lobing:
		return l.T("Turn the part once round in a V-block of %s°.", l.Number(feature.Vee.Float()))
	case plan.GoNoGo:
		return l.T("Try GO first, under its own weight, then NO-GO.")
	case plan.Check:
		return l.T("Check the piece, and answer OK or Not OK.")
	}
	return ""
}

// SetAside explains why a gauge's reading was not taken for an attribute.
func SetAside(l *lang.Language, t plan.Type) string {
	switch t {
	case plan.GoNoGo:
		return l.T("This step takes a limit gauge: answer with the buttons. The reading is logged, but fills no cell.")
	case plan.Check:
		return l.T("This step is a check: answer with the buttons. The reading is logged, but fills no cell.")
	}
	return ""
}

// badAnswer says that an attribute failed, whichever answer failed it.
func badAnswer(l *lang.Language, t plan.Type) string {
	if t == plan.GoNoGo {
		return l.T("failed the limit gauge")
	}
	return l.T("failed the check")
}

// Answer words the Text of a plan.Answer for a screen.
func Answer(l *lang.Language, text string) string {
	switch text {
	case "+-":
		return l.T("GO enters, NO-GO stops")
	case "--":
		return l.T("Neither enters")
	case "++":
		return l.T("Both enter")
	case "-+":
		return l.T("GO stops, NO-GO enters")
	case "ok":
		return l.T("OK")
	case "nok":
		return l.T("Not OK")
	}
	return text
}
