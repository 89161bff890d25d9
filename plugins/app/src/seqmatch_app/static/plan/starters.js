// The buttons that start a search. The one that most likely comes next stands first.

import { button, field, h, select } from "../lib/dom.js";
import { go } from "../lib/place.js";
import { act } from "../lib/state.js";

const LENGTHS = [
  [3, "3 seconds"],
  [10, "10 seconds"],
  [60, "1 minute"],
  [600, "10 minutes"],
];
let seconds = 10;

export function startSearch(goal, values = {}) {
  return act("search", { goal, seconds, ...values });
}

export function lengthChooser() {
  const onchange = (event) => (seconds = Number(event.target.value));
  return field("Search for up to", select(LENGTHS, seconds, { onchange }));
}

export function starters(standing) {
  if (!standing) return null;
  const { hasPlan, hasContracts, isOutdated, isEdited, hasBegun, kept } = standing;
  const again = (label, goal, title) => button(label, () => startSearch(goal), { title });
  const release = () => act("release_all");
  return h(
    "section.card.pad.stack",
    nextStep(standing),
    hasPlan &&
      h(
        "div.actions",
        hasContracts && !hasBegun && again("Choose shifts again", "shifts", "Kept shifts stay, and all others are chosen anew"),
        again(hasContracts ? "Plan jobs again" : "Plan again", "jobs", "Look for a better plan within these shifts"),
        !isOutdated && !isEdited && button("Publish", () => go({ screen: "publish" }), { look: "primary" }),
      ),
    lengthChooser(),
    kept > 0 && h("p.soft", "What has a lock will be kept. ", button("Unlock all", release, { look: "link" })),
  );
}

function nextStep({ hasPlan, hasContracts, isOutdated, isEdited }) {
  const step = (text, label, goal, values) => [
    h("p", text),
    button(label, () => startSearch(goal, values), { look: "primary", icon: "play" }),
  ];
  const goal = hasContracts ? "shifts" : "jobs";
  if (!hasPlan) return step("This is who is there. Nobody has a job yet.", "Make a plan", goal);
  if (isOutdated) {
    return step("The roster or the rules changed after this plan was made.", "Try the change", goal, { is_trial: true });
  }
  const offer = hasContracts ? "Fit the jobs to your edits, or choose the other shifts again." : "The rest can be fitted to your edits.";
  if (isEdited) return step(offer, "Plan around my edits", "around");
  return null;
}
