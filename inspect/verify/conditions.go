package verify

import (
	"math"
	"strconv"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// Conditions are those of the room. What is nil was not recorded.
type Conditions struct {
	Temperature *float64 `json:"temperature,omitempty"` // °C
	Humidity    *float64 `json:"humidity,omitempty"`    // relative, %
	SoakHours   *float64 `json:"soak_hours,omitempty"`
}

func (c Conditions) check() error {
	outside := func(x *float64, least, most float64) bool {
		return x != nil && (math.IsNaN(*x) || *x < least || *x > most)
	}
	switch {
	case outside(c.Temperature, -100, 100):
		return fault.Invalidf("the temperature is in °C, from -100 to 100")
	case outside(c.Humidity, 0, 100):
		return fault.Invalidf("the humidity is in per cent, from 0 to 100")
	case outside(c.SoakHours, 0, 10_000):
		return fault.Invalidf("the soak is in hours, from 0 to 10000")
	}
	return nil
}

const leastSoakHours = 3

// ConditionFaults lists the stated conditions that rule out a pass.
func (p *Procedure) ConditionFaults() (faults []Reason) {
	decimal := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	band := 4.0
	if p.Item.To.Cmp(size.MustParse("50")) <= 0 {
		band = 6
	}
	if t := p.Conditions.Temperature; t != nil && (*t < 20-band || *t > 20+band) {
		faults = append(faults, p.reason(RoomTemperature, decimal(*t), decimal(band)))
	}
	if h := p.Conditions.SoakHours; h != nil && *h < leastSoakHours {
		faults = append(faults, p.reason(ShortSoak, decimal(*h), leastSoakHours))
	}
	return faults
}
