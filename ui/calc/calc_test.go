package calc_test

import (
	"bytes"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaugebench/ui/calc"
	"gaugebench/ui/internal/uitest/pdftest"
	"gaugebench/ui/lang"
)

// To look at the files, run go test -artifacts.
func TestEveryExamplePrintsInRussian(t *testing.T) {
	for _, tool := range calc.All(lang.Russian) {
		values := url.Values{}
		for _, field := range tool.Fields {
			if field.Example != "" {
				values.Set(field.Name, field.Example)
			}
		}
		var document bytes.Buffer
		if err := tool.Run(t.Context(), calc.Lab{}, values).WritePDF(&document); err != nil {
			t.Fatalf("%s: %v", tool.Path, err)
		}
		if err := os.WriteFile(filepath.Join(t.ArtifactDir(), tool.Path+".pdf"), document.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
		// A wrong verb prints as %!s, and a sign that the font lacks as U+FFFD.
		text := strings.Join(pdftest.Pages(t, document.Bytes()), "\n")
		if !strings.Contains(text, tool.Title) || strings.Contains(text, "%!") || strings.Contains(text, "\ufffd") {
			t.Errorf("%s prints as:\n%s", tool.Path, text)
		}
	}
}

func TestARefusedResultWritesNothing(t *testing.T) {
	for _, tool := range calc.All(lang.English) {
		result := tool.Run(t.Context(), calc.Lab{}, nil)
		var document bytes.Buffer
		_, noPart := result.Part("p")
		if result.Err == nil || noPart == nil || result.WritePDF(&document) == nil || document.Len() > 0 {
			t.Errorf("%s, given nothing: %v, %v, %d bytes", tool.Path, result.Err, noPart, document.Len())
		}
	}
}
