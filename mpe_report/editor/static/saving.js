// Saving, and noticing that the file has changed on disk.

import { ask, download, handler, notify } from "./dialogs.js";
import { change, draft, endRun, isUnsaved } from "./draft.js";
import { call, start } from "./server.js";
import { isUpdating, settled, showState, shown, update } from "./updates.js";

const $ = (id) => document.getElementById(id);
let lastSave = 0;
let saving = null;

/** Whether the file now holds the page's text. */
export function save() {
  return (saving = (saving ?? Promise.resolve()).catch(() => {}).then(saveNow));
}

async function saveNow() {
  await settled();
  endRun();
  for (let version = draft.version; ; ) {
    const text = draft.text;
    lastSave = Infinity;
    const answer = await call("save", { text, version, tab: draft.tab }).finally(() => (lastSave = performance.now()));
    if (!answer.conflict) {
      Object.assign(draft, { saved: text, version: answer.version });
      $("changed").hidden = true;
      showState();
      return true;
    }
    $("differences").innerHTML = answer.conflict;
    const choice = await ask($("conflict"));
    if (choice === "theirs") takeFromDisk(answer);
    if (choice !== "mine") return false;
    version = answer.version;
  }
}

function takeFromDisk({ text, version }) {
  change(text);
  Object.assign(draft, { saved: text, version });
  $("changed").hidden = true;
  update(true);
}

/** A page with no edits of its own follows the file. Any page follows the tables and bases. */
export const followDisk = handler(async ({ version, stamp }) => {
  if (version !== draft.version) {
    const asked = performance.now();
    const disk = await call("file");
    if (asked < lastSave || disk.version === draft.version) return;
    if (isUnsaved() || !disk.version) {
      $("changed").hidden = false;
    } else {
      notify(`${start.spec} was changed outside this page, and has been read again.`);
      return takeFromDisk(disk);
    }
  }
  // Asking again during a slow answer would drop that answer, time after time.
  if (stamp !== shown.stamp && !isUpdating()) update();
});

// Work that another tab did not save. Its version comes with it, so that Save notices a newer file.
$("left").hidden = !start.left || start.left.tab === draft.tab;
$("discard").addEventListener("click", handler(discard));
$("restore").addEventListener("click", handler(async () => {
  await settled();
  change(start.left.text);
  draft.version = start.left.version;
  await update(true);
  await discard();
}));

async function discard() {
  await call("discard", { tab: start.left.tab });
  $("left").hidden = true;
}

$("save").addEventListener("click", handler(save));
$("compare").addEventListener("click", handler(save));
$("rescue").addEventListener("click", () => {
  // Edits that the server never saw are added as comments, to be typed again.
  const waiting = draft.edits.map(
    ({ op, path, value }) => `\n# Not applied: ${op} ${path.join(".")} ${JSON.stringify(value ?? "")}`,
  );
  download(URL.createObjectURL(new Blob([draft.text, ...waiting])), start.spec);
});
addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
