// The browser interfaces that web-sys lacks, or makes many times longer.

export async function adapterKind() {
  const request = navigator.gpu?.requestAdapter({ powerPreference: "high-performance" });
  const adapter = await request?.catch(() => null);
  if (!adapter) return "none";
  const { isFallbackAdapter, vendor, architecture, description } = adapter.info ?? {};
  const name = `${vendor} ${architecture} ${description}`;
  const isSoftware = /swiftshader|llvmpipe|lavapipe|software|basic render|\bwarp\b/i.test(name);
  return isSoftware || isFallbackAdapter || adapter.isFallbackAdapter ? "software" : "hardware";
}

export async function keepOffline(address) {
  try {
    const { installing, waiting, active } =
      await navigator.serviceWorker.register("service-worker.js");
    (installing ?? waiting ?? active).postMessage(address);
  } catch {
    // Where service workers are blocked, the page simply needs the network.
  }
}

export async function copyText(text) {
  await navigator.clipboard.writeText(text);
}

let database;

async function transact(mode, act) {
  database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("magic-tsp", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("work");
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  const transaction = (await database).transaction("work", mode);
  // Each copy of the site on an origin keeps its own work.
  const request = act(transaction.objectStore("work"), new URL(".", location).pathname);
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

export function loadWork() {
  return transact("readonly", (store, key) => store.get(key));
}

export function saveWork(text) {
  return transact("readwrite", (store, key) => store.put(text, key));
}
