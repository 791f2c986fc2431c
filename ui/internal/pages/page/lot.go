package page

import "gaugebench/store"

var lotTones = map[string]string{store.LotAccept: "pass", store.LotReject: "fail", store.LotHold: "warning", store.LotOpen: "incomplete"}

// LotTone returns the class and the symbol that a lot's result or decision borrows from a verdict.
func LotTone(word string) string { return lotTones[word] }
