package browser_test

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// stopwatch times the page's own socket, which it meets when the page next reads a message's data.
// It stops after the first frame that shows the reading: a task posted from an animation frame follows the paint.
const stopwatch = `(() => {
	const data = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data").get;
	const arrived = new Map();
	Object.defineProperty(MessageEvent.prototype, "data", {get() {
		const text = data.call(this);
		if (this.target instanceof WebSocket) arrived.set(String(JSON.parse(text).seq), this.timeStamp);
		return text;
	}});
	window.arm = () => {
		window.drawn = new Promise(resolve => new MutationObserver((_, observer) => {
			const start = arrived.get(document.querySelector(".display").dataset.seq);
			if (start === undefined) return;
			observer.disconnect();
			arrived.clear();
			requestAnimationFrame(() => scheduler.postTask(() => resolve(performance.now() - start), {priority: "user-blocking"}));
		}).observe(document.getElementById("readout"), {childList: true}));
	};
})()`

// BenchmarkReadingDrawn measures from a reading's websocket message to its being drawn, which should take under 50 ms.
func BenchmarkReadingDrawn(b *testing.B) {
	lab := daemontest.Start(b, micrometer)
	lab.WritePart("shaft.toml", shaft)
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	tab := open(lab, lab.Base)
	tab.Eval(stopwatch)
	var times []float64
	for b.Loop() {
		reading := fmt.Sprintf("29.97%d", len(times)%10)
		if len(times)%7 == 6 {
			reading = "60.050"
		}
		tab.Eval("arm()")
		lab.Press("micrometer", reading)
		ms, err := strconv.ParseFloat(tab.Eval("drawn"), 64)
		lab.Must(err)
		times = append(times, ms)
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2], "median-ms")
	b.ReportMetric(times[len(times)*95/100], "p95-ms")
	b.ReportMetric(times[len(times)-1], "worst-ms")
}
