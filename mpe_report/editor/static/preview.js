// The exhibit beside the form. Its frame is sandboxed, and runs no script.

import { draft } from "./draft.js";
import { call } from "./server.js";

const frame = document.querySelector("iframe");
const sheet = document.getElementById("sheet");
const PAGE_WIDTH = 740; // of an exhibit with its margins, in CSS pixels
let wanted = 0;
let isFetching = false;

new ResizeObserver(() => sheet.style.setProperty("--scale", Math.min(sheet.clientWidth / PAGE_WIDTH, 1.2)))
  .observe(sheet);

export function dimPreview() {
  wanted = 0;
  sheet.dataset.state = "none";
  frame.inert = true; // or a screen reader would still read the old verdict
}

export async function showPreview(hasExhibit) {
  if (!hasExhibit) return dimPreview();
  wanted = performance.now();
  if (sheet.dataset.state === "current") sheet.dataset.state = "old";
  if (isFetching) return;
  isFetching = true;
  try {
    for (let asked = null; wanted && asked !== wanted; ) {
      asked = wanted;
      const { html } = await call("preview", { text: draft.text, model: draft.model });
      if (asked === wanted) html ? await draw(html) : dimPreview();
    }
  } catch {
    dimPreview();
  } finally {
    isFetching = false;
  }
}

/** After the first time the page is changed in place, so that it neither blinks nor scrolls to the top. */
async function draw(html) {
  const drawing = wanted;
  if (!frame.srcdoc) {
    frame.srcdoc = html;
    await new Promise((loaded) => frame.addEventListener("load", loaded, { once: true }));
    frame.contentDocument.addEventListener("click", followLink);
  } else {
    const [page, next] = [frame.contentDocument, new DOMParser().parseFromString(html, "text/html")];
    const styles = (each) => [...each.head.querySelectorAll("style")];
    const [old, fresh] = [styles(page), styles(next)];
    fresh.forEach((style, index) => style.isEqualNode(old[index]) || old[index]?.replaceWith(style));
    page.body.replaceWith(next.body);
  }
  if (drawing !== wanted) return;
  sheet.dataset.state = "current";
  frame.inert = false;
}

function followLink(event) {
  const link = event.target.closest("a");
  if (!link) return;
  event.preventDefault();
  frame.contentDocument.getElementById(link.hash.slice(1))?.scrollIntoView();
}
