// The networks give the native answers on WebGPU, and its failures fall back to the CPU.
import assert from "node:assert/strict";

import { isWebGpuWorker, solveWithNetwork, testDevice } from "./support/devices.js";
import { flowWithWebGpu as flow } from "./support/flow.js";

testDevice("webgpu", "WebGPU");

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
