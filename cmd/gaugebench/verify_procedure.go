package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"gaugebench/cmd/gaugebench/internal/atomicfile"
	"gaugebench/inspect/charset"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
)

const maxProcedureFile = 64 << 10

// readProcedure reads the JSON that writeProcedure writes and the API gives, if it suits the instrument.
func readProcedure(path string, item verify.Item) (none verify.Method, _ error) {
	file, err := os.Open(path)
	if err != nil {
		return none, err
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, maxProcedureFile+1))
	if err != nil {
		return none, err
	}
	if len(content) > maxProcedureFile {
		return none, fault.At(path, 0, fault.New(fault.TooLarge, "a procedure may have %d kB", maxProcedureFile>>10))
	}
	saved, line, err := decodeProcedure(charset.Decode(content))
	if err != nil {
		return none, fault.At(path, line, fmt.Errorf("this is not a procedure: %s", strings.TrimPrefix(err.Error(), "json: ")))
	}
	method, err := saved.Method.Checked(saved.Kind)
	return method, fault.At(path, 0, cmp.Or(err, saved.CheckSuits(item)))
}

// decodeProcedure returns the line of an error, or 0 where the decoder does not tell its place.
func decodeProcedure(text string) (saved register.Procedure, line int, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	if err = decoder.Decode(&saved); err == nil && decoder.More() {
		err = errors.New("there is more after its end")
	}
	lineAt := func(offset int64) int { return 1 + strings.Count(text[:min(int(offset), len(text))], "\n") }
	if wrong, ok := errors.AsType[*json.SyntaxError](err); ok {
		line = lineAt(wrong.Offset)
	} else if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		line, err = lineAt(wrong.Offset), fmt.Errorf("%q cannot be a JSON %s; a size is text, such as \"0.004\"", wrong.Field, wrong.Value)
	}
	return saved, line, err
}

func writeProcedure(path string, r verify.Request) error {
	method, err := r.Method.Checked(r.Item.Kind)
	if err != nil {
		return err
	}
	saved := register.Procedure{Kind: r.Item.Kind, From: r.Item.From.In(size.MM), To: r.Item.To.In(size.MM), Method: method}
	return atomicfile.Write(path, func(w io.Writer) error {
		encoder := jsonLines(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(saved)
	})
}
