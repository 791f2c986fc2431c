package event

// Goto makes a feature due out of its turn.
type Goto struct {
	Header
	Subject
}

// Finish says that a piece gets no more readings. Its verdict follows.
type Finish struct {
	Header
	Subject
}

// Operator hands a run over to someone else.
type Operator struct {
	Header
	Operator string `json:"operator"`
}

// Park sets a run aside with its begun piece.
type Park struct {
	Header
	Part string `json:"part"`
}

// Resume takes up a parked run again.
type Resume struct {
	Header
	Part string `json:"part"`
	Next int    `json:"next"` // the running number after those that other runs of the lot have taken at this bench
}

func (*Goto) kind() string     { return "goto" }
func (*Finish) kind() string   { return "finish" }
func (*Operator) kind() string { return "operator" }
func (*Park) kind() string     { return "park" }
func (*Resume) kind() string   { return "resume" }
