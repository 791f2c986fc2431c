package plans

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"gaugebench/store/internal/files"
)

// recordFolder is a folder with a JSON file for each plan, for what must outlast a restart.
type recordFolder string

// name is a hash, since an id can be too long to take a suffix.
func (recordFolder) name(id string) string { return sumOf(id)[:32] + ".json" }

func (folder recordFolder) write(id string, record any) error {
	return files.Write(string(folder), folder.name(id), encode(record))
}

// readRecords passes over a damaged record, which the bucket then replaces.
func readRecords[T any](folder recordFolder, id func(T) string, log *slog.Logger) (map[string]T, error) {
	listing, err := os.ReadDir(string(folder))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("reading the editions of plans: %w", err)
	}
	records := map[string]T{}
	for _, file := range listing {
		if filepath.Ext(file.Name()) != ".json" {
			continue
		}
		data, err := files.Read(string(folder), file.Name(), 1<<20)
		if err != nil {
			return nil, fmt.Errorf("reading the editions of plans: %w", err)
		}
		var record T
		if err := json.Unmarshal(data, &record); err != nil || folder.name(id(record)) != file.Name() {
			log.Warn("damaged record of a plan's edition passed over", "file", filepath.Join(string(folder), file.Name()))
			continue
		}
		records[id(record)] = record
	}
	return records, nil
}

// retryAfter is the pause after a file could not be written.
const retryAfter = 5 * time.Second

// retrier puts off work that has failed, so that it neither holds up the rest nor fills the log.
type retrier struct {
	log  *slog.Logger
	last map[string]failure
}

type failure struct {
	cause string
	at    time.Time
}

func newRetrier(log *slog.Logger) retrier { return retrier{log, map[string]failure{}} }

// try calls do unless it has just failed for this name, and reports whether it worked.
func (r retrier) try(message, name string, do func() error) bool {
	last := r.last[name]
	if time.Since(last.at) < retryAfter {
		return false
	}
	err := do()
	if err == nil {
		delete(r.last, name)
		return true
	}
	if err.Error() != last.cause && !errors.Is(err, context.Canceled) {
		r.log.Warn(message, "name", name, "cause", err)
	}
	r.last[name] = failure{err.Error(), time.Now()}
	return false
}
