// Builds elements. Text only ever becomes a text node, so a name cannot become markup.

import { icon } from "./icons.js";

/** h("p.note.bad", {title: "…", onclick}, "text", child). The attributes are optional; empty children are left out. */
export function h(selector, ...content) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.entries(value).forEach((entry) => element.style.setProperty(...entry));
    else if (name.startsWith("aria-") && typeof value === "boolean") element.setAttribute(name, String(value));
    else if (isSomething(value)) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, ...content);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isSomething));
  return element;
}

/** Gives a function that fills an element anew only when its data differs, and so leaves focus and clicks alone. */
export function redrawing(element, draw) {
  let drawn;
  return (...data) => {
    const key = JSON.stringify(data);
    if (key !== drawn) fill(element, draw(...data));
    drawn = key;
  };
}

export function button(label, onclick, { icon: name, look = "", ...attributes } = {}) {
  return h(`button.button.${look}`, { type: "button", onclick, ...attributes }, name && icon(name), label);
}

export function select(choices, value, attributes = {}) {
  return h("select", attributes, options(choices, value));
}

/** A choice is a text, or a pair of value and text. */
export function options(choices, value) {
  const pairs = choices.map((choice) => (Array.isArray(choice) ? choice : [choice, choice]));
  return pairs.map(([own, text]) => h("option", { value: String(own), selected: own === value }, text));
}

export function field(label, control) {
  return h("label.field", h("span", label), control);
}

/** Buttons of which one is pressed. `choices` are pairs of value and text. */
export function switcher(label, choices, value, onChoose) {
  const choice = ([own, text]) =>
    h("button", { type: "button", "aria-pressed": own === value, onclick: () => onChoose(own) }, text);
  return h("div.switcher", { role: "group", "aria-label": label }, choices.map(choice));
}

export function table(header, rows) {
  const head = h("thead", h("tr", header.map((text) => h("th", { scope: "col" }, text))));
  const row = ([first, ...rest]) => h("tr", h("th", { scope: "row" }, first), rest.map((cell) => h("td", cell)));
  return h("table.figures", head, h("tbody", rows.map(row)));
}

/** What a screen shows while it has nothing to show. */
export function emptyState(picture, title, text, ...actions) {
  return h("div.empty", icon(picture), h("h2", title), h("p", text), h("div.actions", actions));
}

export function counted(count, noun, plural = `${noun}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

function isSomething(value) {
  return value !== null && value !== undefined && value !== false;
}
