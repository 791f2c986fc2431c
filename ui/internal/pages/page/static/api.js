import { byId } from "./dom.js";

const patience = 10_000;

/** The daemon's own "no", worded in the page's language. */
export class Refusal extends Error {}

/**
 * Fetches text in the page's language.
 * @param {string | URL} path
 * @param {RequestInit} [options]
 */
export async function request(path, options) {
  const url = new URL(path, location.href);
  url.searchParams.set("lang", document.documentElement.lang);
  const response = await fetch(url, { ...options, signal: AbortSignal.timeout(patience) });
  if (response.ok) return response.text();
  throw new Refusal((await response.json()).error.message);
}

/**
 * Posts an action. Resolves to why it failed, or to "" once it is done.
 * @param {string} path
 * @param {object} [body]
 * @param {(answer: string) => void} [onAnswer]
 * @returns {Promise<string>}
 */
export async function post(path, body = {}, onAnswer = undefined) {
  const options = {
    method: "POST",
    headers: {
      "Content-Type": "application/json",
      "Idempotency-Key": crypto.getRandomValues(new Uint32Array(4)).join("-"),
    },
    body: JSON.stringify(body),
  };
  try {
    // An answer that was lost may be that of a reading on disk. The key makes asking again safe.
    const answer = await request(path, options).catch((error) => {
      if (error instanceof Refusal || !/\/(enter|undo|skip)$/.test(path)) throw error;
      return request(path, options);
    });
    onAnswer?.(answer);
    return "";
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    return byId("offline", HTMLElement).dataset.noAnswer || String(error);
  }
}
