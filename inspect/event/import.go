package event

// Import comes before the runs that were read from a file. Its Time is the
// moment of the import, and theirs is when the file says they were measured.
type Import struct {
	Header
	File   string `json:"file"`   // without its folder
	SHA256 string `json:"sha256"` // of the file's bytes
}

func (*Import) kind() string { return "import" }
