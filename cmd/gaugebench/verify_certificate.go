package main

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/atomicfile"
	"gaugebench/inspect/verify"
	"gaugebench/ui/lang"
	"gaugebench/ui/report"
)

// certificateFlags hold what only a certificate says.
type certificateFlags struct {
	path, number, date, operator   string
	lab, customer, approver        string
	name, serial, blockCertificate string
}

func addCertificateFlags(cmd *cobra.Command) *certificateFlags {
	c, flags := new(certificateFlags), cmd.Flags()
	flags.StringVar(&c.path, "certificate", "", "write the certificate to this PDF `file`")
	flags.StringVar(&c.number, "number", "", "the certificate's number")
	flags.StringVar(&c.date, "date", "", "the `day` of the readings, such as 2026-03-31 (default today)")
	flags.StringVar(&c.operator, "operator", "", "who took the readings")
	flags.StringVar(&c.lab, "lab", "", "the laboratory's name and address")
	flags.StringVar(&c.customer, "customer", "", "whose instrument it is")
	flags.StringVar(&c.approver, "approver", "", "who approves the certificate")
	flags.StringVar(&c.name, "name", "", "the instrument's make and model")
	flags.StringVar(&c.serial, "serial", "", "the instrument's serial number")
	flags.StringVar(&c.blockCertificate, "set-certificate", "", "the number of the gauge blocks' own certificate")
	return c
}

func (c *certificateFlags) fill(r *verify.Request) {
	r.Lab, r.Customer, r.Approver = c.lab, c.customer, c.approver
	r.Item.Name, r.Item.Serial, r.Set.Certificate = c.name, c.serial, c.blockCertificate
}

// write does nothing unless a certificate was asked for.
func (c *certificateFlags) write(p *verify.Procedure, result verify.Result) (err error) {
	if c.path == "" {
		return nil
	}
	if c.number == "" {
		return errors.New("a certificate needs --number")
	}
	v := report.Verification{Number: c.number, Date: time.Now(), Issued: time.Now(), Operator: c.operator, Procedure: p, Result: result}
	if c.date != "" {
		if v.Date, err = time.ParseInLocation(time.DateOnly, c.date, time.Local); err != nil {
			return fmt.Errorf("--date takes a day such as 2026-03-31, not %q", c.date)
		}
	}
	return atomicfile.Write(c.path, func(w io.Writer) error { return report.Certificate(w, lang.English, v) })
}
