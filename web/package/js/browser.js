import { schedulerOn } from "./schedule.js";
import { solverOn } from "./solver.js";

// Before version 8, Vite's server moves a package's code away from the files beside it.
const VITE_ADVICE = 'Add `optimizeDeps: { exclude: ["magic-tsp"] }` to your Vite configuration.';

// Each worker's address is written out where it is made, so that bundlers find its script.
export const solve = solverOn({
  spawn: () =>
    threadOf(new Worker(new URL("./browser-worker.js", import.meta.url), { type: "module" })),
  load,
});

export const schedule = schedulerOn({
  spawn: () =>
    threadOf(new Worker(new URL("./browser-scheduler.js", import.meta.url), { type: "module" })),
  load,
});

/** @param {Worker} worker */
function threadOf(worker) {
  /** @type {import("./solver.js").Thread} */
  const thread = {
    onMessage() {},
    post: (request) => worker.postMessage(request),
    end: () => worker.terminate(),
  };
  worker.onmessage = ({ data }) => thread.onMessage(data);
  worker.onerror = ({ message }) => thread.onMessage(message ?? "its worker could not be loaded");
  return thread;
}

/** @param {URL} address */
async function load(address) {
  const response = await fetch(address);
  // A development server answers for a missing file with its page.
  const isPage = response.headers.get("Content-Type")?.startsWith("text/html");
  if (!response.ok || isPage) {
    const cause = response.ok ? "the server sent a page instead" : response.status;
    const advice = address.pathname.includes("/.vite/deps/") ? `. ${VITE_ADVICE}` : "";
    throw new Error(`${address} could not be loaded (${cause})${advice}`);
  }
  return new Uint8Array(await response.arrayBuffer());
}
