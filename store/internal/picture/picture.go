// Package picture checks the PNG and JPEG files that users upload.
package picture

import (
	"bytes"
	"image"
	_ "image/jpeg" // the formats of pictures
	_ "image/png"
	"sync"

	"gaugebench/inspect/fault"
)

// The limits of a picture.
const (
	MaxBytes  = 8 << 20
	MaxPixels = 16_000_000
)

// Format returns "png" or "jpeg". It reads the header alone, so a small file that unpacks to a huge picture costs nothing.
func Format(content []byte) (string, error) {
	if len(content) > MaxBytes {
		return "", fault.New(fault.TooLarge, "the picture is larger than %d MiB", MaxBytes>>20)
	}
	config, format, err := image.DecodeConfig(bytes.NewReader(content))
	if err != nil || format != "png" && format != "jpeg" {
		return "", fault.Invalidf("this is not a PNG or JPEG picture")
	}
	if int64(config.Width)*int64(config.Height) > MaxPixels {
		return "", fault.New(fault.TooLarge, "the picture has %d × %d pixels: scale it down to %d million or fewer",
			config.Width, config.Height, MaxPixels/1_000_000)
	}
	return format, nil
}

// decoding bounds the memory that uploads take.
var decoding sync.Mutex

// Check is Format for a picture that is about to be kept. It also decodes all of it.
func Check(content []byte) (format string, err error) {
	if format, err = Format(content); err != nil {
		return "", err
	}
	decoding.Lock()
	defer decoding.Unlock()
	if _, _, err := image.Decode(bytes.NewReader(content)); err != nil {
		return "", fault.Invalidf("the picture is damaged or cut short")
	}
	return format, nil
}
