package parts

import (
	"crypto/sha256"
	"fmt"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/store/internal/files"
	"gaugebench/store/internal/picture"
)

// The limits of a picture.
const (
	MaxPictureBytes  = picture.MaxBytes
	MaxPicturePixels = picture.MaxPixels
)

// Picture returns a picture of the folder and its media type, as its content tells it.
// At a node, the plant's comes first.
func (f *Folder) Picture(name string) (content []byte, mediaType string, err error) {
	if f.plant != nil {
		if content, mediaType, err = f.plant.Picture(name); err == nil {
			return content, mediaType, nil
		}
	}
	if _, err = plan.ParsePicture(name); err == nil {
		content, err = files.Read(f.dir, name, MaxPictureBytes)
	}
	if err != nil {
		return nil, "", fault.New(fault.NotFound, "there is no picture %.80q", name)
	}
	format, err := picture.Format(content)
	if err != nil {
		return nil, "", fault.At(name, 0, err)
	}
	return content, "image/" + format, nil
}

// SavePicture adds a picture and returns its name. The name follows from the
// content, so no picture that a part or a run uses is ever replaced by another.
func (f *Folder) SavePicture(content []byte) (string, error) {
	format, err := picture.Check(content)
	if err != nil {
		return "", err
	}
	f.writing.Lock()
	defer f.writing.Unlock()
	name := fmt.Sprintf("picture-%.8x.%s", sha256.Sum256(content), format)
	return name, unwritable(name, files.Write(f.dir, name, content))
}
