import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  { files: ["www/*.js"], languageOptions: { globals: { ...globals.worker, wasm_bindgen: "readonly" } } },
  { files: ["www/page/*.js"], languageOptions: { globals: globals.browser } },
  { ignores: ["www"], languageOptions: { globals: { ...globals.node, ...globals.browser, cpedf: "readonly" } } },
];
