// Package examine plans and begins the verification or the study of an instrument
// of the register. The routes and the pages both use it, and it knows neither.
package examine

import (
	"context"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/store"
)

// inUse finds an instrument that is not retired.
func inUse(ctx context.Context, journal *store.Journal, id string) (register.Standing, error) {
	if id == "" {
		return register.Standing{}, fault.Invalidf("choose an instrument")
	}
	instrument, err := journal.Instrument(ctx, id)
	if err == nil && instrument.Retired {
		err = fault.New(fault.Conflict, "%s is retired", instrument.ID)
	}
	return instrument, err
}
