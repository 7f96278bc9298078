// Replays, the comparison, and the user's own weights.
import assert from "node:assert/strict";

import { flow } from "./support/flow.js";
import { choicesOf, nativeJson, randomCities, trainedWeights } from "./support/native.js";
import { assertClose, number } from "./support/visitor.js";

/** The rows of the comparison that go on from a first tour. */
const SEARCHED_PAIRS = 12;
/** `scores` is offered only once some are opened. */
const constructs = choicesOf("--construct").filter((name) => name !== "scores");

const cities = randomCities(40);
const weights = trainedWeights();
const networkAlone = ["--construct", "magic", "--improve", "none", "--json"];
const shipped = nativeJson("solve", cities, ...networkAlone);
const trained = nativeJson("solve", cities, ...networkAlone, "--weights", weights.path);

flow("the construction and then the search play, pause, step and scrub", async (user) => {
  await user.visit();
  await user.open(cities);
  await user.tab("Watch");
  await user.sees("Step 1 of 39");
  const first = await user.picture();
  await user.press("Step forward");
  await user.sees("Step 2 of 39");
  assert.notEqual(await user.picture(), first);
  await user.press("Step back");
  assert.equal(await user.picture(), first);

  const scrubber = user.field("Position in the replay");
  await user.press("Play");
  await user.page.getByText("Step 1 of 39").waitFor({ state: "detached" });
  await user.press("Pause");
  await user.button("Play").waitFor();

  const heading = async () => user.page.getByRole("heading", { name: /: [\d.]+$/ }).textContent();
  await scrubber.fill("39");
  assert.match(await heading(), /^The network's tour/);
  assertClose(number((await heading()).split(": ")[1]), shipped.length, 1e-3);
  await scrubber.press("End");
  await user.sees(/^In the end: .* the shortest tour$/);
  await user.press("Step back");
  assert.match(await heading(), /^Move (\d+) of \1:/);
  assert.ok(number((await heading()).split(": ")[1]) < shipped.length);

  await user.click([30, 300]);
  await user.sees("Step 1 of 40");
  await user.generate(1001);
  await user.sees("Replays go up to 1,000 cities");
});

flow("the edge network's passes end with the native tour", async (user) => {
  const file = randomCities(300);
  const inPasses = (passes) =>
    nativeJson("solve", file, "--json", "--construct=edge", "--improve=none", "--passes", passes);
  await user.visit();
  await user.open(file);
  await user.tab("Watch");
  assert.ok(await user.field("Passes").isHidden());
  await user.choose("Start with", "Edge network");
  await user.choose("Passes", "16");
  const scrubber = user.field("Position in the replay");
  await user.page.waitForFunction((it) => it.max >= 315, await scrubber.elementHandle());
  await scrubber.fill("315");
  const heading = user.page.getByRole("heading", { name: /^Pass 16 of 16/ });
  assertClose(number((await heading.textContent()).split(": ")[1]), inPasses(16).length, 0.01);
  assert.ok(inPasses(16).length < inPasses(1).length - 0.01);
});

flow("every construction replays an open path, to the command line's tour", async (user) => {
  await user.visit();
  await user.open(cities);
  await user.press("Open path");
  await user.choose("Start", "City 3");
  await user.tab("Watch");
  for (const construct of constructs) {
    await user.field("Start with").selectOption(construct);
    await user.sees(/^(Step|Edge) 1 of 39/);
    await user.field("Position in the replay").fill("39");
    const method = ["--construct", construct, "--improve", "none", "--open", "--from", 3];
    const native = nativeJson("solve", cities, ...method, "--json");
    assert.deepEqual((await user.solution()).tour, native.tour, construct);
  }
});

flow("the ending and the network's mistakes are held against the shortest tour", async (user) => {
  const file = randomCities(150);
  const shortest = nativeJson("solve", file, "--prove", "--json");
  const isRight = ([a, b]) =>
    [1, 149].includes(Math.abs(shortest.tour.indexOf(a) - shortest.tour.indexOf(b)));
  const { scored } = nativeJson("replay", file, "--construct", "edge").edges;
  const confident = scored.filter((edge) => edge[2] >= 0.75);
  const wrong = confident.filter((edge) => !isRight(edge));
  await user.visit();
  await user.open(file);
  await user.tab("Watch");
  await user.sees("Step 1 of");
  await user.field("Position in the replay").press("End");
  const gap = await user.page.getByRole("heading", { name: /^In the end/ }).textContent();
  assertClose(number(gap.slice(12)), 100 * ((await user.length()) / shortest.length - 1), 0.06);

  await user.choose("Start with", "Edge network");
  await user.press("Its mistakes");
  await user.sees(`${wrong.length} of its ${confident.length} confident edges were wrong`);
  const mistakes = await user.picture();
  await user.press("What it changed");
  await user.sees(/^The network raised [1-9]\d* edges and lowered [1-9]/);
  assert.notEqual(await user.picture(), mistakes);
});

flow("pointing at a city shows the view from it, and the speed changes the pace", async (user) => {
  await user.page.clock.install();
  await user.visit();
  await user.startOn("Blank plane");
  await user.click([200, 200], [260, 200], [600, 500], [650, 220], [400, 560]);
  await user.tab("Watch");
  await user.sees("Step 1 of 4");
  await user.field("Then").hover();
  const plain = await user.picture();
  for (let x = 200; !(await user.read("View from a city")).startsWith("From"); x += 4) {
    // The replay's bar has shrunk the map a little.
    await user.map.hover({ position: { x, y: 190 } });
    assert.ok(x < 260);
  }
  assert.match(await user.read("View from a city"), /^From City 1: City 2 \d/);
  assert.notEqual(await user.picture(), plain);

  await user.page.clock.pauseAt(Date.now() + 3_600_000);
  const framesIn = async (milliseconds, speed) => {
    await user.choose("Speed", speed);
    await user.field("Position in the replay").fill("0");
    await user.button("Play").dispatchEvent("click");
    await user.page.clock.runFor(milliseconds);
    return Number(await user.field("Position in the replay").inputValue());
  };
  assert.deepEqual([await framesIn(720, "1×"), await framesIn(720, "4×")], [1, 4]);
});

flow("the comparison has every method, and a row draws its tour", async (user) => {
  await user.visit();
  await user.open(cities);
  await user.tab("Compare");
  await user.press("Run them all");
  await user.button("Run them all").waitFor();
  const rows = user.field("Methods compared").locator("tr:has(td)");
  const table = await rows.evaluateAll((all) =>
    all.map((row) => [...row.cells].map((cell) => cell.textContent)),
  );
  assert.equal(table.length, constructs.length + SEARCHED_PAIRS);
  assertClose(number(table[0][1]), shipped.length, 1e-3);
  const shortest = Math.min(...table.map(([, length]) => number(length)));
  for (const [, length, gap, time] of table) {
    assertClose(number(gap), 100 * (number(length) / shortest - 1), 0.6);
    assert.match(time, /\d m?s$/);
  }
  await user.press("Random order");
  const random = await user.picture();
  await rows.first().click();
  assert.notEqual(await user.picture(), random);
  assert.deepEqual((await user.solution()).tour, shipped.tour);

  await user.click([30, 300]);
  assert.ok(await user.button("Random order").isDisabled());
});

async function networkLength(user) {
  await user.open(cities);
  await user.setMethod({ improve: "none" });
  await user.solve();
  return user.length();
}

flow("opened weights are used at once; bad ones are refused", async (user) => {
  assert.ok(Math.abs(trained.length - shipped.length) > 0.01);
  await user.visit();
  const buffer = weights.bytes.subarray(0, 5000);
  await user.open({ name: "cut.safetensors", mimeType: "application/octet-stream", buffer });
  assert.match(await user.page.getByRole("alert").textContent(), /^cut\.safetensors: ./);
  await user.open(weights.path);
  await user.sees("Using model.safetensors as the MAGIC network");
  assertClose(await networkLength(user), trained.length, 1e-3);

  await user.tab("Method");
  await user.press("Use the built-in weights");
  assertClose(await networkLength(user), shipped.length, 1e-3);
});

flow(
  "a link can name a weight file, on the same site only",
  async (user) => {
    user.site.rewrites["demo.safetensors"] = () => weights.bytes;
    await user.visit("?weights=demo.safetensors");
    await user.sees("Using demo.safetensors");
    assertClose(await networkLength(user), trained.length, 1e-3);

    await user.visit("?weights=missing.safetensors");
    await user.sees("could not be loaded");
    // The test's own server under another name is another site.
    await user.visit(`?weights=${user.site.url.replace("127.0.0.1", "localhost")}demo.safetensors`);
    await user.sees("only name a weight file on this same site");
  },
  { expectedErrors: /404/ },
);
