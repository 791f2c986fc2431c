// Keeps the second tap of a double tap from acting. By then the screen has moved on, so that tap
// would fall on the next piece's button, or on one in a dialog that the first has opened or closed.
import { refuse } from "./cable.js";

const doubleTapTime = 450; // milliseconds
const fingerWidth = 32; // pixels

/** Starts to swallow such taps on buttons and links. The keys of a number pad may be tapped at any pace. */
export function ignoreDoubleTaps() {
  let last = { time: -Infinity, x: 0, y: 0, name: "" };
  addEventListener(
    "click",
    (event) => {
      const control = event.target instanceof Element && event.target.closest("button:not([data-pad]), a");
      if (event.detail === 0 || !(control instanceof HTMLElement)) return; // a key's click has no detail
      const name = control.id || (control.dataset.enter ?? "");
      const tap = { time: event.timeStamp, x: event.clientX, y: event.clientY, name };
      const samePlace = Math.hypot(tap.x - last.x, tap.y - last.y) < fingerWidth || (name !== "" && name === last.name);
      if (samePlace && Math.abs(tap.time - last.time) < doubleTapTime) {
        event.preventDefault();
        event.stopPropagation();
        if (control.dataset.enter) refuse("doubled"); // it may have been meant for the next piece
      } else {
        last = tap;
      }
    },
    { capture: true },
  );
}
