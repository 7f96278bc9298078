// All of `solve` that is the same in a browser and in Node.js.
import startCodec, { Job } from "./codec.js";
import { takeCities } from "./tables.js";
import { WEIGHTS } from "./weights.js";

/** @import { Cities, Options, Solution } from "./index.js" */

/**
 * A worker. It posts bytes, or else a sentence on why it has crashed.
 * @typedef {object} Thread
 * @property {(message: Uint8Array | string) => void} onMessage
 * @property {(request: object) => void} post
 * @property {() => void} end
 * @property {(isBusy: boolean) => void} [setBusy]
 *
 * @typedef {object} Platform
 * @property {() => Thread} spawn
 * @property {(address: URL) => Promise<Uint8Array>} load
 */

// The address is written out, so that bundlers find the file.
/** @type {Record<string, URL>} */
const FILES = { codec: new URL("./codec_bg.wasm", import.meta.url), ...WEIGHTS };

/** @param {Platform} platform */
export function solverOn(platform) {
  const weights = remembered((network) => platform.load(FILES[network]));
  const codec = remembered(async (name) =>
    startCodec({ module_or_path: await platform.load(FILES[name]) }),
  );
  /**
   * One worker is kept for the next solve. Solves that overlap each get their own.
   * @type {Thread | undefined}
   */
  let idle;

  /**
   * @param {Cities & Options} problem
   * @returns {Promise<Solution>}
   */
  return async function solve(problem) {
    const { onProgress, signal, ...flags } = problem ?? {};
    const cities = takeCities(flags);
    await codec("codec");
    const job = new Job(...cities, JSON.stringify(flags, spelledOut));
    try {
      const request = job.request(await Promise.all(job.networks().map(weights)));
      signal?.throwIfAborted();
      const [thread, isReady] = [idle ?? platform.spawn(), idle !== undefined];
      idle = undefined;
      const solution = await converse(thread, isReady, job, request, { onProgress, signal });
      if (idle) thread.end();
      else idle = thread;
      return solution;
    } finally {
      job.free();
    }
  };
}

/**
 * A busy worker cannot be interrupted, so any failure ends it.
 * @param {Thread} thread
 * @param {boolean} isReady whether it has sent its first message, which says that it listens
 * @param {Job} job
 * @param {Uint8Array} request
 * @param {Options} options
 */
async function converse(thread, isReady, job, request, { onProgress, signal }) {
  const finished = new AbortController();
  try {
    thread.setBusy?.(true);
    return await new Promise((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason), { signal: finished.signal });
      thread.onMessage = (message) => {
        try {
          if (typeof message === "string") throw new Error(`the solver stopped: ${message}`);
          const { progress, solution } = isReady ? JSON.parse(job.read(message)) : {};
          if (!isReady) thread.post(request);
          isReady = true;
          if (progress) onProgress?.(progress);
          if (solution) resolve(solution);
        } catch (error) {
          reject(error);
        }
      };
      if (isReady) thread.post(request);
    });
  } catch (error) {
    thread.end();
    throw error;
  } finally {
    thread.onMessage = () => {};
    thread.setBusy?.(false);
    finished.abort();
  }
}

/**
 * JSON would turn these into null, or refuse them. As text, an option's own check refuses them.
 * @param {string} _name
 * @param {unknown} value
 */
export function spelledOut(_name, value) {
  const isOdd =
    typeof value === "number"
      ? !Number.isFinite(value)
      : ["bigint", "function"].includes(typeof value);
  return isOdd ? String(value) : value;
}

/**
 * `make`, done once for each name. A failure is not remembered.
 * @template T
 * @param {(name: string) => Promise<T>} make
 */
export function remembered(make) {
  /** @type {Map<string, Promise<T>>} */
  const made = new Map();
  return (/** @type {string} */ name) => {
    const result = made.get(name) ?? make(name);
    made.set(name, result);
    result.catch(() => made.delete(name));
    return result;
  };
}
