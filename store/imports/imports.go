// Package imports brings plans and history in from other programs' files.
package imports

import (
	"crypto/sha256"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/store/dfq"
	"gaugebench/store/table"
)

// File is what a file brings. Nothing in it has been stored yet.
type File struct {
	Name, SHA256 string
	Plans        []*plan.Part // one for each id
	Histories    []History
	Warnings     []error
}

// History is pieces of one part. They can be gone through more than once.
type History struct {
	Part   *plan.Part
	Pieces iter.Seq[bench.Written]
	Count  int
}

// Read takes plans and history from a DFQ file. From a table it takes the
// history of the given part or, with none, plans.
func Read(name string, content io.ReadSeeker, part *plan.Part) (file *File, err error) {
	start := make([]byte, 512)
	n, _ := io.ReadFull(content, start) // a lasting error comes again below
	if _, err := content.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	file = &File{Name: filepath.Base(name)}
	switch isDFQ := dfq.Is(start[:n]) || strings.EqualFold(filepath.Ext(name), ".dfq"); {
	case isDFQ && part != nil:
		return nil, fault.At(name, 0, fault.Invalidf("a DFQ file brings its own plans: leave out --part"))
	case isDFQ:
		err = file.readDFQ(name, content)
	case part != nil:
		err = file.readHistory(name, content, part)
	default:
		file.Plans, err = readPlans(name, content)
	}
	if err != nil {
		return nil, err
	}
	digest := sha256.New()
	if _, err = content.Seek(0, io.SeekStart); err == nil {
		_, err = io.Copy(digest, content)
	}
	file.SHA256 = fmt.Sprintf("%x", digest.Sum(nil))
	return file, err
}

func (f *File) readHistory(name string, content io.Reader, part *plan.Part) error {
	pieces, err := table.ReadHistory(name, content, part)
	if err == nil {
		f.Histories = []History{{part, pieces.All(), pieces.Len()}}
	}
	return err
}

// readDFQ keeps the last plan of a part that comes with several; each history has its own.
func (f *File) readDFQ(name string, content io.Reader) error {
	read, err := dfq.Read(name, content)
	if err != nil {
		return err
	}
	f.Warnings = read.Warnings
	places := map[string]int{}
	for _, part := range read.Parts {
		if i, known := places[part.Plan.ID]; known {
			f.Plans[i] = part.Plan
		} else {
			places[part.Plan.ID], f.Plans = len(f.Plans), append(f.Plans, part.Plan)
		}
		if part.Count > 0 {
			f.Histories = append(f.Histories, History{part.Plan, part.Pieces, part.Count})
		}
	}
	return nil
}
