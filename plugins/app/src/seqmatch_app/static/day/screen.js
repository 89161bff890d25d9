// Run the day: say what has happened, and learn whom to tell what.

import { createEditor } from "../board/editor.js";
import { button, counted, h, redrawing } from "../lib/dom.js";
import { go } from "../lib/place.js";
import { act } from "../lib/state.js";
import { createFindings } from "../plan/findings.js";
import { missingPlan } from "../plan/obstacle.js";
import { remedies } from "../plan/remedies.js";
import { createSearchCard } from "../plan/search.js";
import { createTrial } from "../plan/trial.js";
import { createNewsForm } from "./news.js";

export function dayScreen() {
  const news = createNewsForm();
  const editor = createEditor(news.propose);
  const trial = createTrial();
  const findings = createFindings(editor);
  const search = createSearchCard();
  const notice = h("div.notice");
  const [tell, away, advice] = [h("div.stack"), h("div.stack"), h("div.stack")];
  const side = h("aside.side", search.element, advice, tell, news.element, away, findings.element);
  const main = h("div.split", editor.element, side);

  const drawNotice = redrawing(notice, missingPlan);
  const drawMessages = redrawing(tell, (day, isPublished) => day && messages(day, isPublished));
  const drawAbsences = redrawing(away, (day) => absences(day, news.reportBack));
  const drawAdvice = redrawing(advice, remedies);

  function update(state) {
    drawNotice(state.problem, Boolean(state.plan));
    notice.hidden = !notice.hasChildNodes();
    trial.update(state);
    main.hidden = !notice.hidden || !trial.element.hidden;
    if (main.hidden) return;

    const isBusy = Boolean(state.search?.blocksEdits);
    editor.update(state);
    search.update(state);
    news.update(state);
    news.element.hidden = isBusy;
    drawMessages(isBusy ? null : state.day, state.plan.standing.isPublished);
    drawAbsences(state.day);
    findings.update(state);
    drawAdvice(state.remedies);
  }
  return { element: h("div.screen", notice, main, trial.element), update };
}

function messages({ tell, hasNews, now }, isPublished) {
  if (!hasNews && (isPublished || now === null)) return null;
  const message = ({ worker, lines }) => h("li", h("b", worker), lines.map((line) => h("p", line)));
  return h(
    "section.card.pad.stack.tell",
    h("h2", tell.length ? `Tell ${counted(tell.length, "person", "people")}` : "Nobody is left to tell"),
    tell.length ? h("ul.messages", tell.map(message)) : h("p.soft", "Everybody who is there knows what to do."),
    h(
      "div.actions",
      button("Publish the revision", () => go({ screen: "publish" }), { look: "primary" }),
      tell.length > 0 && button("I have told them", () => act("mark_told")),
    ),
  );
}

function absences({ away, now }, reportBack) {
  if (now === null) return null;
  const back = (worker) => button("Is back", () => reportBack(worker), { "aria-label": `${worker} is back` });
  const item = ({ worker, text, isOver }) => h("li.remedy", h("span", text), !isOver && back(worker));
  const reopen = button("Open it again", () => act("forget_now"), { look: "link" });
  return h(
    "section.card.pad.stack",
    h("h2", "So far"),
    away.length > 0 && h("ul.findings", away.map(item)),
    h("p.soft", `The plan before ${now} is history, and stays as it is. `, reopen),
  );
}
