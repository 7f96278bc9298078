// Days with rules.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";

import { PHONE } from "./support/browser.js";
import { flow } from "./support/flow.js";
import { nativeJson } from "./support/native.js";
import { ERRAND, arrives, car, drive, prepare } from "./support/roads.js";
import { assertClose } from "./support/visitor.js";

const DELIVERIES = fileURLToPath(new URL("../../docs/deliveries.csv", import.meta.url));
const hasPlanner = (user) => user.site.served.some(({ name }) => name.startsWith("planner"));
const listed = (user, list) => user.field(list).locator(".name").allTextContents();
const unfold = (user) => user.page.getByText("Hours, loads and several routes").click();
const select = (user, name) => user.page.locator(".day").getByText(name, { exact: true }).first().click();
/** Waits for the schedule of the board as it is now. */
const planned = (user, verdict = /served/) => user.waitFor("Status", verdict);

async function openDeliveries(user) {
  await user.visit();
  await user.open(DELIVERIES);
  await user.press("Keep to these rules");
  await planned(user);
  await user.type("Speed, km/h", 25);
  await user.type("Capacity", 12);
  await user.type("Routes", 2);
  await planned(user, "Optimal: 5 served, 1 unserved");
}

flow("a file's rules give the command line's schedule, and only then is the planner fetched", async (user) => {
  await user.visit();
  await user.solve();
  assert.ok(!hasPlanner(user) && !(await user.button("Plan with rules").isVisible()));
  await openDeliveries(user);
  assert.ok(hasPlanner(user));

  const native = nativeJson("schedule", DELIVERIES, "--routes", "2", "--speed", "25", "--capacity", "12", "--json");
  const shown = await user.solution();
  assertClose(shown.length, native.length, 1e-9);
  assert.deepEqual(await listed(user, "Unserved"), ["Airfield"]);
  await user.sees("closes at 09:00, but is 2 h 27 min away");
  assert.deepEqual(await listed(user, "Route 1"), ["Bakery", "Dairy", "School", "Canteen", "Bakery"]);
  const link = await user.field("Navigate Route 2").getByRole("link").getAttribute("href");
  assert.match(link, /waypoints=53.465500%2C-2.310200%7C53.442100%2C-2.218900$/);
  assert.match(String((await user.download("CSV")).bytes), /\n2,1,3,Hotel,08:00,0,08:15,3,/);
});

flow("each edit is planned again, and is one step of Undo", async (user) => {
  await openDeliveries(user);
  const before = await user.read("Tour length");
  await select(user, "Airfield");
  await user.type("Closes", "whenever");
  await user.sees("`whenever` under `closes` is not a time");
  assert.equal(await user.read("Tour length"), "—");
  await user.type("Closes", "");
  await user.sees("no schedule serves more stops");
  await user.press("Undo");
  await user.press("Undo");
  await user.sees("closes at 09:00");
  assert.deepEqual([await user.read("Tour length"), await user.field("Closes").count()], [before, 0]);

  await select(user, "School");
  await user.press("Remove this stop");
  await planned(user, "4 served");
  await select(user, "Dairy");
  const later = user.field("Comes before").locator("option:checked");
  assert.equal(await later.textContent(), "Canteen");
  await select(user, "Canteen");
  await user.choose("Comes before", "Dairy");
  await user.sees("`Dairy` before `Canteen` before `Dairy`");

  await user.press("Plain tour");
  await user.solve();
  assert.equal((await user.stops()).length, 6);
});

flow("a day is saved and shared whole", async (user) => {
  await user.visit();
  await unfold(user);
  await user.button("Show an example").dblclick();
  await planned(user);
  await select(user, "Café");
  await user.type("Stay", "1h5");
  await planned(user);
  const day = async () => {
    await planned(user);
    await select(user, "Café");
    const fields = await Promise.all(["Stay", "Routes"].map((it) => user.field(it).inputValue()));
    return [fields, await user.page.locator(".day").textContent()];
  };
  const [before, link] = [await day(), await user.share()];
  await user.reloadSaved();
  assert.deepEqual(await day(), before);
  await user.sees("checked again");
  await user.press("Clear");
  await user.page.goto(link);
  assert.deepEqual(await day(), before);
});

flow("a rule that we cannot keep is named, and left out only on request", async (user) => {
  await user.visit();
  await user.paste("name,x,y,closes,priority\nBase,0,0,,\nMill,3,4,2,1\nShop,0,1,,2");
  await user.press("Keep to these rules");
  await user.sees("Column `priority` looks like a rule that is not supported.");
  await user.press("Leave out priority");
  await planned(user, "1 served, 1 unserved");
});

flow("on roads, the times and the lines are the roads'", async (user) => {
  const places = ERRAND.slice(0, 7);
  await prepare(user, places);
  await drive(user);
  await arrives(user);
  await unfold(user);
  await user.press("Plan with rules");
  await planned(user);
  await user.type("Routes", 2);
  await user.field("Balance the routes").check();
  await user.field("Route 2").waitFor();
  await arrives(user);
  const seconds = await car.matrix(places, "durations");
  for (const { stops, departure, arrivals } of (await user.solution()).routes) {
    assertClose(arrivals[0] - departure, seconds[0][stops[0]], 1e-6);
  }
});

flow("too many stops are refused at once, and a long search can be stopped", async (user) => {
  await user.visit();
  await user.generate(1002);
  await unfold(user);
  await user.press("Plan with rules");
  await user.sees("This page plans up to 1,000 stops.");
  await user.generate(300);
  await user.setMethod({ timeLimit: 9000 });
  await user.press("Plan with rules");
  await user.waitFor("Status", /Planning|served/);
  await user.type("Routes", 3);
  await user.field("Balance the routes").check();
  await user.field("Route 3").waitFor();
  await user.press("Stop");
  await planned(user, "Keeps every rule: all stops served");
});

flow(
  "on a phone, the rules of the selected stop are in sight",
  async (user) => {
    await openDeliveries(user);
    await select(user, "Dairy");
    await user.seesOnScreen("Comes before");
  },
  PHONE,
);
