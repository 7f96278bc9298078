import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";

import { schedulerOn } from "./schedule.js";
import { solverOn } from "./solver.js";

export const solve = solverOn({
  spawn: () => spawn(new URL("./node-worker.js", import.meta.url)),
  load: (address) => readFile(address),
});

export const schedule = schedulerOn({
  spawn: () => spawn(new URL("./node-scheduler.js", import.meta.url)),
  load: (address) => readFile(address),
});

/** @param {URL} script */
function spawn(script) {
  // Not with this process's flags, some of which, like --input-type, a worker refuses.
  const worker = new Worker(script, { execArgv: [] });
  /** @type {import("./solver.js").Thread} */
  const thread = {
    onMessage() {},
    post: (request) => worker.postMessage(request),
    end: () => worker.terminate(),
    // An idle worker must not keep the process alive.
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
  };
  worker.on("message", (message) => thread.onMessage(message));
  worker.on("error", (error) => thread.onMessage(String(error)));
  return thread;
}
