import { parentPort } from "node:worker_threads";

import { answer } from "./scheduling.js";

Reflect.set(globalThis, "postMessage", (/** @type {unknown} */ it) => parentPort?.postMessage(it));
parentPort?.on("message", answer);
