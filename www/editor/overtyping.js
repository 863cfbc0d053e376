// Typing over a selection is not left to the browser. Chromium would give the new text the inline style of the old,
// which the page's policy forbids, and takes minutes to remove a few thousand coloured tokens.
import { EditorSelection } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** An input method replaces a shorter selection itself, since a change of the text may end its composition. */
const LONGEST_COMPOSED_OVER = 300;

/**
 * What an input replaces. CodeMirror may not yet have heard of a selection that was made by other software.
 * @param {EditorView} view
 */
function target(view) {
  const { main } = view.state.selection;
  // Only Chromium has this method, and its input events name no range within a shadow root.
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = /** @type {Partial<Document>} */ (view.root).getSelection?.() ?? {};
  // The browser knows only the part of a selection that is in sight.
  if (!main.empty || !anchorNode || !focusNode) return main;
  return EditorSelection.range(view.posAtDOM(anchorNode, anchorOffset), view.posAtDOM(focusNode, focusOffset));
}

export const overtyping = EditorView.domEventHandlers({
  beforeinput(event, view) {
    if (event.inputType !== "insertText" || event.data === null || !event.cancelable) return false;
    const { from, to } = target(view);
    if (from === to) return false;
    const insert = view.state.toText(event.data);
    view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length }, scrollIntoView: true, userEvent: "input.type" });
    return true;
  },
  compositionstart(_, view) {
    const { from, to } = view.state.selection.main;
    if (to - from > LONGEST_COMPOSED_OVER) view.dispatch(view.state.replaceSelection(""), { userEvent: "delete.selection" });
  },
});
