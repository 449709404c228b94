// The documents: a build of the saved file, its progress, and its files to download.

import { ask, download, handler } from "./dialogs.js";
import { draft, isUnsaved } from "./draft.js";
import { morph } from "./morph.js";
import { save } from "./saving.js";
import { call } from "./server.js";
import { settled, update } from "./updates.js";

const $ = (id) => document.getElementById(id);
const dialog = $("build");
const MILLISECONDS_BETWEEN_REPORTS = 150;

async function build(job) {
  await settled();
  if (isUnsaved() || !draft.version) {
    if ((await ask($("save-first"))) !== "save" || !(await save())) return;
  }
  if (job === "archive" && (await ask($("confirm-archive"))) !== "keep") return;
  let report = await call("build", { job, version: draft.version });
  morph(dialog, report.html);
  dialog.showModal();
  while (!report.isOver) {
    await new Promise((next) => setTimeout(next, MILLISECONDS_BETWEEN_REPORTS));
    report = await call("progress").catch((error) => {
      dialog.close();
      throw error;
    });
    morph(dialog, report.html);
  }
  if (!dialog.open) return;
  dialog.querySelector("[data-closes]").focus();
  if (report.download) download(report.download);
  if (job === "archive") update();
}

const stop = handler(() => dialog.querySelector("[data-stops]") && call("stop"));

dialog.addEventListener("close", stop);
dialog.addEventListener("click", (event) => {
  if (event.target.matches("[data-stops]")) stop();
  if (event.target.matches("[data-closes]")) dialog.close();
});
document.addEventListener("click", handler(({ target }) => target.dataset.job && build(target.dataset.job)));
