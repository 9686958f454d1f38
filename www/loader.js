// Starts the WebAssembly program that this worker is named after.
// Trunk's own loader would swallow a failed download, and the page would wait for ever.

// The query names the build, so that no cache answers with the files of another.
importScripts(`${self.name}.js${location.search}`);

wasm_bindgen({ module_or_path: `${self.name}_bg.wasm${location.search}` }).catch((/** @type {unknown} */ cause) => {
  postMessage(["error", String(cause)]);
});
