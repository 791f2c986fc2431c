package register

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"gaugebench/inspect/fault"
)

const maxName = 100

// FieldError is a fault in one field of a record.
type FieldError struct {
	Name string // as in JSON
	Err  error
}

// Error returns the cause, without the field.
func (e *FieldError) Error() string { return e.Err.Error() }

// Unwrap returns the cause.
func (e *FieldError) Unwrap() error { return e.Err }

// Field lets a form mark the field without knowing this package.
func (e *FieldError) Field() string { return e.Name }

func in(field string, err error) error {
	if err == nil {
		return nil
	}
	return &FieldError{field, err}
}

// An id stands in URLs and on labels, so it has no slash or space.
var idPattern = regexp.MustCompile(`^[\pL\pN][\pL\pN._-]*$`)

func checkID(id string) error {
	if !idPattern.MatchString(id) || utf8.RuneCountInString(id) > 40 {
		return fault.Invalidf("an id is 1 to 40 letters, digits, dots, hyphens and underscores, such as MK-25-01, not %.50q", id)
	}
	return nil
}

func checkName(name string) error {
	if err := fault.CheckLength(name, maxName); err != nil {
		return err
	}
	if !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) {
		return fault.Invalidf("%.40q is not one line of text", name)
	}
	return nil
}
