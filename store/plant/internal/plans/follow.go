package plans

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"path/filepath"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/inspect/plan"
	"gaugebench/store/internal/files"
	"gaugebench/store/parts"
)

// Follow keeps the plant's plans in a folder of parts.OpenWithPlant, until ctx
// ends or the watch fails. It waits for a bucket that does not exist yet.
func Follow(ctx context.Context, js jetstream.JetStream, folder *parts.Folder, log *slog.Logger) error {
	dir := folder.PlantDir()
	if dir == "" {
		return errors.New("the parts folder has no place for the plant's plans")
	}
	stream, err := awaitBucket(ctx, js)
	if err != nil {
		return fmt.Errorf("opening the bucket of plans: %w", err)
	}
	n := &node{
		dir: dir, saved: recordFolder(filepath.Join(dir, "editions")), log: log, retrier: newRetrier(log),
		pending: map[string]value{}, pictureOf: map[string]string{},
	}
	if n.editions, err = readRecords(n.saved, func(k savedEdition) string { return k.ID }, log); err != nil {
		return err
	}
	w, err := watch(ctx, stream)
	if err != nil {
		return err
	}
	defer w.stop()
	pictures := newPictureSync(dir, stream, nil, log)
	var again <-chan time.Time // nil while nothing is left to do
	for {
		if err := w.wait(ctx, w.arrived, again); err != nil {
			return err
		}
		for key, e := range w.take() {
			if strings.HasPrefix(key, planKeys) {
				n.note(key, e)
			} else {
				pictures.note(key, e)
			}
		}
		again = nil
		if plansDone, picturesDone := n.savePending(ctx), pictures.syncAll(ctx, n.pictureOf); !plansDone || !picturesDone {
			again = time.After(scanEvery)
		}
	}
}

// savedEdition is the highest edition of a plan that a node has met.
type savedEdition struct {
	ID string `json:"id"`
	stamp
}

type node struct {
	dir       string
	saved     recordFolder
	log       *slog.Logger
	retrier   retrier
	editions  map[string]savedEdition // by id, as are the rest
	pending   map[string]value        // not yet on disk
	pictureOf map[string]string       // its name
}

func (n *node) note(key string, e entry) {
	if len(e.data) == 0 {
		return // only a hub's word withdraws a plan
	}
	v, part, err := decode(key, e.data)
	switch highest := n.editions[v.ID].stamp; {
	case err != nil:
		n.log.Warn("plan from the plant refused", "key", key, "cause", err)
	case highest.after(v.stamp()) || n.pending[v.ID].stamp().after(v.stamp()):
		n.log.Warn("outdated plan from the plant ignored", "part", v.ID, "edition", v.Edition)
	default:
		n.pending[v.ID] = v
		delete(n.pictureOf, v.ID)
		if part != nil && part.Picture != "" {
			n.pictureOf[v.ID] = part.Picture
		}
	}
}

// savePending reports whether all is on disk.
func (n *node) savePending(ctx context.Context) bool {
	for id, v := range n.pending {
		if ctx.Err() == nil && n.retrier.try("plan from the plant not kept", id, func() error { return n.save(v) }) {
			delete(n.pending, id)
		}
	}
	return len(n.pending) == 0
}

// save writes the edition before the plan, so that no power cut lets an older one in.
func (n *node) save(v value) error {
	if now := (savedEdition{v.ID, v.stamp()}); now != n.editions[v.ID] {
		if err := n.saved.write(v.ID, now); err != nil {
			return err
		}
		n.editions[v.ID] = now
	}
	name := v.ID + ".toml"
	old, err := files.Read(n.dir, name, plan.MaxFileSize)
	switch {
	case v.Withdrawn && errors.Is(err, fs.ErrNotExist), !v.Withdrawn && string(old) == v.Text:
		return nil
	case v.Withdrawn:
		err = files.Remove(n.dir, name)
	default:
		err = files.Write(n.dir, name, []byte(v.Text))
	}
	if err == nil {
		n.log.Info("plan taken from the plant", "part", v.ID, "edition", v.Edition, "withdrawn", v.Withdrawn)
	}
	return err
}
