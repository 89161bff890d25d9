// Shows the screen that the address names, and keeps it up to date.

import { dayScreen } from "./day/screen.js";
import { createHeader } from "./header.js";
import { onPlaceChange, place } from "./lib/place.js";
import { current, onChange, watchServer } from "./lib/state.js";
import { toast } from "./lib/toast.js";
import { planScreen } from "./plan/screen.js";
import { publishScreen } from "./publish/screen.js";
import { rosterScreen } from "./roster/screen.js";
import { acceptDrops } from "./roster/upload.js";
import { welcomeScreen } from "./roster/welcome.js";
import { rulesScreen } from "./rules/screen.js";

// A screen is a function that gives {element, update(state)}.
const SCREENS = {
  welcome: welcomeScreen,
  roster: rosterScreen,
  rules: rulesScreen,
  plan: planScreen,
  day: dayScreen,
  publish: publishScreen,
};

const header = createHeader(document.getElementById("top"));
let shown = null;
let failureShown = "";

function screenFor(state) {
  if (!state.name) return "welcome";
  if (Object.hasOwn(SCREENS, place().screen)) return place().screen;
  return state.plan ? "plan" : "roster";
}

function draw() {
  const state = current();
  if (!state) return;

  const name = screenFor(state);
  if (shown?.name !== name) {
    history.replaceState(null, "", name === place().screen ? location.hash : `#${name}`);
    shown = { name, ...SCREENS[name]() };
    document.getElementById("screen").replaceChildren(shown.element);
  }
  if (state.failure && !["plan", "day"].includes(name) && state.failure !== failureShown) toast(state.failure, "bad");
  failureShown = state.failure;
  header.update(state, name);
  shown.update(state);
}

onChange(draw);
onPlaceChange(draw);
acceptDrops();
watchServer();
