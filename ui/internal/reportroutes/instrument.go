package reportroutes

import (
	"fmt"
	"io"
	"net/http"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/verdict"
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
	if verification.Result.Verdict == verdict.Pass && !verification.NotBefore.IsZero() && r.URL.Query().Get("despite_clock") != "1" {
		return "", fault.New(fault.Conflict,
			"the clock was wrong at verification %d: set it and verify again, or ask for the certificate despite its date on the instrument's page", seq)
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
