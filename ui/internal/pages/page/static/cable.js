// Takes the readings of a cable that types, wherever the focus is.
//
// The first key of a number cannot be told from a person's. So keys go into fields and lists as usual, and are taken
// out again if they prove to be a cable's. What cannot be taken back, such as the press of a button, waits until then.
import {
  atCablePace,
  beyondAnyHand,
  classify,
  isField,
  listOf,
  longestGap,
  longestStall,
  timeOfLast,
} from "./burst.js";
import { byId } from "./dom.js";
import { isChord, isDigit, numberIn, spell } from "./keys.js";

/** @typedef {import("./burst.js").Burst} Burst */

const modifiers = ["Shift", "NumLock", "CapsLock", "Control", "Alt", "AltGraph", "Meta", "Clear"];

// Keys past these are not kept. So long a text is no number, whatever follows.
const mostKeys = 100;

// A timer that is overdue on a busy page lets the keys that have queued go first, for this many milliseconds.
const grace = 20;

// A person needs more than this many milliseconds to move a gauge and press again.
const repeatTime = 250;

const notice = byId("cable-notice", HTMLElement);

/** @type {{onReading: (number: string, repeat: boolean) => void, entry?: HTMLInputElement, guardsForm?: boolean}} */
let screen;
/** @type {Burst | undefined} the latest, until its Enter */
let burst;
/** The burst is young enough to grow, so what its keys do is held. */
let undecided = false;
let timer = 0;
let hearingSince = 0;
let machineEndedAt = -Infinity;
let handedBack = "";
let lastReading = { number: "", endedAt: 0 };

/**
 * Starts to listen.
 * @param {typeof screen} wanted With guardsForm, not even a scanner's Enter submits a form.
 */
export function listenForCable(wanted) {
  screen = wanted;
  hearingSince = performance.now();
  addEventListener("focus", ({ timeStamp }) => {
    hearingSince = timeStamp;
  });
  addEventListener("keydown", hear, { capture: true });
  addEventListener("keydown", holdDefault);
  for (const type of ["input", "change"]) addEventListener(type, holdChoice, { capture: true });
  addEventListener("pointerdown", notePerson, { capture: true });
  addEventListener("click", dropFocus, { capture: true });
  addEventListener("click", () => showNotice(""));
}

/**
 * Takes a touch as proof that somebody has seen what was typed before it, so the next burst is no tail of that.
 * @param {PointerEvent} event
 */
function notePerson({ timeStamp }) {
  settle();
  if (burst && timeStamp - timeOfLast(burst.keys) > longestStall) burst = undefined;
}

/**
 * Takes the focus from a button that was tapped. A pedal's blank or a cable's stray Enter would press it again.
 * @param {MouseEvent} event
 */
function dropFocus({ target, detail }) {
  if (detail > 0 && target instanceof Element) target.closest("button")?.blur();
}

/**
 * Does what a key asks for, once it is clear that the key is a person's.
 * @param {() => void} action
 */
export function unlessCable(action) {
  if (burst && undecided) burst.held.push(action);
  else action();
}

/**
 * Puts text that was not recorded into the field for readings, where the cable's next reading replaces it.
 * @param {string} text
 */
export function handBack(text) {
  const { entry } = screen;
  if (!entry) return;
  entry.value = [text, entry.value === handedBack ? "" : entry.value].filter(Boolean).join("; ");
  handedBack = text;
}

/**
 * Says something above everything else, an open dialog too.
 * @param {string} text "" hides the notice
 */
export function showNotice(text) {
  notice.togglePopover(false);
  notice.textContent = text;
  if (!text) return;
  notice.showPopover();
  notice.dispatchEvent(new Event("notice", { bubbles: true }));
}

/** @param {string} why names one of the notice's texts */
export const refuse = (why) => showNotice(notice.dataset[why] ?? why);

