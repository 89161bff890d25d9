// Which part of the plan is shown. The address holds all of that, like #/workers?day=2&find=Ada, so that Back, a reload
// and a bookmark bring back the same view. The slash keeps the browser from scrolling to the section.

const FILTERS = ["day", "shift", "place", "find"];
const REMEMBERED_NAME = "seqmatch.me";
const ALL_DAYS = "all";

const byId = (id) => document.getElementById(id);
const tabs = [...document.querySelectorAll("nav a")];
const isPhone = matchMedia("(max-width: 46rem)").matches;
const names = [...byId("me").options].slice(1).map((option) => option.value);

// A search ignores case, accents, and the kind of apostrophe, hyphen or space.
function fold(text) {
  const plain = text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
  return plain.replace(/[‘’ʼ`′]/g, "'").replace(/[‐‑–—]/g, "-").replace(/\s+/g, " ").trim().toLowerCase();
}

// A browser may forbid storage to a file, and then the name is simply not remembered.
function remembered(name) {
  try {
    if (name !== undefined) localStorage.setItem(REMEMBERED_NAME, name);
    return localStorage.getItem(REMEMBERED_NAME);
  } catch {
    return null;
  }
}

// A chart opens on the day of the revision, or else on today if the plan has that day.
function usualDay() {
  const now = new Date();
  const date = new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  const weekday = now.toDateString().slice(0, 3);
  const today = [...byId("day").options].find((option) => option.dataset.date === date || option.text === weekday);
  return document.querySelector(".has-history")?.closest(".sheet").dataset.day ?? today?.value ?? "0";
}

function viewInAddress() {
  const [tab, query] = location.hash.replace(/^#\/?/, "").split("?");
  const view = Object.fromEntries(new URLSearchParams(query));
  if (tabs.some((link) => link.hash === `#${tab}`)) return { ...view, tab };
  if (!isPhone || byId("faults")) return { tab: tabs[0].hash.slice(1) };
  return { tab: "slips", find: names.find((name) => name === remembered()) };
}

function go(changes, { replace = false } = {}) {
  const view = { ...viewInAddress(), ...changes };
  const query = new URLSearchParams(FILTERS.filter((name) => view[name]).map((name) => [name, view[name]])).toString();
  const address = `#/${view.tab}${query && "?"}${query}`;
  if (replace) location.replace(address);
  else location.assign(address);
  show();
}

// A list is offered only where it has a choice, and the section has something for it to choose from.
function setChoice(name, section, wanted, usual) {
  const list = byId(name);
  list.hidden = list.options.length <= 2 || !section.querySelector(`[data-${name}]`);
  const isKnown = !list.hidden && [...list.options].some((option) => option.value === wanted);
  list.value = isKnown ? wanted : usual;
  return list.value;
}

// A whole name finds only itself, so that w1 does not bring up w10 to w199.
function searchFor(typed, items) {
  const wanted = fold(typed);
  if (!wanted) return () => true;
  const namesOf = (item) => item.dataset.names.split("\n").map(fold);
  const isExact = (item) => namesOf(item).includes(wanted);
  if (names.some((name) => fold(name) === wanted) || items.some(isExact)) return isExact;
  return (item) => namesOf(item).some((name) => name.includes(wanted));
}

function narrow(section, { day, shift, place, find }) {
  const has = (words, word) => !word || words === undefined || words.split(" ").includes(word);
  const fits = ({ dataset }) => has(dataset.shift, shift) && has(dataset.place, place);
  for (const sheet of section.querySelectorAll(".sheet")) {
    sheet.hidden = !fits(sheet) || (day !== ALL_DAYS && sheet.dataset.day !== day);
  }

  const items = [...section.querySelectorAll("[data-names]")];
  const isFound = searchFor(find, items);
  const hidesThoseOff = !find && (day !== ALL_DAYS || shift || place);
  for (const item of items) {
    const isOff = item.matches(".slip") && !item.querySelector(".sheet:not([hidden])");
    item.hidden = !fits(item) || !isFound(item) || (isOff && hidesThoseOff);
  }
  return items.some((item) => !item.closest("[hidden]"));
}

// One shift alone gets the whole width, and on paper its rows get the whole height.
function fitCharts(section, isOneShift) {
  for (const chart of section.querySelectorAll(".sheet:not([hidden]) .chart")) {
    let from = 1;
    let to = 0;
    for (const { style } of isOneShift ? chart.querySelectorAll(".row:not([hidden]) i") : []) {
      from = Math.min(from, parseFloat(style.left) / 100);
      to = Math.max(to, (parseFloat(style.left) + parseFloat(style.width)) / 100);
    }
    chart.style.setProperty("--from", from < to ? from : 0);
    chart.style.setProperty("--span", from < to ? to - from : 1);
    chart.style.setProperty("--rows", chart.querySelectorAll(".row:not([hidden]) p").length || 1);
  }
}

function whyEmpty(section, { day, shift, place, find }) {
  if (!find) return shift || place ? "Nothing here belongs to that shift or location." : "";
  const person = names.find((name) => fold(name) === fold(find)) ?? onlyOneLike(find);
  if (!person) return `Nothing here matches “${find}”.`;
  if (section.id !== "workers" || shift || place) return `Nothing here concerns ${person}.`;

  const slip = [...document.querySelectorAll(".slip")].find((one) => one.dataset.names === person);
  const shifts = [...slip.querySelectorAll(".sheet")];
  const isOnCall = shifts.some((sheet) => day === ALL_DAYS || sheet.dataset.day === day);
  const when = day === ALL_DAYS ? "in this plan" : `on ${byId("day").selectedOptions[0].text}`;
  const next = shifts.find((sheet) => Number(sheet.dataset.day) > Number(day) && sheet.querySelector("time"));
  const sentence = `${person} is ${isOnCall ? "not needed" : "off"} ${when}.`;
  return next ? `${sentence} Next shift: ${next.querySelector("h4").textContent}.` : sentence;
}

function onlyOneLike(typed) {
  const alike = names.filter((name) => fold(name).includes(fold(typed)));
  return alike.length === 1 ? alike[0] : undefined;
}

function show() {
  const view = viewInAddress();
  const section = byId(view.tab);
  for (const tab of tabs) {
    const isOpen = tab.hash === `#${view.tab}`;
    if (isOpen) tab.setAttribute("aria-current", "page");
    else tab.removeAttribute("aria-current");
    byId(tab.hash.slice(1)).classList.toggle("open", isOpen);
  }
  document.body.classList.toggle("on-slips", view.tab === "slips");

  const showsOneDay = section.matches(".paged") && byId("day").options.length > 2;
  const shown = {
    day: setChoice("day", section, view.day, showsOneDay ? usualDay() : ALL_DAYS),
    shift: setChoice("shift", section, view.shift, ""),
    place: setChoice("place", section, view.place, ""),
    find: view.find?.trim() ?? "",
  };
  if (byId("find").value !== (view.find ?? "")) byId("find").value = view.find ?? "";
  byId("me").value = names.includes(view.find) ? view.find : "";

  const isAnyShown = narrow(section, shown);
  fitCharts(section, Boolean(shown.shift));
  byId("found").textContent = isAnyShown ? "" : whyEmpty(section, shown);
}

function stampPaper() {
  const lists = [byId("shift"), byId("place")].filter((list) => list.value);
  const only = [...lists.map((list) => list.selectedOptions[0].text), byId("find").value.trim()].filter(Boolean);
  const printed = new Date().toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const parts = [...(only.length ? [`Only: ${only.join("; ")}`] : []), `printed ${printed}`];
  for (const stamp of document.querySelectorAll(".printed")) stamp.textContent = ` · ${parts.join(" · ")}`;
}

function followLink(event) {
  const link = event.target.closest("a[href^='#']");
  if (!link) return;
  event.preventDefault();
  const target = byId(link.hash.slice(1));
  if (target.matches("section")) {
    go({ tab: target.id });
  } else {
    go({ tab: "workers", day: target.closest(".sheet").dataset.day, shift: "", place: "", find: "" });
    target.focus();
  }
}

for (const name of ["day", "shift", "place"]) {
  byId(name).addEventListener("change", ({ target }) => go({ [name]: target.value }));
}
byId("find").addEventListener("input", ({ target }) => go({ find: target.value }, { replace: true }));
byId("me").addEventListener("change", ({ target }) => {
  remembered(target.value);
  go({ tab: "slips", find: target.value });
});
byId("tools").addEventListener("submit", (event) => event.preventDefault());
byId("print").addEventListener("click", () => print());
document.addEventListener("click", followLink);
addEventListener("hashchange", show);
addEventListener("pageshow", show);
addEventListener("beforeprint", stampPaper);
show();
