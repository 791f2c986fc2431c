package recorder

// Waiting returns how many callers are queued behind the commit in progress.
func (r *Recorder) Waiting() int {
	r.queue.Lock()
	defer r.queue.Unlock()
	return len(r.queue.waiting)
}
