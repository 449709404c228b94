// Sends the edits one at a time and in order. Only the answer to the last of them is shown.

import { change, draft, isUnsaved, keep, textBefore } from "./draft.js";
import { morph } from "./morph.js";
import { notify } from "./dialogs.js";
import { dimPreview, showPreview } from "./preview.js";
import { call, Gone, Refused, start } from "./server.js";

const $ = (id) => document.getElementById(id);
let running = null;
let isOutdated = false;
let overwrite = false;
let focus = null;
let renames = []; // made since the form was last drawn, whose fields still carry the old names
export let shown = start.shown;

export function send(edit) {
  const last = draft.edits.at(-1);
  if (edit.field && last?.field === edit.field && !last.isSent) draft.edits.pop();
  draft.edits.push(edit);
  // Adding or removing renumbers the fields, so none may be used until the form is drawn again.
  if (!edit.field && edit.op !== "rename") $("form").disabled = true;
  return update();
}

/** Draws the page again. With `everything`, even the field that has the focus takes the file's value. */
export function update(everything = false) {
  isOutdated = true;
  overwrite ||= everything;
  $("result").setAttribute("aria-busy", "true");
  showState();
  return (running ??= catchUp().finally(() => (running = null)));
}

export const isUpdating = () => running !== null;

/** Resolves once the text holds every edit. */
export async function settled() {
  while (running) await running;
  if (draft.edits.length) throw new Gone();
}

export function showState() {
  const isKept = keep();
  const state = isUnsaved() ? "not saved" : draft.version ? "saved" : "new";
  $("state").textContent = [shown.revision, isKept ? state : `${state}, too long to survive a reload`]
    .filter(Boolean)
    .join(" · ");
  document.title = `${isUnsaved() ? "• " : ""}${start.spec} – mpe-report`;
  $("undo").disabled = !draft.undo.length && !draft.edits.length;
  $("redo").disabled = !draft.redo.length;
}

async function catchUp() {
  while (isOutdated || draft.edits.length) {
    isOutdated = false;
    try {
      const answer = await exchange(draft.edits[0]);
      if (!isOutdated && !draft.edits.length) show(answer);
    } catch (error) {
      if (error instanceof Refused) withdrawVerdict(error.message);
      $("form").disabled = false;
      if (error instanceof Refused || error instanceof Gone) return;
      throw error;
    }
  }
}

async function exchange(edit) {
  const text = draft.text;
  if (edit) edit.isSent = true;
  const answer = await call("update", {
    text: textBefore(edit?.field),
    edit: edit && { ...edit, path: renames.reduce(renamed, edit.path) },
    isLast: draft.edits.length <= 1,
    tab: draft.tab,
    version: draft.version,
    model: draft.model,
    open: draft.open,
  }).catch((error) => {
    if (!edit || !(error instanceof Refused)) throw error;
    return { refusal: error.message };
  });
  if (!edit) return answer;
  draft.edits.shift();
  if (answer.refusal || draft.text !== text) {
    notify(answer.refusal ?? "The text changed meanwhile, so the last edit in the form was left out.");
    isOutdated = overwrite = true;
    return answer;
  }
  change(answer.text, edit.field);
  if (edit.op === "rename") renames.push({ path: renames.reduce(renamed, edit.path), name: answer.name });
  if (answer.notice) notify(answer.notice);
  if (answer.opened) draft.open.push(answer.opened);
  focus = answer.focus ?? edit.focus ?? focus;
  keep();
  return answer;
}

function renamed(path, rename) {
  const isInside = rename.path.every((step, index) => step === path[index]);
  return isInside ? path.with(rename.path.length - 1, rename.name) : path;
}

function show(answer) {
  const hadFocus = $("form").disabled;
  shown = answer.shown;
  draft.model = shown.model;
  $("form").disabled = false;
  for (const [id, html] of Object.entries(answer.parts)) morph($(id), html, overwrite);
  $("result").removeAttribute("aria-busy");
  if (focus && (hadFocus || document.activeElement === document.body)) focusOn(focus);
  [renames, overwrite, focus] = [[], false, null];
  showState();
  showPreview(shown.hasExhibit);
  document.dispatchEvent(new Event("shown"));
}

/** The first field at or inside a dotted path, or else at the nearest path above it. */
export function focusOn(name) {
  for (let path = name; path; path = path.replace(/\.?[^.]*$/, "")) {
    const place = $("form").querySelector(`[data-place="${CSS.escape(path)}"]`);
    const add = path !== name && place?.querySelector(":scope > .actions > [data-key=add]"); // after a removal
    const field = add || (place?.querySelector("input, select, textarea") ?? place?.querySelector("button"));
    if (!field) continue;
    field.focus({ preventScroll: true });
    field.scrollIntoView({ block: "nearest" });
    if (field.dataset.renames !== undefined) field.select();
    return;
  }
}

function withdrawVerdict(reason) {
  morph($("verdict"), $("no-verdict").innerHTML);
  $("verdict").querySelector("p").textContent = reason;
  $("result").removeAttribute("aria-busy");
  shown = { ...shown, stamp: null };
  dimPreview();
}

document.addEventListener("gone", () => withdrawVerdict("The editor has stopped."));
