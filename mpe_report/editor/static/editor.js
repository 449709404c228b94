// The page's start, and the form's fields and buttons. Each carries the edit that it makes, from the server.

import "./builds.js";
import "./uploads.js";
import { handler, notify } from "./dialogs.js";
import { draft, step } from "./draft.js";
import { goToLine, showPane } from "./panes.js";
import { showPreview } from "./preview.js";
import { followDisk, save } from "./saving.js";
import { keepInTouch, start } from "./server.js";
import { focusOn, send, settled, showState, shown, update } from "./updates.js";

const $ = (id) => document.getElementById(id);
const form = $("form");

function valueOf(field) {
  if (field.type === "checkbox") {
    return [...field.closest("fieldset").querySelectorAll(":checked")].map((each) => each.value);
  }
  return field.dataset.list === undefined ? field.value : field.value.split("\n");
}

function open(fold) {
  if (!draft.open.includes(fold)) draft.open.push(fold);
}

form.addEventListener("input", ({ target }) => {
  if (!target.dataset.edit || target.dataset.renames !== undefined) return;
  // A fold that was open only for its values must not close when the last of them is deleted.
  for (let fold = target; (fold = fold.parentElement.closest("[data-fold]")); ) open(fold.dataset.fold);
  const edit = JSON.parse(target.dataset.edit);
  send({ ...edit, value: valueOf(target), field: JSON.stringify([draft.model, edit]) });
});

// A name counts once it is whole: on the way it may be blank, or the same as another.
function commitName(field) {
  if (field.dataset?.renames === undefined || field.value === field.dataset.renames) return;
  field.dataset.renames = field.value;
  send({ ...JSON.parse(field.dataset.edit), value: field.value });
}

form.addEventListener("change", ({ target }) => commitName(target));
form.addEventListener("focusout", ({ target }) => commitName(target));

document.addEventListener("click", handler(async ({ target }) => {
  const button = target.closest("button");
  const { edit, opens, closes, model, focus } = button?.dataset ?? {};
  if (edit) {
    showPane("form");
    send({ ...JSON.parse(edit), focus: focus ?? button.closest("[data-place]")?.dataset.place });
  } else if (opens || closes) {
    opens ? open(opens) : (draft.open = draft.open.filter((each) => each !== closes));
    await update();
    const fold = form.querySelector(`[data-fold="${CSS.escape(opens ?? "")}"]`);
    if (!button.isConnected) fold?.querySelector("input, select, textarea")?.focus();
  } else if (model !== undefined) {
    await chooseModel(model);
    focusOn(focus);
  }
}));

async function chooseModel(name) {
  await settled();
  draft.model = name || null;
  await update(true);
}

async function travel(from, to) {
  await settled();
  step(from, to);
  update(true);
}

const undo = handler(() => travel("undo", "redo"));
const redo = handler(() => travel("redo", "undo"));
$("undo").addEventListener("click", undo);
$("redo").addEventListener("click", redo);

document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog[open]")) return;
  const key = event.key.toLowerCase();
  // While text is typed in the YAML or in a name, the browser's own undo is finer.
  const hasOwnUndo = event.target.matches("#yaml, [data-renames]");
  const action = key === "s" ? handler(save) : !hasOwnUndo && { z: event.shiftKey ? redo : undo, y: redo }[key];
  if (!action) return;
  event.preventDefault();
  commitName(event.target);
  action();
});

if (start.damage) notify(start.damage);
if (draft.text !== start.text || draft.edits.length || draft.model || draft.open.length) {
  await update(true);
} else {
  form.disabled = false; // what was typed before this script ran would have been lost
  showState();
  showPreview(shown.hasExhibit);
}
showPane("form");
if (!shown.parses) goToLine(shown.wrongLines[0] ?? 1);
keepInTouch(followDisk, () => shown.files);
