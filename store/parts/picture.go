package parts

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"image"
	_ "image/jpeg" // the formats of pictures
	_ "image/png"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/store/internal/files"
)

// The limits of a picture.
const (
	MaxPictureBytes  = 8 << 20
	MaxPicturePixels = 16_000_000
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
	format, err := pictureFormat(content)
	if err != nil {
		return nil, "", fault.At(name, 0, err)
	}
	return content, "image/" + format, nil
}

// SavePicture adds a picture and returns its name. The name follows from the
// content, so no picture that a part or a run uses is ever replaced by another.
func (f *Folder) SavePicture(content []byte) (string, error) {
	format, err := pictureFormat(content)
	if err != nil {
		return "", err
	}
	f.writing.Lock() // which also bounds the memory that decoding takes
	defer f.writing.Unlock()
	if _, _, err := image.Decode(bytes.NewReader(content)); err != nil {
		return "", fault.Invalidf("the picture is damaged or cut short")
	}
	name := fmt.Sprintf("picture-%.8x.%s", sha256.Sum256(content), format)
	return name, unwritable(name, files.Write(f.dir, name, content))
}

// pictureFormat reads the header alone, so a small file that unpacks to a huge picture costs nothing.
func pictureFormat(content []byte) (string, error) {
	if len(content) > MaxPictureBytes {
		return "", fault.New(fault.TooLarge, "the picture is larger than %d MiB", MaxPictureBytes>>20)
	}
	config, format, err := image.DecodeConfig(bytes.NewReader(content))
	if err != nil || format != "png" && format != "jpeg" {
		return "", fault.Invalidf("this is not a PNG or JPEG picture")
	}
	if int64(config.Width)*int64(config.Height) > MaxPicturePixels {
		return "", fault.New(fault.TooLarge, "the picture has %d × %d pixels: scale it down to %d million or fewer", config.Width, config.Height, MaxPicturePixels/1_000_000)
	}
	return format, nil
}
