/**
 * Returns an element that the page's template promises.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new TypeError(`#${id}`);
}

/**
 * Gives a number from the stream the decimal mark of the page's language.
 * @param {string} [number]
 */
export const localNumber = (number = "") => number.replace(".", document.body.dataset.decimalMark ?? ".");
