// Where the planner is, kept in the address so that Back and a reload find it: #plan?day=2&view=shifts.

export function place() {
  const [screen, query] = location.hash.slice(1).split("?");
  return { ...Object.fromEntries(new URLSearchParams(query)), screen };
}

/** The present address with some changes. */
export function addressOf(changes) {
  const { screen, ...settings } = { ...place(), ...changes };
  const query = new URLSearchParams(Object.entries(settings).filter(([, value]) => value !== null)).toString();
  return query ? `#${screen}?${query}` : `#${screen}`;
}

export function go(changes) {
  location.hash = addressOf(changes);
}

export function onPlaceChange(listener) {
  window.addEventListener("hashchange", listener);
}
