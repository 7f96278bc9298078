// Gives the page's worker the two things that it expects of a browser.
import { readFile } from "node:fs/promises";
import { parentPort } from "node:worker_threads";

import start from "./full-worker.js";

Reflect.set(globalThis, "postMessage", (/** @type {unknown} */ it) => parentPort?.postMessage(it));
parentPort?.on("message", (data) => Object(globalThis).onmessage({ data }));
await start({ module_or_path: await readFile(new URL("./full-worker_bg.wasm", import.meta.url)) });
