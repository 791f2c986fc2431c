// Package company keeps the name and the logo that head a lot's report.
package company

import (
	"encoding/json"
	"errors"
	"io/fs"
	"strings"
	"unicode"
	"unicode/utf8"

	"gaugebench/inspect/fault"
	"gaugebench/store/internal/files"
	"gaugebench/store/internal/picture"
)

// The limits of a name, in characters, and of a logo.
const (
	MaxName      = 200
	MaxLogoBytes = 900 << 10
)

// The name and the logo share one file, so that they are replaced together or not at all.
const (
	fileName     = "company.json"
	maxFileBytes = 2 * MaxLogoBytes
)

// Company is who issues the reports. Either field may be empty.
type Company struct {
	Name string `json:"name"`
	Logo []byte `json:"logo,omitempty"` // a PNG or JPEG file
}

// File is where a data folder keeps its company. A nil File has none, and takes none.
type File struct{ dir string }

// Open returns the file of a data folder. It need not exist.
func Open(dataDir string) *File { return &File{dataDir} }

// Read returns the company, which is zero until one is saved.
func (f *File) Read() (Company, error) {
	if f == nil {
		return Company{}, nil
	}
	content, err := files.Read(f.dir, fileName, maxFileBytes)
	if errors.Is(err, fs.ErrNotExist) {
		return Company{}, nil
	}
	var c Company
	if err != nil || json.Unmarshal(content, &c) != nil || c.check(picture.Format) != nil {
		return Company{}, fault.New(fault.Conflict, "%s in the data folder cannot be read: save the company again at /company", fileName)
	}
	return c, nil
}

// Save replaces the company.
func (f *File) Save(c Company) error {
	if f == nil {
		return fault.New(fault.Unavailable, "this daemon has no folder to keep the company in")
	}
	if err := c.check(picture.Check); err != nil {
		return err
	}
	content, err := json.Marshal(c)
	if err != nil {
		return err
	}
	return files.Write(f.dir, fileName, append(content, '\n'))
}

func (c Company) check(checkLogo func([]byte) (format string, err error)) error {
	if err := fault.CheckLength(c.Name, MaxName); err != nil {
		return err
	}
	switch {
	case !utf8.ValidString(c.Name) || strings.ContainsFunc(c.Name, unicode.IsControl):
		return fault.Invalidf("%.40q is not one line of text", c.Name)
	case len(c.Logo) > MaxLogoBytes:
		return fault.New(fault.TooLarge, "the logo is larger than %d kB", MaxLogoBytes>>10)
	case c.Logo == nil:
		return nil
	}
	_, err := checkLogo(c.Logo)
	return err
}
