// Brings files to the server: chosen in a dialog, or dropped anywhere on the window.

import { post } from "../lib/api.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { go } from "../lib/place.js";
import { act, current, report } from "../lib/state.js";
import { toast } from "../lib/toast.js";

export function chooseFiles() {
  const accept = ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt,.json";
  const input = h("input", { type: "file", multiple: true, accept, onchange: () => bring([...input.files]) });
  input.click();
}

export function acceptDrops() {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  const showTarget = (isShown) => document.body.classList.toggle("is-drop-target", isShown);
  window.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    showTarget(true);
  });
  window.addEventListener("dragleave", (event) => event.relatedTarget || showTarget(false));
  window.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    showTarget(false);
    bring([...event.dataTransfer.files]);
  });
}

async function bring(files) {
  const { mostBytes, keepableWork } = current();
  if (files.reduce((sum, file) => sum + file.size, 0) > mostBytes) {
    return toast(`That is more than the limit of ${mostBytes / 1e6} MB. Split it by day or by site.`, "bad");
  }

  const keep = h("input", { type: "checkbox", checked: true });
  const question = [
    h("p", "It takes the place of the roster and the plan that you have. Published versions stay, and Undo brings all back."),
    h("label.check", keep, "Keep my rules and corrections, as for another week of the same place"),
  ];
  if (keepableWork && !(await ask(`Bring ${files[0].name}?`, question, "Bring it"))) return null;

  try {
    toast("Reading…");
    const batch = crypto.randomUUID();
    for (const file of files) await post(`upload/${batch}?${new URLSearchParams({ name: file.name })}`, file);
    if (await act("bring_upload", { batch, keeps_rules: keepableWork && keep.checked })) arrive();
  } catch (error) {
    report(error);
  }
  return null;
}

export function arrive() {
  toast(`Read ${current().name}.`);
  go({ screen: "roster", sheet: null, day: null });
}
