import { localNumber } from "./dom.js";
import { keepLive } from "./live.js";

/** @type {Map<string | undefined, import("./stream.js").Message>} what each gauge last said */
const heard = new Map();

function draw() {
  for (const cell of document.querySelectorAll("[data-heard]")) {
    const message = cell instanceof HTMLElement && heard.get(cell.dataset.heard);
    if (!message) continue;
    cell.querySelector("strong")?.replaceChildren([localNumber(message.value), message.unit].join(" "));
    cell.querySelector("samp")?.replaceChildren(message.raw ?? "");
    cell.querySelector("span")?.remove();
  }
}

keepLive(
  "/live/gauges",
  (message) => {
    if (message.blind) heard.set(message.gauge, { type: message.type, value: "•••" });
    else if (message.gauge && (message.raw || message.type === "needle")) heard.set(message.gauge, message);
    else if (message.type === "gauge") heard.delete(message.gauge);
    draw();
    return message.type === "gauge";
  },
  draw,
);
