// What the page says about the text: errors and warnings with their fixes, and the spans that a panel tints.
import { isolateHistory } from "@codemirror/commands";
import { forEachDiagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import { decorate } from "./language.js";

/** @typedef {import("./language.js").Range} Range */
/** @typedef {{ range: Range, insert: string }} Edit */
/** @typedef {{ isError: boolean, range: Range, message: string, help: string, fix?: Edit }} Problem */

/** @type {import("@codemirror/state").StateEffectType<import("@codemirror/view").DecorationSet>} */
const setMarks = StateEffect.define();

const marks = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.outerDecorations.from(field),
});

const validity = EditorView.contentAttributes.of(({ state }) => {
  let isInvalid = false;
  forEachDiagnostic(state, ({ severity }) => (isInvalid ||= severity === "error"));
  return { "aria-invalid": String(isInvalid) };
});

export const annotations = [marks, validity, keymap.of(lintKeymap)];

/**
 * Makes an edit as one step that can be undone, and leaves the caret after it.
 * @param {EditorView} view
 * @param {Edit} edit
 */
export function applyEdit(view, { range, insert }) {
  const text = view.state.toText(insert);
  view.focus();
  view.dispatch({
    changes: { ...range, insert: text },
    selection: { anchor: range.from + text.length },
    annotations: isolateHistory.of("full"),
    scrollIntoView: true,
  });
}

/**
 * @param {EditorView} view
 * @param {Problem[]} problems
 */
export function showProblems(view, problems) {
  const { doc } = view.state;
  /** @type {(problem: Problem) => import("@codemirror/lint").Diagnostic} */
  const diagnostic = ({ isError, range, message, help, fix }) => ({
    ...range,
    severity: isError ? "error" : "warning",
    message: `${message} ${help}`.replaceAll("`", ""),
    // A fix holds only for the text that it was worked out for.
    actions: fix && [{ name: "Fix it", apply: () => view.state.doc === doc && applyEdit(view, fix) }],
  });
  view.dispatch(setDiagnostics(view.state, problems.map(diagnostic)));
}

/**
 * Scrolls the editor to the first new mark, and leaves the page where it is.
 * @param {EditorView} view
 * @param {import("./language.js").Token[]} tokens
 */
export function showMarks(view, tokens) {
  const old = view.state.field(marks);
  if (old.size === 0 && tokens.length === 0) return;
  const oldStart = old.size > 0 ? old.iter().from : undefined;
  view.dispatch({ effects: setMarks.of(decorate(tokens, 0)) });
  const start = tokens[0]?.range.from;
  if (start === undefined || start === oldStart || view.hasFocus) return;
  const { top, bottom } = view.lineBlockAt(start);
  const scroller = view.scrollDOM;
  if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight) scroller.scrollTop = top;
}
