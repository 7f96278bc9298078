// The worker's half of `schedule`.
import start, { Stops } from "./scheduler.js";

/**
 * Posts JSON: any number of `progress`, and then a `solution` or an `error`.
 * @param {import("./schedule.js").Request} request
 */
export async function answer({ program, weights, stops, times, flags }) {
  try {
    await start({ module_or_path: program });
    const read = Array.isArray(stops)
      ? Stops.of_array(...stops, times)
      : Stops.of_file(stops.bytes, stops.columns, stops.sheet, times);
    await read.schedule(flags, weights);
  } catch (error) {
    postMessage(JSON.stringify({ error: error instanceof Error ? error.message : String(error) }));
  }
}
