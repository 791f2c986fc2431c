// Works the dialog for what is seldom needed: serial numbers, notes, re-measuring and re-inspection.
import { request } from "./api.js";
import { unlessCable } from "./cable.js";
import { byId } from "./dom.js";
import { bench, offerKeyboard, tell } from "./station.js";

const dialog = byId("handling", HTMLDialogElement);
const forms = byId("handling-forms", HTMLElement);
const refusal = byId("handling-refusal", HTMLElement);
const more = byId("more", HTMLButtonElement);

async function open() {
  if (!more.checkVisibility() || document.querySelector("dialog[open]")) return;
  refusal.textContent = "";
  try {
    forms.innerHTML = await request(`/live/bench/handling?${new URLSearchParams({ bench })}`);
  } catch {
    forms.replaceChildren();
    refusal.textContent = byId("offline", HTMLElement).querySelector("strong")?.textContent ?? "";
  }
  dialog.showModal();
}

more.addEventListener("click", open);
document.addEventListener("keydown", ({ key }) => key === "F2" && unlessCable(open));
dialog.addEventListener("close", () => offerKeyboard());

let sending = false;
forms.addEventListener("submit", async (event) => {
  event.preventDefault();
  const { target: form, submitter } = event;
  if (sending || !(form instanceof HTMLFormElement && submitter instanceof HTMLButtonElement)) return;
  const fields = Object.fromEntries(new FormData(form));
  const ordinal = form.dataset.ordinal ? Number(form.dataset.ordinal) : undefined;
  sending = true;
  const cause = await tell(
    submitter.value,
    fields.request ? JSON.parse(String(fields.request)) : { ...fields, ordinal },
  );
  sending = false;
  refusal.textContent = cause;
  for (const field of forms.querySelectorAll("input, select")) {
    field.setAttribute("aria-invalid", String(cause !== "" && form.contains(field)));
  }
  if (!cause) dialog.close();
});
