// Plan and adjust: the board, and beside it how good the plan is and what to do next.

import { createEditor } from "../board/editor.js";
import { h, redrawing } from "../lib/dom.js";
import { createFindings } from "./findings.js";
import { obstacle } from "./obstacle.js";
import { remedies } from "./remedies.js";
import { createSearchCard } from "./search.js";
import { starters } from "./starters.js";
import { createTrial } from "./trial.js";

export function planScreen() {
  const editor = createEditor();
  const trial = createTrial();
  const findings = createFindings(editor);
  const search = createSearchCard();
  const [notice, buttons, advice] = [h("div.notice"), h("div.stack"), h("div.stack")];
  const side = h("aside.side", buttons, search.element, advice, findings.element);
  const main = h("div.split", editor.element, side);

  const drawNotice = redrawing(notice, obstacle);
  const drawButtons = redrawing(buttons, starters);
  const drawAdvice = redrawing(advice, remedies);

  function update(state) {
    const { roster, plan } = state;
    drawNotice(state.problem, Boolean(roster?.needsShifts && !state.search && !state.failure));
    notice.hidden = !notice.hasChildNodes();
    trial.update(state);
    main.hidden = !notice.hidden || !trial.element.hidden;
    if (main.hidden) return;

    const isBusy = Boolean(state.search?.blocksEdits);
    editor.update(state);
    search.update(state);
    drawButtons(isBusy ? null : { ...plan?.standing, hasPlan: Boolean(plan), hasContracts: roster.hasContracts });
    findings.update(state);
    drawAdvice(state.remedies);
  }
  return { element: h("div.screen", notice, main, trial.element), update };
}
