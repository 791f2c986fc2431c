// Works the dialog for what is seldom needed. A button's data-open names what the dialog then shows.
import { request } from "./api.js";
import { unlessCable } from "./cable.js";
import { byId } from "./dom.js";
import { bench, offerKeyboard, page, tell } from "./station.js";

const dialog = byId("handling", HTMLDialogElement);
const forms = byId("handling-forms", HTMLElement);
const refusal = byId("handling-refusal", HTMLElement);
const more = byId("more", HTMLButtonElement);

/** @param {string} contents a name under /live/bench/, with its query */
async function open(contents) {
  const url = new URL(`/live/bench/${contents}`, location.href);
  url.searchParams.set("bench", bench);
  refusal.textContent = "";
  try {
    forms.innerHTML = await request(url);
  } catch {
    forms.replaceChildren();
    refusal.textContent = byId("offline", HTMLElement).querySelector("strong")?.textContent ?? "";
  }
  dialog.showModal();
  forms.querySelector("h2")?.focus();
}

function openMore() {
  if (more.checkVisibility() && !document.querySelector("dialog[open]")) open("handling");
}

page.addEventListener("click", ({ target }) => {
  const contents = target instanceof Element && target.closest("[data-open]")?.getAttribute("data-open");
  if (contents) open(contents);
});
document.addEventListener("keydown", ({ key }) => key === "F2" && unlessCable(openMore));
dialog.addEventListener("close", () => offerKeyboard());

// A form sends its data-request, its fields and its button's data-with, to the action that the button's value names.
let sending = false;
forms.addEventListener("submit", async (event) => {
  event.preventDefault();
  const { target: form, submitter } = event;
  if (sending || !(form instanceof HTMLFormElement && submitter instanceof HTMLButtonElement)) return;
  sending = true;
  const cause = await tell(submitter.value, {
    ...JSON.parse(form.dataset.request ?? "{}"),
    ...Object.fromEntries(new FormData(form)),
    ...JSON.parse(submitter.dataset.with ?? "{}"),
  });
  sending = false;
  refusal.textContent = cause;
  for (const field of forms.querySelectorAll("input")) {
    field.setAttribute("aria-invalid", String(cause !== "" && form.contains(field)));
  }
  if (!cause) dialog.close();
});
