// Starts the WebAssembly program that this worker is named after. Rust reports its own panics;
// this reports what it cannot, such as a failed download or running out of memory.
addEventListener("error", (event) => report(event, event.message));
addEventListener("unhandledrejection", (event) => report(event, event.reason));

/**
 * @param {Event} event
 * @param {unknown} reason
 */
function report(event, reason) {
  event.preventDefault();
  postMessage(String(reason));
}

import(`./${self.name}.js`).then((program) => program.default());
