// The only requests that leave the site. They carry no cookies, and follow no redirect, which could
// lead to a host that the visitor has not allowed.

/**
 * The status and the body of the reply. It throws "late" after so many `seconds`.
 * @param {string} address
 * @param {number} seconds
 */
export async function request(address, seconds) {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort("late"), 1000 * seconds);
  try {
    const response = await fetch(address, {
      signal: controller.signal,
      credentials: "omit",
      redirect: "error",
      // OpenStreetMap's tiles require a Referer, whatever policy the site's host sets.
      referrerPolicy: "origin",
    });
    return [response.status, await response.blob()];
  } catch (error) {
    throw controller.signal.reason ?? error;
  } finally {
    clearTimeout(timer);
  }
}
