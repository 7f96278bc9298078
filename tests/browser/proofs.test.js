// The Prove button.
import assert from "node:assert/strict";

import { flow } from "./support/flow.js";
import { nativeJson, randomCities } from "./support/native.js";
import { assertClose, number } from "./support/visitor.js";

/** The heights of a line of the plot, in order. They grow downwards. */
async function heights(user, line) {
  const path = await user.page.locator(`.plot .${line}`).getAttribute("d");
  return [...path.matchAll(/V([\d.]+)/g)].map((match) => Number(match[1]));
}

flow("200 cities are proved, and the plot's two bounds meet", async (user) => {
  const file = randomCities(200, 3);
  await user.visit();
  await user.open(file);
  await user.setMethod({ construct: "greedy", improve: "two-opt" });
  await user.solve();
  assert.match(await user.read("Status"), /no bound/);
  await user.solve("Prove");
  assert.equal(await user.read("Status"), "Optimal: no tour is shorter");
  const { length, lower_bound, optimal } = await user.solution();
  assertClose(length, nativeJson("solve", file, "--prove", "--json").length, 1e-9);
  assert.ok(optimal && lower_bound <= length);
  assert.equal((await heights(user, "bound")).at(-1), (await heights(user, "steps")).at(-1));
  assert.ok(await user.button("Prove").isHidden());
});

flow("the page stays alive during a long proof, and Stop keeps its bound", async (user) => {
  await user.visit();
  await user.generate(2000);
  await user.press("Prove");
  const caption = user.page.getByText(/^Lower bound \d/);
  const first = await caption.textContent();
  await caption.filter({ hasNotText: first }).waitFor();
  const before = await user.picture();
  await user.press("Zoom in");
  await user.seesOtherThan(before);
  assert.equal(await user.read("Status"), "Proving…");

  await user.press("Stop");
  assert.match(await user.read("Status"), /^Stopped, at most/);
  const { length, lower_bound } = await user.solution();
  assert.ok(number(first.replace("Lower bound", "")) < lower_bound && lower_bound < length);
  const rising = await heights(user, "bound");
  assert.ok(rising[0] > rising.at(-1));
});
