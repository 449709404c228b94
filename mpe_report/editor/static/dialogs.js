// Questions and notices.

import { Gone, Refused } from "./server.js";

const notice = document.getElementById("notice");

export function notify(text) {
  notice.querySelector("p").textContent = text;
  notice.hidden = false;
}

notice.querySelector("button").addEventListener("click", () => (notice.hidden = true));

/** The value of the button that closed the dialog. It is empty after Escape. */
export function ask(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((answer) => dialog.addEventListener("close", () => answer(dialog.returnValue), { once: true }));
}

/** An event handler whose refusals are shown. That the server has gone is shown already. */
export const handler = (action) => async (event) => {
  try {
    await action(event);
  } catch (error) {
    if (error instanceof Refused) notify(error.message);
    else if (!(error instanceof Gone)) throw error;
  }
};

export function download(href, name = "") {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}
