// The server holds all the work. This is its latest word on it, and the way to change it.

import { CONFLICT, get, post, Refusal } from "./api.js";
import { toast } from "./toast.js";

const POLL_MS = { searching: 250, resting: 1500 };

const listeners = [];
let state = null;
let waiting = 0;
let queue = Promise.resolve();

export function current() {
  return state;
}

export function onChange(listener) {
  listeners.push(listener);
}

/** Has the server do something, after all that was asked before. Gives whether it did; if not, it has said why. */
export function act(action, values = {}) {
  document.body.classList.toggle("is-waiting", ++waiting > 0);
  return inTurn(async () => {
    try {
      adopt(await post(`do/${action}`, { revision: state.revision, values }));
      return true;
    } catch (error) {
      report(error);
      if (error.status) adopt(error.status === CONFLICT ? await get("state") : state);
      return false;
    } finally {
      document.body.classList.toggle("is-waiting", --waiting > 0);
    }
  });
}

/** Ends a search. This does not wait its turn, since a large plan may be on its way. */
export function interrupt(action) {
  post(`do/${action}`, { revision: null, values: {} }).then(() => inTurn(catchUp), report);
}

/** Gives a function that fetches a view and hands it on, unless it has it already or was asked again meanwhile. */
export function loader(path, receive) {
  let wanted;
  return async (version, query = {}) => {
    const key = JSON.stringify([version, query]);
    if (key === wanted) return;
    wanted = key;
    const view = await get(path, query).catch(report);
    if (view && key === wanted) receive(view);
  };
}

export function report(error) {
  if (!(error instanceof Refusal)) throw error;
  toast(error.message, "bad");
}

/** Learns of a search's progress, and of what another tab does. */
export async function watchServer() {
  const offline = document.getElementById("offline");
  try {
    await inTurn(catchUp);
    offline.hidden = true;
  } catch (error) {
    if (error.status === 0) offline.hidden = false;
    else report(error);
  } finally {
    setTimeout(watchServer, state?.search?.isRunning ? POLL_MS.searching : POLL_MS.resting);
  }
}

async function catchUp() {
  const isKnown = state && (await get("tick")) === state.tick;
  if (isKnown || isInTheMiddleOfAnEdit()) return;

  const latest = await get("state");
  if (isInTheMiddleOfAnEdit()) return;
  if (state && latest.revision !== state.revision && !state.search) toast("Updated with a change from another tab.");
  adopt(latest);
}

// Such an edit is sent with the revision on which it began, so the server refuses it if the work has moved on.
function isInTheMiddleOfAnEdit() {
  const cell = document.activeElement;
  const isTyping = cell?.matches("input.cell") && cell.value !== cell.defaultValue;
  const isOnItsWay = waiting > 0 && !state.search;
  return isTyping || isOnItsWay || document.querySelector(".is-dragging") !== null;
}

function adopt(latest) {
  state = latest;
  for (const listener of listeners) listener();
}

function inTurn(task) {
  const done = queue.then(task);
  queue = done.catch(() => {});
  return done;
}
