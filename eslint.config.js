import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  { files: ["www/*.js"], languageOptions: { globals: { ...globals.worker, wasm_bindgen: "readonly" } } },
  { ignores: ["www"], languageOptions: { globals: { ...globals.node, ...globals.browser, cpedf: "readonly" } } },
];
