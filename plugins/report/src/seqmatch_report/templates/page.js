const tabs = [...document.querySelectorAll("nav a")];
const dayChoice = document.getElementById("day");
const search = document.getElementById("search");
const detail = document.getElementById("detail");
let searchable;

function openTab(chosen) {
  for (const tab of tabs) {
    tab.toggleAttribute("aria-current", tab === chosen);
    document.querySelector(tab.hash).classList.toggle("open", tab === chosen);
  }
  dayChoice.disabled = !document.querySelector("section.open .sheet");
}

function openDay() {
  for (const sheet of document.querySelectorAll(".sheet")) {
    sheet.classList.toggle("open", Number(sheet.dataset.day) === dayChoice.selectedIndex);
  }
}

// A plan with dates or weekdays opens on today, if it has that day.
function chooseToday() {
  const [weekday, month, day] = new Date().toDateString().split(" ");
  const names = [`${weekday} ${Number(day)} ${month}`, weekday];
  const today = [...dayChoice.options].findIndex((option) => names.includes(option.text));
  dayChoice.selectedIndex = Math.max(today, 0);
}

function fold(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

// All the words of a row, a line for each cell. A bar may show only a short name, so its tip counts.
function textOf(row) {
  const cells = [...row.querySelectorAll(row.matches("tr:not(.row)") ? "td" : "b, i")];
  const texts = cells.map((cell) => cell.title.replace(/, [^,]*$/, "") || cell.textContent.trim());
  return `\n${fold([...texts, row.dataset.names ?? ""].join("\n"))}\n`;
}

function asWholeName(name) {
  const escaped = name.replace(/[^\p{L}\p{N}]/gu, (letter) => `\\u{${letter.codePointAt(0).toString(16)}}`);
  return new RegExp(`(\n|, | )${escaped}(\n|, |\\.\n| (?!\\d))`, "u");
}

// Rows that name exactly what was typed win, so that w1 does not bring up w10 to w199.
function filter() {
  searchable ??= [...document.querySelectorAll("tbody tr, .slip")].map((row) => ({ row, text: textOf(row) }));
  const typed = search.value.trim();
  const wanted = fold(typed);
  const isName = wanted && searchable.some(({ row, text }) => row.matches(".row") && text.startsWith(`\n${wanted}\n`));
  const whole = asWholeName(wanted);
  for (const { row, text } of searchable) {
    row.hidden = isName ? !whole.test(text) : !text.includes(wanted);
  }

  // On a narrow screen, the first row that is left may begin far to the right.
  const firstBar = document.querySelector("section.open .sheet.open .row:not([hidden]) i");
  firstBar?.closest(".scroller").scrollTo({ left: firstBar.offsetLeft });

  const anyShown = searchable.some(({ row }) => !row.hidden);
  const message = anyShown ? `Showing only rows with “${typed}”.` : `No worker or job matches “${typed}”.`;
  document.getElementById("found").textContent = wanted ? message : "";
}

// A phone has no pointer to rest on a bar, so a tap shows what the tooltip says.
function showDetail({ target }) {
  detail.hidden = !target.matches(".row i");
  if (!detail.hidden) {
    detail.textContent = `${target.closest(".row").querySelector("b").textContent}: ${target.title}`;
  }
}

for (const tab of tabs) {
  tab.addEventListener("click", (event) => {
    event.preventDefault();
    openTab(tab);
  });
}
dayChoice.addEventListener("change", openDay);
search.addEventListener("input", filter);
document.getElementById("print").addEventListener("click", () => print());
document.addEventListener("click", showDetail);

document.getElementById("tools").hidden = false;
document.body.classList.add("tabs");
chooseToday();
openDay();
openTab(tabs.find((tab) => tab.hash === location.hash) ?? tabs[0]);
