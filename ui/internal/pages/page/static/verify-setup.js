import { request } from "./api.js";
import { byId } from "./dom.js";

const form = byId("setup", HTMLFormElement);

// A region names in data-follows the choices that it depends on.
form.addEventListener("change", async ({ target }) => {
  if (!(target instanceof HTMLSelectElement)) return;
  const regions = form.querySelectorAll(`[data-follows~="${target.name}"]`);
  if (regions.length === 0) return;
  const chosen = target.value;
  const query = new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]));
  if (target.name === "instrument") query.delete("at"); // the bench follows the instrument's gauge
  const fresh = new DOMParser().parseFromString(await request(`/verify?${query}`), "text/html");
  if (target.value !== chosen) return;
  for (const region of regions) region.replaceChildren(...(fresh.getElementById(region.id)?.childNodes ?? []));
});
