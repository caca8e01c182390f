// A draft: a row for each line, whose phrases open their evidence, and which can be corrected.

import * as api from "./api.js";
import { button, byId, counted, element, passage, reporting, say } from "./dom.js";
import { pairList, translationCards } from "./evidence.js";
import { tally } from "./files.js";
import { marker, warningCount, warningList } from "./warnings.js";

const CLOSE_MATCH = 70;

// `desk` has the name of the index, and whether it is writable.
export function draftView(draft, desk) {
  const lines = draft.lines.filter((line) => line.source.trim());
  const rows = lines.map((line) => new Row(line, draft, desk).node);
  const exact = lines.filter((line) => line.match === 100).length;
  const close = lines.filter((line) => line.match >= CLOSE_MATCH).length - exact;
  const copy = () =>
    reporting(async () => {
      await navigator.clipboard.writeText(draft.lines.map((line) => line.translation).join("\n"));
      say("Copied.");
    });
  return {
    summary: tally(exact, close, lines.length - exact - close) + warningCount(lines.flatMap((line) => line.warnings)),
    nodes: [element("ol", { className: "lines" }, rows), button("Copy the translation", copy)],
  };
}

export function closeEvidence() {
  api.cancel("evidence");
  byId("evidence").hidden = true;
  const opener = document.querySelector(".phrase.open");
  opener?.classList.remove("open");
  return opener;
}

class Row {
  constructor(line, languages, desk) {
    Object.assign(this, { line, languages, desk });
    this.pieces = piecesOf(line);
    this.source = passage(languages.source);
    this.target = element("div", { className: "target" });
    const grade = line.match === 100 ? "exact" : line.match >= CLOSE_MATCH ? "close" : "far";
    this.node = element(
      "li",
      { className: "line" },
      element("span", { className: `match ${grade}`, title: "Match to the closest stored sentence" }, `${line.match}%`),
      this.source,
      this.target,
      warningList(line.warnings),
    );
    this.show();
  }

  show() {
    const { source, translation, warnings, unknown } = this.line;
    const plain = (text) => withUnknown(text, unknown);
    this.source.replaceChildren(...marker(source, warnings, "source_span", plain)(0, source.length));
    const marked = marker(translation, warnings, "target_span", plain);
    let done = 0;
    const nodes = this.pieces.map((piece) => {
      const content = marked(done, (done += piece.text.length));
      if (!piece.source) return content;
      // A span, because a real button cannot wrap across lines.
      const open = () => reporting(() => this.explain(piece, node));
      const node = element("span", { className: "phrase", role: "button", tabIndex: 0, onclick: open }, content);
      node.onkeydown = (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        open();
      };
      return node;
    });
    const edit = button("Correct", () => this.edit(), "correct");
    this.target.replaceChildren(passage(this.languages.target, nodes.flat()), edit);
    return edit;
  }

  async explain(piece, node) {
    closeEvidence();
    const { source } = this.languages;
    const ask = (name, parameters) => api.ask("evidence", this.desk.index, name, { source, ...parameters });
    const found = await ask("lookup", { q: piece.source, examples: 1 });
    const { matches } = await ask("match", { q: this.line.source.trim(), limit: 2, least: 50 });
    const use = (text) => {
      closeEvidence();
      this.edit(this.pieces.map((it) => (it === piece ? casedLike(it.text, text) : it.text)).join(""));
    };
    const cards = translationCards(found, use);
    const close = button("Close", () => closeEvidence()?.focus());
    const panel = byId("evidence");
    panel.replaceChildren(
      element("div", { className: "title" }, element("bdi", { lang: source }, piece.source), close),
      ...(cards.length ? cards : [element("p", { className: "hint" }, "No stored pair has these very words.")]),
      ...matches.flatMap((match) => [
        element("h2", { className: "hint" }, `Stored sentence, ${match.percent}% alike`),
        pairList([match], this.languages),
      ]),
    );
    node.classList.add("open");
    panel.hidden = false;
    panel.focus({ preventScroll: true });
  }

  edit(text = this.line.translation) {
    const { target } = this.languages;
    const field = element("textarea", { value: text.trim(), dir: "auto", lang: target, rows: 3, ariaLabel: "Correction" });
    const cancel = button("Cancel", () => this.show().focus());
    const save = element("button", { className: "primary" }, this.desk.writable ? "Save" : "Keep");
    const hint = this.desk.writable ? "The next draft will use it" : "The index is read-only";
    const actions = element("div", { className: "actions" }, save, cancel, element("span", { className: "hint" }, hint));
    const form = element("form", {}, field, actions);
    form.onsubmit = async (event) => {
      event.preventDefault();
      save.disabled = true;
      await reporting(() => this.save(field.value.trim()));
      save.disabled = false;
    };
    this.target.replaceChildren(form);
    field.focus();
  }

  // Only this row changes, so that corrections begun in other rows are not lost.
  async save(text) {
    if (this.desk.writable) {
      await api.correct(this.desk.index, this.languages.source, this.line.source.trim(), text);
      Object.assign(this.node.querySelector(".match"), { className: "match exact", textContent: "100%" });
      say("Saved. The next draft will use it.");
    }
    Object.assign(this.line, { translation: text, warnings: [] });
    this.node.querySelector(".warnings")?.remove();
    this.pieces = [{ text }];
    this.show().focus();
  }
}

// The translation in pieces: its phrases, and what lies between them.
function piecesOf(line) {
  const pieces = [];
  let rest = line.translation;
  for (const phrase of line.phrases.filter((it) => /[\p{L}\p{N}]/u.test(it.target))) {
    const found = new RegExp(escaped(phrase.target), "iu").exec(rest);
    if (!found) continue;
    pieces.push({ text: rest.slice(0, found.index) }, { text: found[0], source: phrase.source });
    rest = rest.slice(found.index + found[0].length);
  }
  return [...pieces, { text: rest }];
}

function withUnknown(text, words) {
  if (!words.length) return [text];
  const longestFirst = [...words].sort((a, b) => b.length - a.length).map(escaped);
  const pattern = new RegExp(`(?<!\\p{LC})(${longestFirst.join("|")})(?!\\p{LC})`, "iu");
  const marked = (word) => element("span", { className: "unknown", title: "Not in the index" }, word);
  return text.split(pattern).map((part, at) => (at % 2 ? marked(part) : part));
}

function casedLike(old, text) {
  return /^\p{Lu}/u.test(old) ? text.replace(/^./u, (first) => first.toUpperCase()) : text;
}

function escaped(text) {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
