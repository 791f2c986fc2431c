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

// pictureInfo describes a picture in the bucket. Its bytes are in chunks, whose keys hold its sum.
type pictureInfo struct {
	Sum      string `json:"sha256"`
	Size     int    `json:"size"`
	Modified int64  `json:"modified"` // in microseconds since 1970; of two pictures with one name, the later wins

	revision uint64
}

// pictureSync moves the pictures that plans name between a folder and the bucket. No plan waits for one.
type pictureSync struct {
	dir     string
	stream  jetstream.Stream
	bucket  jetstream.KeyValue // nil at a node
	log     *slog.Logger
	retrier retrier
	infos   map[string]pictureInfo // by key
	files   map[string]pictureFile // by name
}

// pictureFile is a picture's file as it was last read.
type pictureFile struct {
	pictureInfo
	modified time.Time
}

func newPictureSync(dir string, stream jetstream.Stream, bucket jetstream.KeyValue, log *slog.Logger) *pictureSync {
	return &pictureSync{dir, stream, bucket, log, newRetrier(log), map[string]pictureInfo{}, map[string]pictureFile{}}
}

func (p *pictureSync) note(key string, e entry) {
	if e.revision <= p.infos[key].revision {
		return
	}
	info, err := decodePictureInfo(e.data)
	if err != nil && len(e.data) > 0 {
		p.log.Warn("picture from the plant refused", "key", key, "cause", err)
	}
	info.revision = e.revision
	p.infos[key] = info
}

func decodePictureInfo(data []byte) (info pictureInfo, err error) {
	if err := json.Unmarshal(data, &info); err != nil {
		return pictureInfo{}, err
	}
	if sum, err := hex.DecodeString(info.Sum); err != nil || len(sum) != 32 || info.Size < 1 || info.Size > parts.MaxPictureBytes {
		return pictureInfo{}, errors.New("its sum or size is wrong")
	}
	return info, nil
}

// syncAll works on the named pictures for a limited time, and reports whether all are in sync.
func (p *pictureSync) syncAll(ctx context.Context, pictureOf map[string]string) bool {
	done, began := true, time.Now()
	for _, name := range pictureOf {
		if ctx.Err() != nil || time.Since(began) > scanEvery {
			return false
		}
		done = p.retrier.try("picture not carried", name, func() error { return p.sync(ctx, name) }) && done
	}
	return done
}

func (p *pictureSync) sync(ctx context.Context, name string) error {
	there := p.infos[pictureKeys+escape(name)]
	here, err := p.stat(name)
	switch {
	case err != nil || here.Sum == there.Sum:
		return err
	case there.Sum != "" && (here.Sum == "" || p.bucket == nil || there.isLater(here)):
		return p.fetch(ctx, name, there)
	case p.bucket != nil:
		return p.publish(ctx, name, here, there.revision)
	}
	return nil
}

func (info pictureInfo) isLater(other pictureInfo) bool {
	return stamp{info.Modified, info.Sum}.after(stamp{other.Modified, other.Sum})
}

// stat describes a file, and reads it only if it has changed. A missing one has no sum.
func (p *pictureSync) stat(name string) (pictureInfo, error) {
	info, err := os.Stat(filepath.Join(p.dir, name))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return pictureInfo{}, nil
	case err != nil:
		return pictureInfo{}, err
	case info.Size() > parts.MaxPictureBytes:
		return pictureInfo{}, fmt.Errorf("it is larger than %d MiB", parts.MaxPictureBytes>>20)
	}
	if old := p.files[name]; old.Size == int(info.Size()) && old.modified.Equal(info.ModTime()) {
		return old.pictureInfo, nil
	}
	content, err := files.Read(p.dir, name, parts.MaxPictureBytes)
	if err != nil {
		return pictureInfo{}, err
	}
	read := pictureInfo{Sum: sumOf(content), Size: len(content), Modified: info.ModTime().UnixMicro()}
	p.files[name] = pictureFile{read, info.ModTime()}
	return read, nil
}

func chunkKey(info pictureInfo, n int) string { return fmt.Sprintf("%s%s.%d", chunkKeys, info.Sum, n) }

func (p *pictureSync) fetch(ctx context.Context, name string, info pictureInfo) error {
	content := make([]byte, 0, info.Size)
	for n := 0; n*chunkSize < info.Size; n++ {
		chunk, err := lookUp(ctx, p.stream, chunkKey(info, n))
		if err != nil {
			return err
		}
		content = append(content, chunk.data...)
	}
	if len(content) != info.Size || sumOf(content) != info.Sum {
		return errors.New("its bytes do not match its sum")
	}
	if old, err := files.Read(p.dir, name, parts.MaxPictureBytes); err == nil && p.bucket != nil {
		if err := files.Write(p.dir, name+".replaced", old); err != nil {
			return err
		}
		p.log.Warn("a picture gave way to a later one of its name", "kept", name+".replaced")
	}
	if err := files.Write(p.dir, name, content); err != nil {
		return err
	}
	return os.Chtimes(filepath.Join(p.dir, name), time.Time{}, time.UnixMicro(info.Modified))
}

// publish writes the picture's info last, so that whoever sees it finds every chunk.
func (p *pictureSync) publish(ctx context.Context, name string, info pictureInfo, replaces uint64) error {
	content, err := files.Read(p.dir, name, parts.MaxPictureBytes)
	if err != nil || sumOf(content) != info.Sum { // it is still being written
		return err
	}
	for n, chunk := range slices.Collect(slices.Chunk(content, chunkSize)) {
		if _, err := p.bucket.Put(ctx, chunkKey(info, n), chunk); err != nil {
			return err
		}
	}
	key := pictureKeys + escape(name)
	info.revision, err = p.bucket.Update(ctx, key, encode(info), replaces)
	if errors.Is(err, jetstream.ErrKeyRevisionMismatch) {
		e, err := lookUp(ctx, p.stream, key)
		delete(p.infos, key)
		p.note(key, e)
		return err
	} else if err == nil {
		p.infos[key] = info
	}
	return err
}
