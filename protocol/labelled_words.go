package protocol

import (
	"slices"
	"strings"
)

// The words that show a label not to be a size's. docs/instruments.md gives the gist of them.
var (
	faultWords = wordSet(`alarm bad cannot err errno error exception fail failed failure fault invalid lost missing not
		overflow overrange timeout underflow unknown warn warning`)

	// These count wherever they stand, as in "Battery level" and "Raw value".
	otherWords = wordSet(`adc angle bat batt battery baud baudrate boot build calibration configsip cpu debug firmware free
		freq frequency fw heap humidity info ip limit mac mem memory millis nominal offset preset pressure raw ready resolution
		rpm rssi rst speed tare target temp temperature threshold timestamp tolerance uptime vbat vcc ver version volt voltage
		weight wifi zero zeroed`)

	// These count only at the end, since "Channel A" and "Scale reading" may well be sizes.
	otherLastWords = wordSet(`addr address bit byte channel checksum clock code count counter crc date delay factor id index
		interval load mode model ms no number pin port pulse rate rev revision sample second serial signal sn state status step
		tick time type unit`)
)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word], set[word+"s"] = true, true
	}
	return set
}

// labelWords returns the words of a text in lower case. "errorCode" is two.
func labelWords(text []byte) []string {
	var spaced []byte
	for i, c := range text {
		if !isLetter(c) || i > 0 && c <= 'Z' && text[i-1] >= 'a' {
			spaced = append(spaced, ' ')
		}
		if isLetter(c) {
			spaced = append(spaced, c|0x20)
		}
	}
	return strings.Fields(string(spaced))
}

func tellsOfFault(words []string) bool {
	for i := 1; i < len(words); i++ {
		if first, second := words[i-1], words[i]; first == "no" || first == "out" && second == "of" || first == "timed" {
			return true
		}
	}
	return slices.ContainsFunc(words, func(word string) bool { return faultWords[word] })
}

func namesNoSize(words []string) bool {
	return otherLastWords[words[len(words)-1]] || slices.ContainsFunc(words, func(word string) bool { return otherWords[word] })
}

// unitOfLabel returns the unit that a label such as "Inches" or "Length in mm" ends with, or nothing.
func unitOfLabel(words []string) string {
	last := words[len(words)-1]
	if last == "in" && len(words) > 1 && words[len(words)-2] != "in" { // "Data in" is no inch
		return ""
	}
	if _, _, err := ParseUnit(last); err != nil {
		return ""
	}
	return last
}
