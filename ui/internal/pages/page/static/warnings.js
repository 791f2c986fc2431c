// Shows the warnings with which the bench answered the start of a run, until they are closed or the run ends.
import { byId } from "./dom.js";
import { page } from "./station.js";

const banner = byId("start-warnings", HTMLElement);

/** @type {string[]} */
let warnings = [];

/** Leaves out those that the live alerts have, such as a missing gauge, since these go when their cause does. */
export function showWarnings() {
  const alerts = byId("alerts", HTMLElement).textContent ?? "";
  warnings = warnings.filter((warning) => !alerts.includes(warning));
  const text = warnings.join("\n");
  const place = banner.querySelector("span");
  if (place && place.textContent !== text) place.textContent = text;
  banner.hidden = text === "";
}

export function forgetWarnings() {
  warnings = [];
  showWarnings();
}

page.addEventListener("started", (event) => {
  if (event instanceof CustomEvent) warnings = event.detail;
  showWarnings();
});
banner.querySelector("button")?.addEventListener("click", forgetWarnings);
