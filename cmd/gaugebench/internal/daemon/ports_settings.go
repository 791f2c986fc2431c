package daemon

import (
	"errors"
	"slices"

	"gaugebench/device"
)

// settingError names the setting at fault, for a form to mark.
type settingError struct {
	error
	key string
}

func (e settingError) Field() string { return e.key }
func (e settingError) Unwrap() error { return e.error }

func settingsOf(gauge device.Gauge) map[string]string {
	settings := map[string]string{}
	for _, setting := range gauge.Settings() {
		settings[setting.Key] = setting.Value
	}
	return settings
}

// gaugeOf is the reverse of settingsOf. It passes over empty settings, and the omitted ones.
func gaugeOf(settings map[string]string, omitted ...string) (gauge device.Gauge, err error) {
	for _, key := range device.Keys() {
		if settings[key] == "" || slices.Contains(omitted, key) {
			continue
		}
		if err := gauge.Set(key, settings[key]); err != nil {
			return gauge, settingError{err, key}
		}
	}
	return gauge, nil
}

// check blames the one setting without which the gauge would fit among the others, or else its path.
func check(settings map[string]string, others []device.Gauge) (device.Gauge, error) {
	without := func(omitted ...string) (device.Gauge, error) {
		gauge, err := gaugeOf(settings, omitted...)
		if err != nil {
			return gauge, err
		}
		return gauge.WithDefaults(), device.Validate(append(slices.Clip(others), gauge))
	}
	gauge, err := without()
	if _, placed := errors.AsType[settingError](err); placed || err == nil {
		return gauge, err
	}
	// The rarer keys come last in Keys, and are likelier to be at fault than the protocol that they do not suit.
	for _, key := range slices.Backward(device.Keys()) {
		if _, still := without(key); still == nil {
			return gauge, settingError{err, key}
		}
	}
	if _, still := without("protocol", "pattern", "request"); still == nil {
		return gauge, settingError{err, "pattern"}
	}
	return gauge, settingError{err, "path"}
}
