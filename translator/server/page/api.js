// The server's JSON API.

const running = new Map();

// The token for writing arrives in the fragment, and must not stay in a URL that gets shared.
export function takeToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!token) return;
  sessionStorage.setItem("token", token);
  history.replaceState(null, "", location.pathname + location.search);
}

export const hasToken = () => Boolean(sessionStorage.getItem("token"));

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

export function route(index, name, parameters = {}) {
  return `${encodeURIComponent(index)}/${name}?${new URLSearchParams(parameters)}`;
}

// A request with the token. `json` becomes its body.
export function guarded(path, { channel, json, ...options } = {}) {
  if (!hasToken()) throw new Error("To save, open the address with #token= that the server printed.");
  const headers = { Authorization: `Bearer ${sessionStorage.getItem("token")}` };
  if (json) headers["Content-Type"] = "application/json";
  return request(channel, path, { headers, body: json && JSON.stringify(json), ...options });
}

export const call = async (path, options) => (await guarded(path, options)).json();

export const cancel = (channel) => running.get(channel)?.abort();

export const indexes = async () => (await request(null, "indexes")).json();

export async function ask(channel, index, name, parameters) {
  return (await request(channel, route(index, name, parameters))).json();
}

export async function translate(index, source, text) {
  const body = JSON.stringify({ text, source: source || undefined });
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body };
  return (await request("results", route(index, "translate"), options)).json();
}

export async function translateFile(index, source, file) {
  const path = route(index, "file", { name: file.name, source, reply: "json" });
  return (await request("results", path, { method: "POST", body: file })).json();
}

export function correct(index, source, text, translation) {
  return call(route(index, "corrections"), { method: "POST", json: { text, translation, source } });
}
