import { Refusal, request } from "./api.js";
import { byId } from "./dom.js";

const form = byId("editor", HTMLFormElement);
let unsaved = "unsaved" in form.dataset;

form.addEventListener("input", () => {
  unsaved = true;
});
for (const [target, type] of /** @type {const} */ ([
  [form, "submit"],
  [byId("discard", HTMLElement), "click"],
])) {
  target.addEventListener(type, () => {
    unsaved = false;
  });
}
addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});

/** @param {string} name */
const inputs = (name) => [...form.querySelectorAll("input")].filter((input) => input.name === name);

/**
 * Fills in a key's controls, as if by typing.
 * @param {string} name
 * @param {string[]} values
 */
function fill(name, ...values) {
  for (const [i, input] of inputs(name).entries()) input.value = values[i] ?? "";
  form.dispatchEvent(new Event("input"));
}

/** @param {unknown} error */
const explain = (error) =>
  error instanceof Refusal ? error.message : (byId("limits", HTMLElement).dataset.noAnswer ?? "");

let asking = false;
let outdated = false;

/** Redraws what follows the typing. One request at a time keeps the answers in order. */
async function preview() {
  outdated = true;
  if (asking) return;
  asking = true;
  while (outdated) {
    outdated = false;
    try {
      const html = await request("/parts/preview", { method: "POST", body: new FormData(form) });
      const fresh = new DOMParser().parseFromString(html, "text/html");
      for (const region of form.querySelectorAll("[data-preview]")) {
        const next = fresh.getElementById(region.id);
        if (next) patch(region, next);
      }
    } catch (error) {
      // Limits of an earlier size must not stand beside this one.
      byId("limits", HTMLElement).textContent = explain(error);
      byId("zone", HTMLElement).replaceChildren();
    }
  }
  asking = false;
}

/**
 * Keeps the list's buttons, one of which may have the focus or be half clicked.
 * @param {Element} old
 * @param {Element} next
 */
function patch(old, next) {
  if (old.innerHTML === next.innerHTML) return;
  const [buttons, fresh] = [old.querySelectorAll("button"), next.querySelectorAll("button")];
  if (buttons.length === 0) old.replaceChildren(...next.childNodes);
  for (const [i, button] of [...buttons].entries()) button.replaceChildren(...(fresh[i]?.childNodes ?? []));
}

function runForm() {
  form.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLSelectElement && target.name === "feature.type") {
      for (const field of form.querySelectorAll("[data-types]")) {
        field.toggleAttribute("hidden", !field.matches(`[data-types~="${CSS.escape(target.value)}" i]`));
      }
    }
    preview();
  });

  const picture = byId("ballooned", HTMLElement);
  picture.addEventListener("click", ({ clientX, clientY }) => {
    const { left, top, width, height } = picture.getBoundingClientRect();
    const shares = [(clientX - left) / width, (clientY - top) / height];
    fill("feature.balloon", ...shares.map((share) => (100 * Math.min(1, Math.max(0, share))).toFixed(1)));
  });

  const upload = byId("upload", HTMLInputElement);
  upload.addEventListener("change", async () => {
    const [file] = upload.files ?? [];
    if (!file) return;
    const refusal = byId("upload-refusal", HTMLElement);
    try {
      fill("part.picture", JSON.parse(await request("/parts/picture", { method: "POST", body: file })).picture);
      refusal.textContent = "";
    } catch (error) {
      refusal.textContent = explain(error);
    }
    upload.value = "";
  });

  const list = byId("feature-list", HTMLElement);
  const current = list.querySelector("[aria-current]");
  if (current instanceof HTMLElement) list.scrollTop = current.offsetTop - list.clientHeight / 2;
}

/** Puts the caret on the line of the mistake. */
function runText() {
  const source = byId("source", HTMLTextAreaElement);
  const lines = source.value.split("\n");
  const line = Math.max(0, Number(source.dataset.line) - 1);
  const start = lines.slice(0, line).reduce((length, text) => length + text.length + 1, 0);
  source.setSelectionRange(start, start);
  source.scrollTop = (source.scrollHeight * line) / lines.length - source.clientHeight / 2;
}

if (document.getElementById("source")) runText();
else runForm();
