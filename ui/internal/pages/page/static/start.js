// Works the form that starts a run.
import { byId } from "./dom.js";
import { workPad } from "./pad.js";
import { tell } from "./station.js";

const form = byId("start", HTMLFormElement);
const part = byId("part", HTMLSelectElement);
const lot = byId("lot", HTMLInputElement);
const lotSize = byId("lot-size", HTMLInputElement);
const byFeature = byId("by-feature", HTMLInputElement);
const together = byId("together", HTMLInputElement);
const refusal = byId("start-refusal", HTMLElement);

let partOfLot = part.value;
let padField = lotSize;

/** @param {HTMLInputElement} field */
function aimPad(field) {
  padField.classList.remove("padded");
  padField = field;
  field.classList.add("padded");
}

/** Empties the lot and its size, which must not pass to another part or to the next run unnoticed. */
export function forgetLot() {
  lot.value = lotSize.value = refusal.textContent = "";
  partOfLot = part.value;
  aimPad(lotSize);
}

/** Returns what the form's hint and its lots to tap depend on. */
export function chosenJob() {
  if (part.value !== partOfLot) forgetLot();
  return { part: part.value, lot: lot.value, lot_size: lotSize.value };
}

aimPad(lotSize);
workPad(byId("start-taps", HTMLElement), () => padField);
for (const field of [lot, lotSize, together]) field.addEventListener("focus", () => aimPad(field));
byFeature.addEventListener("change", () => byFeature.checked || aimPad(lotSize));

form.addEventListener("click", ({ target }) => {
  const button = target instanceof Element && target.closest("[data-fill]");
  if (!(button instanceof HTMLButtonElement)) return;
  const field = form.elements.namedItem(button.dataset.fill ?? "");
  if (!(field instanceof HTMLInputElement)) return;
  // A size that was given for another lot would replace this one's own.
  if (field === lot && lot.value !== "" && lot.value !== button.value) lotSize.value = "";
  field.value = button.value;
  aimPad(lotSize);
  field.dispatchEvent(new Event("input", { bubbles: true }));
});

/**
 * Returns undefined for an empty field, and NaN for one that holds no whole number.
 * @param {HTMLInputElement} field
 */
function piecesIn(field) {
  const text = field.value.trim();
  if (text === "") return undefined;
  return /^\d+$/.test(text) ? Number(text) : Number.NaN;
}

let starting = false;
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (starting) return; // a bouncing or gloved second press
  const counts = {
    lot_size: piecesIn(lotSize),
    by_feature: byFeature.checked ? (piecesIn(together) ?? true) : undefined,
  };
  if (Object.values(counts).some(Number.isNaN)) {
    refusal.textContent = refusal.dataset.notWhole ?? "";
    return;
  }
  // Where the hint has not caught up with the form, the run starts, and the bench warns that it has no sample.
  const needed = document.getElementById("size-needed");
  if (counts.lot_size === undefined && needed?.dataset.part === part.value && needed.dataset.lot === lot.value) {
    refusal.textContent = needed.textContent;
    return;
  }
  starting = true;
  refusal.textContent = await tell("start", { ...Object.fromEntries(new FormData(form)), ...counts });
  starting = false;
});
