// The npm package, installed into an empty folder outside the checkout.
import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import * as vite8 from "vite";
import * as vite7 from "vite7";

import { flow } from "./support/flow.js";
import { scratch } from "./support/native.js";
import { setting } from "./support/site.js";

const folder = scratch("project");
const inFolder = (program, ...words) =>
  execFileSync(program, words, { cwd: folder, encoding: "utf8" });
const own = (path) => fileURLToPath(new URL(path, import.meta.url));
const write = (name, text) => writeFileSync(join(folder, name), text);
mkdirSync(folder);
write("package.json", '{ "type": "module" }');
copyFileSync(setting("MAGIC_TSP_TARBALL"), join(folder, "package.tgz"));
// Through the shell, since on Windows npm is a script that only the shell can start.
execSync("npm install --offline --no-audit --no-fund ./package.tgz", { cwd: folder });
write("entry.js", 'export { schedule, solve } from "magic-tsp";');
const { schedule, solve } = await import(pathToFileURL(join(folder, "entry.js")));

/** The same on every platform. It is also sent to the browser, so it uses nothing from outside. */
async function exercise({ schedule, solve }) {
  const circle = (count) =>
    Array.from({ length: count }, (_, index) => {
      const angle = (2 * Math.PI * ((index * 7) % count)) / count;
      return Float64Array.of(Math.cos(angle), Math.sin(angle));
    });
  const matrix = [
    [0, 9, 1.5, 9],
    [1, 0, 9, null],
    [9, 9, 0, 1],
    [9, 1, 9, 0],
  ];
  const [ring, oneWay, path, walk, rival] = await Promise.all([
    solve({ points: circle(60) }),
    solve({ matrix }),
    solve({ points: [[2, 0], [0, 0], [5, 0], [9, 0]], from: 0, to: 2 }),
    solve({ points: circle(10), construct: "magic" }),
    solve({ points: circle(10), construct: "gpn" }),
  ]);

  const [stopper, seen] = [new AbortController(), []];
  const onProgress = (progress) => seen.push(progress) === 2 && stopper.abort("enough");
  const points = Array.from({ length: 2000 }, (_, it) => [Math.sin(it * it), Math.sin(it ** 3)]);
  const endless = solve({ points, time_limit: 9000, onProgress, signal: stopper.signal });
  const stopped = await endless.catch((reason) => reason);
  const day = await schedule({
    contents: "name,x,y,closes,before\nBase,0,0\nA,1,0\nB,2,0,,A\nC,9,0,5",
  });
  const vans = await schedule({
    points: [[0, 0], ...circle(20)],
    load: Float64Array.from({ length: 21 }, (_, index) => Math.sign(index)),
    capacity: 5,
    routes: 4,
  });
  const enough = new AbortController();
  const long = schedule({
    points: circle(30),
    routes: 2,
    balance: true,
    time_limit: 9000,
    onProgress: (best) => enough.abort(best.routes.length),
    signal: enough.signal,
  });
  return {
    stoppedSchedule: await long.catch((reason) => reason),
    day: [day.routes[0].stops, day.unserved, day.optimal],
    vans: [vans.length.toFixed(6), vans.method.name],
    circle: await schedule({ points: circle(3), before: [null, 2, 1] })
      .catch((error) => /in a circle/.test(error.message)),
    ring: [ring.length.toFixed(6), ring.optimal, ring.method.construct, ring.method.device],
    oneWay: [oneWay.tour, oneWay.length, oneWay.optimal],
    path: [path.tour, path.length, path.closed],
    walk: walk.method.construct,
    rival: rival.method.construct,
    stopped,
    seen: [new Set(seen[1].tour).size, seen[1].length <= seen[0].length],
    refused: await solve({ latlon: [[139.69, 35.68]] })
      .catch((error) => /swapped/.test(error.message)),
    afterwards: (await solve({ latlon: [[0, 0], [90, 0]], open: true })).length.toFixed(),
  };
}

const EXPECTED = {
  stoppedSchedule: 2,
  day: [[2, 1], [3], true],
  vans: [(8 + 32 * Math.sin(Math.PI / 20)).toFixed(6), "ruin-and-recreate"],
  circle: true,
  ring: [(120 * Math.sin(Math.PI / 60)).toFixed(6), true, "edge", "cpu"],
  oneWay: [[0, 2, 3, 1], 4.5, true],
  path: [[0, 1, 3, 2], 15, false],
  walk: "magic",
  rival: "gpn",
  stopped: "enough",
  seen: [2000, true],
  refused: true,
  afterwards: "10008",
};

test("it solves in Node.js", async () => assert.deepEqual(await exercise({ schedule, solve }), EXPECTED));

