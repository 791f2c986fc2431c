// Works the controls of station.html, on every screen that takes readings.
import { post } from "./api.js";
import { listOf } from "./burst.js";
import { handBack, listenForCable, showNotice, unlessCable } from "./cable.js";
import { byId } from "./dom.js";
import { isChord } from "./keys.js";
import { centre, keepLive } from "./live.js";
import { drawNeedles, forgetNeedles, moveNeedle } from "./needles.js";
import { ignoreDoubleTaps } from "./taps.js";

export const page = byId("bench", HTMLElement);
export const bench = page.dataset.bench ?? "";
export const value = byId("value", HTMLInputElement);
export const stopping = byId("stopping", HTMLDialogElement);
const entry = byId("entry", HTMLFormElement);
const refusal = byId("refusal", HTMLElement);

const openDialog = () => [...page.querySelectorAll("dialog")].find((dialog) => dialog.open);

/**
 * Resolves to why the bench refused, or to "".
 * @param {string} action
 * @param {object} [body]
 */
export const tell = (action, body) =>
  post(`/api/v1/benches/${encodeURIComponent(bench)}/${action}`, body, (answer) => {
    if (action !== "start" && action !== "resume") return;
    page.dispatchEvent(new CustomEvent("started", { detail: JSON.parse(answer).warnings ?? [] }));
  });

/** @type {{action: string, typed?: string, body?: object}[]} what is not yet on disk, oldest first */
const waiting = [];

/** Returns the instrument that is being examined, or else the one chosen for typed readings. */
function typedFrom() {
  const source = page.querySelector("[data-instrument], select#instrument");
  if (source instanceof HTMLSelectElement) return source.value;
  return source?.getAttribute("data-instrument") ?? undefined;
}

/**
 * Acts in order. A bouncing second press of a button does nothing.
 * @param {string} action
 * @param {string} [typed]
 * @param {object} [body]
 */
async function act(action, typed, body) {
  if (!typed && waiting.at(-1)?.action === action) return;
  const request = typed ? { ...body, value: typed, instrument: typedFrom() } : body;
  if (waiting.push({ action, typed, body: request }) > 1) return;
  while (waiting.length > 0) {
    const { action, typed, body } = waiting[0];
    const cause = await tell(action, body);
    refusal.textContent = cause;
    value.setAttribute("aria-invalid", String(Boolean(cause && typed)));
    // What followed a refusal is given back, or it would land one step early.
    if (cause) giveBack(cause, waiting.splice(0));
    waiting.shift();
  }
}

/**
 * @param {string} cause
 * @param {typeof waiting} refused
 */
function giveBack(cause, refused) {
  const typed = refused.flatMap((each) => each.typed ?? []).join("; ");
  if (typed) page.dispatchEvent(new Event("notice", { bubbles: true }));
  if (openDialog() || !refusal.checkVisibility()) showNotice(cause);
  if (!typed || !value.checkVisibility()) return;
  handBack(typed);
  value.setSelectionRange(0, value.value.length);
  if (entry.contains(document.activeElement)) value.focus();
}

listenForCable({ entry: value, onReading: (number, repeat) => act("enter", number, { repeat }) });

/**
 * Focuses a field, but not on a touch screen, where a keyboard would rise over the verdict.
 * @param {HTMLElement} [field]
 */
export function offerKeyboard(field = value) {
  if (!matchMedia("(pointer: coarse)").matches) field.focus();
}

/** @param {HTMLElement} button one with data-act, data-enter or data-insert */
function press({ dataset }) {
  showNotice("");
  if (dataset.insert) {
    value.setRangeText(dataset.insert, value.selectionStart ?? 0, value.selectionEnd ?? 0, "end");
    value.focus();
  } else if (dataset.act === "stop" && !stopping.open && page.querySelector("[data-begun]")) {
    stopping.showModal();
  } else {
    openDialog()?.close();
    act(
      dataset.act ?? "enter",
      dataset.enter,
      dataset.request ? JSON.parse(dataset.request) : { gauge: dataset.gauge },
    );
  }
}

// The field empties at once, for a fast typist.
entry.addEventListener("submit", (event) => {
  event.preventDefault();
  if (value.value.trim() === "") return;
  showNotice("");
  act("enter", value.value);
  value.value = "";
});

ignoreDoubleTaps();
page.addEventListener("click", ({ target }) => {
  const button = target instanceof Element && target.closest("[data-act], [data-enter], [data-insert]");
  if (!(button instanceof HTMLElement)) return;
  press(button);
  if (!openDialog()) offerKeyboard();
});

// Keys go by their place, so that they work in a Cyrillic layout too.
document.addEventListener("keydown", (event) => {
  const key = event.key === "End" ? "End" : event.code;
  const button = page.querySelector(`[data-key="${key}"]`);
  if (!(button instanceof HTMLButtonElement) || !button.checkVisibility() || openDialog()) return;
  if (isChord(event) || listOf(event.target)) return;
  if ((key === "End" || key === "Space") && value.value.trim() !== "") return; // there they edit what is typed
  if (key === "Space" && event.target instanceof HTMLButtonElement) return; // there it presses that button
  event.preventDefault();
  if (!event.repeat) unlessCable(() => press(button));
});

/**
 * Keeps the screen and its needles live. Returns a function that fetches the regions again.
 * @param {string | URL} url of its live regions
 * @param {() => void} onSwap
 * @param {(event: import("./stream.js").Message) => void} [onEvent] hears this bench's events as they happen, and none from before
 */
export function follow(url, onSwap, onEvent) {
  page.querySelectorAll(".scroll").forEach(centre);
  return keepLive(
    url,
    (message) => {
      // A connected gauge's verdict must not stay grey under an older refusal.
      if (message.type === "reading" && message.bench === bench && message.gauge !== "typed") showNotice("");
      if (message.type !== "needle" && message.bench === bench) onEvent?.(message);
      if (message.type !== "needle") return message.bench === bench || ["instrument", "chart"].includes(message.type);
      if (message.bench === bench) moveNeedle(message);
      return false;
    },
    () => {
      drawNeedles();
      onSwap();
    },
    forgetNeedles,
  );
}
