// Solving: the first minute, small cases, routes, stopping and going on.
import assert from "node:assert/strict";

import { flow } from "./support/flow.js";
import { choicesOf, fixture, nativeJson, randomCities } from "./support/native.js";
import { assertClose, number } from "./support/visitor.js";

/** Long enough that only the test ends the search. */
const ENDLESS = { construct: "greedy", improve: "lk", timeLimit: 3600 };

const builder = (user) => user.page.locator("label:text-is('First tour') + span").textContent();

flow("the example is solved with one press, and proved", async (user) => {
  await user.visit();
  const unsolved = await user.picture();
  await user.solve();
  assert.equal(await user.read("Tour length"), "17,105 km");
  assert.equal(await user.read("Status"), "Optimal: no tour is shorter");
  assert.equal(new Set(await user.stops()).size, 48);
  assert.notEqual(await user.picture(), unsolved);
  await user.page.getByRole("img", { name: "Length against time" }).waitFor();
});

flow("the methods and the default are the command line's", async (user) => {
  const file = randomCities(60);
  await user.visit();
  await user.open(file);
  await user.solve();
  const steps = ({ method }) => [method.construct, method.improve, method.candidates];
  assert.deepEqual(steps(await user.solution()), steps(nativeJson("solve", file, "--json")));

  await user.tab("Method");
  const menus = { "Build with": "--construct", "Improve with": "--improve" };
  for (const [menu, flag] of Object.entries(menus)) {
    const options = user.field(menu).locator("option");
    const offered = await options.evaluateAll((all) => all.map((option) => option.value));
    // The networks come first, and `scores` needs a file.
    const networks = ["magic", "edge", "attention", "gpn"];
    const all = choicesOf(flag).filter((name) => name !== "scores");
    const [first, rest] = [true, false].map((is) => all.filter((it) => networks.includes(it) === is));
    assert.deepEqual(offered, ["", ...first, ...rest]);
  }
});

flow("the result names the methods that ran, not those asked for", async (user) => {
  await user.visit();
  await user.open(fixture("matrix.tsp"));
  await user.setMethod({ construct: "magic", improve: "two-opt" });
  await user.solve();
  assert.equal(await builder(user), "1-trees, untrained");
  assert.equal(await user.read("Improved by"), "2-opt");
});

flow("1,000 cities get the command line's tour, and the first tour can be seen", async (user) => {
  await user.visit();
  await user.generate(1000, { seed: 5 });
  await user.setMethod({ construct: "magic", improve: "combined" });
  await user.solve();
  await user.checkTour(1000);
  assert.ok(number(await user.read("First tour")) > (await user.length()));
  const improved = await user.picture();
  await user.press("Show it on the map");
  assert.notEqual(await user.picture(), improved);

  await user.setMethod({ construct: "farthest-insertion", improve: "two-opt" });
  await user.solve();
  const method = ["--construct", "farthest-insertion", "--improve", "two-opt"];
  const expected = nativeJson("solve", randomCities(1000, 5), ...method, "--json");
  assert.deepEqual((await user.solution()).tour, expected.tour);
  await user.press("Later stops");
  assert.equal((await user.stops())[0], `City ${expected.tour[100] + 1}`);
});

flow("no, one, two or three cities, or all in one place, are handled", async (user) => {
  await user.visit();
  await user.press("Clear");
  await user.solve();
  await user.sees("There are no cities yet");
  const cases = { "one.csv": 0, "two.csv": 212.08, "three.csv": 218.94, "all-same.csv": 0 };
  for (const construct of [undefined, "magic"]) {
    await user.setMethod({ construct });
    for (const [file, length] of Object.entries(cases)) {
      await user.open(fixture(file));
      await user.solve();
      assert.equal(await user.length(), length, file);
      assert.equal((await user.stops()).length, await user.size());
    }
  }
});

flow("an open path keeps its chosen start and end", async (user) => {
  await user.visit();
  await user.open(fixture("places.csv"));
  await user.solve();
  await user.choose("Start", "Lyon");
  assert.equal((await user.stops())[0], "Lyon");
  assert.equal(await user.length(), 10583);

  await user.press("Open path");
  await user.field("Stops").getByText("Köln").click();
  await user.press("End here");
  const ends = async () => (await user.stops()).filter((_, index) => index % 7 === 0);
  assert.deepEqual(await ends(), ["Lyon", "Köln"]);
  await user.solve();
  assert.deepEqual(await ends(), ["Lyon", "Köln"]);
  const route = ["--from", "Lyon", "--to", "Köln"];
  const { length } = nativeJson("solve", fixture("places.csv"), ...route, "--json");
  assertClose(await user.length(), length, 0.5);

  await user.press("Round trip");
  assert.equal((await user.solution()).closed, true);
});

flow("Stop keeps the best tour, and Keep going shortens it", async (user) => {
  await user.visit();
  await user.generate(3000);
  await user.setMethod(ENDLESS);
  await user.press("Solve");
  await user.waitFor("First tour", /\d/);
  const first = await user.read("First tour");
  await user.field("Tour length").filter({ hasNotText: first }).waitFor();
  await user.press("Stop");
  assert.match(await user.read("Status"), /^Stopped/);
  await user.checkTour(3000);
  assert.ok((await user.length()) < number(first));

  await user.setMethod({ improve: "none" });
  await user.solve();
  assert.equal(await user.read("Tour length"), first);
  await user.press("Keep going");
  await user.field("Tour length").filter({ hasNotText: first }).waitFor();
  await user.press("Stop");
  assert.ok((await user.length()) < number(first));
  assert.equal(await builder(user), "Greedy edges");
  assert.equal(await user.read("Improved by"), "Lin-Kernighan");
});

flow("an edit during a solve ends it, and the tour has the new city", async (user) => {
  await user.visit();
  await user.generate(3000);
  await user.setMethod(ENDLESS);
  await user.press("Solve");
  await user.waitFor("Tour length", /\d/);
  await user.click([30, 300]);
  await user.button("Solve").waitFor();
  await user.checkTour(3001);
  assert.match(await user.read("Status"), /^Repaired/);
});

flow(
  "100,000 cities load, pan and solve; slow methods and larger sets are refused",
  async (user) => {
    await user.visit();
    await user.generate(200_001);
    await user.sees("more than this page's limit of 200,000");
    assert.equal(await user.size(), 48);

    await user.open(randomCities(100_000));
    const fitted = await user.picture();
    await user.drag([400, 400], [500, 450]);
    assert.notEqual(await user.picture(), fitted);
    assert.equal(await user.size(), 100_000);
    await user.setMethod({ timeLimit: 5 });
    const magic = user.field("Build with").locator("[value=magic]");
    assert.equal(await magic.textContent(), "MAGIC network (too slow above 10,000 cities)");
    assert.ok(await magic.evaluate((option) => option.disabled));
    await user.solve();
    await user.checkTour(100_000);
    const labels = ["First tour", "Improved by", "Computed on"];
    const readOuts = [builder(user), ...labels.map(user.read)];
    (await Promise.all(readOuts)).forEach((text) => assert.match(text, /\w/));
  },
);
