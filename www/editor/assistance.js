// Completions, and help under the pointer. The Rust side works out both.
import { autocompletion } from "@codemirror/autocomplete";
import { hoverTooltip } from "@codemirror/view";
import { excerpt } from "./language.js";

/** How far around the caret names are looked for: while one types, and when one asks and so can wait a moment. */
const NEAR = 20_000;
const FAR = 400_000;

/** @param {import("./language.js").Help} help */
function card({ title, text }) {
  const dom = Object.assign(document.createElement("div"), { className: "help" });
  dom.append(Object.assign(document.createElement("code"), { textContent: title }), text);
  return { dom };
}

/**
 * @param {import("./language.js").Lexer} lexer
 * @param {string} language
 */
export function assistance(lexer, language) {
  /** @type {import("@codemirror/autocomplete").CompletionSource} */
  const complete = ({ state, pos, explicit }) => {
    const { start, text } = excerpt(state.doc, { from: pos, to: pos }, explicit ? FAR : NEAR);
    const offer = lexer.editorOffer(language, text, pos - start, explicit);
    if (!offer) return null;
    const options = offer.items.map(({ label, insert, detail }) => ({ label, apply: insert, detail }));
    return { from: start + offer.range.from, options, filter: false };
  };

  /** @type {import("@codemirror/view").HoverTooltipSource} */
  const explain = ({ state }, pos, side) => {
    const { start, text } = excerpt(state.doc, { from: pos, to: pos }, FAR);
    const help = lexer.editorHelp(language, text, Math.max(0, pos - start - Number(side < 0)));
    return help ? { pos: start + help.range.from, end: start + help.range.to, create: () => card(help) } : null;
  };

  return [
    // Nothing is selected at first, so Enter ends the line and does not replace a letter by a longer one.
    autocompletion({ override: [complete], selectOnOpen: false, icons: false }),
    hoverTooltip(explain, { hideOnChange: true }),
  ];
}
