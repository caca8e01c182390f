// A job: a file as rows, one page at a time. What is typed is kept by the server at once.

import * as api from "./api.js";
import { button, byId, counted, element, reporting, say } from "./dom.js";
import { fileView, noticeList } from "./files.js";
import { JobRow } from "./row.js";

const PAGE_ROWS = 50;
const BATCH_ROWS = 5; // few, so that a confirmation never waits long for the server

export function beginJob(index, source, file) {
  return api.call(api.route(index, "jobs", { name: file.name, source }), { method: "POST", body: file });
}

export async function jobList(index, open) {
  const { jobs } = await api.call(api.route(index, "jobs"), { channel: "results" });
  const item = (job) => {
    const remove = () =>
      reporting(async () => {
        if (!confirm(`Delete the job ${job.name}? What the index has learnt from it stays.`)) return;
        await api.call(api.route(index, `jobs/${job.id}`), { method: "DELETE" });
        node.remove();
      });
    const node = element(
      "li",
      {},
      element("bdi", {}, job.name),
      element("span", { className: "hint" }, progress(job.confirmed.length, job.rows)),
      button("Open", () => open(job)),
      button("Delete", remove, "remove"),
    );
    return node;
  };
  return jobs.length ? [element("ul", { className: "items", ariaLabel: "Jobs" }, jobs.map(item))] : [];
}

function progress(confirmed, rows) {
  return `${confirmed.toLocaleString("en")} of ${counted(rows, "row")} confirmed`;
}

export class JobView {
  static async open(index, id) {
    const view = new JobView(index, await api.call(api.route(index, `jobs/${encodeURIComponent(id)}`), { channel: "results" }));
    byId("results").replaceChildren(...view.nodes);
    const place = JSON.parse(sessionStorage.getItem(id) ?? "{}");
    await view.arrange(place.order, place.row);
  }

  constructor(index, job) {
    Object.assign(this, { index, job, confirmed: new Set(job.confirmed), rows: [], turn: 0 });
    this.writes = Promise.resolve();
    this.doubtful = element("input", { type: "checkbox", id: "doubtful", onchange: () => reporting(() => this.sort()) });
    this.list = element("ol", { className: "lines" });
    this.extras = element("div", {}, noticeList(job.notices));
    this.pager = element("div", { className: "actions" });
    const bar = element(
      "div",
      { className: "actions toolbar" },
      element("h2", {}, element("bdi", {}, job.name)),
      element("label", {}, this.doubtful, " Doubtful rows first"),
      button("Analysis", () => reporting(() => this.analyze()), "analyze"),
      button("Download", () => reporting(() => this.download()), "primary deliver"),
    );
    const hint = element("p", { className: "hint" }, "Enter confirms a row and goes to the next. Shift+Enter breaks a line.");
    this.nodes = [bar, hint, this.extras, this.list, this.pager];
  }

  path(name, parameters) {
    return api.route(this.index, `jobs/${this.job.id}/${name}`, parameters);
  }

  async sort() {
    if (!this.doubtful.checked) return this.arrange();
    say("Drafting every row, to find the doubtful ones…");
    await this.arrange((await api.call(this.path("doubts"), { channel: "results" })).rows);
  }

  // Without an `order`, the file's own. Without a row, the first that is not confirmed.
  arrange(order, number) {
    this.doubtful.checked = Boolean(order);
    this.order = order ?? Array.from({ length: this.job.rows }, (_, at) => at);
    this.page = null;
    return this.goTo(number ?? this.order.find((it) => !this.confirmed.has(it)) ?? this.order[0]);
  }

  async goTo(number, record) {
    const page = Math.floor(this.order.indexOf(number) / PAGE_ROWS);
    if (page !== this.page) this.turnTo(page);
    const row = this.rows.find((it) => it.number === number);
    if (!record && row.isBlank) [record] = await this.fetched([row]);
    if (record) row.show(record);
    row.focus();
    this.tell();
    await this.redraft(row);
  }

