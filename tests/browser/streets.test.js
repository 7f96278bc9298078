// Street tiles and address search, and the consent that comes before any server is asked.
import assert from "node:assert/strict";

import { PHONE } from "./support/browser.js";
import { flow } from "./support/flow.js";
import { Neighbour, nominatim, tiles } from "./support/servers.js";

const KNOWN = {
  "1, Kaivokatu, Kluuvi, Helsinki": [24.9414, 60.1707],
  "<img src=x onerror=alert(1)>, Kaivokatu": [24.94, 60.17],
};

async function search(user, text) {
  await user.field("Find a place").fill(text);
  await user.press("Search addresses");
}

async function startSearch(user) {
  const server = await Neighbour.start(user.site, nominatim(KNOWN));
  await user.useServer("Address search", server.url);
  return server;
}

async function startTiles(user) {
  const server = await Neighbour.start(user.site, tiles);
  await user.useServer("Street tiles", `${server.url}/{z}/{x}/{y}.png`);
  return server;
}

/** Waits for the green of the stand-in's tiles. */
async function seesTiles(user) {
  const isGreen = (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const green = data.filter((value, index) => index % 4 === 1 && value > data[index + 1] + 30);
    return green.length > (canvas.width * canvas.height) / 4;
  };
  await user.page.waitForFunction(isGreen, await user.map.elementHandle());
}

// `flow` fails on any request to the public servers.
flow("each public server is named, and a refusal sends nothing", async (user) => {
  await user.visit();
  await user.solve();
  const asks = [
    [() => user.press("Streets"), "tile.openstreetmap.org"],
    [() => user.choose("Measure", "Cycling time"), "routing.openstreetmap.de"],
    [() => search(user, "Kaivokatu 1"), "nominatim.openstreetmap.org"],
  ];
  for (const [act, host] of asks) {
    await act();
    await user.sees(`may this page ask ${host}?`);
    const policy = user.page.getByRole("link", { name: "Its usage policy" });
    assert.match(await policy.getAttribute("href"), /^https:.*(osmfoundation|fossgis)/);
    await user.page.waitForTimeout(500);
    await user.press("Not now");
    await user.button("Allow").waitFor({ state: "detached" });
  }
  assert.equal(await user.read("Tour length"), "17,105 km");
  assert.equal(await user.field("Measure").inputValue(), "");
});

flow("addresses are searched on request only, once each, and shown as text", async (user) => {
  await user.visit();
  await user.press("Clear");
  const server = await startSearch(user);
  await search(user, "kaivokatu");
  await user.sees(`may this page ask ${server.host}?`);
  assert.equal(server.asked.length, 0);
  await user.press("Allow");
  await user.sees("Addresses © OpenStreetMap contributors");
  await user.page.getByRole("option", { name: /^<img src=x/ }).click();

  await user.field("Find a place").pressSequentially("kaivokatu", { delay: 50 });
  await user.field("Find a place").press("Enter");
  await user.page.getByRole("option", { name: "1, Kaivokatu Kluuvi, Helsinki" }).click();
  assert.deepEqual(await user.stops(), ["<img src=x onerror=alert(1)>", "1, Kaivokatu"]);
  await search(user, "a&b=c #1");
  await user.sees("No such address was found.");
  const queries = server.asked.map((url) => url.searchParams.get("q"));
  assert.deepEqual(queries, ["kaivokatu", "a&b=c #1"]);
  assert.equal(server.asked[0].headers.referer, `${new URL(user.site.url).origin}/`);
});

flow("the tiles in view are drawn and credited, until consent is withdrawn", async (user) => {
  await user.visit();
  await user.paste("name,lat,lon\nGate,52.51628,13.37771\nColumn,52.51453,13.37");
  const server = await startTiles(user);
  await user.press("Streets");
  await user.sees(`may this page ask ${server.host}?`);
  assert.equal(server.asked.length, 0);
  await user.press("Allow");
  await seesTiles(user);
  await user.page.getByRole("link", { name: "© OpenStreetMap contributors" }).waitFor();
  await user.page.getByRole("link", { name: "Fix the map" }).waitFor();
  const paths = server.asked.map((url) => url.pathname);
  assert.ok(paths.includes("/17/70406/42987.png"), paths.join());
  assert.ok(paths.length <= 30 && new Set(paths).size === paths.length, paths.join());
  assert.equal((await user.download("PNG")).bytes.toString("latin1", 1, 4), "PNG");

  await user.reload();
  await seesTiles(user);
  const other = await user.secondTab();
  await other.page.getByText("Servers").click();
  await other.sees(`Allowed: ${server.host}.`);
  await other.press("Withdraw consent");
  await user.page.getByRole("button", { name: "Streets", pressed: false }).waitFor();
  server.asked.length = 0;
  await user.press("Zoom out");
  await user.page.waitForTimeout(500);
  assert.equal(server.asked.length, 0);
});

