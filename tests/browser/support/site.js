// A plain static host that serves the built site under a sub-path.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { gzipSync } from "node:zlib";

const BASE = "/some/folder/";
const TYPES = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
  ".wasm": "application/wasm",
};

/** In milliseconds. Only there to end a hang; no test depends on speed. */
export const PATIENCE = Number(process.env.PATIENCE_SECONDS ?? 180) * 1000;

/** A variable that `cargo xtask` sets. */
export function setting(name) {
  if (!process.env[name]) throw new Error(`${name} is not set; run this through cargo xtask`);
  return process.env[name];
}

export class Site {
  folder = setting("MAGIC_TSP_SITE");
  /** Functions, by file name, from a file's contents to what is served instead. */
  rewrites = {};
  /** While set, it answers every request in place of the files. */
  trouble = undefined;
  /** The name and size of each response so far. */
  served = [];
  /** The other servers on loopback that the page may ask. */
  neighbours = [];

  static async start({ gzip = false } = {}) {
    const site = new Site();
    site.server = createServer((request, response) => site.#respond(request, response, gzip));
    await once(site.server.listen(0, "127.0.0.1"), "listening");
    site.url = `http://127.0.0.1:${site.server.address().port}${BASE}`;
    return site;
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
    this.neighbours.forEach((neighbour) => neighbour.stop());
  }

  /** Runs `code` in each worker before its program starts. */
  patchWorkers(code) {
    this.rewrites["worker.js"] = (original) => `${code};\n${original}`;
  }

  async #respond(request, response, gzip) {
    if (this.trouble) return this.trouble(response);
    const { pathname } = new URL(request.url, this.url);
    // A pretended later release has the same files under a longer name.
    const path = pathname.slice(BASE.length).replace("-next/", "/") || "index.html";
    const name = basename(path);
    const original = await readFile(join(this.folder, path)).catch(() => null);
    let body = this.rewrites[name] ? this.rewrites[name](original) : original;
    if (!pathname.startsWith(BASE) || body === null) return response.writeHead(404).end();

    response.setHeader("Content-Type", TYPES[extname(name)] ?? "application/octet-stream");
    if (gzip) {
      response.setHeader("Content-Encoding", "gzip");
      response.setHeader("Cache-Control", "max-age=600");
      body = gzipSync(body);
    }
    this.served.push({ name, bytes: body.length });
    response.end(body);
  }
}
