// The page's state lives in its URL, so that a query can be shared and Back works.

import * as api from "./api.js";
import { button, byId, counted, reporting, say } from "./dom.js";
import { closeEvidence, draftView } from "./draft.js";
import { lookupView, pairList, pairRow } from "./evidence.js";
import { fileView } from "./files.js";
import { JobView, beginJob, jobList } from "./job.js";
import { showAdded, sourceView, upload } from "./memory.js";

const PLACEHOLDERS = {
  lookup: "A word or phrase",
  search: '"a phrase", one OR other, NOT this, prefix*, fuzzy~',
};
const VIEWS = { lookup: showLookup, search: showConcordance, draft: showDraft, memory: showMemory, new: null };
const PAGE_SIZE = 20;

let server;
let state;
let isDirectionChosen = false;

const canWrite = () => server.writable && api.hasToken();

// Gives the chosen index. With none, the one view is that which makes one.
function readState() {
  const query = new URLSearchParams(location.search);
  const index = server.indexes.find((it) => it.name === query.get("index")) ?? server.indexes[0];
  const view = Object.hasOwn(VIEWS, query.get("view")) ? query.get("view") : "lookup";
  state = {
    view: index ? view : "new",
    index: index?.name,
    from: index?.languages.includes(query.get("from")) ? query.get("from") : index?.languages[0],
    q: query.get("q") ?? "",
    job: view === "draft" ? query.get("job") : null,
  };
  return index;
}

async function readServer() {
  server = await api.indexes();
  byId("index").replaceChildren(...server.indexes.map((it) => new Option(it.name, it.name)));
  byId("index").hidden = server.indexes.length < 2;
}

function go(changes) {
  const query = new URLSearchParams(Object.entries({ ...state, ...changes }).filter(([, value]) => value));
  if (`?${query}` !== location.search) history.pushState(null, "", `?${query}`);
  return render();
}

async function render() {
  const index = readState();
  const [drafting, isNew] = [state.view === "draft", state.view === "new"];
  const asking = state.view in PLACEHOLDERS;
  const names = index?.language_names;
  const directions = index?.languages.map((code, at) => new Option(`${names[at]} → ${names[1 - at]}`, code));
  byId("direction").replaceChildren(...(directions ?? []));
  Object.assign(byId("direction"), { value: state.from, disabled: Boolean(state.job), hidden: !asking && !drafting });
  byId("index").value = state.index;
  Object.assign(byId("query"), { value: state.q, placeholder: PLACEHOLDERS[state.view] ?? "" });
  byId("query-form").hidden = !asking;
  byId("draft-form").hidden = !drafting || Boolean(state.job);
  byId("memory-form").hidden = asking || drafting;
  byId("memory-title").textContent = isNew ? "Make an index from your past work" : `Add to ${state.index}`;
  byId("naming").hidden = !isNew;
  byId("new-index").hidden = isNew || !server.can_create;
  for (const tab of document.querySelectorAll("[data-view]")) {
    tab.setAttribute("aria-current", tab.dataset.view === (isNew ? "memory" : state.view));
    tab.hidden = tab.dataset.view === "memory" ? !server.writable : !index;
  }
  document.title = state.q && asking ? `${state.q} – Locution` : "Locution";
  clearResults();
  if (isNew) return say("");
  if (state.job) {
    say("Opening the job…");
    return reporting(() => JobView.open(state.index, state.job));
  }
  if (state.view === "memory" || !(drafting ? byId("text").value : state.q).trim()) {
    say(`${counted(index.pairs, "pair")} in ${index.name}.`);
    if (!asking) await reporting(drafting ? showJobs : showMemory);
    return;
  }
  say("Working…");
  return reporting(VIEWS[state.view]);
}

function clearResults() {
  api.cancel("results");
  api.cancel("rows");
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

async function showJobs() {
  if (!canWrite()) return;
  byId("results").replaceChildren(...(await jobList(state.index, (job) => go({ job: job.id, from: job.source }))));
}

async function showMemory() {
  const changed = async (message) => {
    await readServer();
    await render();
    say(message);
  };
  byId("results").replaceChildren(...(await sourceView(state.index, changed)));
}

async function addSources(files) {
  const index = state.view === "new" ? byId("new-name").value.trim() : state.index;
  if (state.view === "new" && !index) throw new Error("Give the index a name.");
  if (state.view === "new" && server.indexes.some((it) => it.name.toLowerCase() === index.toLowerCase())) {
    throw new Error(`There is an index called ${index} already. Give this one another name.`);
  }
  const result = await upload(index, files);
  await readServer();
  await go({ view: "memory", index });
  showAdded(index, result);
}

// With the token, a file becomes a job. Its text tells its language, unless the user has.
async function openFiles(files) {
  if (!byId("memory-form").hidden) return addSources(files);
  if (!canWrite()) {
    if (files.length > 1) throw new Error("Drop one file at a time.");
    return translateFile(files[0]);
  }
  const jobs = [];
  for (const file of files) {
    say(`Reading ${file.name}…`);
    jobs.push(await beginJob(state.index, isDirectionChosen ? state.from : "", file));
  }
  byId("text").value = "";
  await go({ view: "draft", job: jobs.length === 1 ? jobs[0].id : null, from: jobs[0].source });
}

// Plain UTF-8 text is shown as a draft. Anything else comes back as a file of its own format.
async function translateFile(file) {
  const isStructured = !/\.txt$/i.test(file.name);
  const text = isStructured ? null : await file.text();
  const isPlain = text !== null && !/[\0\uFFFD]/.test(text);
  byId("text").value = isPlain ? text : "";
  await go({ view: "draft" });
  if (isPlain) return;
  say(`Translating ${file.name}…`);
  const { link, summary, notices, warnings } = fileView(file.name, await api.translateFile(state.index, state.from, file));
  say(summary);
  byId("results").replaceChildren(link, notices, warnings);
}

function listen() {
  const submitting = (changes) => (event) => {
    event.preventDefault();
    go(changes());
  };
  byId("query-form").onsubmit = submitting(() => ({ q: byId("query").value.trim() }));
  byId("draft-form").onsubmit = submitting(() => ({}));
  byId("index").onchange = () => go({ index: byId("index").value, job: null });
  byId("direction").onchange = () => {
    isDirectionChosen = true;
    go({ from: byId("direction").value, q: byId("query").value.trim() });
  };
  byId("choose-file").onclick = () => byId("file").click();
  byId("new-index").onclick = () => go({ view: "new" });
  byId("memory-form").onsubmit = (event) => {
    event.preventDefault();
    byId("sources").click();
  };
  byId("file").onchange = byId("sources").onchange = async ({ target }) => {
    if (target.files.length) await reporting(() => openFiles([...target.files]));
    target.value = "";
  };
  for (const tab of document.querySelectorAll("[data-view]")) {
    tab.onclick = () => {
      go({ view: tab.dataset.view, job: null });
      byId(tab.dataset.view === "draft" ? "text" : "query").focus();
    };
  }
  addEventListener("popstate", render);
  addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const files = [...event.dataTransfer.files];
    if (!files.length) return;
    event.preventDefault();
    if ([...event.dataTransfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory)) {
      return say("A folder cannot be dropped. Drop the files in it.", true);
    }
    reporting(() => openFiles(files));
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
  await readServer();
  listen();
  await render();
});
