// The editor: CodeMirror in a shadow root, where its styles are constructed sheets that the page's policy allows.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { annotations, applyEdit, showMarks, showProblems } from "./annotations.js";
import { assistance } from "./assistance.js";
import { languageSupport } from "./language.js";
import { margin, showNotes } from "./margin.js";
import { overtyping } from "./overtyping.js";
import { theme } from "./theme.js";

/** A longer text is passed on only after a pause in the typing, so that keys never wait for the parser. */
const LONGEST_PASSED_AT_ONCE = 20_000;
const PAUSE_MS = 300;

export class Editor {
  #view;
  #extensions;
  #onChange;
  #lexer;
  #language = "mpnl";
  #languageSlot = new Compartment();
  #listeners = new AbortController();
  /**
   * Set while the page has not heard of the latest edit.
   * @type {ReturnType<typeof setTimeout> | undefined}
   */
  #pause;

  /**
   * @param {HTMLElement} host
   * @param {import("./language.js").Lexer} lexer
   * @param {(text: string) => void} onChange
   */
  constructor(host, lexer, onChange) {
    this.#onChange = onChange;
    this.#lexer = lexer;
    this.#extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      annotations,
      margin,
      overtyping,
      theme,
      // Tab is not bound, so it leaves the editor.
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Formula", tabindex: "0" }),
      EditorView.domEventHandlers({ blur: () => void this.#flush() }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.#edited()),
    ];
    const root = host.attachShadow({ mode: "open" });
    this.#view = new EditorView({ state: this.#stateOf(""), parent: root, root });
    const keepUnsaved = (/** @type {Event} */ event) => this.#flush() && event.preventDefault();
    addEventListener("beforeunload", keepUnsaved, { signal: this.#listeners.signal });
  }

  /**
   * Shows another text, with a history of its own.
   * @param {string} text
   */
  load(text) {
    this.#endPause();
    this.#view.setState(this.#stateOf(text));
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** @param {string} language `mpnl`, `ltl` or `mltl`. */
  setLanguage(language) {
    if (language === this.#language) return;
    this.#language = language;
    this.#view.dispatch({ effects: this.#languageSlot.reconfigure(this.#languageExtensions()) });
  }

  /** @param {import("./annotations.js").Problem[]} problems Of the text that was last passed on. */
  showProblems(problems) {
    if (!this.#pause) showProblems(this.#view, problems);
  }

  /** @param {import("./language.js").Token[]} marks In the text that was last passed on. */
  showMarks(marks) {
    if (!this.#pause) showMarks(this.#view, marks);
  }

  /** @param {import("./margin.js").Note[]} notes On the text that was last passed on. */
  showNotes(notes) {
    if (!this.#pause) showNotes(this.#view, notes);
  }

  /**
   * Types over the selection.
   * @param {string} text
   */
  insert(text) {
    this.#view.focus();
    this.#view.dispatch(this.#view.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input" });
  }

  /** @param {import("./annotations.js").Edit} edit It is dropped if the text has changed since it was worked out. */
  apply(edit) {
    if (!this.#flush()) applyEdit(this.#view, edit);
  }

  /** @param {number} offset */
  goTo(offset) {
    this.#view.focus();
    this.#view.dispatch({ selection: { anchor: Math.min(offset, this.#view.state.doc.length) }, scrollIntoView: true });
  }

  destroy() {
    this.#endPause();
    this.#listeners.abort();
    this.#view.destroy();
  }

  #languageExtensions() {
    return [languageSupport(this.#lexer, this.#language), assistance(this.#lexer, this.#language)];
  }

  /** @param {string} doc */
  #stateOf(doc) {
    return EditorState.create({ doc, extensions: [this.#extensions, this.#languageSlot.of(this.#languageExtensions())] });
  }

  #edited() {
    this.#endPause();
    const { doc } = this.#view.state;
    if (doc.length <= LONGEST_PASSED_AT_ONCE) this.#onChange(doc.toString());
    else this.#pause = setTimeout(() => this.#flush(), PAUSE_MS);
  }

  /** Passes on an edit that still waits, and says whether there was one. */
  #flush() {
    if (!this.#pause) return false;
    this.#endPause();
    this.#onChange(this.#view.state.doc.toString());
    return true;
  }

  #endPause() {
    clearTimeout(this.#pause);
    this.#pause = undefined;
  }
}
