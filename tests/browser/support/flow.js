// `flow` is `test` with a fresh visitor. Any console error, or request to another host, fails it.
import assert from "node:assert/strict";
import { after, test } from "node:test";

import { DESKTOP, launch } from "./browser.js";
import { PATIENCE, Site } from "./site.js";
import { Visitor } from "./visitor.js";

/** One without WebGPU and one with it, each started when first needed. */
const browsers = new Map();
after(async () => {
  for (const browser of browsers.values()) await browser.close();
});

/** `options` are Playwright's for a context; `expectedErrors`, a pattern; and `webgpu`. */
export function flow(name, walk, { expectedErrors, webgpu = false, ...options } = {}) {
  test(name, async () => {
    if (!browsers.has(webgpu)) browsers.set(webgpu, await launch({ webgpu }));
    const site = await Site.start();
    const defaults = { ...DESKTOP, serviceWorkers: "block", reducedMotion: "reduce" };
    const context = await browsers.get(webgpu).newContext({ ...defaults, ...options });
    context.setDefaultTimeout(PATIENCE);
    const faults = [];
    context.on("console", (message) => {
      if (message.type() === "error") faults.push(`${message.text()} ${message.location().url}`);
    });
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("request", (request) => {
      const { origin, protocol } = new URL(request.url());
      const isOurs = [site, ...site.neighbours].some(({ url }) => new URL(url).origin === origin);
      if (protocol !== "data:" && !isOurs) faults.push(`asked ${origin}`);
    });
    try {
      await walk(new Visitor(await context.newPage(), site));
    } finally {
      await context.close();
      site.stop();
      // Thrown even over another failure, since it is likely to be the cause.
      assert.deepEqual(
        faults.filter((fault) => !expectedErrors?.test(fault)),
        [],
      );
    }
  });
}

export const flowWithWebGpu = (name, walk) => flow(name, walk, { webgpu: true });
