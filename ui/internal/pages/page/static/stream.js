/**
 * @typedef {object} Message
 * @property {string} type
 * @property {number} [seq]
 * @property {string} [bench]
 * @property {string} [gauge]
 * @property {string} [value]
 * @property {string} [unit]
 * @property {string} [raw]
 * @property {boolean} [blind]
 */

// The daemon sends a heartbeat every 5 s. A pulled cable closes no socket.
const longestSilence = 12_000;
const retryAfter = 1000;

/**
 * Listens to the daemon for as long as the page is open. Every connection
 * begins with a heartbeat.
 * @param {(message: Message) => void} onMessage
 * @param {() => void} onLoss
 */
export function listen(onMessage, onLoss) {
  const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/api/v1/stream`);
  let watchdog = setTimeout(lose, longestSilence);

  function lose() {
    clearTimeout(watchdog);
    socket.onmessage = socket.onclose = null;
    socket.close();
    onLoss();
    setTimeout(listen, retryAfter, onMessage, onLoss);
  }

  socket.onclose = lose;
  socket.onmessage = ({ data }) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(lose, longestSilence);
    onMessage(JSON.parse(data));
  };
}
