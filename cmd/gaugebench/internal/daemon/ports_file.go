package daemon

import (
	"errors"
	"io"
	"io/fs"

	"github.com/pelletier/go-toml/v2"

	"gaugebench/cmd/gaugebench/internal/atomicfile"
	"gaugebench/device"
)

// savedGauge is a gauge that was connected from the instruments page.
type savedGauge struct {
	device.Gauge
	skipped bool // it clashes with the configuration
}

// readGauges reads the [[gauge]] tables of a file as the configuration's are read.
func readGauges(path string) (gauges []savedGauge, err error) {
	var config Config
	if err := config.Load(path); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	for _, gauge := range config.Gauges {
		gauges = append(gauges, savedGauge{Gauge: gauge})
	}
	return gauges, nil
}

func writeGauges(path string, gauges []savedGauge) error {
	var file struct {
		Tables []map[string]string `toml:"gauge,omitempty"`
	}
	for _, gauge := range gauges {
		file.Tables = append(file.Tables, settingsOf(gauge.Gauge))
	}
	content, err := toml.Marshal(file)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, "# The gauges connected at /instruments, which rewrites this file.\n\n"+string(content))
		return err
	})
}
