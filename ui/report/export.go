package report

import (
	"cmp"
	"context"
	"io"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/store/dfq"
	"gaugebench/store/export"
	"gaugebench/ui/lang"
)

// Format is a kind of file that history is exported as.
type Format struct {
	Name, Extension, MediaType string

	write func(Export, context.Context, io.Writer) error
}

const xlsxType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

var formats = []Format{
	{"csv", ".csv", "text/csv; charset=utf-8", Export.csv},
	{"xlsx", ".xlsx", xlsxType, Export.xlsx},
	{"dfq", ".dfq", "application/octet-stream", Export.dfq},
	{"pdf", ".pdf", "application/pdf", Export.lot},
	{"as9102", ".pdf", "application/pdf", Export.firstArticlePDF},
	{"as9102-xlsx", ".xlsx", xlsxType, Export.firstArticleXLSX},
}

// ParseFormat finds a format by its name: csv, xlsx, dfq, pdf, as9102 or as9102-xlsx.
func ParseFormat(name string) (Format, error) {
	var names []string
	for _, format := range formats {
		if strings.EqualFold(format.Name, name) {
			return format, nil
		}
		names = append(names, format.Name)
	}
	return Format{}, fault.Invalidf("%.40q is not a format: choose from %s", name, strings.Join(names, ", "))
}

// Export is the judged pieces that a filter chooses, as a file.
type Export struct {
	Journal  *store.Journal
	Filter   store.Filter
	Format   Format         // from ParseFormat; CSV if zero
	Dialect  export.Dialect // of CSV
	Language *lang.Language // of reports; English if nil
	Step     func()         // if set, is called for each piece read
}

// Write writes the file, or nothing if no piece matches. After another error, w may hold a part of it.
func (e Export) Write(ctx context.Context, w io.Writer) error {
	first, _, err := e.Journal.Pieces(ctx, e.Filter, 0, 1)
	if err != nil {
		return err
	}
	if len(first) == 0 {
		return nothingToReport()
	}
	if e.Format.write == nil {
		e.Format = formats[0]
	}
	e.Language = cmp.Or(e.Language, lang.English)
	return e.Format.write(e, ctx, w)
}

func nothingToReport() error {
	return fault.New(fault.NotFound, "no judged piece matches, so there is nothing to report")
}

func (e Export) each(ctx context.Context, add func(store.PieceRecord) error) error {
	return e.Journal.EachPiece(ctx, e.Filter, func(record store.PieceRecord) error {
		if e.Step != nil {
			e.Step()
		}
		return add(record)
	})
}

func (e Export) csv(ctx context.Context, w io.Writer) error {
	table := export.NewCSV(w, e.Dialect)
	if err := e.each(ctx, table.Add); err != nil {
		return err
	}
	return table.Close()
}

func (e Export) xlsx(ctx context.Context, w io.Writer) error {
	book := export.NewWorkbook()
	defer book.Discard()
	add, err := book.Readings()
	if err != nil {
		return err
	}
	if err := e.each(ctx, add); err != nil {
		return err
	}
	return book.Write(w)
}

func (e Export) dfq(ctx context.Context, w io.Writer) error {
	out := &struct{ io.Writer }{w}
	file := dfq.NewWriter(out)
	err := e.each(ctx, file.Write)
	if err != nil {
		out.Writer = io.Discard // closing would write what looks like a whole file
	}
	return cmp.Or(err, file.Close())
}

func (e Export) lot(ctx context.Context, w io.Writer) error {
	return Lot(ctx, w, e.Language, e.Journal, e.Filter)
}
