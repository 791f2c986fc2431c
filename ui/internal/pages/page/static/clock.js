// Keeps the layout's warning of a wrong clock true on a page that stays open.
import { request } from "./api.js";
import { byId } from "./dom.js";

const region = byId("clock", HTMLElement);
const askEvery = 15_000;

async function refresh() {
  // A live page has its own way to say that the daemon does not answer.
  const html = await request("/live/clock").catch(() => null);
  if (html === null) return;
  const fresh = document.createElement("template");
  fresh.innerHTML = html;
  if (fresh.innerHTML !== region.innerHTML) region.replaceChildren(fresh.content);
}

region.addEventListener("click", async ({ target }) => {
  if (!(target instanceof HTMLButtonElement) || !confirm(target.dataset.question)) return;
  await request("/api/v1/clock/confirm", { method: "POST" }).catch(() => null); // the warning then stays
  await refresh();
});

setInterval(refresh, askEvery);
