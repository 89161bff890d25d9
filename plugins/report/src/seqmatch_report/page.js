const tabs = [...document.querySelectorAll("nav a")];
const search = document.getElementById("search");
const detail = document.getElementById("detail");
let index;

function openTab(chosen) {
  for (const tab of tabs) {
    tab.toggleAttribute("aria-current", tab === chosen);
    document.querySelector(tab.hash).classList.toggle("open", tab === chosen);
  }
}

function fold(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

// Rows that name exactly what was typed win, so that w1 does not bring up w10 to w199.
function filter() {
  index ??= [...document.querySelectorAll(".row, tbody tr")].map((row) => {
    const cells = [...row.querySelectorAll("b, i, td")].map((cell) => cell.textContent);
    return [row, "\n" + fold([...cells, row.dataset.names ?? ""].join("\n")) + "\n"];
  });
  const wanted = fold(search.value.trim());
  const whole = new RegExp(`(\n|, | )${wanted.replace(/[^\p{L}\p{N}]/gu, (c) => `\\u{${c.codePointAt(0).toString(16)}}`)}(\n|, |\\.\n| (?!\\d))`, "u");
  const exact = wanted && index.some(([row, text]) => row.matches(".row") && text.startsWith(`\n${wanted}\n`));
  for (const [row, text] of index) row.hidden = exact ? !whole.test(text) : !text.includes(wanted);
  const any = index.some(([row]) => !row.hidden);
  const said = any ? `Showing only rows with “${search.value.trim()}”.` : `No worker or job matches “${search.value.trim()}”.`;
  document.getElementById("found").textContent = wanted ? said : "";
}

for (const tab of tabs) {
  tab.addEventListener("click", (event) => {
    event.preventDefault();
    openTab(tab);
  });
}
// A phone has no pointer to rest on a bar, so a tap shows what the tooltip says.
document.addEventListener("click", ({ target }) => {
  detail.hidden = !target.matches(".row i");
  if (!detail.hidden) detail.textContent = `${target.closest(".row").firstChild.textContent}: ${target.title}`;
});
search.addEventListener("input", filter);
search.hidden = false;
document.body.classList.add("tabs");
openTab(tabs.find((tab) => tab.hash === location.hash) ?? tabs[0]);
