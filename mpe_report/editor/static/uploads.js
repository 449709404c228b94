// Tables and pictures that are pasted, chosen or dropped. Each becomes a file beside the spec.

import { ask, handler } from "./dialogs.js";
import { call, Refused, start } from "./server.js";
import { send } from "./updates.js";

const $ = (id) => document.getElementById(id);
const dialog = $("upload");

async function use(file, target) {
  const { edit, name } = JSON.parse(target.dataset.upload);
  const most = start.uploads[(file.name ?? ".csv").toLowerCase().match(/\.[^.]*$/)?.[0]];
  if (file.size > most) throw new Refused(`This is over the limit of ${most / 2 ** 20} MB for such a file.`);
  const answer = await call("upload", file, file.name ? { name: file.name } : { name, pasted: true });
  send({ ...edit, value: answer.name, focus: target.closest("[data-place]").dataset.place });
}

document.addEventListener("click", handler(async ({ target }) => {
  if (!target.dataset.upload) return;
  dialog.querySelector("form").reset();
  dialog.classList.toggle("table", target.dataset.table !== undefined);
  if ((await ask(dialog)) !== "use") return;
  const file = $("chosen").files[0] ?? ($("pasted").value.trim() && new Blob([$("pasted").value]));
  if (file) await use(file, target);
}));

$("chosen").addEventListener("change", () => dialog.close("use"));
$("pasted").addEventListener("paste", () => setTimeout(() => $("pasted").value.includes("\t") && dialog.close("use")));

const targetOf = (event) => event.target.closest?.("[data-drop]");
const hasFiles = (event) => event.dataTransfer.types.includes("Files");

function highlight(zone) {
  document.querySelector(".dropping")?.classList.remove("dropping");
  zone?.classList.add("dropping");
}

// A file that is dropped anywhere else would replace the page.
document.addEventListener("dragover", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  event.dataTransfer.dropEffect = dialog.open || targetOf(event) ? "copy" : "none";
  highlight(targetOf(event));
});
document.addEventListener("dragleave", () => highlight(null));
document.addEventListener("drop", handler(async (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  highlight(null);
  if (dialog.open) {
    $("chosen").files = event.dataTransfer.files;
    dialog.close("use");
  } else if (targetOf(event)) {
    await use(event.dataTransfer.files[0], targetOf(event).querySelector("[data-upload]"));
  }
}));
