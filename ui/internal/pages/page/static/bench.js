import { byId } from "./dom.js";
import "./handling.js";
import { recall, remember } from "./memory.js";
import { closePicture, followBalloon } from "./picture.js";
import { acknowledging } from "./signals.js";
import { announce } from "./sounds.js";
import { chosenJob, forgetLot } from "./start.js";
import { bench, follow, offerKeyboard, page, stopping, value } from "./station.js";
import { forgetWarnings, showWarnings } from "./warnings.js";

const instrument = byId("instrument", HTMLSelectElement);

const regions = new URL(`/live/bench?${new URLSearchParams({ bench })}`, location.href);

// The cable stays with this computer, so the browser remembers its instrument. An address that names one wins.
const instrumentKey = `gaugebench.instrument.${bench}`;
const chosen = new URLSearchParams(location.search).get("instrument") ?? recall(instrumentKey);
instrument.value = [...instrument.options].find((option) => option.value === chosen)?.value ?? "";
keepInstrument();

function keepInstrument() {
  remember(instrumentKey, instrument.value);
  regions.searchParams.set("instrument", instrument.value);
}

// The page is not loaded again, since a reading that was typed meanwhile would be lost.
instrument.addEventListener("change", () => {
  keepInstrument();
  const url = new URL(location.href);
  url.searchParams.set("instrument", instrument.value);
  history.replaceState(null, "", url);
  // The links to other languages were written with the earlier choice.
  for (const link of document.querySelectorAll(".languages a")) {
    if (!(link instanceof HTMLAnchorElement)) continue;
    const query = new URLSearchParams(link.search);
    query.set("instrument", instrument.value);
    link.search = String(query);
  }
  refresh();
});

addEventListener("notice", () => announce({ type: "notice" }));
acknowledging.addEventListener("close", () => offerKeyboard());

/** Fetches the regions again if the start form holds another job than they were drawn for. */
function followForm() {
  const before = regions.search;
  for (const [key, text] of Object.entries(chosenJob())) regions.searchParams.set(key, text);
  if (regions.search !== before) refresh();
}
byId("start", HTMLFormElement).addEventListener("input", followForm);

const isRunning = () => page.querySelector("[data-running]") !== null;
const offerFirstField = () => offerKeyboard(isRunning() ? value : byId("part", HTMLElement));

let wasRunning = isRunning();
offerFirstField();
const refresh = follow(regions, onSwap, onEvent);

/** @param {import("./stream.js").Message} event */
function onEvent(event) {
  announce(event);
  closePicture(); // It would hide the verdict.
}

function onSwap() {
  followBalloon();
  showWarnings();
  followForm();
  const elsewhere = page.querySelector("#elsewhere");
  if (elsewhere instanceof HTMLAnchorElement) location.replace(elsewhere.href);
  if (wasRunning === isRunning()) return;
  wasRunning = !wasRunning;
  if (wasRunning) forgetLot();
  else forgetWarnings();
  stopping.close();
  offerFirstField();
}
