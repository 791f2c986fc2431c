import { Refusal, request } from "./api.js";
import { byId } from "./dom.js";
import { listen } from "./stream.js";

// A fetch that takes longer than this leaves an old verdict beside a new piece.
const longestLag = 1500;
const askEvery = 1000;

/**
 * Keeps the page's live regions equal to those at url, and says in
 * <html data-link> whether they are. One fetch is in flight and one waits, at most.
 * Returns a function that fetches them again, for a caller that has changed the url.
 * @param {string | URL} url
 * @param {(message: import("./stream.js").Message) => boolean} concerns picks the events that change this page
 * @param {() => unknown} onSwap the next fetch waits for its promise, if it returns one
 * @param {() => void} [onLoss]
 */
export function keepLive(url, concerns, onSwap, onLoss) {
  let losses = 0;
  let wanted = false;
  let fetching = false;

  async function refresh() {
    wanted = true;
    if (fetching) return;
    fetching = true;
    while (wanted) {
      wanted = false;
      const lossesBefore = losses;
      const lag = setTimeout(showLink, longestLag, "offline");
      try {
        swap(await request(url));
        clearTimeout(lag);
        if (losses === lossesBefore) showLink("live");
        await onSwap();
      } catch (error) {
        showLink("offline", error instanceof Refusal ? error.message : "");
      }
      clearTimeout(lag);
    }
    fetching = false;
  }

  listen(
    // A heartbeat also brings what has no event: a full disk, an edited part file.
    (message) => (message.type === "heartbeat" || concerns(message)) && refresh(),
    () => {
      losses++;
      wanted = false;
      showLink("offline");
      onLoss?.();
    },
  );
  return refresh;
}

/**
 * Is keepLive for a page that no event tells of a change. It keeps the focus on an element that has an id.
 * @param {string} url
 */
export async function keepAsking(url) {
  for (;;) {
    const lag = setTimeout(showLink, longestLag, "offline");
    try {
      const html = await request(url);
      const focused = document.activeElement;
      swap(html);
      if (focused && !focused.isConnected) document.getElementById(focused.id)?.focus({ preventScroll: true });
      showLink("live");
    } catch (error) {
      showLink("offline", error instanceof Refusal ? error.message : "");
    }
    clearTimeout(lag);
    await new Promise((resume) => setTimeout(resume, askEvery));
  }
}

/**
 * @param {"live" | "offline"} state
 * @param {string} [cause]
 */
export function showLink(state, cause = "") {
  if (state === "live" && document.documentElement.dataset.link === state) return;
  document.documentElement.dataset.link = state;
  byId("offline-cause", HTMLElement).textContent = cause;
}

/**
 * Replaces the contents of each region that has changed, and no other.
 * @param {string} html
 */
function swap(html) {
  const fragment = document.createElement("template");
  fragment.innerHTML = html;
  for (const fresh of fragment.content.querySelectorAll("[data-live]")) {
    const region = byId(fresh.id, HTMLElement);
    if (region.innerHTML === fresh.innerHTML) continue;
    const chosen = region instanceof HTMLSelectElement ? region.value : "";
    region.replaceChildren(...fresh.childNodes);
    if (chosen && region instanceof HTMLSelectElement) region.value = chosen;
    for (const scroller of region.querySelectorAll(".scroll")) centre(scroller);
  }
}

/**
 * Brings the current row or cell of a long table into view, without moving the page.
 * @param {Element} scroller
 */
export function centre(scroller) {
  const current = scroller.querySelector("[aria-current]")?.getBoundingClientRect();
  if (!current) return;
  const frame = scroller.getBoundingClientRect();
  scroller.scrollBy(
    current.x - frame.x - (frame.width - current.width) / 2,
    current.y - frame.y - (frame.height - current.height) / 2,
  );
}
