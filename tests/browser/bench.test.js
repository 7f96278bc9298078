// What a researcher brings to the page: the paper's rivals, and scores from another program.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { flow } from "./support/flow.js";
import { inMemory, native, nativeJson, randomCities, scratch } from "./support/native.js";
import { assertClose } from "./support/visitor.js";

const cities = randomCities(30);
const alone = (...flags) => nativeJson("solve", cities, "--improve", "none", "--json", ...flags);
const scores = scratch("heat.csv");
const decoded = alone("--construct", "one-tree", "--save-scores", scores);

flow("a rival's code and weights are fetched when it is first used, and no sooner", async (user) => {
  const fetched = () => user.site.served.map(({ name }) => name).join(" ");
  await user.visit();
  await user.open(cities);
  await user.solve();
  await user.tab("Watch");
  await user.sees("Step 1 of 29");
  assert.doesNotMatch(fetched(), /full-worker|attention|gpn/);

  await user.choose("Start with", "Attention model");
  await user.sees("This network sees which cities are left");
  assert.match(fetched(), /full-worker_bg\.wasm/);
  assert.doesNotMatch(fetched(), /gpn/);
  await user.setMethod({ construct: "gpn", improve: "none" });
  await user.solve();
  assert.deepEqual((await user.solution()).tour, alone("--construct", "gpn").tour);
});

flow("a visitor's own stepwise network takes the place of ours", async (user) => {
  const run = scratch("gpn-run");
  native("train", "--out", run, "--model", "gpn", "--hidden", 8, "--steps", 0);
  await user.visit();
  await user.open(cities);
  await user.open(`${run}/model.safetensors`);
  await user.sees("Using model.safetensors as the Graph pointer network");
  await user.setMethod({ improve: "none" });
  await user.solve();
  assertClose(await user.length(), alone("--weights", run).length, 1e-3);
});

flow("scores open in Watch, leave the cities alone, and go when those change", async (user) => {
  await user.visit();
  await user.open(cities);
  await user.open(scores);
  await user.sees("Your file gave the edges their chances");
  const option = user.field("Start with").getByRole("option", { name: "heat.csv" });
  assert.equal(await user.field("Start with").inputValue(), "scores");
  await user.field("Position in the replay").fill("30");
  assert.deepEqual((await user.solution()).tour, decoded.tour);

  await user.click([30, 300]);
  await user.sees("Edge 1 of 31");
  assert.equal(await option.count(), 0);
  assert.equal(await user.field("Start with").inputValue(), "edge");
  await user.press("Undo");
  await user.sees("Your file gave the edges their chances");
});

flow("scores for other cities are refused with their line", async (user) => {
  await user.visit();
  await user.open(randomCities(10));
  await user.open(inMemory("heat.csv", readFileSync(scores)));
  const message = await user.page.getByRole("alert").textContent();
  assert.match(message, /^heat\.csv, line \d+: there is no city \d+, since the 10 cities count/);
  await user.press("Clear");
  await user.open(scores);
  await user.sees("Open their cities first");
});
