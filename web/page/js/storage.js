// Saved work, in IndexedDB. `shelf.rs` in the board's crate decides what is stored where. The keys,
// for the site at `/path/` and a `kind` of work:
//
//   "/path/" + kind          the last text saved, where every release looks for it
//   [that, "writer"]         the tab that saved it
//   [that, "text", slot]     a slot's text
//   [that, "about", slot]    its title and time, as an object
//
// A `Key` here is what follows `that`.

/** @typedef {string[]} Key */

const SITE = new URL(".", location.href).pathname;

const otherTabs = new BroadcastChannel(`magic-tsp ${SITE}`);
let tab = takeTabName();
/** @type {Promise<IDBDatabase> | undefined} */
let connection;
let hasSaved = false;
let hasAskedToPersist = false;

function newTabName() {
  return Math.random().toString(36).slice(2);
}

/** The name outlives a reload. It is only stored meanwhile, or a duplicated tab would share it. */
function takeTabName() {
  const key = `magic-tsp ${SITE}`;
  let name = newTabName();
  try {
    name = sessionStorage.getItem(key) ?? name;
    sessionStorage.removeItem(key);
    addEventListener("pagehide", () => sessionStorage.setItem(key, tab));
    addEventListener("pageshow", () => sessionStorage.removeItem(key));
  } catch {
    // With storage blocked, the first attempt to save says so.
  }
  return name;
}

export function tabName() {
  return tab;
}

/** @returns {Promise<IDBDatabase>} */
function connect() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("magic-tsp", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("work");
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      request.result.onversionchange = () => request.result.close();
      resolve(request.result);
    };
  });
}

/**
 * The results of the requests that `act` makes, all of which take effect or none. Browsers drop
 * connections, so a failure gets one more try on a new one.
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest[]} act
 */
async function transact(mode, act) {
  const attempt = async () => {
    const transaction = (await (connection ??= connect())).transaction("work", mode);
    const requests = act(transaction.objectStore("work"));
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    return requests.map((request) => request.result);
  };
  return attempt().catch(() => {
    connection = undefined;
    return attempt();
  });
}

/**
 * @param {string} kind
 * @param {Key} key
 */
function storedKey(kind, key) {
  return key.length === 0 ? SITE + kind : [SITE + kind, ...key];
}

/**
 * Commits at once, since the page may be closing.
 * @param {IDBObjectStore} store
 * @param {string} kind
 * @param {[Key, string][]} writes
 */
function putAll(store, kind, writes) {
  try {
    for (const [key, text] of writes) {
      store.put(key[0] === "about" ? JSON.parse(text) : text, storedKey(kind, key));
    }
    store.transaction.commit();
  } catch {
    store.transaction.abort();
  }
}

/**
 * @param {string} kind
 * @param {Key[]} keys
 */
export async function read(kind, keys) {
  const getAll = (/** @type {IDBObjectStore} */ store) =>
    keys.map((key) => store.get(storedKey(kind, key)));
  try {
    return await transact("readonly", getAll);
  } catch (error) {
    // This tab's slot may hold work that it has not seen, so it saves in a new one from now on.
    tab = newTabName();
    throw error;
  }
}

/**
 * @param {string} kind
 * @param {[Key, string][]} writes
 */
export async function write(kind, writes) {
  await transact("readwrite", (store) => {
    putAll(store, kind, writes);
    return [];
  });
}

/**
 * Writes what `decide` makes of the last text saved. No other tab can save in between.
 * @param {string} kind
 * @param {(last: string | undefined) => [Key, string][]} decide
 */
export async function update(kind, decide) {
  await transact("readwrite", (store) => {
    const last = store.get(storedKey(kind, []));
    last.onsuccess = () => putAll(store, kind, decide(last.result));
    return [];
  });
}

/**
 * @param {string} kind
 * @param {Key[]} keys
 */
export async function remove(kind, keys) {
  await transact("readwrite", (store) => keys.map((key) => store.delete(storedKey(kind, key))));
}

/**
 * What is known of every slot, as JSON.
 * @param {string} kind
 */
export async function slots(kind) {
  const range = IDBKeyRange.bound([SITE + kind, "about"], [SITE + kind, "about", []]);
  const [all] = await transact("readonly", (store) => [store.getAll(range)]);
  return JSON.stringify(all);
}

/** @param {number} time */
export function describeTime(time) {
  return new Intl.DateTimeFormat([], { dateStyle: "medium", timeStyle: "short" }).format(time);
}

/** Asks the browser not to delete the storage when space is short. Some ask the visitor in turn. */
export function askToPersist() {
  if (!hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
  hasAskedToPersist = true;
}

export function tellOtherTabs() {
  hasSaved = true;
  otherTabs.postMessage("saved");
}

/**
 * Calls `tell` once, when another tab saves after this one has.
 * @param {() => void} tell
 */
export function onSecondTab(tell) {
  otherTabs.onmessage = () => {
    if (!hasSaved) return;
    otherTabs.onmessage = null;
    tell();
  };
}

/**
 * Calls `act` when the page is closed, reloaded or put in the background, where a phone may end it.
 * @param {() => void} act
 */
export function onLeaving(act) {
  addEventListener("beforeunload", act);
  addEventListener("pagehide", act);
  document.addEventListener("visibilitychange", () => document.hidden && act());
}
