// Package fault holds errors that have a code for programs and a message for
// people. A message keeps its format and arguments apart, so that a page can
// say it in the reader's language.
package fault

import (
	"errors"
	"fmt"
)

// Code tells a program what kind of fault it met.
type Code string

const (
	Invalid      Code = "invalid"      // the input is wrong
	NotFound     Code = "not_found"    // it names something that does not exist
	Conflict     Code = "conflict"     // it is right, but not now
	TooLarge     Code = "too_large"    // it is past a stated limit
	Forbidden    Code = "forbidden"    // the caller may not do this
	Unauthorized Code = "unauthorized" // the caller is not known
	TooMany      Code = "too_many"     // it was tried too often
	Unavailable  Code = "unavailable"  // it may work later
	Internal     Code = "internal"     // any error that is not an *Error
)

// Error is a fault that a person can act on.
type Error struct {
	Code   Code
	Format string // English, for fmt.Errorf; also the key of its translations
	Args   []any
}

// New returns an *Error. The format must be a literal, and may wrap with %w.
func New(code Code, format string, args ...any) error {
	if false {
		_ = fmt.Errorf(format, args...) // makes go vet check the callers' formats
	}
	return &Error{code, format, args}
}

// Invalidf returns an *Error for wrong input.
func Invalidf(format string, args ...any) error { return New(Invalid, format, args...) }

// Error returns the message in English.
func (e *Error) Error() string { return e.wrapped().Error() }

// Unwrap returns what the format wraps with %w, or nil.
func (e *Error) Unwrap() error { return errors.Unwrap(e.wrapped()) }

func (e *Error) wrapped() error { return fmt.Errorf(e.Format, e.Args...) }

// CodeOf returns the code of the outermost *Error in err's chain.
func CodeOf(err error) Code {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Code
	}
	return Internal
}

// Located is a fault at a place in a file.
type Located struct {
	File string
	Line int // 0 for the file as a whole
	Err  error
}

// At places err in a file. It returns nil for a nil err.
func At(file string, line int, err error) error {
	if err == nil {
		return nil
	}
	return &Located{file, line, err}
}

// Place returns "file:line", or the file alone.
func (l *Located) Place() string {
	if l.Line == 0 {
		return l.File
	}
	return fmt.Sprintf("%s:%d", l.File, l.Line)
}

// Error returns the place and then the cause.
func (l *Located) Error() string { return l.Place() + ": " + l.Err.Error() }

// Unwrap returns the cause.
func (l *Located) Unwrap() error { return l.Err }
