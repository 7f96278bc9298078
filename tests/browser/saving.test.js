// Reloads, links and working offline. The v1 fixtures stand for what users already have: never
// change them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";

import { flow } from "./support/flow.js";
import { fixture, reported } from "./support/native.js";
import { stored } from "./support/storage.js";

const WORK_V1 = readFileSync(fixture("work-v1.txt"), "utf8");
const LINK_V1 = readFileSync(fixture("link-v1.txt"), "utf8").trim();
const linkTo = (record) => `#tsp=${deflateSync(record).toString("base64url")}`;

async function assertSample(user) {
  await user.sees("depots.csv");
  assert.deepEqual(await user.stops(), ["East", "Corner", "North"]);
  assert.equal(await user.length(), 7);
  const fields = ["Build with", "Improve with", "Search seed", "Time limit (s)"];
  const values = await Promise.all(fields.map((name) => user.field(name).inputValue()));
  assert.deepEqual(values, ["magic", "combined", "7", "2.5"]);
}

/** Waits until the service worker of the page's release is in charge, and has these files. */
function keptOffline(user, ...files) {
  return user.page.evaluate(async (files) => {
    const { release } = document.documentElement.dataset;
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const isKept = async () => {
      const copies = await Promise.all(files.map((file) => caches.match(`${release}/${file}`)));
      const { installing, waiting, active } = registration;
      return copies.every(Boolean) && !installing && !waiting && active.state === "activated";
    };
    while (!(await isKept())) await new Promise(requestAnimationFrame);
  }, files);
}

flow("every kind of cities survives a reload and a link, with its tour", async (user) => {
  await user.visit();
  const plain = ["places.csv", "markup-names.csv", "plain.tsp", "matrix.tsp", "one.csv"];
  const others = ["osrm-table.json", "inf.tsp", "edges-named.csv", "geom.tsp", "xyz-euc3d.tsp"];
  for (const file of [...plain.map(fixture), ...others.map(reported)]) {
    await user.open(file);
    await user.solve();
    const table = async () => String((await user.download("CSV")).bytes);
    const [before, link] = [await table(), await user.share()];
    await stored(user);
    await user.reload();
    assert.equal(await table(), before, file);
    await user.press("Clear");
    await user.page.goto(link);
    await user.waitFor("Tour length", /\d/);
    assert.equal(await table(), before, file);
  }
});

flow("work saved in format 1 opens, and its other columns stay out of links", async (user) => {
  await user.visit();
  await stored(user, WORK_V1);
  await user.reload();
  await assertSample(user);
  assert.match(String((await user.download("CSV")).bytes), /555 0102/);
  const record = inflateSync(Buffer.from((await user.share()).split("#tsp=")[1], "base64url"));
  assert.doesNotMatch(String(record), /555/);
});

flow("work and links in format 2 open, with their one-way distances", async (user) => {
  const record = readFileSync(fixture("work-v2.txt"), "utf8");
  await user.visit();
  await stored(user, record);
  for (const open of [() => user.reload(), () => user.visit(linkTo(record))]) {
    await open();
    await user.waitFor("Tour length", /^6$/);
    assert.deepEqual((await user.stops()).slice(0, 3), ["Quay", "Barn", "Mill"]);
    await user.press("Clear");
  }
});

flow("a link in format 1 opens, can be undone, and does not override later edits", async (user) => {
  await user.visit(LINK_V1);
  await assertSample(user);
  await user.press("Undo");
  assert.equal(await user.size(), 48);
  await user.press("Redo");
  await user.click([600, 200]);
  await stored(user);
  await user.reload();
  assert.equal(await user.size(), 4);
});

flow("damaged and newer links are refused, and change nothing", async (user) => {
  const links = [
    [LINK_V1.slice(0, -9), "damaged"],
    [linkTo(WORK_V1.replace("[2,1,0]", "[2,2,9]")), "damaged"],
    [linkTo(WORK_V1.replace('"from":2', '"from":50')), "damaged"],
    [linkTo('{"version":999}\n'), "newer version"],
  ];
  for (const [link, complaint] of links) {
    await user.visit(link);
    await user.sees(complaint);
    assert.equal(await user.size(), 48);
    await user.press("Dismiss");
  }
  await user.generate(2001);
  await user.press("Share");
  await user.sees("A link holds up to 2,000 cities");
  await user.generate(2000);
  await user.solve();
  assert.match(await user.share(), /#tsp=/);
});

flow("saved work that cannot be read is reported, and not overwritten", async (user) => {
  await user.visit();
  await stored(user, '{"version":999}\n');
  await user.reload();
  await user.sees("newer version");
  assert.equal(await stored(user), '{"version":999}\n');
});

const BROKEN_STORAGE = {
  blocked: () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  },
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
};
for (const [state, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  flow(`with storage ${state}, the page says so and still solves`, async (user) => {
    await user.page.addInitScript(breakStorage);
    await user.visit();
    await user.solve();
    await user.sees("storage is full or blocked");
    assert.equal((await user.stops()).length, 48);
  });
}

// The fine outlines join the offline copy only when they are used, and may be missed.
flow(
  "after one visit it works offline",
  async (user) => {
    await user.visit();
    await user.solve();
    await keptOffline(user, "edge.safetensors", "magic.safetensors", "reader.js", "reader_bg.wasm");
    user.site.stop();
    await user.visit("?device=cpu");
    await user.paste("0,0\n3,0\n3,4");
    await user.waitFor("Size", "3 cities");
    await user.generate(30);
    await user.solve();
    await user.checkTour(30);
    await user.tab("Watch");
    await user.sees("Step 1 of 29");
  },
  { serviceWorkers: "allow", expectedErrors: /countries-fine/ },
);

flow(
  "the offline copy serves when the host answers 503, or hangs",
  async (user) => {
    await user.visit();
    await keptOffline(user, "edge.safetensors");
    for (const trouble of [(response) => response.writeHead(503).end("Busy"), () => {}]) {
      user.site.trouble = trouble;
      await user.reload();
      await user.solve();
      assert.equal((await user.stops()).length, 48);
    }
  },
  { serviceWorkers: "allow", expectedErrors: /countries-fine/ },
);

flow(
  "a new release is picked up, and is then the one that works offline",
  async (user) => {
    const release = () => user.page.locator("html").getAttribute("data-release");
    await user.visit();
    await user.page.waitForFunction(() => navigator.serviceWorker.controller);
    const first = await release();

    const rename = (original) => String(original).replaceAll(first, `${first}-next`);
    user.site.rewrites = { "index.html": rename, "service-worker.js": rename };
    await user.reload();
    assert.equal(await release(), `${first}-next`);
    await keptOffline(user, "edge.safetensors");

    user.site.stop();
    await user.reload();
    assert.equal(await release(), `${first}-next`);
    await user.solve();
    assert.equal((await user.stops()).length, 48);
  },
  { serviceWorkers: "allow", expectedErrors: /countries-fine/ },
);
