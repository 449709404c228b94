// Calls to the editor's own server, and what the page shows when it has gone.

export const start = JSON.parse(document.getElementById("start").textContent);
const SECONDS_BETWEEN_PULSES = 2;
let page = crypto.randomUUID();

/** The server would not do it, and says why. */
export class Refused extends Error {}
export class Gone extends Error {}

export function address(route, query = {}) {
  return `/${route}?${new URLSearchParams({ token: start.token, spec: start.spec ?? "", ...query })}`;
}

export async function call(route, content = {}, query = {}) {
  const isFile = content instanceof Blob;
  let response, answer;
  try {
    response = await fetch(address(route, query), {
      method: "POST",
      headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
      body: isFile ? content : JSON.stringify(content),
    });
    answer = await response.text();
  } catch {
    response = null;
  }
  // 403 comes from a later editor on the same port, which has another token.
  const isGone = !response || response.status === 403;
  document.getElementById("gone").hidden = !isGone;
  if (isGone) {
    document.dispatchEvent(new Event("gone"));
    throw new Gone();
  }
  if (!response.ok) throw new Refused(answer);
  return JSON.parse(answer);
}

/** Tells the server that this page is open, for as long as it is. `hear` learns the state of `files`. */
export function keepInTouch(hear = () => {}, files = () => []) {
  const pulse = () => call("pulse", { page, files: files() }).then(hear, () => {});
  setInterval(pulse, SECONDS_BETWEEN_PULSES * 1000);
  navigator.locks?.request(page, () => new Promise(() => {})); // a tab that holds a lock is not put to sleep
  addEventListener("focus", pulse);
  addEventListener("pagehide", () => navigator.sendBeacon(address("leave", { page })));
  addEventListener("pageshow", (event) => event.persisted && (page = crypto.randomUUID()));
  pulse();
}
