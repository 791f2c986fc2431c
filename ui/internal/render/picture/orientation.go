package picture

import (
	"bytes"
	"encoding/binary"
)

const upright = 1

// orientation returns the Exif orientation of a JPEG, from 1 to 8. A phone stores a photograph
// as its sensor lay, and the balloons were placed in a browser, which turns it upright.
func orientation(file []byte) int {
	const app1, startOfScan = 0xe1, 0xda
	rest, isJPEG := bytes.CutPrefix(file, []byte{0xff, 0xd8})
	for isJPEG && len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan {
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			break
		}
		if tiff, isExif := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00")); isExif && rest[1] == app1 {
			return orientationIn(tiff)
		}
		rest = rest[end:]
	}
	return upright
}

// orientationIn looks for the tag in the first directory of a TIFF structure.
func orientationIn(tiff []byte) int {
	const tag, entrySize = 0x0112, 12
	if len(tiff) < 8 {
		return upright
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	start := int64(order.Uint32(tiff[4:]))
	if start+2 > int64(len(tiff)) {
		return upright
	}
	entries := tiff[start+2:]
	for range min(int(order.Uint16(tiff[start:])), len(entries)/entrySize) {
		if value := int(order.Uint16(entries[8:])); order.Uint16(entries) == tag && upright <= value && value < len(turns) {
			return value
		}
		entries = entries[entrySize:]
	}
	return upright
}
