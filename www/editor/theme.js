// The editor's looks. The page's colours reach into the shadow root as custom properties.
import { EditorView } from "@codemirror/view";

const wavy = (/** @type {string} */ colour) => ({
  backgroundImage: "none",
  paddingBottom: "0",
  textDecoration: `underline wavy ${colour}`,
  textDecorationSkipInk: "none",
});

export const theme = EditorView.theme({
  "&": { maxHeight: "var(--editor-height, 40vh)", color: "var(--text)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { overflow: "auto", fontFamily: "var(--mono)", lineHeight: "1.5", fontVariantLigatures: "none" },
  ".cm-content": { minHeight: "3.2rem", padding: "0.5rem 0", caretColor: "var(--text)" },
  ".cm-line": { padding: "0 0.5rem 0 0.3rem" },
  ".cm-placeholder": { color: "var(--muted)" },
  ".cm-gutters": { border: "0", background: "var(--paper)", color: "var(--muted)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "1.5rem", padding: "0 0.3rem", fontSize: "0.75em", lineHeight: "2" },
  ".finding": { margin: "0 -0.25rem", padding: "0.1rem 0.25rem", borderRadius: "4px", background: "var(--number)", color: "var(--paper)", fontWeight: "600", cursor: "help" },
  ".finding.clash": { background: "var(--no)" },

  ".modality": { color: "var(--accent)" },
  ".length": { color: "var(--number)" },
  ".definition": { color: "var(--left)" },
  ".label": { color: "var(--right)" },
  ".connective, .comment": { color: "var(--muted)" },
  ".matched": { borderRadius: "2px", background: "var(--band)", boxShadow: "0 0 0 1px var(--muted)" },
  ".unmatched": { borderRadius: "2px", boxShadow: "0 0 0 1px var(--no)" },
  ".clashing": { borderRadius: "3px", background: "var(--no-soft)", boxShadow: "0 2px 0 var(--no)" },
  ".needed": { borderRadius: "3px", background: "var(--yes-soft)", boxShadow: "0 2px 0 var(--yes)" },
  ".lit": { borderRadius: "3px", background: "var(--lit)" },

  ".cm-lintRange-error": { ...wavy("var(--no)"), backgroundColor: "var(--no-soft)" },
  ".cm-lintRange-warning": wavy("var(--number)"),
  ".cm-lintPoint-error:after": { borderBottomColor: "var(--no)" },
  ".cm-diagnostic": { padding: "0.4rem 0.6rem" },
  ".cm-diagnostic-error": { borderLeft: "3px solid var(--no)" },
  ".cm-diagnostic-warning": { borderLeft: "3px solid var(--number)" },
  ".cm-diagnosticAction": { padding: "0.1rem 0.5rem", borderRadius: "6px", background: "var(--accent)", color: "var(--paper)" },
  ".cm-panels": { borderColor: "var(--line)", background: "var(--soft)", color: "var(--text)", fontSize: "0.875rem" },
  ".cm-panel.cm-panel-lint ul [aria-selected]": { background: "var(--accent-soft)" },

  ".cm-tooltip": {
    maxWidth: "min(28rem, 92vw)",
    overflow: "hidden",
    border: "1px solid var(--line)",
    borderRadius: "8px",
    background: "var(--paper)",
    boxShadow: "0 4px 14px rgb(0 0 0 / 16%)",
    fontSize: "0.875rem",
  },
  ".cm-tooltip-section:not(:first-child)": { borderTop: "1px solid var(--line)" },
  ".help": { padding: "0.4rem 0.6rem", whiteSpace: "pre-wrap", overflowWrap: "anywhere" },
  ".help code": { display: "block", fontFamily: "var(--mono)", fontWeight: "600" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { maxWidth: "100%", maxHeight: "12rem", fontFamily: "var(--mono)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "0.25rem 0.6rem" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": { background: "var(--accent-soft)", color: "inherit" },
  ".cm-completionDetail": { marginLeft: "0.8em", color: "var(--muted)", fontFamily: "Text, Symbols, sans-serif", fontStyle: "normal" },
  ".cm-completionMatchedText": { fontWeight: "600", textDecoration: "none" },
});
