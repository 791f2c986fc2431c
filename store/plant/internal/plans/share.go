package plans

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"path/filepath"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/store/parts"
)

// scanEvery is the time between a hub's scans of its folder. A change counts once two of them agree.
const scanEvery = 400 * time.Millisecond

// Share publishes a hub's folder and brings other hubs' changes into it, until
// ctx ends or the broker fails. It makes the bucket if there is none. The
// editions that the hub has met are kept in a folder inside stateDir.
func Share(ctx context.Context, js jetstream.JetStream, folder *parts.Folder, stateDir string, replicas int, log *slog.Logger) error {
	bucket, err := makeBucket(ctx, js, replicas)
	if err != nil {
		return fmt.Errorf("opening the bucket of plans: %w", err)
	}
	stream, err := js.Stream(ctx, streamName)
	if err != nil {
		return fmt.Errorf("opening the bucket of plans: %w", err)
	}
	h := &hub{
		folder: folder, saved: recordFolder(filepath.Join(stateDir, "plan-editions")), bucket: bucket, stream: stream,
		log: log, retrier: newRetrier(log),
		pictures: newPictureSync(folder.Dir(), stream, bucket, log), inBucket: map[string]bucketState{},
	}
	if h.records, err = readRecords(h.saved, func(r *record) string { return r.id() }, log); err != nil {
		return err
	}
	w, err := watch(ctx, stream)
	if err != nil {
		return err
	}
	defer w.stop()
	// Going on too early is harmless, since each write names the revision that it replaces.
	if err := w.wait(ctx, w.caughtUp, time.After(heartbeat)); err != nil {
		return err
	}
	for checked := time.Now(); ; {
		if time.Since(checked) > heartbeat {
			if err := h.noticePurge(ctx); err != nil {
				return err
			}
			checked = time.Now()
		}
		if err := h.syncOnce(ctx, w.take()); err != nil {
			return err
		}
		if err := w.wait(ctx, nil, time.After(scanEvery)); err != nil {
			return err
		}
	}
}

type hub struct {
	folder   *parts.Folder
	saved    recordFolder
	bucket   jetstream.KeyValue
	stream   jetstream.Stream
	pictures *pictureSync
	log      *slog.Logger
	retrier  retrier

	records     map[string]*record     // by id
	inBucket    map[string]bucketState // by key
	now, before folderScan
	fatal       error // makes Share return
}

// bucketState is what the bucket holds for a plan.
type bucketState struct {
	revision uint64
	stamp
}

func (h *hub) syncOnce(ctx context.Context, news map[string]entry) error {
	for key, e := range news {
		if !strings.HasPrefix(key, planKeys) {
			h.pictures.note(key, e)
		} else if err := h.note(key, e); err != nil {
			return err
		}
	}
	h.before, h.now = h.now, folderScan{}
	h.retrier.try("the parts folder is not shared", h.folder.Dir()+"/", h.scanFolder)
	for id := range h.now.plans {
		if h.records[id] == nil {
			h.records[id] = &record{Value: value{ID: id}}
		}
	}
	for id, r := range h.records {
		if err := errors.Join(ctx.Err(), h.fatal); err != nil {
			return err
		}
		h.retrier.try("plan not published", planKeys+escape(id), func() error { return h.restoreInBucket(ctx, r) })
		if h.now.mark != "" {
			h.retrier.try("plan not shared", id+".toml", func() error { return h.merge(ctx, r) })
		}
	}
	h.pictures.syncAll(ctx, h.now.pictureOf)
	return h.fatal
}

// note takes in the value that the bucket has under a key.
func (h *hub) note(key string, e entry) error {
	if e.revision <= h.inBucket[key].revision {
		return nil
	}
	v, _, err := decode(key, e.data)
	// A plan that only a later release can read keeps its edition, or two hubs would overwrite each other for ever.
	h.inBucket[key] = bucketState{e.revision, v.stamp()}
	if err != nil {
		if len(e.data) > 0 {
			h.log.Warn("plan from the plant refused", "key", key, "cause", err)
		}
		return nil
	}
	if h.records[v.ID] == nil {
		h.records[v.ID] = &record{}
	}
	if r := h.records[v.ID]; v.stamp().after(r.latest()) {
		r.set(v)
		return h.saved.write(v.ID, r)
	}
	return nil
}

// noticePurge forgets the entries that were purged or have expired, since a watcher is not told of those.
func (h *hub) noticePurge(ctx context.Context) error {
	info, err := h.stream.Info(ctx)
	if err != nil {
		return fmt.Errorf("checking the bucket of plans: %w", err)
	}
	maps.DeleteFunc(h.inBucket, func(_ string, s bucketState) bool { return s.revision < info.State.FirstSeq })
	maps.DeleteFunc(h.pictures.infos, func(_ string, p pictureInfo) bool { return p.revision < info.State.FirstSeq })
	return nil
}

// restoreInBucket puts back the highest edition, if the bucket has a lower one or none.
func (h *hub) restoreInBucket(ctx context.Context, r *record) error {
	if r.Value.Edition == 0 || !r.latest().after(h.inBucket[planKeys+escape(r.id())].stamp) {
		return nil
	}
	_, err := h.put(ctx, r.Value)
	return err
}

// put writes an edition to the bucket. If another hub wrote first, it notes that hub's value and reports false.
func (h *hub) put(ctx context.Context, v value) (bool, error) {
	key := planKeys + escape(v.ID)
	revision, err := h.bucket.Update(ctx, key, encode(v), h.inBucket[key].revision)
	switch {
	case err == nil:
		h.inBucket[key] = bucketState{revision, v.stamp()}
		return true, nil
	case errors.Is(err, nats.ErrMaxPayload):
		return false, err
	case errors.Is(err, jetstream.ErrKeyRevisionMismatch):
		var e entry
		if e, err = lookUp(ctx, h.stream, key); err == nil {
			delete(h.inBucket, key)
			err = h.note(key, e)
		}
	}
	if err != nil {
		h.fatal = fmt.Errorf("publishing the plan %s: %w", v.ID, err)
	}
	return false, nil
}
