// Whatever the page says is true of what it shows, for as long as it says it.
import assert from "node:assert/strict";

import { flow } from "./support/flow.js";
import { inMemory, reported } from "./support/native.js";
import { stored } from "./support/storage.js";

const SQUARE = inMemory("square.csv", "name,x,y\nA,0,0\nB,3,0\nC,3,4\nD,0,4\n");
const says = (user, text) => user.page.locator(".notices").getByText(text).isVisible();

flow("among huge edges, a slightly longer tour is not kept or called optimal", async (user) => {
  await user.visit();
  await user.open(reported("huge-edges.tsp"));
  await user.solve();
  const optimum = await user.read("Tour length");
  await user.setMethod({ construct: "random", improve: "none" });
  await user.solve();
  assert.equal(await user.read("Status"), "Only looking");
  assert.match(await user.read("Looking at"), /longer than your tour$/);
  await user.press("Back to mine");
  assert.equal(await user.read("Tour length"), optimum);
  assert.match(await user.read("Status"), /^Optimal/);
});

flow("Compare's row is what is shared, and an equally short one keeps the proof", async (user) => {
  await user.visit();
  await user.generate(9);
  await user.solve();
  await user.tab("Compare");
  await user.press("Run them all");
  await user.button("Run them all").waitFor();
  await user.button("Edge network").first().click();
  assert.match(await user.read("Looking at"), /as short as your tour$/);
  await user.press("Keep this one");
  assert.match(await user.read("Status"), /^Optimal/);

  await user.press("Random order");
  const [{ tour }, link] = [await user.solution(), await user.share()];
  await user.page.goto(link);
  await user.waitFor("Status", /^Restored/);
  assert.deepEqual((await user.solution()).tour, tour);
});

flow("a message ends with its cause", async (user) => {
  await user.visit();
  await user.press("Clear");
  await user.press("Solve");
  await user.sees("There are no cities yet");
  await user.click([400, 300]);
  assert.ok(!(await says(user, "There are no cities yet")));

  const edges = "from,to,km\nMill,Quay,1\nQuay,Barn,1\nBarn,Mill,1\nBarn,Inn,1";
  await user.open(inMemory("roads.csv", edges));
  await user.solve();
  await user.sees("No tour exists");
  await user.press("Open path");
  await user.solve();
  assert.match(await user.read("Status"), /^Optimal/);
  assert.ok(!(await says(user, "No tour exists")));
});

flow("full storage is reported until a save works, which is tried unasked", async (user) => {
  await user.page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...words) {
      if (!window.hasRoom) throw new DOMException("full", "QuotaExceededError");
      return put.apply(this, words);
    };
  });
  await user.visit();
  await user.solve();
  await user.sees("storage is full");
  await user.open(SQUARE);
  await user.generate(30);
  assert.ok(await says(user, "storage is full"));

  await user.page.evaluate(() => (window.hasRoom = true));
  await user.page.getByText("storage is full").waitFor({ state: "detached" });
  assert.match(await stored(user), /Random uniform/);
  await user.press("New");
  await user.button(/^square\.csv/).waitFor();
});

flow("an open path's tour opens as one, and other ends are pointed out", async (user) => {
  await user.visit();
  await user.open(SQUARE);
  await user.press("Open path");
  await user.solve();
  const stops = await user.stops();
  const tour = inMemory("path.tour", (await user.download("TSPLIB")).bytes);

  await user.open(SQUARE);
  await user.open(tour);
  await user.sees("It is an open path, so the route is now one too");
  assert.deepEqual([await user.stops(), await user.length()], [stops, 10]);

  await user.choose("Start", stops[1]);
  await user.open(tour);
  await user.sees(`It runs from ${stops[0]} to ${stops[3]}, so the route's ends have changed`);
  assert.deepEqual(await user.stops(), stops);
});

flow("Watch shows the passes of a matrix with missing edges", async (user) => {
  const cities = Array.from({ length: 40 }, (_, it) => [Math.sin(it * it), Math.sin(it ** 3)]);
  const cell = (distance) => (distance > 1.8 ? "inf" : Math.round(1000 * distance));
  const row = ([x, y]) => cities.map(([u, v]) => cell(Math.hypot(x - u, y - v))).join();
  await user.visit();
  await user.open(inMemory("far.csv", cities.map(row).join("\n")));
  await user.tab("Watch");
  await user.choose("Start with", "Edge network");
  await user.choose("Passes", "16");
  const scrubber = user.field("Position in the replay");
  await user.page.waitForFunction((it) => it.max >= 55, await scrubber.elementHandle());
  await scrubber.fill("55");
  await user.sees(/^Pass 16 of 16/);
});
