// Measures the page. Run it with `cargo xtask bench-page` on an otherwise idle machine.
import { cpus, loadavg } from "node:os";
import { join } from "node:path";

import { chromium } from "playwright-core";

import { DESKTOP, launch, launchOptions } from "./support/browser.js";
import { nativeJson, randomCities, scratch } from "./support/native.js";
import { Site } from "./support/site.js";
import { Visitor } from "./support/visitor.js";

const REPEATS = 3;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Every byte that a first visit downloads until its first solve ends, the offline copy too. */
async function transfer() {
  const site = await Site.start({ gzip: true });
  // A private window has no disk cache, which a real visitor has.
  const context = await chromium.launchPersistentContext(scratch("profile"), launchOptions({ webgpu: true }));
  const user = new Visitor(await context.newPage(), site);
  await user.visit("?device=cpu");
  await user.page.waitForFunction(() => navigator.serviceWorker.controller);
  await user.solve();
  // The end of the solve is what starts these downloads.
  const later = ["magic.safetensors", "countries-fine.bin", "reader.js", "reader_bg.wasm"];
  const served = site.served.filter(({ name }) => !later.includes(name));
  await context.close();
  site.stop();
  for (const { name, bytes } of served.filter(({ bytes }) => bytes > 20_000)) {
    console.log(`  ${name}: ${bytes.toLocaleString("en")}`);
  }
  const total = served.reduce((sum, { bytes }) => sum + bytes, 0);
  console.log(`Transferred, gzipped: ${total.toLocaleString("en")} bytes`);
}

async function solveAndPan(user) {
  await user.press("Solve");
  await user.waitFor("Tour length", /\d/);
  await user.drag([400, 400], [450, 420]);
  await user.button("Solve").waitFor();
}

async function planAndPan(user) {
  await user.page.getByText("Hours, loads and several routes").click();
  await user.press("Plan with rules");
  await user.type("Routes", 8);
  await user.field("Balance the routes").check();
  await user.field("Route 8").waitFor();
  await user.drag([400, 400], [450, 420]);
  await user.button("Keep going").waitFor();
}

/** The longest main-thread task during some `work` on so many cities, on a dense screen. */
async function longestTask(browser, site, count, timeLimit, work) {
  const user = new Visitor(await browser.newPage({ ...DESKTOP, deviceScaleFactor: 2 }), site);
  user.page.setDefaultTimeout(0);
  await user.visit();
  await user.open(randomCities(count));
  await user.setMethod({ timeLimit });
  await browser.startTracing(user.page, { categories: ["disabled-by-default-devtools.timeline"] });
  await work(user);
  await user.page.waitForTimeout(1000);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  await user.page.close();

  const thread = ({ pid, tid }) => `${pid} ${tid}`;
  const main = traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(thread);
  const tasks = traceEvents.filter((it) => it.name === "RunTask" && main.includes(thread(it)));
  // On a busy machine the clock also counts the time that other programs had the core.
  const [clock, cpu] = ["dur", "tdur"].map((kind) =>
    tasks.reduce((longest, task) => Math.max(longest, Math.round((task[kind] ?? 0) / 1000)), 0),
  );
  console.log(`Longest task of ${work.name}, ${count} cities: ${clock} ms, ${cpu} ms of CPU`);
}

/** The same work in the page and on one native thread, taking turns. */
async function speed(user, count) {
  const file = randomCities(count);
  await user.open(file);
  const runs = [];
  for (let run = 0; run < REPEATS; run++) {
    await user.solve();
    const solution = await user.solution();
    const same = ["--construct", solution.method.construct, "--threads", 1];
    runs.push([solution, nativeJson("solve", file, ...same, "--json")]);
  }
  const [page, native] = [0, 1].map((side) => median(runs.map((run) => run[side].seconds)));
  const lengths = runs[0].map(({ length }) => length.toFixed(4)).join(" and ");
  const times = `page ${page.toFixed(2)} s, native ${native.toFixed(2)} s`;
  console.log(`${count} cities: ${times}, ratio ${(page / native).toFixed(2)}; lengths ${lengths}`);
}

/** A day of 40 visits, from the change of Routes to the end of its search. */
async function visits(browser, site) {
  const user = new Visitor(await browser.newPage(DESKTOP), site);
  await user.visit();
  await user.open(join(process.env.MAGIC_TSP_DATA, "rules/visits.csv"));
  await user.press("Keep to these rules");
  await user.waitFor("Status", "unserved");
  const start = performance.now();
  await user.type("Routes", 2);
  const isDone = (status) => status.textContent.includes("all stops served");
  await user.page.waitForFunction(isDone, await user.field("Status").elementHandle());
  const seconds = ((performance.now() - start) / 1000).toFixed(2);
  console.log(`visits.csv: ${(await user.solution()).length.toFixed(3)} km in ${seconds} s`);
  await user.page.close();
}

/** From the press of Train, the learner's download included. */
async function training(browser, site) {
  const user = new Visitor(await browser.newPage(DESKTOP), site);
  user.page.setDefaultTimeout(0);
  await user.visit("?device=cpu");
  await user.tab("Learn");
  const start = performance.now();
  const [first] = await user.trainUntil(25);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`Training from a gap of ${first.gap}% to under 25%: ${seconds} s`);
  await user.page.close();
}

console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
await transfer();
const [site, browser] = [await Site.start(), await launch({ webgpu: true })];
await training(browser, site);
await longestTask(browser, site, 100_000, 20, solveAndPan);
await longestTask(browser, site, 1000, 5, planAndPan);
if (process.env.MAGIC_TSP_DATA) await visits(browser, site);
const user = new Visitor(await browser.newPage(DESKTOP), site);
user.page.setDefaultTimeout(0);
await user.visit("?device=cpu");
for (const count of [1000, 10_000]) await speed(user, count);
await browser.close();
site.stop();
