// Works the number pads, for a touch screen with no keyboard.
import { byId } from "./dom.js";
import { recall, remember } from "./memory.js";
import { value } from "./station.js";

const shownKey = "gaugebench.pad";
const valuePad = byId("value-pad", HTMLElement);
const toggle = byId("pad-switch", HTMLButtonElement);

/**
 * Has the pad within an element type into a field.
 * @param {HTMLElement} holder
 * @param {() => HTMLInputElement} chosenField
 */
export function workPad(holder, chosenField) {
  holder.addEventListener("click", ({ target }) => {
    const key = target instanceof Element && target.closest("[data-pad]")?.getAttribute("data-pad");
    if (!key) return;
    const field = chosenField();
    // Text that was refused comes back selected, and the next key replaces it as a keyboard's would.
    const allSelected = field.selectionStart === 0 && field.selectionEnd === field.value.length;
    const kept = allSelected ? "" : field.value;
    const text = key === "erase" ? kept.slice(0, -1) : kept + key;
    field.value = field.maxLength < 0 ? text : text.slice(0, field.maxLength);
    field.setSelectionRange(field.value.length, field.value.length);
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

/** @param {boolean} shown */
function showValuePad(shown) {
  valuePad.hidden = !shown;
  toggle.setAttribute("aria-expanded", String(shown));
  value.inputMode = shown ? "none" : "decimal"; // The system's keyboard would rise over the pad.
  remember(shownKey, String(shown));
}

workPad(valuePad, () => value);
showValuePad(recall(shownKey) === "true");
toggle.addEventListener("click", () => showValuePad(toggle.getAttribute("aria-expanded") !== "true"));
