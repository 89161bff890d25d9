// What stands in the way of showing a plan.

import { button, emptyState } from "../lib/dom.js";
import { go } from "../lib/place.js";
import { lengthChooser, startSearch } from "./starters.js";

export function obstacle(problem, needsShifts) {
  if (problem) {
    const mend = button("Show me where", () => go(problem.place), { look: "primary" });
    return emptyState("alert", "Something needs mending first", problem.text, mend);
  }
  if (!needsShifts) return null;
  return emptyState(
    "calendar",
    "Ready to choose the shifts",
    "seqmatch picks everybody's shifts and jobs from their availability and contracts, at the least cost.",
    button("Choose the shifts", () => startSearch("shifts"), { look: "primary", icon: "play" }),
    lengthChooser(),
  );
}

/** For the screens that are of no use without a plan. */
export function missingPlan(problem, hasPlan) {
  if (problem || hasPlan) return obstacle(problem, false);
  const next = button("Go to Plan", () => go({ screen: "plan" }), { look: "primary" });
  return emptyState("calendar", "There is no plan yet", "Make a plan first. It takes a few seconds.", next);
}
