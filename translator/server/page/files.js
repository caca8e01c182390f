// Files that the server gives back.

import { counted, element } from "./dom.js";
import { warningCount, warningList } from "./warnings.js";

export function tally(exact, close, drafts) {
  return `${exact} exact, ${close} close, ${counted(drafts, "draft")}`;
}

export function downloadLink(blob, download) {
  return element("a", { className: "download", href: URL.createObjectURL(blob), download }, `Download ${download}`);
}

export function noticeList(notices) {
  return notices.length > 0 && element("ul", { className: "notices" }, notices.map((it) => element("li", {}, it)));
}

// `result` is a translated file, as the server sends one in JSON.
export function fileView(name, result) {
  const bytes = Uint8Array.from(atob(result.data), (character) => character.charCodeAt(0));
  const blob = new Blob([bytes], { type: "application/octet-stream" });
  return {
    link: downloadLink(blob, name.replace(/(\.[^.]*)?$/, ".translated$1")),
    summary: tally(result.exact, result.close, result.drafts) + warningCount(result.warnings),
    notices: noticeList(result.notices) || "",
    warnings: warningList(result.warnings) || "",
  };
}