  turnTo(page) {
    const [first, last] = [page * PAGE_ROWS, Math.min(this.order.length, (page + 1) * PAGE_ROWS)];
    this.page = page;
    this.rows = this.order.slice(first, last).map((number) => new JobRow(number, this));
    this.list.replaceChildren(...this.rows.map((row) => row.node));
    const turn = (label, at) =>
      Object.assign(button(label, () => reporting(() => this.goTo(this.order[at]))), { disabled: !(at in this.order) });
    const pages = Math.ceil(this.order.length / PAGE_ROWS);
    const choice = element("select", { ariaLabel: "Page" });
    choice.append(...Array.from({ length: pages }, (_, at) => new Option(`Page ${at + 1} of ${pages}`, at)));
    choice.value = page;
    choice.onchange = () => reporting(() => this.goTo(this.order[choice.value * PAGE_ROWS]));
    this.pager.hidden = pages < 2;
    this.pager.replaceChildren(turn("Previous", first - PAGE_ROWS), choice, turn("Next", last));
  }

  async fetched(rows) {
    await this.writes;
    return (await api.call(this.path("rows", rows.map((row) => ["row", row.number])), { channel: "rows" })).rows;
  }

  // The page's other rows, from the one after `current` on. A later call takes over.
  async redraft(current) {
    const [turn, at] = [++this.turn, this.rows.indexOf(current)];
    const others = [...this.rows.slice(at + 1), ...this.rows.slice(0, at).reverse()];
    const waiting = others.filter((row) => row.isBlank || row.state === "draft");
    this.list.ariaBusy = "true";
    while (waiting.length && turn === this.turn && this.list.isConnected) {
      const batch = waiting.splice(0, BATCH_ROWS);
      const records = await this.fetched(batch);
      if (turn === this.turn) batch.forEach((row, place) => row.show(records[place]));
    }
    if (turn === this.turn) this.list.ariaBusy = "false";
  }

  tell(notice) {
    say(notice || `${progress(this.confirmed.size, this.job.rows)}.`);
  }

  entered(row) {
    const order = this.doubtful.checked ? this.order : undefined;
    sessionStorage.setItem(this.job.id, JSON.stringify({ order, row: row.number }));
  }

  // One at a time, so that an older text never arrives after a newer one.
  write(row, json) {
    const send = () => api.call(this.path(`rows/${row.number}`), { method: "PUT", json });
    const written = this.writes.then(send);
    this.writes = written.catch(() => {});
    return written;
  }

  async confirm(row, text) {
    const at = this.order.indexOf(row.number);
    const next = [...this.order.slice(at + 1), ...this.order.slice(0, at)].find((it) => !this.confirmed.has(it));
    this.turn++;
    const { rows, notice } = await this.write(row, { text, confirm: true, next });
    row.saved(text);
    row.show(rows[0]);
    this.tell(notice);
    // The translator may have gone elsewhere meanwhile.
    const moved = next === undefined || !row.hasFocus || row.state !== "confirmed" ? this.redraft(row) : this.goTo(next, rows[1]);
    if (notice) this.tell(notice);
    reporting(() => moved);
  }

  async analyze() {
    say("Matching every row…");
    const { bands } = await api.call(this.path("analysis"), { channel: "results" });
    const sum = (key) => bands.reduce((total, band) => total + band[key], 0);
    const line = (tag, cells) => element("tr", {}, cells.map((cell) => element(tag, {}, cell.toLocaleString("en"))));
    const lines = [...bands, { band: "total", segments: sum("segments"), words: sum("words") }];
    this.extras.replaceChildren(
      element(
        "table",
        { className: "bands" },
        element("caption", { className: "hint" }, "Against the index as it is now"),
        line("th", ["Match", "Segments", "Words"]),
        lines.map((it) => line("td", [it.band, it.segments, it.words])),
      ),
    );
    this.tell();
  }

  async download() {
    say("Writing the file…");
    await Promise.all(this.rows.map((row) => row.keep()));
    await this.writes;
    const { link, notices } = fileView(this.job.name, await api.call(this.path("file"), { channel: "results" }));
    link.click();
    this.extras.replaceChildren(notices);
    say(`Downloaded ${link.download}, with ${progress(this.confirmed.size, this.job.rows)}.`);
  }
}
