import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/", "dist/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: "error", "prefer-const": "error" } },
  { files: ["tests/**", "benches/**", "scripts/**"], languageOptions: { globals: globals.node } },
  { files: ["www/offline.js"], languageOptions: { globals: globals.serviceworker } },
];
