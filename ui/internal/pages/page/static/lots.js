// Sends the forms of the pages of lots to the API, and says beforehand what a decision needs.
import { post } from "./api.js";
import { byId } from "./dom.js";

// A tap that bounces must not land on whatever the fresh page has in that place, such as the next proposal.
const bounce = 500;

let sending = false;

/**
 * @param {HTMLFormElement} form
 * @param {string} refusal
 */
function show(form, refusal) {
  const line = form.querySelector(".field-error");
  if (!line) return;
  line.textContent = refusal;
  if (refusal) line.scrollIntoView({ block: "nearest" });
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || !form.dataset.route) return;
  event.preventDefault();
  // It stays set until the page is loaded anew, so that a bouncing tap records nothing twice.
  if (sending) return;
  sending = true;
  const refusal = await post(form.dataset.route, Object.fromEntries(new FormData(form, event.submitter)));
  show(form, refusal);
  sending = form.inert = !refusal;
  if (!refusal) setTimeout(() => location.reload(), bounce);
});

// Save is grey for as long as the page shows what is saved.
document
  .getElementById("order")
  ?.addEventListener("input", () => byId("save", HTMLButtonElement).removeAttribute("disabled"));

const deciding = document.getElementById("decide");
const reason = document.getElementById("reason");

if (deciding instanceof HTMLFormElement && reason instanceof HTMLInputElement) {
  const ready = [...deciding.querySelectorAll("[data-reasons] button")].map((button) => button.textContent);

  deciding.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target.name !== "decision") return;
    // A ready reason belongs to the decision that offered it.
    if (ready.includes(reason.value)) reason.value = "";
    reason.required = "reason" in target.dataset;
    for (const group of deciding.querySelectorAll("[data-reasons]")) {
      group.toggleAttribute("hidden", group.getAttribute("data-reasons") !== target.value);
    }
    show(deciding, "");
  });

  deciding.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLButtonElement && target.closest("[data-reasons]"))
      reason.value = target.textContent ?? "";
  });
}
