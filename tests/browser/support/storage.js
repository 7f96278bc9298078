/**
 * Reads what was last saved, after the page's own writes, having first replaced it if `text` is
 * given. `kind` is "" for the board, or "#learning".
 */
export function stored(user, text, kind = "") {
  const access = ([text, kind]) =>
    new Promise((resolve) => {
      indexedDB.open("magic-tsp").onsuccess = ({ target }) => {
        const store = target.result.transaction("work", "readwrite").objectStore("work");
        if (text) store.put(text, location.pathname + kind);
        const request = store.get(location.pathname + kind);
        store.transaction.oncomplete = () => resolve(request.result);
        target.result.close();
      };
    });
  return user.page.evaluate(access, [text, kind]);
}

/** Every value in the page's storage. */
export function everythingStored(user) {
  const readAll = () =>
    new Promise((resolve) => {
      indexedDB.open("magic-tsp").onsuccess = ({ target }) => {
        const request = target.result.transaction("work").objectStore("work").getAll();
        request.onsuccess = () => resolve(request.result);
        target.result.close();
      };
    });
  return user.page.evaluate(readAll);
}
