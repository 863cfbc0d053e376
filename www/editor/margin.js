// The findings of a review, as badges in place of line numbers, so that their coming moves no text.
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { GutterMarker, lineNumberMarkers } from "@codemirror/view";

/** @typedef {{ line: number, kind: string, message: string }} Note */

class Badge extends GutterMarker {
  #notes;

  /** @param {Note[]} notes Those of one line. */
  constructor(notes) {
    super();
    this.#notes = notes;
  }

  /** @override */
  toDOM() {
    const badge = document.createElement("span");
    badge.className = `finding ${this.#notes[0].kind}`;
    badge.textContent = String(this.#notes[0].line);
    badge.title = this.#notes.map(({ message }) => message).join("\n");
    return badge;
  }
}

/** @type {import("@codemirror/state").StateEffectType<RangeSet<GutterMarker>>} */
const setBadges = StateEffect.define();

/** @type {StateField<RangeSet<GutterMarker>>} */
export const margin = StateField.define({
  create: () => RangeSet.of(/** @type {import("@codemirror/state").Range<GutterMarker>[]} */ ([])),
  // A finding holds only for the text that was reviewed.
  update: (old, { effects, docChanged }) => effects.find((effect) => effect.is(setBadges))?.value ?? (docChanged ? RangeSet.of([]) : old),
  provide: (field) => lineNumberMarkers.from(field),
});

/**
 * @param {import("@codemirror/view").EditorView} view
 * @param {Note[]} notes
 */
export function showNotes(view, notes) {
  const { doc } = view.state;
  if (notes.length === 0 && view.state.field(margin).size === 0) return;
  const lines = [...new Set(notes.map(({ line }) => line))].filter((line) => line <= doc.lines);
  const badges = lines.map((line) => new Badge(notes.filter((note) => note.line === line)).range(doc.line(line).from));
  view.dispatch({ effects: setBadges.of(RangeSet.of(badges, true)) });
}
