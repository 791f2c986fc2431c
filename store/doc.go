// Package store keeps the journal: numbered, append-only, hash-chained events
// in one SQLite file.
//
// # Events are the truth
//
// An event is stored as the JSON that screens and programs get, under a number
// without gaps. Nothing is ever changed or deleted: an undo is one more event.
// Each event's hash covers the one before it, so a [Head] stands for the whole
// journal up to that event, and [Audit] finds any that was altered.
//
// Every other table is derived. Triggers fill them in the commit that adds the
// event, so no query can see the one without the other.
//
// # One writer, many readers
//
// A [Writer] locks the data folder. When its Append returns, the events are on
// disk. It is not safe for concurrent use, and the daemon reaches it only
// through package recorder.
//
// A [Journal] reads, even while another process writes. Its queries are short,
// and those that serve a bench take no longer as the journal grows.
//
// # History
//
// A [Filter] chooses judged pieces. [Journal.Piece] rebuilds one from its events
// and from the plan that its run recorded, so editing a part never changes history.
//
// # Formats
//
// The files in migrations bring a journal to the newest format when a Writer
// opens it. A released migration is never edited, and a journal of a newer
// release is refused.
//
// The packages below this one keep the rest of what the daemon stores, read and
// write other programs' files, and join PCs into a plant.
package store
