// The page's state lives in its URL, so that a query can be shared and Back works.

import * as api from "./api.js";
import { button, byId, counted, element, reporting, say } from "./dom.js";
import { closeEvidence, draftView, tally } from "./draft.js";
import { lookupView, pairList, pairRow } from "./evidence.js";
import { warningCount, warningList } from "./warnings.js";

const PLACEHOLDERS = {
  lookup: "A word or phrase",
  search: '"a phrase", one OR other, NOT this, prefix*, fuzzy~',
};
const VIEWS = { lookup: showLookup, search: showConcordance, draft: showDraft };
const PAGE_SIZE = 20;

let server;
let state;

function readState() {
  const query = new URLSearchParams(location.search);
  const index = server.indexes.find((it) => it.name === query.get("index")) ?? server.indexes[0];
  state = {
    view: Object.hasOwn(VIEWS, query.get("view")) ? query.get("view") : "lookup",
    index: index.name,
    from: index.languages.includes(query.get("from")) ? query.get("from") : index.languages[0],
    q: query.get("q") ?? "",
  };
  return index;
}

function go(changes) {
  const query = new URLSearchParams(Object.entries({ ...state, ...changes }).filter(([, value]) => value));
  if (`?${query}` !== location.search) history.pushState(null, "", `?${query}`);
  return render();
}

function render() {
  const index = readState();
  const drafting = state.view === "draft";
  const names = index.language_names;
  const directions = index.languages.map((code, at) => new Option(`${names[at]} → ${names[1 - at]}`, code));
  byId("direction").replaceChildren(...directions);
  byId("direction").value = state.from;
  byId("index").value = state.index;
  Object.assign(byId("query"), { value: state.q, placeholder: PLACEHOLDERS[state.view] ?? "" });
  byId("query-form").hidden = drafting;
  byId("draft-form").hidden = !drafting;
  for (const tab of document.querySelectorAll("[data-view]")) {
    tab.setAttribute("aria-current", tab.dataset.view === state.view);
  }
  document.title = state.q && !drafting ? `${state.q} – Locution` : "Locution";
  clearResults();
  if (!(drafting ? byId("text").value : state.q).trim()) {
    return say(`${counted(index.pairs, "pair")} in ${index.name}.`);
  }
  say("Working…");
  return reporting(VIEWS[state.view]);
}

function clearResults() {
  api.cancel("results");
  closeEvidence();
  byId("results").replaceChildren();
}

function ask(name, parameters) {
  return api.ask("results", state.index, name, { q: state.q, source: state.from, ...parameters });
}

async function showLookup() {
  const found = await ask("lookup", { limit: 8, examples: 2 });
  const sampled = found.examined < found.occurrences ? `, of which ${found.examined} were read` : "";
  const nodes = lookupView(found, (q) => go({ q }));
  const times = `${counted(found.occurrences, "time")}${sampled}`;
  if (found.inflected) {
    say(`“${found.phrase}” was found through its inflections, ${times}.`);
  } else if (found.occurrences) {
    say(`“${found.phrase}” occurs ${times}.`);
  } else {
    say(`“${state.q}” does not occur.`);
    nodes.push(button("Try the other direction", () => go({ from: found.target })));
  }
  byId("results").replaceChildren(...nodes);
}

async function showConcordance() {
  const found = await ask("search", { limit: PAGE_SIZE });
  const list = pairList(found.hits, found);
  const more = button("Show more", () =>
    reporting(async () => {
      const { hits } = await ask("search", { limit: PAGE_SIZE, offset: list.children.length });
      list.append(...hits.map((hit) => pairRow(hit, found)));
      more.hidden = !hits.length || list.children.length >= found.total;
    }),
  );
  more.hidden = found.hits.length >= found.total;
  say(`${counted(found.total, "pair")} found.`);
  byId("results").replaceChildren(list, more);
}

async function showDraft() {
  const draft = await api.translate(state.index, state.from, byId("text").value);
  const { summary, nodes } = draftView(draft, { index: state.index, writable: server.writable });
  say(summary);
  byId("results").replaceChildren(...nodes);
}

// Plain UTF-8 text is shown as a draft. Anything else comes back as a file of its own format.
async function openFile(file) {
  const isStructured = !/\.txt$/i.test(file.name);
  const text = isStructured ? null : await file.text();
  const isPlain = text !== null && !/[\0\uFFFD]/.test(text);
  byId("text").value = isPlain ? text : "";
  await go({ view: "draft" });
  if (isPlain) return;
  say(`Translating ${file.name}…`);
  const { data, exact, close, drafts, warnings } = await api.translateFile(state.index, state.from, file);
  const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  const download = file.name.replace(/(\.[^.]*)?$/, ".translated$1");
  say(tally(exact, close, drafts) + warningCount(warnings));
  const link = element("a", { className: "download", href, download }, `Download ${download}`);
  byId("results").replaceChildren(link, warningList(warnings) || "");
}

function listen() {
  const submitting = (changes) => (event) => {
    event.preventDefault();
    go(changes());
  };
  byId("query-form").onsubmit = submitting(() => ({ q: byId("query").value.trim() }));
  byId("draft-form").onsubmit = submitting(() => ({}));
  byId("index").onchange = () => go({ index: byId("index").value });
  byId("direction").onchange = () => go({ from: byId("direction").value, q: byId("query").value.trim() });
  byId("choose-file").onclick = () => byId("file").click();
  byId("file").onchange = async ({ target }) => {
    if (target.files.length) await reporting(() => openFile(target.files[0]));
    target.value = "";
  };
  for (const tab of document.querySelectorAll("[data-view]")) {
    tab.onclick = () => {
      go({ view: tab.dataset.view });
      byId(tab.dataset.view === "draft" ? "text" : "query").focus();
    };
  }
  addEventListener("popstate", render);
  addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault();
    reporting(() => openFile(file));
  });
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") closeEvidence()?.focus();
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && event.target.form) {
      event.preventDefault(); // or the key would go on to press the button that gets the focus
      event.target.form.requestSubmit();
    }
  });
}

reporting(async () => {
  api.takeToken();
  server = await api.indexes();
  byId("index").append(...server.indexes.map((it) => new Option(it.name, it.name)));
  byId("index").hidden = server.indexes.length < 2;
  listen();
  await render();
});
