// The exhibit beside the form. Its frame is sandboxed, and runs no script.

import { draft } from "./draft.js";
import { call } from "./server.js";

const frame = document.querySelector("iframe");
const sheet = document.getElementById("sheet");
const regulator = document.getElementById("regulator");
const PAGE_WIDTH = 740; // of an exhibit with its margins, in CSS pixels
let wanted = 0;
let isFetching = false;

new ResizeObserver(() => sheet.style.setProperty("--scale", Math.min(sheet.clientWidth / PAGE_WIDTH, 1.2)))
  .observe(sheet);

regulator.addEventListener("change", () => showPreview(wanted > 0));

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
      const answer = await call("preview", { text: draft.text, model: draft.model, regulator: regulator.value });
      if (asked === wanted) answer.html ? await draw(answer) : dimPreview();
    }
  } catch {
    dimPreview();
  } finally {
    isFetching = false;
  }
}

/** After the first time the page is changed in place, so that it neither blinks nor scrolls to the top. */
async function draw({ html, regulators, regulator: chosen }) {
  const drawing = wanted;
  regulator.replaceChildren(...regulators.map((name) => new Option(name, name, false, name === chosen)));
  document.getElementById("split").hidden = regulators.length < 2;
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
