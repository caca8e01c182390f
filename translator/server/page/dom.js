// Building elements. Stored text only ever becomes text nodes, never markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter((child) => child || child === 0));
  return made;
}

export function button(label, onclick, className = "") {
  return element("button", { type: "button", className, onclick }, label);
}

export function passage(language, ...children) {
  return element("p", { className: "passage", dir: "auto", lang: language }, ...children);
}

// The server counts code points, where JavaScript counts UTF-16 units.
export function highlighted(text, spans) {
  const characters = Array.from(text);
  const pieces = [];
  let done = 0;
  for (const [begin, end] of spans.filter(Boolean).sort((a, b) => a[0] - b[0])) {
    if (begin < done) continue;
    pieces.push(characters.slice(done, begin).join(""));
    pieces.push(element("mark", {}, characters.slice(begin, end).join("")));
    done = end;
  }
  return [...pieces, characters.slice(done).join("")];
}

export function counted(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function say(message, isError = false) {
  byId("status").textContent = message;
  byId("status").classList.toggle("error", isError);
}

// Runs an action, and shows its failure where the user is looking.
export async function reporting(action) {
  try {
    await action();
  } catch (error) {
    if (error.name !== "AbortError") say(error.message, true);
  }
}
