import { Refusal, request } from "./api.js";
import { byId } from "./dom.js";

const form = byId("tool", HTMLFormElement);
const result = byId("result", HTMLElement);
const path = form.getAttribute("action");

const query = () => new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]));
let fetching = false;

/** Shows the result of what the form holds now. One fetch is in flight at most. */
async function calculate() {
  if (fetching) return;
  fetching = true;
  result.ariaBusy = "true";
  let asked = "";
  do {
    asked = `${path}?${query()}`;
    try {
      result.innerHTML = await request(`/live${asked}`);
    } catch (error) {
      result.textContent = error instanceof Refusal ? error.message : (result.dataset.noAnswer ?? "");
    }
  } while (asked !== `${path}?${query()}`);
  fetching = false;
  result.ariaBusy = null;
  markField(result.querySelector("[data-wrong]")?.getAttribute("data-wrong"));
  history.replaceState(null, "", asked);
}

/** @param {string | null | undefined} wrong the name of the field at fault */
function markField(wrong) {
  for (const control of form.querySelectorAll("[name]")) {
    const atFault = control.getAttribute("name") === wrong;
    control.ariaInvalid = atFault ? "true" : null;
    if (atFault) control.setAttribute("aria-describedby", "form-refusal");
    else control.removeAttribute("aria-describedby");
  }
}

form.addEventListener("input", calculate);

const current = document.querySelector(".tool-menu [aria-current]");
if (current instanceof HTMLElement && current.parentElement) {
  current.parentElement.scrollTop = current.offsetTop - current.parentElement.clientHeight / 2;
}
