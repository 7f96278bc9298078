// The network gives the same answers on WebGPU, on the CPU and natively, and failures fall back.
import assert from "node:assert/strict";

import { flow } from "./support/flow.js";
import { nativeJson, randomCities } from "./support/native.js";
import { assertClose, number } from "./support/visitor.js";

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

for (const [device, name] of [
  ["cpu", "CPU"],
  ["webgpu", "WebGPU"],
]) {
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

const isWebGpuWorker = ({ name }) => name.startsWith("webgpu-worker");

async function solveWithNetwork(user, suffix) {
  await user.visit(suffix);
  await user.generate(30);
  await user.setMethod({ construct: "magic" });
  await user.solve();
  await user.checkTour(30);
  return user.read("Computed on");
}

flow("a software adapter is not picked, nor its worker downloaded", async (user) => {
  assert.equal(await solveWithNetwork(user), "CPU");
  assert.ok(await user.page.evaluate(async () => Boolean(await navigator.gpu.requestAdapter())));
  assert.ok(!user.site.served.some(isWebGpuWorker));
});

flow("a hardware adapter is picked", async (user) => {
  await user.page.addInitScript(() => {
    navigator.gpu.requestAdapter = async () => ({ info: { vendor: "acme" } });
  });
  assert.equal(await solveWithNetwork(user), "WebGPU");
});

flow("without WebGPU, asking for it gets the CPU and the reason", async (user) => {
  await user.page.addInitScript(() => delete Navigator.prototype.gpu);
  assert.equal(await solveWithNetwork(user, "?device=webgpu"), "CPU");
  await user.sees("this browser offers no adapter");
});

flow("a preview, which has no WebGPU worker, uses the CPU and says so", async (user) => {
  user.site.rewrites["index.html"] = (original) =>
    String(original).replace('data-preview="false"', 'data-preview="true"');
  assert.equal(await solveWithNetwork(user, "?device=webgpu"), "CPU");
  await user.sees("This preview has no WebGPU");
  assert.ok(!user.site.served.some(isWebGpuWorker));
});

flow("a GPU device lost in mid-solve costs nothing", async (user) => {
  user.site.patchWorkers(`
    const create = GPUDevice.prototype.createComputePipeline;
    GPUDevice.prototype.createComputePipeline = function (descriptor) {
      this.destroy();
      return create.call(this, descriptor);
    }`);
  assert.equal(await solveWithNetwork(user, "?device=webgpu"), "CPU");
  await user.sees("the CPU has taken over");
});

flow("a shader that fails without a word is caught by its results", async (user) => {
  user.site.patchWorkers(`
    GPUComputePassEncoder.prototype.dispatchWorkgroups = () => {};
    delete GPUDevice.prototype.onuncapturederror`);
  for (const construct of ["magic", "edge"]) {
    await user.visit("?device=webgpu");
    await user.setMethod({ construct });
    await user.solve();
    await user.sees("its results differ from the CPU's");
    assert.equal(await user.read("Computed on"), "CPU");
  }
});

const CRASH_ON_REQUEST = `addEventListener("message", () => { throw new Error("out of memory") })`;

flow("a crashed worker is replaced", async (user) => {
  await user.visit();
  await user.solve();
  for (const worker of user.page.workers()) {
    // A spare worker may be closing just now.
    await worker.evaluate(`onmessage = null; ${CRASH_ON_REQUEST}`).catch(() => {});
  }
  await user.solve();
  await user.sees("was restarted");
  assert.equal((await user.stops()).length, 48);
});

flow("a worker that keeps crashing is reported, and the cities stay", async (user) => {
  user.site.patchWorkers(CRASH_ON_REQUEST);
  await user.visit();
  await user.solve();
  assert.match(await user.page.getByRole("alert").textContent(), /stopped twice.*out of memory/);
  assert.equal(await user.size(), 48);
});
