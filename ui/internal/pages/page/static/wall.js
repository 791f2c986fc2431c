import { Refusal, request } from "./api.js";
import { byId } from "./dom.js";
import { showLink } from "./live.js";

// The daemon answers within a second, news or none.
const longestSilence = 3000;
const retryAfter = 1000;
const turnAfter = 10_000;
const tileAspect = 1.35;

const wall = byId("wall", HTMLElement);
const tiles = byId("tiles", HTMLElement);
const query = new URLSearchParams(location.search);
let turning = 0;
/** @type {(frame: null) => void} gives up the wait for a frame of the screen before */
let interrupt = () => {};

/** Asks for frame after frame. The wall takes no stream, so its work does not grow with the rate of readings. */
async function follow() {
  let silence = setTimeout(showLink, longestSilence, "offline");
  for (let seen = ""; ; ) {
    try {
      query.set("seen", seen);
      const turned = new Promise((resume) => {
        interrupt = resume;
      });
      const html = await Promise.race([request(`/live/wall?${query}`), turned]);
      seen = "";
      if (html === null) continue;
      seen = show(html);
      clearTimeout(silence);
      silence = setTimeout(showLink, longestSilence, "offline");
    } catch (error) {
      seen = "";
      showLink("offline", error instanceof Refusal ? error.message : "");
      await new Promise((resume) => setTimeout(resume, retryAfter));
    }
  }
}

/**
 * Replaces what has changed, and returns the number of the last event shown.
 * @param {string} html
 */
function show(html) {
  const parsed = document.createElement("template");
  parsed.innerHTML = html;
  const frame = parsed.content.getElementById("wall");
  if (!frame) throw new TypeError("#wall"); // a proxy's page, which a reload would strand us on
  if (frame.dataset.release !== wall.dataset.release) {
    location.reload();
    throw new Error("reloading");
  }
  for (const fresh of parsed.content.querySelectorAll("[data-live]")) {
    const region = byId(fresh.id, HTMLElement);
    const children = [...fresh.children];
    for (const [i, child] of children.entries()) {
      const old = region.children[i];
      if (!old) region.append(child);
      else if (!old.isEqualNode(child)) old.replaceWith(child);
    }
    while (region.childElementCount > children.length) region.lastElementChild?.remove();
  }
  const resized = frame.dataset.room !== wall.dataset.room;
  Object.assign(wall.dataset, frame.dataset);
  if (resized) arrange();
  showLink("live");
  return frame.dataset.seq ?? "";
}

/** Chooses the grid in which the tiles are largest. */
function arrange() {
  const each = Number(wall.dataset.room);
  /** @param {number} columns */
  const width = (columns) =>
    Math.min(tiles.clientWidth / columns, (tileAspect * tiles.clientHeight) / Math.ceil(each / columns));
  let columns = 1;
  for (let more = 2; more <= each; more++) if (width(more) > width(columns)) columns = more;
  tiles.style.setProperty("--columns", String(columns));
  tiles.style.setProperty("--rows", String(Math.ceil(each / columns)));
}

/** @param {number} by screens */
function turn(by) {
  clearTimeout(turning);
  turning = setTimeout(turn, turnAfter, 1);
  const screens = Number(wall.dataset.screens);
  if (screens === 1) return;
  query.set("screen", String((Number(query.get("screen")) + by + screens) % screens));
  interrupt(null);
}

document.addEventListener("keydown", ({ key, altKey }) => {
  const by = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 }[key];
  if (by && !altKey) turn(by);
});
new ResizeObserver(arrange).observe(tiles);
turning = setTimeout(turn, turnAfter, 1);
follow();
