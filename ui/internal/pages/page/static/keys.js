// Reads a number out of key presses, whatever layout the computer is set to.

const numberPattern = /^ *([-+]?) *(\d+|\d*[.,]\d+) *(mm|мм|in|inch|°)? *$/i;

/** Stands for a key that types nothing known. Passing over it could turn -1.5 into 1.5. */
const unknown = "\uFFFD";

/** @type {Record<string, string>} */
const signs = {
  Period: ".",
  Comma: ".",
  NumpadDecimal: ".",
  NumpadComma: ".",
  Minus: "-",
  NumpadSubtract: "-",
  NumpadAdd: "+",
  Space: " ",
};

/** @param {KeyboardEvent} event */
export const isChord = ({ ctrlKey, altKey, metaKey }) => ctrlKey || altKey || metaKey;

/** @param {KeyboardEvent} event */
export const isDigit = ({ code, key }) => /^(Digit|Numpad)\d$/.test(code) || /^\d$/.test(key);

/**
 * Returns what the keys type in the computer's layout.
 * @param {KeyboardEvent[]} keys
 */
export const typed = (keys) =>
  keys.map((each) => (each.key.length === 1 && !isChord(each) ? each.key : unknown)).join("");

/**
 * Returns what a key types in the US layout with NumLock on, which is what most cables take for granted.
 * @param {KeyboardEvent} event
 */
function byPlace(event) {
  const { code, shiftKey } = event;
  if (isChord(event)) return unknown;
  if (/^(Digit\d|Numpad\d|Key[A-Z])$/.test(code)) return code.slice(-1).toLowerCase();
  if (code === "Equal" && shiftKey) return "+";
  return signs[code] ?? typed([event]);
}

/**
 * Returns what a cable meant by its keys: what they type if that is a number, and otherwise what their places say.
 * @param {KeyboardEvent[]} keys
 */
export function spell(keys) {
  const text = typed(keys);
  if (numberPattern.test(text)) return text;
  // A cable that shifts its digits is French or Czech. Its minus or plus is the unshifted key of a digit.
  const shiftsDigits = keys.some(({ code, shiftKey }) => code.startsWith("Digit") && shiftKey);
  const isSign = (/** @type {KeyboardEvent} */ each) => shiftsDigits && each.code.startsWith("Digit") && !each.shiftKey;
  return keys.map((each) => (isSign(each) ? unknown : byPlace(each))).join("");
}

/**
 * Returns a number with its sign and unit and without its padding, or "" if the text is anything else.
 * @param {string} text
 */
export const numberIn = (text) => numberPattern.exec(text)?.slice(1).join("") ?? "";

/** @param {string} text */
export const hasMark = (text) => /[.,]/.test(text);

/**
 * Reports whether a text is a decimal number but for a key or two. A barcode such as L12.5 or 2024.10.05 is not.
 * @param {string} text
 */
export function isNearlyNumber(text) {
  const foreign = text.replace(/(mm|in|inch) *$/, "").replace(/[-+\d., ]/g, "");
  return /^(?!\p{L})[^.,]*[.,][^.,]*\d[^.,]*$/u.test(text) && foreign.length >= 1 && foreign.length <= 2;
}
