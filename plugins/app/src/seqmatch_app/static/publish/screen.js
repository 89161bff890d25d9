// Publish: the page as it prints, its files, and the earlier versions.

import { ask } from "../lib/dialog.js";
import { button, counted, field, fill, h, redrawing } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { act } from "../lib/state.js";
import { missingPlan } from "../plan/obstacle.js";
import { createSearchCard } from "../plan/search.js";

const FILES = {
  "plan.html": ["Page", "For phones and for e-mail"],
  "plan.xlsx": ["Workbook", "For Excel or LibreOffice"],
  "calendars.zip": ["Calendars", "One for each person"],
  "plan.ics": ["One calendar", "For everybody together"],
};

export function publishScreen() {
  const [notice, next, versions] = [h("div.notice"), h("div.stack"), h("div.stack")];
  const [preview, previewTitle] = [h("div.preview"), h("h2")];
  const print = button("Print", () => preview.firstChild.contentWindow.print(), { icon: "print" });
  const paper = h("section.editor.card", h("div.editor-tools", previewTitle, print), preview);
  const search = createSearchCard();
  const main = h("div.split", paper, h("aside.side", search.element, next, versions));

  const drawNotice = redrawing(notice, missingPlan);
  const drawNext = redrawing(next, publishing);
  const drawVersions = redrawing(versions, (list, isCurrent) => list.map((own, index) => version(own, index, isCurrent)));
  const drawPreview = redrawing(preview, (src) => h("iframe", { src, title: "The page as it prints" }));

  function update(state) {
    const { plan } = state;
    const hasPlan = Boolean(plan) && !state.problem;
    drawNotice(state.problem, hasPlan || state.versions.length > 0);
    notice.hidden = !notice.hasChildNodes();
    main.hidden = !notice.hidden;
    if (main.hidden) return;

    search.update(state);
    next.hidden = Boolean(state.search?.blocksEdits);
    const published = hasPlan && !plan.standing.isPublished ? null : state.versions[0];
    previewTitle.textContent = published ? `Version ${published.number}` : "Preview, not yet published";
    drawPreview(published ? `published/${published.number}/plan.html` : `preview?revision=${state.revision}`);
    const lacksCalendars = hasPlan && state.publishing.needsDate && !state.publishing.firstDay;
    const facts = hasPlan && { ...state.publishing, faults: plan.faultCount, tell: state.day.tell.length };
    drawNext(published && !lacksCalendars ? null : facts, Boolean(published));
    drawVersions(state.versions, Boolean(plan?.standing.isPublished));
  }
  return { element: h("div.screen", notice, main), update };
}

function publishing(facts, isPublished) {
  if (!facts) return null;
  const { number, needsDate, firstDay, faults, tell } = facts;
  const date = h("input", { type: "date", value: firstDay });
  const start = button(`Publish version ${number}`, publish, { look: "primary", icon: "check" });

  async function publish() {
    const warning = h("p", `This plan has ${counted(faults, "broken rule")}, which you can see under Plan.`);
    if (faults && !(await ask("Publish it all the same?", warning, "Publish"))) return;
    fill(start, "Writing the files…").disabled = true;
    await act("publish", { first_day: date.value });
    fill(start, `Publish version ${number}`).disabled = false;
  }

  return h(
    "section.card.pad.stack",
    h("h2", isPublished ? "Calendars too?" : "Ready to publish"),
    !isPublished && h("p", "This saves the plan as a page, a workbook and calendars, for you to print or send."),
    tell > 0 && h("p", `It changes the plan of ${counted(tell, "person", "people")}, and says what to tell each.`),
    needsDate && [field("First day", date), h("p.soft", "Your roster has no dates. Calendars need this one.")],
    start,
  );
}

function version({ number, label, time, files }, index, isCurrent) {
  const when = new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const link = (name) => {
    const [title, use] = FILES[name];
    const attributes = { href: `published/${number}/${name}?download`, download: true };
    return h("a.file", attributes, icon("download"), h("b", title), h("span.soft", use));
  };
  const restore = button("Go back to this version", () => act("restore", { number }), { icon: "undo" });
  return h(
    "details.card.pad.version",
    { open: index === 0 },
    h("summary", h("b", `Version ${number}`), h("span.soft", when)),
    h("div.stack", h("p", label), h("div.files", files.map(link)), (index > 0 || !isCurrent) && restore),
  );
}
