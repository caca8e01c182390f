// What an index holds: adding files to it, removing them, and exporting.

import * as api from "./api.js";
import { button, byId, counted, element, reporting, say } from "./dom.js";
import { downloadLink, noticeList } from "./files.js";

const POLL_MILLISECONDS = 400;
const ROLES = { term: "terms", correction: "confirmed", deprecated: "deprecated terms" };

// Gives the server's account of it. The form's fields say how the files are read.
export async function upload(index, files) {
  const body = new FormData();
  for (const file of files) body.append("files", file);
  const codes = [byId("first-language"), byId("second-language")].map((field) => field.value.trim());
  const parameters = { terms: byId("terms").checked, languages: codes.some(Boolean) ? codes.join(",") : "" };
  say(`Reading ${counted(files.length, "file")}…`);
  const result = await watching(api.call(api.route(index, "sources", parameters), { method: "POST", body }));
  byId("terms").checked = byId("first-language").value = byId("second-language").value = "";
  return result;
}

async function watching(work) {
  let isDone = false;
  const timer = setInterval(async () => {
    const { stage, pairs } = await api.call("progress").catch(() => ({}));
    if (stage && !isDone) say(`${counted(pairs, "pair")} read: ${stage}…`);
  }, POLL_MILLISECONDS);
  byId("busy").hidden = false;
  try {
    return await work;
  } finally {
    isDone = byId("busy").hidden = true;
    clearInterval(timer);
  }
}

// `changed` is called with a message after a removal.
export async function sourceView(index, changed) {
  const { sources, texts } = await api.call(api.route(index, "sources"), { channel: "results" });
  const named = new Map();
  for (const { name, role, pairs, lines } of [...sources, ...texts]) {
    const size = lines ? counted(lines, "line") : `${counted(pairs, "pair")}${ROLES[role] ? ` (${ROLES[role]})` : ""}`;
    named.set(name, [...(named.get(name) ?? []), size]);
  }
  const remove = (name) =>
    reporting(async () => {
      if (!confirm(`Remove ${name || "the unnamed pairs"} from ${index}? This cannot be undone.`)) return;
      say("Removing…");
      const { removed } = await watching(api.call(api.route(index, "sources", { name }), { method: "DELETE" }));
      await changed(`Removed ${counted(removed, "pair")}.`);
    });
  const items = Array.from(named, ([name, sizes]) =>
    element(
      "li",
      {},
      element("bdi", {}, name || "(unnamed)"),
      element("span", { className: "hint" }, sizes.join(", ")),
      button("Export", () => reporting(() => save(index, { name }))),
      button("Remove", () => remove(name), "remove"),
    ),
  );
  const all = button("Export everything as TMX", () => reporting(() => save(index, {})), "export");
  return items.length ? [element("ul", { className: "items", ariaLabel: "Sources" }, items), all] : [];
}

async function save(index, parameters) {
  say("Exporting…");
  const reply = await api.guarded(api.route(index, "export", parameters));
  const [pairs, left] = ["Pairs", "Deprecated"].map((it) => Number(reply.headers.get(`X-Locution-${it}`)));
  downloadLink(await reply.blob(), `${(parameters.name || index).replace(/\.tmx$/i, "")}.tmx`).click();
  say(`Exported ${counted(pairs, "pair")}.${left ? ` Left out ${counted(left, "pair")} with a deprecated term.` : ""}`);
}

export function showAdded(index, { added, pairs, remarks }) {
  say(`Added ${counted(added, "pair")}. ${index} holds ${counted(pairs, "pair")}.`);
  byId("results").prepend(noticeList(remarks) || "");
}
