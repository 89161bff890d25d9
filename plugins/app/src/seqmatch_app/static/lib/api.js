// Requests to the server. Every address is relative, and so carries the secret.

export const CONFLICT = 409;

/** A request that failed. The message is meant for the planner; the status is 0 if nobody answered. */
export class Refusal extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

export function get(path, query = {}) {
  return request(`api/${path}?${new URLSearchParams(query)}`);
}

export function post(path, content) {
  const body = content instanceof Blob ? content : JSON.stringify(content);
  return request(`api/${path}`, { method: "POST", body });
}

async function request(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Refusal("seqmatch has stopped, so this was not done.", 0);
  });
  if (!response.ok) throw new Refusal(await response.text(), response.status);
  return response.json();
}