test("bad input is refused with its place and its cause", async () => {
  const points = [[0, 0], [1, 1]];
  const cases = [
    [undefined, "exactly one"],
    [{ points, matrix: [[0]] }, "exactly one"],
    [{ points: [] }, "no cities"],
    [{ points: "abc" }, "points must be an array"],
    [{ points: [{ x: 1, y: 2 }] }, "points[0] must be an array"],
    [{ points: [[0, 0], [1]] }, "points[1] has 1 numbers"],
    [{ points: [[0, "1"]] }, "points[0][1] is not a number"],
    [{ points: [[0, NaN]] }, "points[0] has a coordinate"],
    [{ matrix: [[0, -1], [1, 0]] }, "matrix[0][1] is -1"],
    [{ matrix: [[0, 1, null], [1, 0, null], [2, 3, 0]] }, "city 2"],
    [{ points, timeLimit: 1 }, "timeLimit: there is no such option"],
    [{ points, time_limit: NaN }, "number of seconds"],
    [{ points, to: 2 }, "from 0 to 1"],
    [{ points, signal: AbortSignal.abort(new Error("too late")) }, "too late"],
    [{ points, onProgress: () => assert.fail("the caller's own") }, "the caller's own"],
  ];
  for (const [problem, words] of cases) {
    await assert.rejects(solve(problem), (error) => error.message.includes(words), words);
  }
});

test("the examples run, and leave no worker to keep Node.js alive", () => {
  for (const page of ["README.md", "docs/packages.md"]) {
    const text = readFileSync(own(`../../${page}`), "utf8").replaceAll("\r\n", "\n");
    const examples = [...text.matchAll(/```js\n(.*?)```/gs)];
    assert.ok(examples.length > 0);
    for (const [, example] of examples) {
      const promised = [...example.matchAll(/^console.*; \/\/ (.*\n)/gm)].map((it) => it[1]);
      const printed = inFolder(process.execPath, "--input-type=module", "-e", example);
      assert.equal(printed, promised.join(""));
    }
  }
});

test("it has its licences, and types that catch a mistake", () => {
  const files = readdirSync(join(folder, "node_modules/magic-tsp"));
  assert.ok(["LICENSE-MIT", "LICENSE-APACHE", "README.md"].every((name) => files.includes(name)));
  const notices = readFileSync(join(folder, "node_modules/magic-tsp/LICENSE-THIRD-PARTY"), "utf8");
  assert.match(notices, /^burn-flex \d/m);
  assert.doesNotMatch(notices, /^leptos \d/m);
  write(
    "typed.ts",
    `import { schedule, solve } from "magic-tsp";
     export const unserved: number[] = (await schedule({ contents: "", longest: "8h" })).unserved;
     export const tour: number[] = (await solve({ matrix: [[0, null]], time_limit: 1 })).tour;
     // @ts-expect-error
     solve({ points: [[0, 0]], matrix: [[0]] });`,
  );
  const options = ["--noEmit", "--strict", "--module", "nodenext", "typed.ts"];
  inFolder(process.execPath, own("node_modules/typescript/bin/tsc"), ...options);
});

const SCRIPT =
  '<script type="module">import * as all from "magic-tsp"; window.all = all</script>';
const HEAD = '<!doctype html><link rel="icon" href="data:," />';
const VITE = { root: folder, configFile: false, logLevel: "error", base: "./" };

async function checkPage({ page }, address) {
  await page.goto(address);
  const all = await page.waitForFunction(() => window.all);
  assert.deepEqual(await all.evaluate(exercise), EXPECTED);
}

flow("it solves in Chromium, with no bundler", async (user) => {
  const imports = { "magic-tsp": "./node_modules/magic-tsp/browser.js" };
  const importMap = `<script type="importmap">${JSON.stringify({ imports })}</script>`;
  write("plain.html", `${HEAD}${importMap}${SCRIPT}`);
  user.site.folder = folder;
  await checkPage(user, `${user.site.url}plain.html`);
});

/** The address of Vite's development server. */
async function serve(user, vite, settings) {
  write("index.html", HEAD + SCRIPT);
  const loopback = { host: "127.0.0.1", port: 0 };
  const server = await vite.createServer({ ...VITE, ...settings, server: loopback });
  const [url] = (await server.listen()).resolvedUrls.local;
  user.site.neighbours.push({ url, stop: () => server.close() });
  return url;
}

for (const [version, vite, settings] of [
  [8, vite8, {}],
  [7, vite7, { optimizeDeps: { exclude: ["magic-tsp"] } }],
]) {
  flow(`it solves in Chromium, as served by Vite ${version} and as built by it`, async (user) => {
    await checkPage(user, await serve(user, vite, settings));
    await vite.build(VITE);
    user.site.folder = join(folder, "dist");
    await checkPage(user, user.site.url);
  });
}

flow(
  "without that setting, Vite 7's server gets an error that names it",
  async (user) => {
    await user.page.goto(await serve(user, vite7, { optimizeDeps: { force: true } }));
    const all = await user.page.waitForFunction(() => window.all);
    const solved = all.evaluate(({ solve }) => solve({ points: [[0, 0]] }));
    await assert.rejects(solved, /optimizeDeps: \{ exclude: \["magic-tsp"\] \}/);
  },
  { expectedErrors: /404/ },
);
