// The middle of the page, which is the form, the changes since the last filing, or the YAML.

import { handler } from "./dialogs.js";
import { change, draft, endRun } from "./draft.js";
import { morph } from "./morph.js";
import { call } from "./server.js";
import { focusOn, settled, shown, update } from "./updates.js";

const $ = (id) => document.getElementById(id);
const yaml = $("yaml");
let pane = "form";

export function showPane(name) {
  pane = shown.parses ? name : "yaml";
  for (const each of document.querySelectorAll("[data-pane]")) each.hidden = each.dataset.pane !== pane;
  if (pane === "yaml") drawYaml();
  if (pane === "changes") drawChanges();
  markPlace();
}

export function goToLine(line) {
  showPane("yaml");
  const before = yaml.value.split("\n").slice(0, line - 1);
  const start = before.reduce((length, each) => length + each.length + 1, 0);
  yaml.focus();
  yaml.setSelectionRange(start, start);
  yaml.scrollTop = (line - 8) * parseFloat(getComputedStyle(yaml).lineHeight);
}

function drawYaml() {
  if (yaml.value !== draft.text) yaml.value = draft.text;
  const count = draft.text.split("\n").length;
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  $("lines").innerHTML = numbers.map((n) => (shown.wrongLines.includes(n) ? `<mark>${n}</mark>` : n)).join("\n");
  $("lines").scrollTop = yaml.scrollTop;
}

const drawChanges = handler(async () => {
  const text = draft.text;
  const { html } = await call("changes", { text });
  if (text === draft.text) morph($("changes"), html);
});

/** In the side bar. Of the form's sections, it is the last whose heading has come near the top. */
function markPlace() {
  const top = $("form-pane").getBoundingClientRect().top + 120;
  const sections = [...$("form").querySelectorAll("section[id]")];
  const inView = sections.findLast((each) => each.getBoundingClientRect().top <= top) ?? sections[0];
  for (const link of $("nav").querySelectorAll("[data-show]")) {
    const isHere = link.dataset.show === pane && (pane !== "form" || link.hash === `#${inView?.id}`);
    link.ariaCurrent = isHere ? "true" : null;
  }
}

yaml.addEventListener("input", () => {
  change(yaml.value, "yaml");
  drawYaml();
  update();
});
yaml.addEventListener("blur", endRun);
yaml.addEventListener("scroll", () => ($("lines").scrollTop = yaml.scrollTop));
$("form-pane").addEventListener("scroll", markPlace, { passive: true });
document.addEventListener("shown", () => showPane(pane));

document.addEventListener("click", handler(async (event) => {
  const link = event.target.closest("[data-show]");
  if (!link) return;
  event.preventDefault();
  await settled().catch(() => {});
  const { show, line, field } = link.dataset;
  if (line) return goToLine(Number(line));
  showPane(show);
  if (field) return focusOn(field);
  const place = pane === "form" ? $(link.hash.slice(1)) : $(pane);
  place?.focus({ preventScroll: true });
  place?.scrollIntoView();
}));
