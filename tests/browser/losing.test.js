// Ways in which work could be lost or changed between one visit and the next.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { flow } from "./support/flow.js";
import { fixture, inMemory, sample } from "./support/native.js";
import { everythingStored, stored } from "./support/storage.js";

const ERRANDS = fixture("errands.csv");

async function openEarlier(user, title) {
  await user.press("New");
  await user.button(title).first().click();
}

flow("a stop called Total Wine survives a reload and a link, with its proof", async (user) => {
  await user.visit();
  await user.open(ERRANDS);
  await user.solve();
  await user.rename("Wine shop", "Total Wine");
  const [stops, link] = [await user.stops(), await user.share()];
  await user.reloadSaved();
  assert.deepEqual(await user.stops(), stops);
  assert.match(await user.read("Status"), /^Optimal/);

  await user.press("Clear");
  await user.page.goto(link);
  await user.waitFor("Status", /^Restored/);
  assert.deepEqual(await user.stops(), stops);
});

flow("a second tab keeps its work when the first is cleared", async (user) => {
  await user.visit();
  await user.open(ERRANDS);
  await user.solve();
  await stored(user);
  const other = await user.secondTab();
  await stored(other);
  await user.press("Clear");
  await stored(user);
  await other.reload();
  assert.equal(await other.size(), 5);
  await openEarlier(user, /^errands\.csv, 5 cities/);
  await user.waitFor("Status", /^Optimal/);
});

flow("a solve is saved while it runs, and when the page is left", async (user) => {
  const solveOn = async (seed) => {
    await user.generate(2400, { seed });
    await user.press("Solve");
    await user.waitFor("Tour length", /\d/);
  };
  await user.visit();
  await user.setMethod({ construct: "greedy", timeLimit: 9000 });
  await solveOn(1);
  while (!(await stored(user)).includes('"tour":['));
  assert.ok(await user.button("Stop").isVisible());

  // With no timer left to save it, only leaving can.
  await user.page.evaluate(() => (window.setTimeout = () => 0));
  await user.press("Stop");
  await solveOn(2);
  const shown = await user.length();
  await user.reload();
  await user.sees("seed 2");
  assert.ok((await user.length()) <= shown);
});

flow("a link keeps the cities' codes and their fixed edges", async (user) => {
  await user.visit();
  await user.open(fixture("codes.csv"));
  const [stops, codes] = [await user.stops(), await user.share()];
  await user.open(sample("unit-fixed.tsp"));
  await user.solve();
  const [length, fixed] = [await user.length(), await user.share()];

  for (const reopen of [() => user.reloadSaved(), () => user.page.goto(fixed)]) {
    await reopen();
    await user.solve();
    assert.equal(await user.length(), length);
  }
  await user.page.goto(codes);
  await user.waitFor("Size", "5 cities");
  assert.deepEqual(await user.stops(), stops);
  assert.match(stops.join(), /BER.*MUC/);
});

flow("a link's settings go with Undo, and the cities that it replaced are listed", async (user) => {
  await user.visit();
  await user.setMethod({ construct: "greedy", improve: "none" });
  const link = await user.share();
  await user.tab("Method");
  for (const name of ["Build with", "Improve with"]) await user.choose(name, "Automatic");
  await user.open(ERRANDS);

  await user.page.goto(link);
  await user.waitFor("Size", "48 cities");
  await user.press("Undo");
  await user.solve();
  assert.equal(await user.read("Improved by"), "Lin-Kernighan");

  await user.page.goto(link);
  await user.waitFor("Size", "48 cities");
  await user.reloadSaved();
  await openEarlier(user, /^errands\.csv/);
  await user.waitFor("Status", /^Optimal/);
});

