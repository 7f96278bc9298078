// The command line, which the page is held against.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { setting } from "./site.js";

const folder = mkdtempSync(join(tmpdir(), "magic-tsp-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

export const scratch = (name) => join(folder, name);
export const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));

export function native(...words) {
  const options = { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 };
  const all = [...words.map(String), "--device", "cpu"];
  return execFileSync(setting("MAGIC_TSP_BINARY"), all, options);
}

export const nativeJson = (...words) => JSON.parse(native(...words));

/** The values that a flag of `solve` takes. */
export function choicesOf(flag) {
  const pattern = new RegExp(`^ +${flag} <.*?\\[possible values: (.*?)\\]`, "ms");
  return native("solve", "--help").match(pattern)[1].split(/,\s+/);
}

/** The path of a file of random cities. */
export function randomCities(count, seed = 1) {
  const file = scratch(`random-${count}-${seed}.csv`);
  native("generate", count, "--seed", seed, "-o", file);
  return file;
}

/** A barely trained network, which chooses quite differently from the shipped one. */
export function trainedWeights() {
  native("train", "--out", scratch("run"), "--steps", 2);
  const path = scratch("run/model.safetensors");
  return { path, bytes: readFileSync(path) };
}

/** One of the files that users of other solvers report. */
export const reported = (name) => fixture(`../../../crates/formats/tests/reported/${name}`);

/** One of the files that are easy to misread. */
export const misread = (name) => fixture(`../../../crates/formats/tests/misread/${name}`);

/** One of the samples that the board's own tests have. */
export const sample = (name) => fixture(`../../../web/board/tests/board/samples/${name}`);

/** A file to open, which is nowhere on disk. */
export const inMemory = (name, contents) => ({
  name,
  mimeType: "text/plain",
  buffer: Buffer.from(contents),
});
