// The server's JSON API.

const running = new Map();

// The token for writing arrives in the fragment, and must not stay in a URL that gets shared.
export function takeToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!token) return;
  sessionStorage.setItem("token", token);
  history.replaceState(null, "", location.pathname + location.search);
}

// A newer request on the same channel cancels the older, so answers never arrive out of turn.
async function request(channel, path, options = {}) {
  const controller = new AbortController();
  if (channel) {
    running.get(channel)?.abort();
    running.set(channel, controller);
  }
  let response;
  try {
    response = await fetch(`api/${path}`, { ...options, signal: controller.signal });
  } catch (error) {
    throw error.name === "AbortError" ? error : new Error("The server does not answer. Is it running?");
  }
  if (response.ok) return response;
  const body = await response.json().catch(() => ({}));
  throw new Error(body.error ?? `The server answered ${response.status}.`);
}

function route(index, name, parameters = {}) {
  return `${encodeURIComponent(index)}/${name}?${new URLSearchParams(parameters)}`;
}

async function post(channel, path, body, headers = {}) {
  headers["Content-Type"] = "application/json";
  return (await request(channel, path, { method: "POST", headers, body: JSON.stringify(body) })).json();
}

export const cancel = (channel) => running.get(channel)?.abort();

export const indexes = async () => (await request(null, "indexes")).json();

export async function ask(channel, index, name, parameters) {
  return (await request(channel, route(index, name, parameters))).json();
}

export function translate(index, source, text) {
  return post("results", route(index, "translate"), { text, source: source || undefined });
}

export async function translateFile(index, source, file) {
  const path = route(index, "file", { name: file.name, source, reply: "json" });
  return (await request("results", path, { method: "POST", body: file })).json();
}

export async function correct(index, source, text, translation) {
  const token = sessionStorage.getItem("token");
  if (!token) throw new Error("To save, open the address with #token= that the server printed.");
  const body = { text, translation, source };
  return post(null, route(index, "corrections"), body, { Authorization: `Bearer ${token}` });
}
