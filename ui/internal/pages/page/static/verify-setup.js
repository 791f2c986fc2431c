import { request } from "./api.js";
import { byId } from "./dom.js";

const form = byId("setup", HTMLFormElement);

const typingPause = 300;

/**
 * The regions that wait for the answer to the latest change.
 * @type {Set<Element>}
 */
const outdated = new Set();
let changes = 0;
let pause = 0;

// A region names in data-follows the fields that it depends on, or has * for all. It follows
// the typing itself: a redrawing when the field is left would move the button that is being clicked.
form.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLSelectElement || target instanceof HTMLInputElement)) return;
  for (const region of form.querySelectorAll(`[data-follows~="${target.name}"], [data-follows="*"]`)) {
    outdated.add(region);
  }
  changes++;
  clearTimeout(pause);
  pause = setTimeout(redraw, target instanceof HTMLInputElement ? typingPause : 0);
});

async function redraw() {
  const query = new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]));
  if (outdated.has(byId("method", HTMLElement))) {
    // One instrument's bench, limits and findings must not pass for another's.
    for (const field of form.querySelectorAll("#at [name], #method [name], #figures [name]")) {
      query.delete(field.getAttribute("name") ?? "");
    }
  }
  const change = changes;
  const fresh = new DOMParser().parseFromString(await request(`/verify?${query}`), "text/html");
  if (change !== changes) return;
  for (const region of outdated) region.replaceChildren(...(fresh.getElementById(region.id)?.childNodes ?? []));
  outdated.clear();
}

// Enter presses Start, but in the procedure's name it must save.
document.getElementById("start")?.addEventListener("click", (event) => {
  if (!document.activeElement?.matches("#saving input")) return;
  event.preventDefault();
  byId("save", HTMLButtonElement).click();
});