flow(
  "a server in trouble is reported and left alone, and a redirect is not followed",
  async (user) => {
    await user.visit();
    const [server, finder] = [await startTiles(user), await startSearch(user)];
    server.respond = () => [429];
    await user.press("Streets");
    await user.press("Allow");
    await user.sees(`${server.host} has had too many requests`);
    await user.press("Streets");
    server.respond = tiles;
    await user.press("Streets");
    await seesTiles(user);

    const elsewhere = await Neighbour.start(user.site, nominatim(KNOWN));
    finder.respond = (url) => [302, "", { Location: elsewhere.url + url.pathname + url.search }];
    await search(user, "kaivokatu");
    await user.press("Allow");
    await user.sees(`${finder.host} could not be reached`);
    assert.equal(elsewhere.asked.length, 0);
    finder.respond = () => [200, "<html>Log in to the hotel's network</html>"];
    await user.press("Search addresses");
    await user.sees(`The reply of ${finder.host} could not be read`);
  },
  { expectedErrors: /429|ERR_FAILED/ },
);

flow(
  "an address that cannot be a server's is refused where a phone shows it",
  async (user) => {
    await user.visit();
    await user.useServer("Driving routes", "javascript:alert(1)");
    await user.seesOnScreen("starts with https://");
    await user.useServer("Street tiles", "https://example.org/tiles");
    await user.seesOnScreen("needs {z}, {x} and {y}");
    await user.press("Streets");
    await user.sees("may this page ask tile.openstreetmap.org?");
  },
  PHONE,
);

flow(
  "tiles that are all missing are reported, and a server without CORS is explained",
  async (user) => {
    await user.visit();
    const [server, finder] = [await startTiles(user), await startSearch(user)];
    server.respond = () => [404];
    await user.press("Streets");
    await user.press("Allow");
    await user.sees(`${server.host} has no tiles of this view`);
    finder.respond = () => [200, "[]", { "Access-Control-Allow-Origin": "https://example.org" }];
    await search(user, "kaivokatu");
    await user.press("Allow");
    await user.sees(/CORS header.*mixed content/);
  },
  { expectedErrors: /404|CORS|ERR_FAILED/ },
);

flow("tiles are told the site's origin, even where its host would hide it", async (user) => {
  user.site.rewrites["index.html"] = (page) =>
    String(page).replace("<head>", '<head><meta name="referrer" content="no-referrer">');
  await user.visit();
  const server = await startTiles(user);
  await user.press("Streets");
  await user.press("Allow");
  await seesTiles(user);
  assert.equal(server.asked[0].headers.referer, `${new URL(user.site.url).origin}/`);
});

flow("a list of addresses is looked up after consent, one a second", async (user) => {
  await user.visit();
  const server = await startSearch(user);
  const [times, respond] = [[], server.respond];
  // The page notes when it sends each, and no delay on the way can change that.
  const sentAt = () => JSON.parse(localStorage["magic-tsp pace"]).search;
  server.respond = async (url) => (times.push(await user.page.evaluate(sentAt)), respond(url));
  await user.paste("1, Kaivokatu\n99 Nowhere Street\nEspoo");
  await user.press("Look up 2 addresses");
  await user.sees(`may this page ask ${server.host}?`);
  assert.equal(server.asked.length, 0);
  await user.press("Allow");
  await user.sees("no such address");
  assert.ok(times.length === 2 && times[1] - times[0] >= 1, times.join());
  await user.press("Replace the stops");
  assert.deepEqual(await user.stops(), ["1, Kaivokatu", "Espoo"]);
});

flow(
  "at 320 pixels the title is whole, and the credit leaves the zoom buttons free",
  async (user) => {
    await user.visit();
    await startTiles(user);
    await user.press("Streets");
    await user.press("Allow");
    const title = user.page.getByRole("heading", { level: 1 });
    assert.ok(await title.evaluate((it) => it.scrollWidth <= it.clientWidth));
    const credit = await user.page.getByRole("link", { name: "Fix the map" }).locator("..").boundingBox();
    for (const name of ["Zoom in", "Zoom out"]) {
      const { x, y, width, height } = await user.button(name).boundingBox();
      const isBeside = x >= credit.x + credit.width || x + width <= credit.x;
      assert.ok(isBeside || y + height <= credit.y || y >= credit.y + credit.height, name);
    }
  },
  { ...PHONE, viewport: { width: 320, height: 568 } },
);
