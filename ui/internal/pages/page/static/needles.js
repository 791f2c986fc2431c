import { localNumber } from "./dom.js";

/** @type {Map<string | undefined, import("./stream.js").Message>} by gauge */
const latest = new Map();

// The limits lie where they do on the tolerance bar, in percent of its width.
const [lowerLimitAt, upperLimitAt] = [20, 80];
/** @type {Record<string, number>} */
const millimetres = { mm: 1, in: 25.4 };

/** @param {import("./stream.js").Message} needle */
export function moveNeedle(needle) {
  latest.set(needle.gauge, needle);
  drawNeedles();
}

/** A new connection is told every needle afresh. */
export function forgetNeedles() {
  latest.clear();
  drawNeedles();
}

/** Fills the rows that the page has for its connected, streaming gauges. */
export function drawNeedles() {
  for (const row of document.querySelectorAll("#needles p")) {
    if (!(row instanceof HTMLElement)) continue;
    const { value = "", unit = "" } = latest.get(row.dataset.gauge) ?? {};
    row.classList.toggle("known", value !== "");
    row.querySelector(".shown")?.replaceChildren(`${localNumber(value)} ${row.dataset[unit] ?? ""}`);
    const track = row.querySelector(".track");
    if (track instanceof HTMLElement) place(track, Number(value), unit);
  }
}

/**
 * @param {HTMLElement} track
 * @param {number} value
 * @param {string} unit empty where it is the step's
 */
function place({ dataset, style }, value, unit) {
  const shown = unit ? (value * millimetres[unit]) / millimetres[dataset.unit ?? ""] : value;
  const share = (shown - Number(dataset.atMin)) / (Number(dataset.atMax) - Number(dataset.atMin));
  const at = lowerLimitAt + share * (upperLimitAt - lowerLimitAt);
  style.setProperty("--at", `${Math.min(Math.max(at, 0), 100).toFixed(1)}%`);
}
