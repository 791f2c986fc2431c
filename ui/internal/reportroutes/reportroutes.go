// Package reportroutes serves the printed reports.
package reportroutes

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
	"gaugebench/ui/report"
)

// Register serves every report: those of RegisterHistory, and those on a gauge study and a verification.
func Register(site *web.Site) {
	RegisterHistory(site)
	s := server{site}
	site.Handle("GET /certificates/{file}", s.send(s.certificate))
	site.Handle("GET /reports/study/{file}", s.send(s.study))
	site.Handle("GET /reports/lab/3.pdf", s.send(s.lab3))
}

// RegisterHistory serves the reports that judged pieces alone can fill: on a piece,
// on a lot, and the laboratory forms 1, 2 and 4. Of the site it needs only the journal.
func RegisterHistory(site *web.Site) {
	s := server{site}
	site.Handle("GET /reports/piece/{run}/{file}", s.send(s.piece))
	site.Handle("GET /reports/lot.pdf", s.send(s.lot))
	site.Handle("GET /reports/lot/report.pdf", s.send(s.lotRecord((*report.LotRecord).PDF)))
	site.Handle("GET /reports/lot/report.xlsx", s.sendAs("xlsx", s.lotRecord((*report.LotRecord).XLSX)))
	site.Handle("GET /reports/lab/1.pdf", s.send(s.labOfPiece(1, report.Lab1)))
	site.Handle("GET /reports/lab/2.pdf", s.send(s.labOfPiece(2, report.Lab2)))
	site.Handle("GET /reports/lab/4.pdf", s.send(s.labOfPiece(4, report.Lab4)))
}

type server struct{ *web.Site }

// printer writes a report, and names its file in letters, digits, dots and hyphens of ASCII.
type printer func(io.Writer, *lang.Language, *http.Request) (name string, err error)

func (s server) send(write printer) web.Handler { return s.sendAs("pdf", write) }

// sendAs holds a report back until it is whole, so that a refusal is never half a file.
func (s server) sendAs(formatName string, write printer) web.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		format, err := report.ParseFormat(formatName)
		if err != nil {
			return err
		}
		var document bytes.Buffer
		name, err := write(&document, s.Language(r), r)
		if err != nil {
			return err
		}
		w.Header().Set("Content-Type", format.MediaType)
		w.Header().Set("Content-Disposition", fmt.Sprintf(`inline; filename="%s%s"`, name, format.Extension))
		w.Header().Set("Cache-Control", "no-store") // an undo changes it
		_, _ = document.WriteTo(w)                  // if this fails, nobody is left to tell
		return nil
	}
}

// numbered reads the number of a file such as 12.pdf.
func numbered(r *http.Request) (int64, error) {
	text, isPDF := strings.CutSuffix(r.PathValue("file"), ".pdf")
	number, err := strconv.ParseInt(text, 10, 64)
	if err != nil || !isPDF {
		return 0, fault.New(fault.NotFound, "there is nothing at %.100s", r.URL.Path)
	}
	return number, nil
}

func (s server) piece(w io.Writer, l *lang.Language, r *http.Request) (string, error) {
	run, badRun := web.PathCount(r, "run")
	ordinal, badOrdinal := numbered(r)
	if err := cmp.Or(badRun, badOrdinal); err != nil {
		return "", err
	}
	inspection, err := report.InspectionOf(r.Context(), s.Journal, run, int(ordinal))
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("piece-%d-%d", run, ordinal), report.Piece(w, l, inspection)
}

func (s server) lot(w io.Writer, l *lang.Language, r *http.Request) (string, error) {
	filter, err := store.ParseFilter(r.URL.Query())
	if err != nil {
		return "", err
	}
	return "lot", report.Lot(r.Context(), w, l, s.Journal, filter)
}

var notInFileName = regexp.MustCompile(`[^A-Za-z0-9.]+`)

func (s server) lotRecord(write func(*report.LotRecord, io.Writer) error) printer {
	return func(w io.Writer, l *lang.Language, r *http.Request) (string, error) {
		part, lot := r.URL.Query().Get("part"), r.URL.Query().Get("lot")
		if part == "" || lot == "" {
			return "", fault.Invalidf("this report is on one lot: give its part and lot")
		}
		from := report.Sources{Journal: s.Journal, Parts: s.Parts, Company: s.Company}
		if s.Recorder != nil {
			from.Lot = s.Recorder.Lot
		}
		record, err := report.LotRecordOf(r.Context(), l, from, part, lot)
		if err != nil {
			return "", err
		}
		return strings.Trim(notInFileName.ReplaceAllString("lot-"+part+"-"+lot, "-"), "-."), write(record, w)
	}
}

func (s server) labOfPiece(work int, form func(io.Writer, *lang.Language, *report.Inspection) error) printer {
	return func(w io.Writer, l *lang.Language, r *http.Request) (string, error) {
		query := r.URL.Query()
		if !namesSource(r) {
			return fmt.Sprintf("lab-%d", work), form(w, l, nil)
		}
		run, badRun := strconv.ParseInt(query.Get("run"), 10, 64)
		ordinal, badOrdinal := strconv.Atoi(query.Get("ordinal"))
		if badRun != nil || badOrdinal != nil {
			return "", fault.Invalidf("the form of lab %d is filled from a piece: give run and ordinal as whole numbers", work)
		}
		inspection, err := report.InspectionOf(r.Context(), s.Journal, run, ordinal)
		if err != nil {
			return "", err
		}
		return fmt.Sprintf("lab-%d-piece-%d-%d", work, run, ordinal), form(w, l, inspection)
	}
}

func (s server) lab3(w io.Writer, l *lang.Language, r *http.Request) (string, error) {
	if !namesSource(r) {
		return "lab-3", report.Lab3(w, l, nil)
	}
	seq, err := strconv.ParseInt(r.URL.Query().Get("verification"), 10, 64)
	if err != nil {
		return "", fault.Invalidf("the form of lab 3 is filled from a micrometer's verification: give verification as a whole number")
	}
	verification, err := report.VerificationOf(r.Context(), s.Journal, seq)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("lab-3-verification-%d", seq), report.Lab3(w, l, verification)
}

// namesSource reports whether a form is wanted filled, if only from the wrong thing.
func namesSource(r *http.Request) bool {
	query := r.URL.Query()
	return query.Has("run") || query.Has("ordinal") || query.Has("verification")
}
