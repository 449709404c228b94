// The text being edited, with its history. The tab keeps it through a reload.

import { start } from "./server.js";

const KEY = `mpe-report ${start.place}`;
const MOST_STEPS = 200;

function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY));
  } catch {
    return null;
  }
}

export const draft = {
  tab: crypto.randomUUID(),
  text: start.text,
  saved: start.saved, // the text of the file at `version`
  version: start.version,
  edits: [], // made in the form, and not yet in `text`
  run: null, // keystrokes in one field, which are one step of the history
  undo: [],
  redo: [],
  model: null,
  open: [], // the folds that the user has opened
  ...stored(),
};

export const isUnsaved = () => draft.text !== (draft.saved ?? "") || draft.edits.length > 0;

// With nothing unsaved, a reload shows the file as it is.
if (!isUnsaved()) {
  Object.assign(draft, { text: start.text, saved: start.saved, version: start.version, run: null });
}

/** False if the browser has no room even for the text. */
export function keep() {
  for (const steps of [MOST_STEPS, 10, 1, 0]) {
    const last = (list) => list.slice(Math.max(list.length - steps, 0));
    try {
      sessionStorage.setItem(KEY, JSON.stringify({ ...draft, undo: last(draft.undo), redo: last(draft.redo) }));
      return true;
    } catch {}
  }
  try {
    sessionStorage.removeItem(KEY); // an older draft must not come back as the newest
  } catch {}
  return false;
}

/** Each keystroke of a run is applied to the text from before the run, so a retyped key keeps its place. */
export const textBefore = (field) => (field && draft.run?.field === field ? draft.run.before : draft.text);

export function change(text, field = null) {
  const isSameRun = field && draft.run?.field === field;
  if (text === draft.text) return;
  if (!isSameRun) {
    draft.run = field && { field, before: draft.text };
    draft.undo = [...draft.undo.slice(1 - MOST_STEPS), draft.text];
  }
  draft.text = text;
  draft.redo = [];
}

export function endRun() {
  draft.run = null;
}

export function step(from, to) {
  if (!draft[from].length) return;
  draft[to].push(draft.text);
  draft.text = draft[from].pop();
  endRun();
}
