import start from "./full-worker.js";

// A failed download, or running out of memory.
addEventListener("unhandledrejection", ({ reason }) => postMessage(String(reason)));
start();
