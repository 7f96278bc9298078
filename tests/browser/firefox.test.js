// The main flow, in Firefox. Playwright drives only its own build of that, so Puppeteer does here.
import assert from "node:assert/strict";
import { test } from "node:test";

import puppeteer from "puppeteer-core";

import { fixture } from "./support/native.js";
import { PATIENCE, Site, setting } from "./support/site.js";

/** Nothing but the test's own server is to be reached, and loopback bypasses a proxy. */
function confinedTo(site) {
  const port = Number(new URL(site.url).port);
  const proxies = ["http", "ssl"].flatMap((kind) => [
    [`network.proxy.${kind}`, "127.0.0.1"],
    [`network.proxy.${kind}_port`, port],
  ]);
  const direct = { "network.proxy.failover_direct": false, "network.proxy.allow_bypass": false };
  return { "network.proxy.type": 1, ...direct, ...Object.fromEntries(proxies) };
}

test("Firefox solves, opens a file, keeps it, replays and trains", async (context) => {
  const site = await Site.start();
  context.after(() => site.stop());
  const options = { executablePath: setting("FIREFOX"), extraPrefsFirefox: confinedTo(site) };
  const browser = await puppeteer.launch({ browser: "firefox", timeout: PATIENCE, ...options });
  context.after(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.setDefaultTimeout(PATIENCE);
  const press = (name) => page.locator(`::-p-xpath(//button[.="${name}"])`).click();
  const sees = (pattern) =>
    page.waitForFunction((it) => new RegExp(it).test(document.body.innerText), {}, pattern.source);

  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(site.url);
  await press("Solve");
  await sees(/17,105 km\s+Optimal: no tour is shorter/);

  await (await page.$("header input[type=file]")).uploadFile(fixture("places.csv"));
  await sees(/8 cities/);
  await press("Solve");
  await sees(/10,583 km\s+Optimal/);
  await page.locator("canvas").click({ offset: { x: 450, y: 300 } });
  await sees(/9 cities/);
  await press("Watch");
  await sees(/Step \d of 8/);
  await press("Learn");
  await press("Train");
  await sees(/Step [1-9]\d+/);
  await press("Pause");

  await page.reload();
  await sees(/9 cities[^]*Restored/);
  assert.deepEqual(faults, []);
});
