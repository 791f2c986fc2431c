package plans

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/store/internal/files"
	"gaugebench/store/parts"
)

const chunkSize = 512 << 10

// label stands for a picture, whose bytes lie in chunks under its sum.
type label struct {
	Sum      string `json:"sha256"`
	Size     int    `json:"size"`
	Modified int64  `json:"modified"` // in microseconds since 1970; of two pictures with one name, the later wins

	revision uint64
}

// gallery moves the pictures that plans name between a folder and the bucket. No plan waits for one.
type gallery struct {
	dir      string
	stream   jetstream.Stream
	bucket   jetstream.KeyValue // nil at a node
	log      *slog.Logger
	troubles troubles
	labels   map[string]label // by key
	seen     map[string]seen  // by name
}

// seen is a picture's file as it was last read.
type seen struct {
	label
	modified time.Time
}

func newGallery(dir string, stream jetstream.Stream, bucket jetstream.KeyValue, log *slog.Logger) *gallery {
	return &gallery{dir, stream, bucket, log, newTroubles(log), map[string]label{}, map[string]seen{}}
}

func (g *gallery) note(key string, e entry) {
	if e.revision <= g.labels[key].revision {
		return
	}
	l, err := decodeLabel(e.data)
	if err != nil && len(e.data) > 0 {
		g.log.Warn("picture from the plant refused", "key", key, "cause", err)
	}
	l.revision = e.revision
	g.labels[key] = l
}

func decodeLabel(data []byte) (l label, err error) {
	if err := json.Unmarshal(data, &l); err != nil {
		return label{}, err
	}
	if sum, err := hex.DecodeString(l.Sum); err != nil || len(sum) != 32 || l.Size < 1 || l.Size > parts.MaxPictureBytes {
		return label{}, errors.New("its sum or size is wrong")
	}
	return l, nil
}

// settle works for a moment on the pictures named, and reports whether all is done.
func (g *gallery) settle(ctx context.Context, pictureOf map[string]string) bool {
	done, began := true, time.Now()
	for _, name := range pictureOf {
		if ctx.Err() != nil || time.Since(began) > pause {
			return false
		}
		done = g.troubles.try("picture not carried", name, func() error { return g.carry(ctx, name) }) && done
	}
	return done
}

func (g *gallery) carry(ctx context.Context, name string) error {
	there := g.labels[pictureKeys+escape(name)]
	here, err := g.look(name)
	switch {
	case err != nil || here.Sum == there.Sum:
		return err
	case there.Sum != "" && (here.Sum == "" || g.bucket == nil || there.isLater(here)):
		return g.fetch(ctx, name, there)
	case g.bucket != nil:
		return g.publish(ctx, name, here, there.revision)
	}
	return nil
}

func (l label) isLater(other label) bool {
	return stamp{l.Modified, l.Sum}.after(stamp{other.Modified, other.Sum})
}

// look describes a file, and reads it only if it has changed. A missing one has no sum.
func (g *gallery) look(name string) (label, error) {
	info, err := os.Stat(filepath.Join(g.dir, name))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return label{}, nil
	case err != nil:
		return label{}, err
	case info.Size() > parts.MaxPictureBytes:
		return label{}, fmt.Errorf("it is larger than %d MiB", parts.MaxPictureBytes>>20)
	}
	if old := g.seen[name]; old.Size == int(info.Size()) && old.modified.Equal(info.ModTime()) {
		return old.label, nil
	}
	content, err := files.Read(g.dir, name, parts.MaxPictureBytes)
	if err != nil {
		return label{}, err
	}
	g.seen[name] = seen{label{Sum: sumOf(content), Size: len(content), Modified: info.ModTime().UnixMicro()}, info.ModTime()}
	return g.seen[name].label, nil
}

func chunkKey(l label, n int) string { return fmt.Sprintf("%s%s.%d", chunkKeys, l.Sum, n) }

func (g *gallery) fetch(ctx context.Context, name string, l label) error {
	content := make([]byte, 0, l.Size)
	for n := 0; n*chunkSize < l.Size; n++ {
		chunk, err := lookUp(ctx, g.stream, chunkKey(l, n))
		if err != nil {
			return err
		}
		content = append(content, chunk.data...)
	}
	if len(content) != l.Size || sumOf(content) != l.Sum {
		return errors.New("its bytes do not match its sum")
	}
	if old, err := files.Read(g.dir, name, parts.MaxPictureBytes); err == nil && g.bucket != nil {
		if err := files.Write(g.dir, name+".replaced", old); err != nil {
			return err
		}
		g.log.Warn("a picture gave way to a later one of its name", "kept", name+".replaced")
	}
	if err := files.Write(g.dir, name, content); err != nil {
		return err
	}
	return os.Chtimes(filepath.Join(g.dir, name), time.Time{}, time.UnixMicro(l.Modified))
}

// publish puts the label last, so that whoever sees it finds every chunk.
func (g *gallery) publish(ctx context.Context, name string, l label, replaces uint64) error {
	content, err := files.Read(g.dir, name, parts.MaxPictureBytes)
	if err != nil || sumOf(content) != l.Sum { // it is still being written
		return err
	}
	for n, chunk := range slices.Collect(slices.Chunk(content, chunkSize)) {
		if _, err := g.bucket.Put(ctx, chunkKey(l, n), chunk); err != nil {
			return err
		}
	}
	key := pictureKeys + escape(name)
	l.revision, err = g.bucket.Update(ctx, key, encode(l), replaces)
	if errors.Is(err, jetstream.ErrKeyRevisionMismatch) {
		e, err := lookUp(ctx, g.stream, key)
		delete(g.labels, key)
		g.note(key, e)
		return err
	} else if err == nil {
		g.labels[key] = l
	}
	return err
}
