// Colours, brackets and comments. All that is known of the language comes from the Rust lexer.
import { EditorState } from "@codemirror/state";
import { Decoration, ViewPlugin, placeholder } from "@codemirror/view";

/** @typedef {{ from: number, to: number }} Range */
/** @typedef {{ range: Range, class: string }} Token */
/** @typedef {{ range: Range, items: { label: string, insert: string, detail: string }[] }} Offer */
/** @typedef {{ range: Range, title: string, text: string }} Help */
/** @typedef {import("@codemirror/view").EditorView} EditorView */

/**
 * The functions of src/web/page/browser/codemirror.rs. Their offsets count from the start of the text that they get.
 * @typedef {object} Lexer
 * @property {(language: string, text: string, from: number, to: number) => Token[]} editorTokens
 * @property {(language: string, text: string, caret: number) => { own: Range, partner?: Range } | undefined} editorBrackets
 * @property {(language: string, text: string, caret: number, isAsked: boolean) => Offer | undefined} editorOffer
 * @property {(language: string, text: string, offset: number) => Help | undefined} editorHelp
 */

/** The lexer gets this much on each side of what is asked about, so that its time does not grow with the text. */
const CONTEXT = 8_000;
/** A longer line has no colours, since laying out thousands of pieces of one line holds up the page. */
const LONGEST_COLOURED = 3_000;

/**
 * The text around a range. It starts with a line, unless that line is itself very long.
 * @param {import("@codemirror/state").Text} doc
 * @param {Range} range
 */
export function excerpt(doc, { from, to }, context = CONTEXT) {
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
 * @param {string} language
 * @param {EditorView} view
 */
function colours(lexer, language, { visibleRanges, state }) {
  const tokens = visibleRanges.flatMap((seen) => {
    const { start, text } = excerpt(state.doc, seen);
    const found = lexer.editorTokens(language, text, seen.from - start, seen.to - start);
    return found.map(({ range, class: name }) => ({ range: { from: start + range.from, to: start + range.to }, class: name }));
  });
  return decorate(tokens.filter(({ range }) => state.doc.lineAt(range.from).length <= LONGEST_COLOURED), 0);
}

/**
 * @param {Lexer} lexer
 * @param {string} language
 * @param {EditorView} view
 */
function brackets(lexer, language, { state, hasFocus }) {
  const caret = state.selection.main;
  if (!hasFocus || !caret.empty) return Decoration.none;
  const { start, text } = excerpt(state.doc, caret);
  const { own, partner } = lexer.editorBrackets(language, text, caret.head - start) ?? {};
  if (own && partner) return decorate([own, partner].map((range) => ({ range, class: "matched" })), start);
  // In a long text the partner may lie beyond the excerpt.
  return own && text.length === state.doc.length ? decorate([{ range: own, class: "unmatched" }], start) : Decoration.none;
}

/**
 * @param {Lexer} lexer
 * @param {string} language
 */
export const languageSupport = (lexer, language) => [
  placeholder(`Type a formula, such as  ${language === "mpnl" ? "p & <r>(len=2 & q)" : "G(request -> F[0,5] grant)"}`),
  decorator((view) => colours(lexer, language, view), (update) => update.viewportChanged),
  decorator((view) => brackets(lexer, language, view), (update) => update.selectionSet || update.focusChanged),
  // Ctrl+/ takes away either sign of a comment.
  EditorState.languageData.of(({ doc }, at) => [{ commentTokens: { line: /^\s*#/.test(doc.lineAt(at).text) ? "#" : "//" } }]),
];
