package event

import "gaugebench/inspect/sampling"

// Decision says what becomes of a lot. A later one takes its place.
type Decision struct {
	Header
	Part     string `json:"part"`
	Lot      string `json:"lot"`
	Decision string `json:"decision"` // accept, reject or hold
	Reason   string `json:"reason,omitempty"`
	Result   string `json:"result"`         // of the sample at that moment: accept, reject or open
	Name     string `json:"name,omitempty"` // of who decided, where there are no accounts
}

// Order says whom a lot is made for.
type Order struct {
	Header
	Part     string `json:"part"`
	Lot      string `json:"lot"`
	Customer string `json:"customer,omitempty"`
	Order    string `json:"order,omitempty"`
}

// Switch sets how strictly a part's next lots are sampled. One that changes nothing declines a proposal.
type Switch struct {
	Header
	Part       string              `json:"part"`
	Inspection sampling.Inspection `json:"inspection"`
	Reason     string              `json:"reason,omitempty"`
}

func (*Decision) kind() string { return "decision" }
func (*Order) kind() string    { return "order" }
func (*Switch) kind() string   { return "switch" }
