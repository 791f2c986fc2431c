// Package bench is the one engine behind the daemon, the demo and files of
// readings: a reading goes in and events come out. It does no I/O.
//
// # Runs, pieces and steps
//
// A [Bench] has at most one run, in which piece after piece of one part is
// measured by that part's plan. A [Piece] has a [Feature] for each feature of
// the plan, and a feature keeps its readings in cells. The first empty cell is
// the [Step] that is due, and the next reading goes there.
//
// [Bench.Goto] makes another feature due. A job may also take its first pieces together,
// feature by feature; they are called a round. A run can be parked, and taken up again later.
//
// A verification or a gauge study is a run too. Its plan is generated, and it has a single piece.
//
// # Events
//
// A method such as [Bench.Take] adds events to a batch: the reading, then the
// verdict on its feature if that is now complete, then the verdict on the piece.
// An undo is one more event. A method that returns an error has added none.
//
// A bench changes only by applying events, even those that it made itself.
// [Bench.Apply] therefore restores its run and pieces from the journal, and [Replay]
// rebuilds any piece of history. Neither judges again: a stored verdict stands.
//
// # Verdicts and findings
//
// A verdict says whether a feature is good, and a [Finding] says why it is not.
// Pages, reports and commands only put findings into words. They also leave it to
// [Feature.Sizes] to say what is held against the limits.
package bench
