import { byId } from "./dom.js";
import "./handling.js";
import { acknowledging } from "./signals.js";
import { announce } from "./sounds.js";
import { bench, follow, offerKeyboard, page, stopping, tell, value } from "./station.js";

const start = byId("start", HTMLFormElement);
const instrument = byId("instrument", HTMLSelectElement);

// The choice lives in the address, so that a reload or a bookmark keeps it.
instrument.addEventListener("change", () => {
  const url = new URL(location.href);
  url.searchParams.set("instrument", instrument.value);
  location.replace(url);
});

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
follow(`/live/bench?${new URLSearchParams({ bench, instrument: instrument.value })}`, onSwap, announce);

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
