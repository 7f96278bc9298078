// Starts the WebAssembly program that this worker is named after. Rust reports its own panics;
// this reports what it cannot, such as a failed download or running out of memory.
for (const type of ["error", "unhandledrejection"]) {
  addEventListener(type, (event) => {
    event.preventDefault();
    postMessage(String(event.message ?? event.reason));
  });
}

import(`./${self.name}.js`).then((program) => program.default());
