import { byId } from "./dom.js";
import "./handling.js";
import { recall, remember } from "./memory.js";
import { acknowledging } from "./signals.js";
import { announce } from "./sounds.js";
import { bench, follow, offerKeyboard, page, stopping, tell, value } from "./station.js";

const start = byId("start", HTMLFormElement);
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

let starting = false;
start.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (starting) return; // a bouncing or gloved second press
  starting = true;
  byId("start-refusal", HTMLElement).textContent = await tell("start", Object.fromEntries(new FormData(start)));
  starting = false;
});

const isRunning = () => page.querySelector("[data-running]") !== null;
const offerFirstField = () => offerKeyboard(isRunning() ? value : byId("part", HTMLElement));

let wasRunning = isRunning();
offerFirstField();
const refresh = follow(regions, onSwap, announce);

function onSwap() {
  const elsewhere = page.querySelector("#elsewhere");
  if (elsewhere instanceof HTMLAnchorElement) location.replace(elsewhere.href);
  if (wasRunning === isRunning()) return;
  wasRunning = !wasRunning;
  stopping.close();
  offerFirstField();
}

// Balloons are placed in per cent of the picture, so its frame must have its proportions.
const pictured = byId("pictured", HTMLElement);
function fitPicture() {
  const image = pictured.querySelector("img");
  if (image?.naturalHeight) pictured.style.setProperty("--ratio", String(image.naturalWidth / image.naturalHeight));
}
pictured.addEventListener("load", fitPicture, { capture: true });
fitPicture();
