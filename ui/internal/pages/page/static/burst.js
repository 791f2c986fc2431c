// Tells a cable's keys from a person's, by their pace and by where they fell.
import { hasMark, isDigit, isNearlyNumber, numberIn, spell, typed } from "./keys.js";

/** Keys with no more than this many milliseconds between them are one burst. */
export const longestGap = 150;

/** A burst waits this many milliseconds for its Enter, or for the rest of a number that a radio link has delayed. */
export const longestStall = 1000;

/**
 * @typedef {object} Burst
 * @property {KeyboardEvent[]} keys without the Enter or Tab that ends it
 * @property {string} before what its first key found in a field, and did not replace
 * @property {Burst} [head] the burst before it, if that had no Enter
 * @property {number} heardFor how many milliseconds the page had been hearing keys when it began
 * @property {Map<EventTarget, () => void>} undo puts back each field and list that its keys reached
 * @property {(() => void)[]} held what its keys do if they are a person's
 */

/**
 * A scan is a machine's text that belongs where it was typed. The last three kinds are refused.
 * @typedef {"person" | "scan" | "reading" | "torn" | "garbled" | "slow"} Kind
 */

/**
 * @param {EventTarget | null} target
 * @returns {target is HTMLInputElement | HTMLTextAreaElement}
 */
export const isField = (target) =>
  (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) && target.selectionStart !== null;

/** @param {EventTarget | null} target */
export const listOf = (target) => (target instanceof Element ? target.closest("select") : null);

/**
 * Returns the mean gap. It goes by when the keys were pressed, since a busy page hears them late and all at once.
 * @param {KeyboardEvent[]} keys
 */
const pace = (keys) => (keys.length < 2 ? Infinity : (timeOfLast(keys) - keys[0].timeStamp) / (keys.length - 1));

/** @param {KeyboardEvent[]} keys */
export const timeOfLast = (keys) => keys[keys.length - 1].timeStamp;

/**
 * A person can roll two or three keys quickly, but not a whole number, so a longer burst may be slower.
 * @param {KeyboardEvent[]} keys
 */
export const atCablePace = (keys) => pace(keys) <= (keys.length >= 4 ? 90 : keys.length === 3 ? 60 : 30);

/** @param {KeyboardEvent[]} keys */
export const beyondAnyHand = (keys) => keys.length >= 3 && pace(keys) <= 30;

/**
 * Returns the head of a burst, if that came so shortly before it that the two may be one line.
 * @param {Burst} burst
 */
export const recentHead = ({ head, keys }) =>
  head && keys[0].timeStamp - timeOfLast(head.keys) <= longestStall ? head : undefined;

/**
 * Reports whether a burst may be the end of a number whose beginning came before a pause.
 * @param {Burst} burst
 * @param {boolean} paced
 * @param {boolean} inField
 */
function isTail(burst, paced, inField) {
  const { head, keys } = burst;
  if (!head) return false;
  const [first, rest] = [spell(head.keys).trim(), spell(keys)];
  if (!/^[-+\d.,]/.test(first) || !/^[\d.,]/.test(rest) || (hasMark(first) && hasMark(rest))) return false;
  if (inField && !(hasMark(first + rest) && numberIn(first + rest))) return false;
  const recent = Boolean(recentHead(burst));
  if (atCablePace(head.keys)) return paced || (recent && beyondAnyHand(head.keys));
  // One key alone has no pace. It is a person's if it follows others or has stood in a field, but a lost minus is too grave.
  return paced && head.keys.length === 1 && (first === "-" || (!recentHead(head) && (recent || !inField)));
}

/**
 * Reports whether a burst in the field for readings is the quick end of what a person was typing there.
 * @param {Burst} burst
 */
function continuesTyping(burst) {
  const { keys, before } = burst;
  if (beyondAnyHand(keys)) return false;
  if (keys.some(({ code }) => code === "Backspace")) return true;
  const text = spell(keys);
  return before !== "" && (!hasMark(text) || Boolean(recentHead(burst) && numberIn(before + text)));
}

/**
 * Says whose a burst is.
 * @param {Burst} burst
 * @param {KeyboardEvent | undefined} end its Enter or Tab, if that has come
 * @param {HTMLInputElement | undefined} entry the field in which a person types readings
 * @returns {Kind}
 */
export function classify(burst, end, entry) {
  const { keys, before } = burst;
  const { target } = end ?? keys[keys.length - 1];
  const stayed = keys.every((key) => key.target === target);
  const inEntry = stayed && target === entry;
  const inField = stayed && !inEntry && isField(target);
  const paced = atCablePace(end && keys.length === 1 ? [...keys, end] : keys);
  const text = spell(keys);

  if (inEntry && (!paced || continuesTyping(burst))) return "person";
  if (isTail(burst, paced, inField)) return "torn";
  if (!paced) return keys.some(isDigit) && !isField(target) && !listOf(target) ? "slow" : "person";
  if (numberIn(text)) {
    if (inField && !(hasMark(text) && keys.length >= 3)) return "scan";
    const mayBeJoined = inEntry && before !== "" && !beyondAnyHand(keys) && numberIn(before + text);
    // Had the page missed the first keys, it would have heard the next within a few of the cable's gaps.
    const mayLackStart = burst.heardFor <= Math.min(3 * pace(keys), longestGap);
    return mayBeJoined || mayLackStart ? "torn" : "reading";
  }
  if (inField) return isNearlyNumber(text) ? "garbled" : "scan";
  if (listOf(target) && /^\p{L}/u.test(text) && !hasMark(text)) return "person";
  // The bench knows more than numbers, such as angles and answers, and refuses the rest by name.
  if (inEntry && entry?.value.trim() === typed(keys).trim()) return text.trim() ? "scan" : "person";
  return keys.some(isDigit) || (beyondAnyHand(keys) && text.trim()) ? "garbled" : "person";
}
