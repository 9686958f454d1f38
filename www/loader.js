// Starts the WebAssembly program that this worker is named after.
// Trunk's own loader would swallow a failed download, and the page would wait for ever.

importScripts(`${self.name}.js`);

wasm_bindgen({ module_or_path: `${self.name}_bg.wasm` }).catch((/** @type {unknown} */ cause) => {
  postMessage(["error", String(cause)]);
});
