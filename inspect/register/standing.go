package register

import (
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// Status says whether an instrument or a block set may be used.
type Status string

const (
	Valid      Status = "valid"
	DueSoon    Status = "due_soon"
	Overdue    Status = "overdue"
	Failed     Status = "failed"
	Unverified Status = "unverified"
	Retired    Status = "retired"
)

// notice is how many days ahead a due date is soon.
const notice = 30

// statusBy judges by a due date, which is the last day of validity.
func statusBy(due, today Date) Status {
	switch {
	case due == "":
		return Unverified
	case due < today:
		return Overdue
	case due <= today.addDays(notice):
		return DueSoon
	}
	return Valid
}

// Verification is a line of an instrument's history.
type Verification struct {
	Seq     int64           `json:"seq"` // the certificate's number
	Date    Date            `json:"date"`
	Verdict verdict.Verdict `json:"verdict"`
	// NotBefore is the journal's latest day, if the clock was well behind that. Date is then in doubt.
	NotBefore Date `json:"not_before,omitempty"`
}

// Standing is an instrument with what its verifications have shown.
type Standing struct {
	Instrument
	Last Verification `json:"last,omitzero"` // the latest that passed or failed; zero if none has
	// CertifiedThen is what Certified was when Last was recorded.
	CertifiedThen Date `json:"-"`
}

// failed reports a failure that no outside certificate has made good. Whatever day a wrong
// clock gave the failure, it came after any certificate on record, and after the journal's latest day.
func (s Standing) failed() bool {
	return s.Last.Verdict == verdict.Fail && s.Certified <= max(s.Last.Date, s.Last.NotBefore, s.CertifiedThen)
}

// Due returns the last day on which it is valid: none if it has failed or never passed.
func (s Standing) Due() Date {
	passed := max(s.Certified, s.Last.Date)
	if passed == "" || s.failed() {
		return ""
	}
	return passed.addMonths(s.Interval)
}

// Status returns where the instrument stands on a day.
func (s Standing) Status(today Date) Status {
	switch {
	case s.Retired:
		return Retired
	case s.failed():
		return Failed
	}
	return statusBy(s.Due(), today)
}

// Warnings returns the reasons not to measure a tolerance with the instrument
// today. The zero tolerance asks about its verification alone.
func (s Standing) Warnings(today Date, tolerance size.Value) (warnings []error) {
	switch s.Status(today) {
	case Failed:
		warnings = append(warnings, fault.New(fault.Conflict, "%s failed its verification on %s", s.ID, s.Last.Date))
	case Overdue:
		warnings = append(warnings, fault.New(fault.Conflict, "%s is overdue: its verification ran out on %s", s.ID, s.Due()))
	}
	if tolerance.Sign() <= 0 || !tolerance.Unit().Measures(s.Kind.Unit()) {
		return warnings
	}
	if s.Resolution.Times(10).Cmp(tolerance) > 0 {
		warnings = append(warnings, fault.New(fault.Conflict, "%s is too coarse: its resolution, %s, is over a tenth of the tolerance, %s",
			s.ID, s.Resolution.WithUnit(), tolerance.WithUnit()))
	}
	if s.MPE.Times(3).Cmp(tolerance) > 0 {
		warnings = append(warnings, fault.New(fault.Conflict, "%s is too coarse: its permissible error, %s, is over a third of the tolerance, %s",
			s.ID, s.MPE.WithUnit(), tolerance.WithUnit()))
	}
	return warnings
}
