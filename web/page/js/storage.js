// Saved work, in IndexedDB. Each tab has a copy of its own, so none overwrites another's; a new tab
// starts from the last that was saved. The keys, for the site at `/path/` and a `kind` of work:
//
//   "/path/" + kind          the last text saved, where every release looks for it
//   [that, "writer"]         the tab that saved it
//   [that, "text", tab]      a tab's own text
//   [that, "about", tab]     its title and time

const SITE = new URL(".", location.href).pathname;
/** Tabs beyond these, the longest unchanged first, lose their copies. */
const MOST_TABS = 20;

const tab = takeTabName();
const otherTabs = new BroadcastChannel(`magic-tsp ${SITE}`);
/** @type {Promise<IDBDatabase> | undefined} */
let connection;
let hasSaved = false;

/** The name outlives a reload. It is only stored meanwhile, or a duplicated tab would share it. */
function takeTabName() {
  const key = `magic-tsp ${SITE}`;
  let name = Math.random().toString(36).slice(2);
  try {
    name = sessionStorage.getItem(key) ?? name;
    sessionStorage.removeItem(key);
    addEventListener("pagehide", () => sessionStorage.setItem(key, name));
    addEventListener("pageshow", () => sessionStorage.removeItem(key));
  } catch {
    // With storage blocked, the first attempt to save says so.
  }
  return name;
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
 * The results of the requests that `act` makes. Browsers drop connections, so a failure gets one
 * more try on a new one.
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest[]} act
 */
async function transact(mode, act) {
  const attempt = async () => {
    const transaction = (await (connection ??= connect())).transaction("work", mode);
    const requests = act(transaction.objectStore("work"));
    transaction.commit();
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
 * @returns {Promise<{ tab: string, title: string, time: number }[]>} the latest first
 */
async function copies(kind) {
  const range = IDBKeyRange.bound([SITE + kind, "about"], [SITE + kind, "about", []]);
  const [all] = await transact("readonly", (store) => [store.getAll(range)]);
  return /** @type {Awaited<ReturnType<typeof copies>>} */ (all).sort((a, b) => b.time - a.time);
}

/** @param {string} kind */
async function forgetOldest(kind) {
  const oldest = (await copies(kind)).slice(MOST_TABS).filter((copy) => copy.tab !== tab);
  const keys = oldest.flatMap(({ tab }) => ["text", "about"].map((it) => [SITE + kind, it, tab]));
  await transact("readwrite", (store) => keys.map((key) => store.delete(key)));
}

/** @param {string} kind */
export async function load(kind) {
  const key = SITE + kind;
  const [last, writer, own] = await transact("readonly", (store) =>
    [key, [key, "writer"], [key, "text", tab]].map((key) => store.get(key)),
  );
  forgetOldest(kind).catch(() => {});
  return writer === tab ? last : (own ?? last);
}

/**
 * @param {string} kind
 * @param {string} title
 * @param {string} text
 */
export async function save(kind, title, text) {
  const key = SITE + kind;
  await transact("readwrite", (store) => [
    store.put(text, key),
    store.put(tab, [key, "writer"]),
    store.put(text, [key, "text", tab]),
    store.put({ tab, title, time: Date.now() }, [key, "about", tab]),
  ]);
  hasSaved = true;
  otherTabs.postMessage("saved");
}

/**
 * What other tabs have saved, as JSON: each one's name, title and time.
 * @param {string} kind
 */
export async function listOthers(kind) {
  const others = (await copies(kind)).filter((copy) => copy.tab !== tab && copy.title);
  const clock = new Intl.DateTimeFormat([], { dateStyle: "medium", timeStyle: "short" });
  return JSON.stringify(others.map(({ tab, title, time }) => [tab, title, clock.format(time)]));
}

/**
 * @param {string} kind
 * @param {string} other
 */
export async function loadOther(kind, other) {
  return (await transact("readonly", (store) => [store.get([SITE + kind, "text", other])]))[0];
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
