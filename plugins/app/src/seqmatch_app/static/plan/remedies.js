// What would cover more, each with a trial.

import { button, h } from "../lib/dom.js";
import { go } from "../lib/place.js";
import { act, current } from "../lib/state.js";

/** `found` is null until they have been looked for. */
export function remedies(found) {
  if (!found) return null;
  const item = (remedy, index) => h("li.remedy", h("span", remedy), button("Try", () => tryRemedy(index)));
  const none = "No extra hours or training for one person were found to help. Try easing a rule.";
  const list = found.length ? h("ul.findings", found.map(item)) : h("p.soft", none);
  return h("section.card.pad.stack.searching", h("h2", "What would help"), list);
}

async function tryRemedy(index) {
  const isStarted = await act("try_remedy", { index });
  const day = isStarted ? current().search?.day : null;
  if (Number.isInteger(day)) go({ day });
}
