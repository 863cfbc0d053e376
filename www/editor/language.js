// Colours, brackets and comments. All that is known of the language comes from the Rust lexer.
import { EditorState } from "@codemirror/state";
import { Decoration, ViewPlugin } from "@codemirror/view";

/** @typedef {{ from: number, to: number }} Range */
/** @typedef {{ range: Range, class: string }} Token */
/** @typedef {import("@codemirror/view").EditorView} EditorView */

/**
 * The functions of src/web/page/browser/codemirror.rs. Their offsets count from the start of the text that they get.
 * @typedef {object} Lexer
 * @property {(text: string, from: number, to: number) => Token[]} editorTokens
 * @property {(text: string, caret: number) => { own: Range, partner?: Range } | undefined} editorBrackets
 */

/** The lexer gets this much on each side of what is asked about, so that its time does not grow with the text. */
const CONTEXT = 8_000;

/**
 * The text around a range. It starts with a line, unless that line is itself very long.
 * @param {import("@codemirror/state").Text} doc
 * @param {Range} range
 */
function excerpt(doc, { from, to }, context = CONTEXT) {
  const rough = Math.max(0, from - context);
  const start = Math.max(doc.lineAt(rough).from, rough - context);
  return { start, text: doc.sliceString(start, Math.min(doc.length, to + context)) };
}

/**
 * @param {Token[]} tokens
 * @param {number} start Where their offsets count from.
 */
export function decorate(tokens, start) {
  const shown = tokens.filter(({ range }) => range.from < range.to);
  const ranges = shown.map(({ range, class: name }) => Decoration.mark({ class: name }).range(start + range.from, start + range.to));
  return Decoration.set(ranges, true);
}

/**
 * Decorations that are worked out anew when an update makes them stale.
 * @param {(view: EditorView) => import("@codemirror/view").DecorationSet} compute
 * @param {(update: import("@codemirror/view").ViewUpdate) => boolean} isStale
 */
const decorator = (compute, isStale) =>
  ViewPlugin.define(
    (view) => ({
      decorations: compute(view),
      update(update) {
        if (update.docChanged || isStale(update)) this.decorations = compute(view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );

/**
 * @param {Lexer} lexer
 * @param {EditorView} view
 */
function colours(lexer, { visibleRanges, state }) {
  const tokens = visibleRanges.flatMap((seen) => {
    const { start, text } = excerpt(state.doc, seen);
    const found = lexer.editorTokens(text, seen.from - start, seen.to - start);
    return found.map(({ range, class: name }) => ({ range: { from: start + range.from, to: start + range.to }, class: name }));
  });
  return decorate(tokens, 0);
}

/**
 * @param {Lexer} lexer
 * @param {EditorView} view
 */
function brackets(lexer, { state, hasFocus }) {
  const caret = state.selection.main;
  if (!hasFocus || !caret.empty) return Decoration.none;
  const { start, text } = excerpt(state.doc, caret);
  const { own, partner } = lexer.editorBrackets(text, caret.head - start) ?? {};
  if (own && partner) return decorate([own, partner].map((range) => ({ range, class: "matched" })), start);
  // In a long text the partner may lie beyond the excerpt.
  return own && text.length === state.doc.length ? decorate([{ range: own, class: "unmatched" }], start) : Decoration.none;
}

/** @param {Lexer} lexer */
export const languageSupport = (lexer) => [
  decorator((view) => colours(lexer, view), (update) => update.viewportChanged),
  decorator((view) => brackets(lexer, view), (update) => update.selectionSet || update.focusChanged),
  EditorState.languageData.of(() => [{ commentTokens: { line: "//" } }]),
];
