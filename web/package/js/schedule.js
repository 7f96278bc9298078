// All of `schedule` that is the same in a browser and in Node.js.
import { remembered, spelledOut } from "./solver.js";
import { flatten, takeCities } from "./tables.js";

/** @import { Rules, Schedule, ScheduleOptions, Stops } from "./index.js" */

/**
 * @typedef {object} Request
 * @property {Uint8Array} program
 * @property {Uint8Array} weights
 * @property {ReturnType<typeof takeCities> | ReturnType<typeof takeContents>} stops
 * @property {Float64Array} times empty if there are none
 * @property {string} flags
 */

/** @type {Record<string, URL>} */
const FILES = {
  program: new URL("./scheduler_bg.wasm", import.meta.url),
  weights: new URL("./edge.safetensors", import.meta.url),
};

/** @param {import("./solver.js").Platform} platform */
export function schedulerOn(platform) {
  const load = remembered((name) => platform.load(FILES[name]));

  /**
   * @param {Stops & Rules & ScheduleOptions} problem
   * @returns {Promise<Schedule>}
   */
  return async function schedule(problem) {
    const { onProgress, signal, times: matrix, ...flags } = problem ?? {};
    const stops = flags.contents == null ? takeCities(flags) : takeContents(flags);
    const [columns, times] = flatten("times", matrix ?? []);
    if (columns * columns !== times.length) throw new TypeError("times must be a square matrix");
    const [program, weights] = await Promise.all([load("program"), load("weights")]);
    signal?.throwIfAborted();

    const thread = platform.spawn();
    const finished = new AbortController();
    try {
      return await new Promise((resolve, reject) => {
        signal?.addEventListener("abort", () => reject(signal.reason), { signal: finished.signal });
        thread.onMessage = (message) => {
          try {
            const text = String(message);
            if (!text.startsWith("{")) throw new Error(`the solver stopped: ${text}`);
            const { progress, solution, error } = JSON.parse(text);
            if (error) throw new Error(error);
            if (progress) onProgress?.(progress);
            if (solution) resolve(solution);
          } catch (error) {
            reject(error);
          }
        };
        thread.post({ program, weights, stops, times, flags: JSON.stringify(flags, asPlain) });
      });
    } finally {
      thread.onMessage = () => {};
      thread.end();
      finished.abort();
    }
  };
}

/**
 * Takes a file's contents out of `problem`, with the options for reading them.
 * @param {Record<string, unknown>} problem
 */
function takeContents(problem) {
  const { contents, columns, sheet } = problem;
  if (["points", "latlon", "matrix"].some((name) => problem[name] != null)) {
    throw new TypeError("give exactly one of points, latlon, matrix and contents");
  }
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  if (!(bytes instanceof Uint8Array)) throw new TypeError("contents must be text or a Uint8Array");
  for (const name of ["contents", "columns", "sheet"]) delete problem[name];
  return { bytes, columns: columns?.toString(), sheet: sheet?.toString() };
}

/**
 * JSON would make an object of a typed array.
 * @param {string} name
 * @param {unknown} value
 */
function asPlain(name, value) {
  if (!ArrayBuffer.isView(value)) return spelledOut(name, value);
  return Array.from(/** @type {Float64Array} */ (value));
}
