package plans

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/store/internal/files"
	"gaugebench/store/parts"
)

// record is what a hub remembers of a plan.
type record struct {
	Value value `json:"value"` // the highest edition that it has met
	Base  base  `json:"base"`
	// Sent are editions made here for which the broker has not answered. If it
	// took one, that is no other hub's edit, and must not undo a later one here.
	Sent []base `json:"sent,omitempty"`

	stamp stamp // of Value, once it is worked out
}

// base is the edition that the folder held when it last agreed with the plant.
type base struct {
	stamp
	Mark string `json:"mark"` // of that folder
	File string `json:"file,omitempty"`
	Own  bool   `json:"own,omitempty"` // it was made here
}

func (r *record) id() string {
	if r == nil { // the file holds null
		return ""
	}
	return r.Value.ID
}

func (r *record) set(v value) { r.Value, r.stamp = v, v.stamp() }

func (r *record) latest() stamp {
	if r.stamp.Edition == 0 {
		r.stamp = r.Value.stamp()
	}
	return r.stamp
}

// merge compares a plan's file with its base and with the plant's edition, and publishes or takes whichever has changed.
func (h *hub) merge(ctx context.Context, r *record) error {
	if i := slices.IndexFunc(r.Sent, func(sent base) bool { return sent.stamp == r.latest() }); i >= 0 {
		r.Base, r.Sent = r.Sent[i], nil
	}
	id, old := r.id(), r.Base
	if old.Mark != h.now.mark {
		old = base{}
	}
	local, present := h.now.plans[id]
	edited, behind := local.sum != old.Sum, r.latest() != old.stamp
	switch {
	case local.sum == r.latest().Sum:
		return h.markInSync(r, local.File, old.Own && !behind)
	case edited && (h.before.mark != h.now.mark || h.before.plans[id].sum != local.sum):
		return nil // it may be half written
	case !present && (h.now.isBroken(old.File) || h.now.isBroken(id+".toml")):
		return nil
	case !present && len(h.now.plans) < len(h.now.readable) && fault.CodeOf(h.folder.Lookup(id).Err) != fault.NotFound:
		return nil // several files claim its id
	case !behind:
		return h.publish(ctx, r, local)
	}
	// The plant's edition wins. A local text that it was not made from is set aside, so that it is not lost.
	if edited || old.Own && !slices.Contains(r.Value.Follows, old.Edition) {
		if err := h.setAsideLocal(id, local); err != nil {
			return err
		}
	}
	return h.takeFromPlant(r, local)
}

func (h *hub) markInSync(r *record, file string, own bool) error {
	now := base{r.latest(), h.now.mark, file, own}
	if now == r.Base || now.Edition == 0 {
		return nil
	}
	r.Base, r.Sent = now, nil
	h.saveRecord(r)
	return nil
}

// saveRecord writes a record to disk. A failure makes Share return.
func (h *hub) saveRecord(r *record) {
	if err := h.saved.write(r.id(), r); err != nil {
		h.fatal = fmt.Errorf("keeping the edition of the plan %s: %w", r.id(), err)
	}
}

// publish makes an edition of the folder's file, or of its absence.
func (h *hub) publish(ctx context.Context, r *record, local scannedPlan) error {
	// Nobody knows when a file was deleted, so that gives way to any edit made meanwhile.
	v := r.Value.next("", time.Unix(0, 0))
	if local.Part != nil {
		if r.Value.Text == "" && h.count() >= maxPlans {
			return fmt.Errorf("the plant has %d plans, which is the most", maxPlans)
		}
		info, err := os.Stat(filepath.Join(h.folder.Dir(), local.File))
		if err != nil {
			return err
		}
		v = r.Value.next(local.Part.Text, info.ModTime())
	}
	v.Edition = max(v.Edition, h.inBucket[planKeys+escape(v.ID)].Edition+1) // the bucket may hold one that was refused
	if sent := (base{v.stamp(), h.now.mark, local.File, true}); !slices.Contains(r.Sent, sent) {
		r.Sent = append(r.Sent[max(len(r.Sent)-maxFollows, 0):], sent)
		h.saveRecord(r)
		if h.fatal != nil {
			return nil
		}
	}
	if done, err := h.put(ctx, v); !done {
		return err
	}
	h.log.Info("plan published", "part", v.ID, "edition", v.Edition, "withdrawn", v.Withdrawn)
	r.set(v)
	return h.markInSync(r, local.File, true)
}

func (h *hub) count() (plans int) {
	for _, r := range h.records {
		if r.Value.Text != "" {
			plans++
		}
	}
	return plans
}

func (h *hub) setAsideLocal(id string, local scannedPlan) error {
	if local.Part == nil {
		h.log.Warn("a plan deleted here was changed at another hub, and comes back", "part", id)
		return nil
	}
	file, err := h.folder.SetAside(id, local.Part.Text)
	if err == nil && !h.now.isBroken(file) { // once, though the taking may fail again
		h.log.Warn("this hub's version of a plan gave way to the plant's", "part", id, "kept", file)
	}
	return err
}

// takeFromPlant brings the plant's edition into the folder, unless the file has changed since the scan.
func (h *hub) takeFromPlant(r *record, local scannedPlan) (err error) {
	v, file := r.Value, local.File
	switch {
	case v.Withdrawn:
		file, err = "", h.folder.Delete(file, local.Version)
	case file == "":
		file, err = h.add(v)
	default:
		_, err = h.folder.Save(parts.Source{File: file, Version: local.Version, Text: v.Text})
	}
	if errors.Is(err, parts.ErrChanged) {
		return nil // the next scan sees it
	} else if err != nil {
		return err
	}
	h.log.Info("plan taken from the plant", "part", v.ID, "edition", v.Edition, "withdrawn", v.Withdrawn)
	return h.markInSync(r, file, false)
}

// add writes a new file. It avoids Save, which would search the whole folder for each of a new hub's plans.
func (h *hub) add(v value) (string, error) {
	file := v.ID + ".toml"
	for n := 2; h.now.readable[file] || h.now.isBroken(file); n++ { // a file keeps its name when its id changes
		file = fmt.Sprintf("%s (%d).toml", v.ID, n)
	}
	return file, files.WriteIf(h.folder.Dir(), file, []byte(v.Text), func() error {
		if _, err := h.folder.Read(file); fault.CodeOf(err) != fault.NotFound {
			return parts.ErrChanged
		}
		return nil
	})
}
