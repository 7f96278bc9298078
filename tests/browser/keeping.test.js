// Nothing that a visitor does by the way costs them a tour.
import assert from "node:assert/strict";

import { flow } from "./support/flow.js";
import { fixture, native, nativeJson, randomCities, scratch } from "./support/native.js";
import { stored } from "./support/storage.js";
import { assertClose } from "./support/visitor.js";

const SHORTEST = "17,105 km";

async function compare(user) {
  await user.visit();
  await user.solve();
  await user.tab("Compare");
  await user.press("Run them all");
  await user.button("Run them all").waitFor();
  await user.press("Random order");
}

flow("looking at a row of the comparison replaces nothing", async (user) => {
  await compare(user);
  assert.notEqual(await user.read("Tour length"), SHORTEST);
  assert.equal(await user.read("Status"), "Only looking");
  assert.match(await user.read("Looking at"), /^Random order: \d+% longer than your tour$/);
  await user.tab("Route");
  assert.equal(await user.read("Status"), "Optimal: no tour is shorter");
  await user.tab("Compare");
  await user.press("Random order");
  await user.reloadSaved();
  assert.equal(await user.read("Tour length"), SHORTEST);
});

flow("keeping a row can be undone, and so can a solve", async (user) => {
  await compare(user);
  const random = await user.read("Tour length");
  await user.press("Keep this one");
  await user.tab("Route");
  assert.equal(await user.read("Tour length"), random);
  await user.solve();
  for (const length of [random, SHORTEST, "—"]) {
    await user.press("Undo");
    assert.equal(await user.read("Tour length"), length);
  }
});

flow("a solve that ends longer leaves the better tour, after a reload too", async (user) => {
  const [cities, tour] = [randomCities(1500), scratch("good.tour")];
  native("solve", cities, "--construct", "one-tree", "--time-limit", 3, "-o", tour);
  await user.visit();
  await user.open(cities);
  await user.open(tour);
  await user.reloadSaved();
  const best = await user.length();

  await user.setMethod({ timeLimit: 0.001 });
  await user.solve();
  await user.sees("you keep the tour you had");
  assert.equal(await user.length(), best);

  // A method chosen by hand is shown, however it does.
  await user.setMethod({ construct: "greedy", improve: "none", timeLimit: 60 });
  await user.solve();
  assert.ok((await user.length()) > 1.05 * best);
  assert.match(await user.read("Looking at"), /longer than your tour$/);
  await user.press("Back to mine");
  assert.equal(await user.length(), best);
  await user.reloadSaved();
  assert.equal(await user.length(), best);
});

flow("each tab keeps its own work, and can open another's", async (user) => {
  await user.visit();
  await user.open(fixture("places.csv"));
  await user.solve();
  await stored(user);
  const other = await user.secondTab();
  assert.equal(await other.size(), 8);
  await other.generate(30);
  await user.sees("Another tab has saved work too");
  await user.reloadSaved();
  assert.equal(await user.read("Tour length"), "10,583 km");
  await user.press("Open path");
  await stored(user);
  await other.reloadSaved();
  assert.equal(await other.size(), 30);

  await user.page.close();
  await other.press("New");
  // The latest comes first. The other is the copy that this tab replaced.
  await other.button(/^places\.csv, 8 cities/).first().click();
  await other.waitFor("Size", "8 cities");
  assert.equal((await other.solution()).closed, false);
});

flow("a lost connection to the storage is opened again", async (user) => {
  await user.page.addInitScript(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...words) {
      window.loseConnection = () => this.close();
      return transaction.apply(this, words);
    };
  });
  await user.visit();
  await user.page.evaluate(() => window.loseConnection());
  await user.generate(30);
  while (!(await stored(user))?.includes("Random uniform"));
  assert.equal(await user.page.getByText("storage is full").count(), 0);
  await user.reload();
  assert.equal(await user.size(), 30);
});

flow("a download during a replay is the tour shown, or is not offered", async (user) => {
  const cities = randomCities(40);
  const alone = nativeJson("solve", cities, "--construct", "magic", "--improve", "none", "--json");
  await user.visit();
  await user.open(cities);
  await user.solve();
  await user.tab("Watch");
  await user.sees("Step 1 of 39");
  await user.press("Download");
  assert.ok(await user.button(/^JSON The replay shows no whole tour/).isDisabled());
  await user.page.keyboard.press("Escape");

  await user.field("Position in the replay").fill("39");
  assert.deepEqual((await user.solution()).tour, alone.tour);
  await user.press("Step forward");
  assertClose((await user.solution()).length, await user.length(), 1e-3);
  assert.ok((await user.length()) < alone.length);
});
