// Verdicts for the ear. They differ in pitch, rhythm and timbre, to carry in a noisy shop.
import { byId } from "./dom.js";
import { recall, remember } from "./memory.js";

/** @typedef {{wave: OscillatorType, beat: number, hertz: number[]}} Tune a beat is in seconds; 0 Hz is a rest */

/** @type {Record<string, Tune>} in rising order of importance */
const tunes = {
  undo: { wave: "square", beat: 0.06, hertz: [784, 587, 392] },
  good: { wave: "sine", beat: 0.12, hertz: [1319] },
  unsure: { wave: "triangle", beat: 0.1, hertz: [659, 0, 659] },
  bad: { wave: "sawtooth", beat: 0.18, hertz: [220, 220] },
  goodPiece: { wave: "sine", beat: 0.12, hertz: [1047, 1319, 1568, 2093] },
  unsurePiece: { wave: "triangle", beat: 0.14, hertz: [659, 523, 659, 523] },
  badPiece: { wave: "sawtooth", beat: 0.24, hertz: [330, 262, 175] },
};
const ranks = Object.keys(tunes);

// A reading and the verdicts that it completes arrive within this many milliseconds.
const together = 30;
const mutedKey = "gaugebench.muted";

const toggle = byId("sound", HTMLButtonElement);
/** @type {AudioContext | undefined} */
let audio;
let muted = false;
let pending = -1;

/** @param {boolean} [wanted] absent to go by the last choice */
function mute(wanted) {
  muted = wanted ?? recall(mutedKey) === "true";
  if (wanted !== undefined) remember(mutedKey, String(wanted));
  toggle.setAttribute("aria-pressed", String(!muted));
  if (!muted) audio ??= new AudioContext();
}

mute();
toggle.addEventListener("click", () => mute(!muted));
// A browser holds sound back until the page is touched.
for (const gesture of ["click", "keydown"]) document.addEventListener(gesture, () => audio?.resume());

/** @param {{type: string, verdict?: string, aside?: string, suspect?: string}} event */
function tuneOf({ type, verdict, aside, suspect }) {
  const kind = verdict === "pass" && !suspect ? "good" : verdict === "fail" ? "bad" : "unsure";
  if (type === "undo") return "undo";
  if (type === "notice") return "unsure";
  if (type === "piece") return `${kind}Piece`;
  return (type === "reading" || type === "feature") && (verdict || aside) ? kind : "";
}

/**
 * Sounds the most important of the events that arrive together.
 * @param {import("./stream.js").Message} event a new one, of this bench
 */
export function announce(event) {
  const rank = ranks.indexOf(tuneOf(event));
  if (rank <= pending) return;
  if (pending < 0) setTimeout(play, together);
  pending = rank;
}

function play() {
  const { wave, beat, hertz } = tunes[ranks[pending]];
  pending = -1;
  // A held-back sound would come later, beside another reading.
  if (muted || audio?.state !== "running") return;
  for (const [i, frequency] of hertz.entries()) {
    if (frequency === 0) continue;
    const start = audio.currentTime + i * beat;
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setTargetAtTime(0.3, start, 0.004).setTargetAtTime(0, start + beat * 0.75, 0.008);
    const tone = new OscillatorNode(audio, { type: wave, frequency });
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + beat);
  }
}