flow("an example, a file and a paste each leave what they replace in the list", async (user) => {
  await user.visit();
  await user.open(ERRANDS);
  await user.press("Uniform");
  await user.open(fixture("codes.csv"));
  await user.open(fixture("three.csv"));
  await user.paste("1 1\n2 2");
  await user.waitFor("Size", "2 cities");
  await user.reloadSaved();
  await user.press("New");
  const titles = user.page.locator(".others strong");
  await titles.first().waitFor();
  const expected = ["three.csv, 3 cities", "codes.csv, 5 cities", "errands.csv, 5 cities"];
  assert.deepEqual(await titles.allTextContents(), expected);
});

flow("a record that cannot be read outlasts later work, and can be downloaded", async (user) => {
  const damaged = readFileSync(sample("work-v3.txt"), "utf8").slice(0, -20);
  await user.visit();
  await stored(user, damaged);
  await user.reload();
  await user.sees("Your saved work is damaged");
  await user.solve();
  await user.reloadSaved();
  assert.ok((await everythingStored(user)).includes(damaged));
  await user.press("New");
  assert.equal(String((await user.save(/^Saved work that could not be read/)).bytes), damaged);
});

flow("work that the storage fails to give back is not overwritten", async (user) => {
  await user.visit();
  await user.open(ERRANDS);
  await user.page.addInitScript(() => {
    const { get } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.get = function (key) {
      if (!window.hasRecovered) throw new DOMException("unreadable", "UnknownError");
      return get.call(this, key);
    };
  });
  await user.reloadSaved();
  assert.equal(await user.size(), 48);
  await user.page.evaluate(() => (window.hasRecovered = true));
  await user.generate(30);
  await stored(user);
  await openEarlier(user, /^errands\.csv, 5 cities/);
  await user.waitFor("Size", "5 cities");
});

flow("one tab's training outlasts another tab's change of recipe", async (user) => {
  await user.visit();
  const other = await user.secondTab();
  await user.tab("Learn");
  await user.press("Train");
  await user.waitFor("Progress", /Step [1-9]/);
  await user.press("Pause");
  const progress = await user.read("Progress");
  await stored(user, undefined, "#learning");
  await other.tab("Learn");
  await other.choose("Curriculum", "One size");
  await stored(other, undefined, "#learning");

  const later = await user.secondTab();
  await later.tab("Learn");
  await later.choose("Curriculum", "Growing sizes");
  assert.equal(await later.read("Progress"), progress);
  await later.press("Reset");
  await stored(later, undefined, "#learning");
  await later.reload();
  await later.tab("Learn");
  assert.equal(await later.read("Validation gap"), "—");
});

flow("a name can be typed during a solve, which goes on", async (user) => {
  await user.visit();
  await user.generate(2400);
  await user.setMethod({ construct: "random", timeLimit: 9000 });
  await user.field("Stops").getByRole("button").nth(5).click();
  const name = user.field("Name");
  await name.pressSequentially("Ware");
  await user.button("Solve").evaluate((button) => button.click());
  await user.waitFor("Tour length", /\d/);
  const first = await user.read("Tour length");
  await user.field("Tour length").filter({ hasNotText: first }).waitFor();
  await user.page.keyboard.type("house\n");
  await user.waitFor("Selected", /^Warehouse$/);
  assert.ok(await user.button("Stop").isVisible());
});

flow("answering a question about columns keeps the names given since", async (user) => {
  await user.visit();
  await user.open(inMemory("doubt.csv", "X (deg),Y (deg)\n8.54,47.37\n8.30,47.05\n7.44,46.94\n"));
  await user.rename("City 2", "Lucerne");
  await user.press("These are latitude and longitude");
  await user.button("Read again").waitFor({ state: "detached" });
  assert.deepEqual(await user.stops(), ["City 1", "Lucerne", "City 3"]);
});

flow("with cities of one's own, the browser is asked to keep the storage", async (user) => {
  await user.page.addInitScript(() => {
    navigator.storage.persist = async () => (window.wasAsked = true);
  });
  await user.visit();
  await user.solve();
  await stored(user);
  assert.equal(await user.page.evaluate(() => window.wasAsked), undefined);
  await user.open(ERRANDS);
  await user.page.waitForFunction(() => window.wasAsked);
});
