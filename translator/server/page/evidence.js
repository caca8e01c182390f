// Translations and stored pairs, as lookup, the concordance and a draft's side panel show them.

import { button, counted, element, highlighted, passage } from "./dom.js";
import { warningList } from "./warnings.js";

export function pairRow(pair, languages) {
  return element(
    "li",
    { className: "pair" },
    passage(languages.source, highlighted(pair.source, pair.source_spans ?? [pair.source_span])),
    passage(languages.target, highlighted(pair.target, pair.target_spans ?? [pair.target_span])),
    warningList(pair.warnings ?? []),
    element("small", { className: "origin" }, [pair.origin, pair.date, pair.author].filter(Boolean).join(" · ")),
  );
}

export function pairList(pairs, languages) {
  return element("ul", { className: "pairs" }, pairs.map((pair) => pairRow(pair, languages)));
}

// With `use`, each translation and each of its forms is a button that passes its text on.
export function translationCards(found, use) {
  const wording = ({ text }) => {
    const shown = element("bdi", { lang: found.target }, text);
    return use ? button(shown, () => use(text), "use") : shown;
  };
  const formItem = (form) =>
    element("li", {}, wording(form), " ", element("small", {}, form.count.toLocaleString("en")));
  return found.translations.map((translation) => {
    const percent = `${Math.max(1, Math.round(100 * translation.share))}%`;
    const fill = element("span");
    fill.style.width = percent;
    return element(
      "article",
      { className: "translation" },
      element(
        "div",
        { className: "heading" },
        element("h2", {}, wording(translation)),
        translation.own && element("span", { className: "own" }, "Your term"),
        translation.count > 0 && [
          element("span", { className: "bar", ariaHidden: "true" }, fill),
          element("span", { className: "share" }, `${percent} · ${counted(translation.count, "time")}`),
        ],
      ),
      translation.forms.some((form) => form.text !== translation.text) &&
        element("ul", { className: "forms", ariaLabel: "Forms" }, translation.forms.map(formItem)),
      pairList(translation.examples, found),
    );
  });
}

export function lookupView(found, lookUp) {
  const offer = (label, phrases) =>
    phrases.length > 0 &&
    element("p", { className: "offers" }, label, phrases.map((it) => button(it, () => lookUp(it))));
  return [
    offer("Found as", found.forms.map((form) => form.text)),
    ...translationCards(found),
    found.examples.length > 0 && pairList(found.examples, found),
    offer("Did you mean", found.suggestions),
    offer("These parts occur", found.parts.map((part) => part.text)),
  ].filter(Boolean);
}
