// Warnings: a numbered list of messages, and the same numbers on the words that they are about.

import { counted, element } from "./dom.js";

export function warningList(warnings) {
  const item = (warning, at) =>
    element(
      "li",
      {},
      element("strong", {}, `${warning.line ? `Line ${warning.line},` : `${at + 1}.`} ${warning.kind}:`),
      " ",
      warning.message,
    );
  return warnings.length > 0 && element("ol", { className: "warnings", ariaLabel: "Warnings" }, warnings.map(item));
}

// The end of a summary.
export function warningCount(warnings) {
  const kinds = new Map();
  for (const { kind } of warnings) kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
  const counts = Array.from(kinds, ([kind, count]) => `${count} ${kind}`).join(", ");
  return warnings.length ? `. ${counted(warnings.length, "warning")}: ${counts}` : "";
}

// Gives a function from a stretch of `text` to its nodes. `key` names the warnings' span in it,
// and `plain` makes the nodes of some words.
export function marker(text, warnings, key, plain) {
  // The server counts code points, where JavaScript counts UTF-16 units.
  const offsets = [0];
  for (const character of text) offsets.push(offsets.at(-1) + character.length);
  const marks = warnings.flatMap(({ [key]: span, message }, at) =>
    span ? [{ begin: offsets[span[0]], end: offsets[span[1]], message, number: at + 1 }] : [],
  );
  return (begin, end) => {
    const near = marks.filter((mark) => mark.begin < end && mark.end > begin);
    const edges = near.flatMap((mark) => [mark.begin, mark.end]).filter((edge) => begin < edge && edge < end);
    const cuts = [...new Set([begin, ...edges, end])].sort((a, b) => a - b);
    return cuts.slice(1).flatMap((to, at) => {
      const nodes = plain(text.slice(cuts[at], to));
      const over = near.filter((mark) => mark.begin < to && mark.end >= to);
      if (!over.length) return nodes;
      const title = over.map((mark) => mark.message).join("\n");
      const node = element("span", { className: "warned", title }, nodes);
      // The style sheet shows the numbers, so that they are not copied with the text.
      const numbers = over.filter((mark) => mark.end === to).map((mark) => mark.number);
      if (numbers.length) node.dataset.numbers = numbers.join(",");
      return [node];
    });
  };
}
