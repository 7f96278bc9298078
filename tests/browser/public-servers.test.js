// The public servers' limits, and the site owner's say in using them. None is ever reached.
import assert from "node:assert/strict";

import { flow } from "./support/flow.js";
import { ERRAND, STATION, arrives, car, checkOptimal, drive, sizes, table } from "./support/roads.js";
import { Neighbour, limited } from "./support/servers.js";

const ROUTER = "https://routing.openstreetmap.de";

/** A page with these `places` whose clock can be put forward, and the stand-in for its router. */
async function prepare(user, places) {
  await user.page.clock.install();
  const now = () => user.page.evaluate(() => Date.now());
  const router = await Neighbour.standInFor(user, ROUTER, limited(car.relay, now));
  await user.visit();
  await user.paste(table(places));
  await user.waitFor("Size", `${places.length} cities`);
  return router;
}

const add = async (user, place) => {
  await user.paste(`name,lon,lat\nNew,${place}`);
  await user.press("Add to them instead");
};

/** Opens the page as if it were on the web, with these `settings` beside it. */
async function visitOnTheWeb(user, settings) {
  user.site.rewrites["servers.json"] = () => settings && JSON.stringify(settings);
  const relay = async ({ pathname }) => {
    const reply = await fetch(user.site.url + pathname.slice(1));
    const headers = { "Content-Type": reply.headers.get("Content-Type") ?? "text/plain" };
    return [reply.status, Buffer.from(await reply.arrayBuffer()), headers];
  };
  await Neighbour.standInFor(user, "https://site.test", relay);
  await user.page.goto("https://site.test/");
  await user.map.waitFor();
}

flow("a burst of edits waits its turn in sight, and is one table", async (user) => {
  const router = await prepare(user, ERRAND.slice(0, 6));
  await drive(user);
  await arrives(user);
  // However slowly the edits are made, the clock has not gone far.
  const sent = await user.page.evaluate(() => JSON.parse(localStorage["magic-tsp pace"]).routing);
  await user.page.clock.setFixedTime(1000 * sent + 1100);
  for (const place of ERRAND.slice(6, 9)) await add(user, place);
  await user.sees(/Asking routing.openstreetmap.de in \d+ s/);
  await user.page.clock.setSystemTime(1000 * sent + 11_000);
  await user.waitFor("Size", "9 cities");
  await arrives(user);
  await checkOptimal(user, car);
  assert.deepEqual([sizes(router), router.respond.early], [[36, 81], 0]);
});

flow(
  "a 429 is tried again after a wait, and reported the third time",
  async (user) => {
    const router = await prepare(user, ERRAND.slice(0, 6));
    const limiter = router.respond;
    router.respond = () => [429];
    await drive(user);
    for (const asked of [1, 2]) {
      while (router.asked.length < asked) await user.page.waitForTimeout(50);
      await user.sees(/is busy. Asking again in \d+ s/);
      await user.page.clock.fastForward(11_000);
    }
    await user.sees("has had too many requests");
    assert.equal(router.asked.length, 3);
    router.respond = limiter;
    await user.page.clock.fastForward(11_000);
    await user.press("Try again");
    await arrives(user);
  },
  { expectedErrors: /status of 429/ },
);

flow("the public router is not asked about more than 100 stops", async (user) => {
  const router = await prepare(user, (await car.places(STATION, 0.0006)).joined.slice(0, 101));
  await drive(user);
  await user.sees("at most 100 stops");
  await user.page.waitForTimeout(600);
  assert.deepEqual(router.asked, []);
});

flow(
  "on the web without settings, only a server of the visitor's own can be used",
  async (user) => {
    await visitOnTheWeb(user, null);
    await user.paste(table(ERRAND.slice(0, 5)));
    await user.waitFor("Size", "5 cities");
    await user.choose("Measure", "Driving time");
    await user.sees("this site offers no server");
    assert.ok(await user.button("Allow").isDisabled());
    const own = await Neighbour.standInFor(user, "https://own.test", car.relay);
    await user.type("Your server", own.url);
    await user.sees("may this page ask own.test?");
    await user.press("Allow");
    await arrives(user);
  },
  { expectedErrors: /404.*servers.json/ },
);

flow("the owner's settings name the servers and the contact", async (user) => {
  await visitOnTheWeb(user, { contact: "maps@site.test", driving: `${ROUTER}/routed-car` });
  await user.page.getByRole("link", { name: "maps@site.test" }).waitFor();
  await user.choose("Measure", "Driving time");
  await user.sees("may this page ask routing.openstreetmap.de?");
  await user.choose("Measure", "Walking time");
  await user.sees("this site offers no server");
});

flow("settings that name the public router without a contact are not used", async (user) => {
  await visitOnTheWeb(user, { driving: `${ROUTER}/routed-car` });
  await user.sees(/servers.json is not used.*email address/);
  await user.choose("Measure", "Driving time");
  await user.sees("this site offers no server");
});
