package reportroutes

import (
	"fmt"
	"io"
	"net/http"

	"gaugebench/ui/lang"
	"gaugebench/ui/report"
)

func (s server) certificate(w io.Writer, l *lang.Language, r *http.Request) (string, error) {
	seq, err := numbered(r)
	if err != nil {
		return "", err
	}
	verification, err := report.VerificationOf(r.Context(), s.Journal, seq)
	if err != nil {
		return "", err
	}
	return fmt.Sprint("certificate-", seq), report.Certificate(w, l, *verification)
}

func (s server) study(w io.Writer, l *lang.Language, r *http.Request) (string, error) {
	seq, err := numbered(r)
	if err != nil {
		return "", err
	}
	study, err := report.StudyOf(r.Context(), s.Journal, seq)
	if err != nil {
		return "", err
	}
	return "study-" + study.Number, report.Study(w, l, study)
}
