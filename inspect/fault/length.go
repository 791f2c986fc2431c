package fault

import "unicode/utf8"

// CheckLength refuses a text of more than so many characters.
func CheckLength(text string, most int) error {
	if utf8.RuneCountInString(text) > most {
		return New(TooLarge, "%.20q… is longer than %d characters", text, most)
	}
	return nil
}
