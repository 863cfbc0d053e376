// The build bundles this file with CodeMirror, under the same name.
export { Editor } from "./editor/editor.js";
