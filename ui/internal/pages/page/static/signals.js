// Asks for the cause of a control chart's signal.
import { post } from "./api.js";
import { byId } from "./dom.js";

export const acknowledging = byId("acknowledging", HTMLDialogElement);
const cause = byId("signal-cause", HTMLInputElement);

/** @type {DOMStringMap} of the button that opened the dialog, which a live region may since have dropped */
let asked = {};
let sending = false;

/** @param {string} refusal */
function show(refusal) {
  byId("signal-refusal", HTMLElement).textContent = refusal;
  cause.setAttribute("aria-invalid", String(refusal !== ""));
}

document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element && target.closest("[data-signal]");
  if (!(button instanceof HTMLElement)) return;
  asked = { ...button.dataset };
  byId("signal-about", HTMLElement).textContent = asked.about ?? "";
  show("");
  acknowledging.showModal();
});

byId("signal-close", HTMLElement).addEventListener("click", () => acknowledging.close());

byId("signal-form", HTMLFormElement).addEventListener("submit", async (event) => {
  event.preventDefault();
  if (sending) return;
  sending = true;
  const route = `/api/v1/benches/${encodeURIComponent(asked.at ?? "")}/acknowledge`;
  const refusal = await post(route, { signal: Number(asked.signal), cause: cause.value });
  sending = false;
  show(refusal);
  if (refusal) return;
  cause.value = "";
  acknowledging.close();
});
