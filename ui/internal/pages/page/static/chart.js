// Keeps one control chart live.
import { byId } from "./dom.js";
import { keepLive } from "./live.js";
import "./signals.js";

const { chart, part } = byId("chart", HTMLElement).dataset;

/** @param {{type: string, part?: string, chart?: number}} event */
const concerns = (event) =>
  String(event.chart) === chart || ((event.type === "piece" || event.type === "undo") && event.part === part);

// A plant finishes pieces faster than a chart can be drawn.
const rest = () => new Promise((resume) => setTimeout(resume, 500));

keepLive(`/live/charts/${chart}`, concerns, rest);
