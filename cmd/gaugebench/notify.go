package main

import (
	"context"
	"log/slog"
	"time"

	systemd "github.com/coreos/go-systemd/v22/daemon"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/store/recorder"
)

// notifySystemd reports that the daemon is ready, with a status line, feeds the watchdog for as
// long as the recorder answers, and reports the stop when ctx ends. Outside
// systemd it does nothing.
func notifySystemd(ctx context.Context, status string, r *recorder.Recorder, log *slog.Logger) {
	notify := func(state string) {
		if _, err := systemd.SdNotify(false, state); err != nil {
			log.Warn("systemd not notified", "cause", err)
		}
	}
	notify(systemd.SdNotifyReady + "\nSTATUS=" + status)
	context.AfterFunc(ctx, func() { notify(systemd.SdNotifyStopping) })

	patience, err := systemd.SdWatchdogEnabled(false)
	if err != nil {
		log.Warn("watchdog not fed", "cause", err)
	}
	if patience > 0 {
		go feedWatchdog(ctx, time.Tick(patience/3), r, func() { notify(systemd.SdNotifyWatchdog) })
	}
}

// feedWatchdog queues at the recorder on each tick, as a reading would, and feeds
// once its turn has come. A refusal counts as an answer: a restart cures a hang,
// but on a full disk it would only take the warning off the screens.
func feedWatchdog(ctx context.Context, ticks <-chan time.Time, r *recorder.Recorder, feed func()) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
			_, _ = r.Do("main", func(*bench.Bench, *event.Batch) error { return nil })
			feed()
		}
	}
}
