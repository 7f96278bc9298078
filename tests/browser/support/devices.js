// What the CPU's tests and WebGPU's share.
import assert from "node:assert/strict";

import { flowWithWebGpu as flow } from "./flow.js";
import { nativeJson, randomCities } from "./native.js";
import { assertClose, number } from "./visitor.js";

/** How far a probability in the page may be from the native one. */
const TOLERANCE = 1e-3;
/** Points around an oval, clicked out of order. The shortest tour follows the oval. */
const OVAL = [0, 4, 7, 2, 5, 8, 1, 6, 3];
const onOval = (index) => {
  const angle = (2 * Math.PI * index) / OVAL.length;
  return [Math.round(450 + 300 * Math.cos(angle)), Math.round(370 + 220 * Math.sin(angle))];
};

async function shownProbabilities(user, step) {
  await user.field("Position in the replay").fill(String(step));
  await user.sees(new RegExp(`^(Step|Edge) ${step + 1} of`));
  const values = user.field("Probabilities").locator("data");
  return values.evaluateAll((all) => all.map((data) => Number(data.value)));
}

/** The tests that hold on any `device`, which the page calls by this `name`. */
export function testDevice(device, name) {
  flow(`clicked cities are solved on ${name}`, async (user) => {
    await user.visit(`?device=${device}`);
    await user.startOn("Blank plane");
    await user.click(...OVAL.map(onOval));
    await user.setMethod({ construct: "magic", improve: "combined" });
    await user.solve();
    assert.equal(await user.read("Computed on"), name);
    await user.checkTour(OVAL.length);
    const walked = (await user.solution()).tour.map((city) => OVAL[city]).join("");
    assert.ok(["012345678", "087654321"].includes(walked), walked);
    assert.ok(number(await user.read("First tour")) >= (await user.length()));
  });

  flow(`both networks' probabilities on ${name} are the native ones`, async (user) => {
    const file = randomCities(20);
    await user.visit(`?device=${device}`);
    await user.open(file);
    await user.tab("Watch");
    const { walk } = nativeJson("replay", file, "--construct", "magic", "--seed", 0);
    for (const [step, choices] of walk.choices.slice(0, 19).entries()) {
      const shown = await shownProbabilities(user, step);
      assert.equal(shown.length, Math.min(6, choices.length));
      shown.forEach((value, rank) => assertClose(value, choices[rank][1], TOLERANCE));
    }

    await user.choose("Start with", "Edge network");
    await user.sees("Edge 1 of");
    const { edges } = nativeJson("replay", file, "--construct", "edge", "--seed", 0);
    for (const [step, ends] of edges.added.entries()) {
      const scored = edges.scored.find(([a, b]) => ends.includes(a) && ends.includes(b));
      assertClose((await shownProbabilities(user, step))[0], scored?.[2] ?? 0, TOLERANCE);
    }
    assert.equal(user.site.served.some(isWebGpuWorker), device === "webgpu");
    assert.equal(await user.page.getByText("WebGPU failed").count(), 0);
  });
}

export const isWebGpuWorker = ({ name }) => name.startsWith("webgpu-worker");

export async function solveWithNetwork(user, suffix) {
  await user.visit(suffix);
  await user.generate(30);
  await user.setMethod({ construct: "magic" });
  await user.solve();
  await user.checkTour(30);
  return user.read("Computed on");
}