/** @param {Event} event */
function swallow(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** @param {KeyboardEvent} event */
function hear(event) {
  // A browser that fills in a form sends events with no key. Clear is also the keypad's 5 with NumLock off.
  if (!event.key || (modifiers.includes(event.key) && !isDigit(event))) return;
  const isEnd = event.key === "Enter" || event.key === "Tab";
  const followsMachine = event.timeStamp - machineEndedAt <= longestGap;
  if (event.repeat) {
    // The device sent this key once, and its release is late.
    if (burst ? atCablePace(burst.keys) && burst.keys.some(isDigit) : machineEndedAt > 0) swallow(event);
  } else if (!burst && followsMachine && (isEnd || event.code === "Space" || isChord(event))) {
    // This is padding, or the line feed after a carriage return.
    machineEndedAt = event.timeStamp;
    swallow(event);
  } else if (isEnd) {
    finish(event);
  } else {
    add(event);
  }
}

/** @param {KeyboardEvent} event */
function add(event) {
  const { target, timeStamp } = event;
  if (!burst || timeStamp - timeOfLast(burst.keys) > longestGap) {
    settle();
    if (burst?.head) burst.head.head = undefined;
    const heardFor = timeStamp - hearingSince;
    burst = { keys: [], before: unselectedText(target), head: burst, heardFor, undo: new Map(), held: [] };
  }
  const control = listOf(target) ?? target;
  if (control && !burst.undo.has(control)) burst.undo.set(control, snapshot(control));
  // In the middle of a number, Escape or F5 is a fault of the cable and not a command.
  if (event.key.length > 1 && beyondAnyHand(burst.keys) && burst.keys.some(isDigit)) swallow(event);
  burst.keys[Math.min(burst.keys.length, mostKeys)] = event;
  undecided = true;
  at(timeStamp + longestGap, settle);
}

/**
 * Sets the one timer.
 * @param {number} time on the clock of the events
 * @param {() => void} action
 */
function at(time, action) {
  clearTimeout(timer);
  timer = setTimeout(() => {
    timer = setTimeout(action, grace);
  }, time - performance.now());
}

/** @param {EventTarget | null} target */
function unselectedText(target) {
  if (!isField(target)) return "";
  return (target.value.slice(0, target.selectionStart ?? 0) + target.value.slice(target.selectionEnd ?? 0)).trim();
}

/**
 * Returns a function that puts a control back as it is now.
 * @param {EventTarget} control
 */
function snapshot(control) {
  if (control instanceof HTMLSelectElement) {
    const { value } = control;
    const focused = document.activeElement;
    return () => {
      control.value = value;
      if (focused instanceof HTMLOptionElement && control.contains(document.activeElement)) focused.focus();
    };
  }
  if (!isField(control)) return () => {};
  const { value, selectionStart, selectionEnd, selectionDirection } = control;
  return () => {
    control.value = value;
    control.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
  };
}

/** @param {Burst} typed */
function takeOut({ undo }) {
  for (const restore of undo.values()) restore();
}

/**
 * Ends the wait of what a burst's keys do.
 * @param {Burst} typed
 * @param {boolean} wanted
 */
function release({ held }, wanted) {
  undecided = false;
  clearTimeout(timer);
  for (const action of held.splice(0)) if (wanted) action();
}

/** Deals with a burst that has stopped with no Enter. It is kept, since the Enter may only be late. */
function settle() {
  if (!burst || !undecided) return;
  const { keys, before } = burst;
  const { entry } = screen;
  const kind = classify(burst, undefined, entry);
  release(burst, kind === "person" || kind === "slow");
  if (kind === "person" || kind === "slow" || kind === "scan") return;

  // A quick person who stops to think must find their text where they left it.
  const { target } = keys[0];
  const isWhole = kind === "reading" && keys.length >= 4;
  const fillsEntry = target === entry && kind === "reading" && (before === "" || before === handedBack);
  if (isField(target) && !beyondAnyHand(keys) && !(isWhole && (target !== entry || fillsEntry))) return;
  takeOut(burst);
  if (fillsEntry) handBack(numberIn(spell(keys)));
  at(timeOfLast(keys) + longestStall, () => refuse("unfinished"));
}

/** @param {KeyboardEvent} end an Enter or a Tab */
function finish(end) {
  const late = burst && end.timeStamp - timeOfLast(burst.keys) > longestStall;
  if (late) settle();
  // The Enter of a number that was given up is still the cable's.
  if (late && burst && !isField(end.target) && atCablePace(burst.keys) && burst.keys.some(isDigit)) swallow(end);
  const ended = late ? undefined : burst;
  burst = undefined;
  machineEndedAt = -Infinity;
  if (!ended) return;

  const kind = classify(ended, end, screen.entry);
  release(ended, kind === "person");
  if (kind === "person") return;
  machineEndedAt = end.timeStamp;
  if (kind === "scan") {
    if (screen.guardsForm && end.key === "Enter" && ended.keys.some(isDigit)) swallow(end);
    return;
  }
  swallow(end);
  takeOut(ended);
  const { head } = ended;
  if (kind === "torn" && head && (atCablePace(head.keys) || head.keys[0].target === screen.entry)) takeOut(head);
  if (kind !== "reading") return refuse(kind);
  if (screen.entry?.value === handedBack) screen.entry.value = "";
  showNotice("");
  const number = numberIn(spell(ended.keys));
  screen.onReading(number, number === lastReading.number && ended.keys[0].timeStamp - lastReading.endedAt < repeatTime);
  lastReading = { number, endedAt: end.timeStamp };
}

/**
 * Holds what the browser itself does for a key outside a field, if the page has no use for the key.
 * @param {KeyboardEvent} event
 */
function holdDefault(event) {
  const { target, code } = event;
  if (event.defaultPrevented || isChord(event) || isField(target) || !(target instanceof HTMLElement)) return;
  // In an open list a blank only chooses, which can be taken back.
  if (code === "Space" && !(target instanceof HTMLOptionElement)) {
    event.preventDefault();
    if (!event.repeat) unlessCable(() => pressSpace(target));
  } else if (/^Numpad\d$/.test(code) && !listOf(target)) {
    event.preventDefault(); // With NumLock off it would scroll the verdict out of view.
  }
}

/** @param {HTMLElement} target */
function pressSpace(target) {
  if (target instanceof HTMLSelectElement) target.showPicker?.();
  else if (target.matches("button, summary, input")) target.click();
}

/**
 * Keeps from the page a choice that a key has made in a list, while the key may be a cable's.
 * @param {Event} event
 */
function holdChoice(event) {
  const { target, type } = event;
  if (!undecided || !(target instanceof HTMLSelectElement) || !burst?.undo.has(target)) return;
  event.stopImmediatePropagation();
  unlessCable(() => target.dispatchEvent(new Event(type, { bubbles: true })));
}
