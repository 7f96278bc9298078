// The networks give the native answers on the CPU, which takes over where there is no WebGPU.
import assert from "node:assert/strict";

import { isWebGpuWorker, solveWithNetwork, testDevice } from "./support/devices.js";
import { flow, flowWithWebGpu } from "./support/flow.js";

testDevice("cpu", "CPU");

flowWithWebGpu("without WebGPU, asking for it gets the CPU and the reason", async (user) => {
  await user.page.addInitScript(() => delete Navigator.prototype.gpu);
  assert.equal(await solveWithNetwork(user, "?device=webgpu"), "CPU");
  await user.sees("this browser offers no adapter");
});

flowWithWebGpu("a preview, which has no WebGPU worker, uses the CPU and says so", async (user) => {
  user.site.rewrites["index.html"] = (original) =>
    String(original).replace('data-preview="false"', 'data-preview="true"');
  assert.equal(await solveWithNetwork(user, "?device=webgpu"), "CPU");
  await user.sees("This preview has no WebGPU");
  assert.ok(!user.site.served.some(isWebGpuWorker));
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
