// One sentence of a job: its source, a field for its translation, its warnings and close matches.

import * as api from "./api.js";
import { button, element, highlighted, passage, reporting, say } from "./dom.js";
import { warningList } from "./warnings.js";

const PAUSE_MILLISECONDS = 400;
const TAG = /(<\/?g\d+>|<(?:x|br|lb|at)\d+\/>)/;

export class JobRow {
  constructor(number, view) {
    Object.assign(this, { number, view, state: null });
    const { source, target } = view.job;
    this.badge = element("span", { className: "match" });
    this.source = passage(source);
    this.notes = element("div", { className: "notes" });
    this.field = element("textarea", { dir: "auto", lang: target, rows: 1, disabled: true, ariaLabel: `Row ${number + 1}` });
    this.field.onfocus = () => view.entered(this);
    this.field.oninput = () => this.typed();
    this.field.onblur = () => reporting(() => this.left());
    this.field.onkeydown = (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      if (!event.repeat) this.confirm();
    };
    const tick = Object.assign(button("✓", () => this.confirm(), "tick"), { ariaLabel: "Confirm", tabIndex: -1 });
    const margin = element("div", { className: "margin" }, element("small", {}, `${number + 1}`), this.badge);
    const side = element("div", { className: "target" }, element("div", { className: "growing" }, this.field), tick);
    this.node = element("li", { className: "line row", id: `row-${number + 1}` }, margin, this.source, side, this.notes);
    // Until the server has it, a text waits in the browser, where a reload finds it.
    this.key = `${view.job.id}/${number}`;
  }

  get isBlank() {
    return this.state === null;
  }

  get hasFocus() {
    return document.activeElement === this.field;
  }

  focus() {
    this.field.focus({ preventScroll: true });
    this.node.scrollIntoView({ block: "nearest" });
  }

  // A new draft never replaces what has been typed.
  show(record) {
    const unsaved = localStorage.getItem(this.key);
    if (record.state === "draft" && this.state === "edited") return;
    const text = unsaved ?? record.translation;
    if (this.field.value !== text) this.field.value = text;
    this.field.disabled = false;
    this.mark(unsaved === null ? record.state : "edited");
    if (unsaved !== null) reporting(() => this.keep());
    const grade = record.match === 100 ? "exact" : record.matches.length ? "close" : "far";
    Object.assign(this.badge, { className: `match ${grade}`, textContent: `${record.match}%` });
    const tagged = (part, at) => (at % 2 ? button(part, () => this.insert(part), "tag") : part);
    this.source.replaceChildren(...record.source.split(TAG).map(tagged));
    for (const tag of this.source.children) tag.tabIndex = -1;
    const unknown = record.unknown.length > 0 && element("p", { className: "lacking" }, `Not in the index: ${record.unknown.join(", ")}`);
    this.notes.replaceChildren(warningList(record.warnings) || "", unknown || "", ...record.matches.map((it) => this.closeMatch(it)));
    this.fit();
  }

  closeMatch(match) {
    const { source, target } = this.view.job;
    const use = Object.assign(button("Use", () => this.insert(match.target, true), "correct"), { tabIndex: -1 });
    return element(
      "div",
      { className: "pair near" },
      passage(source, element("strong", {}, `${match.percent}% `), highlighted(match.source, match.source_spans)),
      element("div", { className: "target" }, passage(target, match.target), use),
      warningList(match.warnings),
    );
  }

  insert(text, replacesAll = false) {
    if (replacesAll) this.field.select();
    this.field.setRangeText(text, this.field.selectionStart, this.field.selectionEnd, "end");
    this.field.focus();
    this.typed();
  }

  mark(state) {
    this.state = this.node.dataset.state = state;
    this.view.confirmed[state === "confirmed" ? "add" : "delete"](this.number);
  }

  // The style sheet makes the field as tall as this unseen copy of its text.
  fit() {
    this.field.parentNode.dataset.text = this.field.value;
  }

  typed() {
    localStorage.setItem(this.key, this.field.value);
    this.mark("edited");
    this.fit();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => reporting(() => this.keep()), PAUSE_MILLISECONDS);
  }

  async keep() {
    clearTimeout(this.timer);
    const text = localStorage.getItem(this.key);
    if (text === null) return;
    await this.view.write(this, { text });
    this.saved(text);
  }

  // An emptied row gets its draft back.
  async left() {
    await this.keep();
    if (this.field.value.trim() || this.state !== "edited") return;
    const { rows } = await api.call(this.view.path("rows", { row: this.number }));
    if (this.field.value.trim()) return;
    this.mark("draft");
    this.show(rows[0]);
  }

  saved(text) {
    if (localStorage.getItem(this.key) === text) localStorage.removeItem(this.key);
  }

  async confirm() {
    if (this.isBlank || this.field.readOnly) return;
    clearTimeout(this.timer);
    this.field.focus();
    this.field.readOnly = true; // or the first keys for the next row would land here
    try {
      await this.view.confirm(this, this.field.value);
    } catch (error) {
      say(`Row ${this.number + 1} is not confirmed: ${error.message}`, true);
    }
    this.field.readOnly = false;
  }
}
