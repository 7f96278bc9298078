// A slip of the hand costs nothing.
import assert from "node:assert/strict";

import { PHONE } from "./support/browser.js";
import { flow } from "./support/flow.js";
import { fixture } from "./support/native.js";
import { Neighbour, tiles } from "./support/servers.js";

const ERRANDS = fixture("errands.csv");

flow("the second click of a double click does not land on what appears", async (user) => {
  await user.visit();
  await user.open(ERRANDS);
  await user.field("Find a place").fill("Newark");
  const suggestion = user.page.getByRole("option", { name: /^Newark/ }).first();
  await suggestion.dblclick({ position: { x: 30, y: 15 } });
  assert.equal(await user.size(), 6);

  await user.paste("Lyon\nMarseille\nToulouse");
  await user.button("Replace the stops").dblclick();
  assert.equal(await user.size(), 3);

  const server = await Neighbour.start(user.site, tiles);
  await user.useServer("Street tiles", `${server.url}/{z}/{x}/{y}.png`);
  await user.press("Streets");
  await user.button("Allow").dblclick();
  assert.equal(await user.size(), 3);
});

flow("a double click starts a solve once, and undoes twice", async (user) => {
  await user.visit();
  await user.click([60, 200], [60, 260]);
  await user.button("Undo").dblclick();
  assert.equal(await user.size(), 48);
  await user.button("Solve").dblclick();
  await user.waitFor("Status", /^Optimal/);
});

flow(
  "where a phone has no room for Undo, a missed tap adds no city",
  async (user) => {
    const tap = () => user.map.tap({ position: { x: 30, y: 110 } });
    await user.visit();
    for (const tab of ["Watch", "Compare"]) {
      await user.page.getByRole("tab", { name: tab }).tap();
      await tap();
    }
    await user.page.getByRole("tab", { name: "Route" }).tap();
    assert.equal(await user.size(), 48);
    await tap();
    await user.waitFor("Size", "49 cities");
  },
  PHONE,
);

flow("a pasted phone number changes nothing, and a pasted link opens", async (user) => {
  await user.visit();
  const link = await user.share();
  await user.paste("x,y\n0,0\n3,4");
  await user.waitFor("Size", "2 cities");
  await user.paste("555 0100");
  await user.sees("only one pair of numbers, so nothing was changed");
  assert.equal(await user.size(), 2);
  await user.press("Add it as a city");
  assert.equal(await user.size(), 3);

  await user.paste(`Have a look at ${link}.`);
  await user.waitFor("Size", "48 cities");
});

flow("a pasted place can join a trip, once it is known to be one", async (user) => {
  await user.visit();
  await user.open(ERRANDS);
  await user.paste("40.74, -73.98");
  await user.press("These are latitude and longitude");
  await user.press("Add to them instead");
  assert.equal(await user.size(), 6);
  await user.paste("020 7946\n020 7947\n020 7000");
  await user.sees("The pasted cities have replaced yours");
});

flow("a second dropped file is named as left out", async (user) => {
  await user.visit();
  await user.drop(ERRANDS, fixture("codes.csv"));
  await user.sees("this left out codes.csv");
  assert.equal(await user.size(), 5);
});

flow("choosing one city for both ends says what became of the route", async (user) => {
  await user.visit();
  await user.open(ERRANDS);
  await user.press("Open path");
  await user.choose("Start", "Home");
  await user.choose("End", "Gym");
  await user.choose("Start", "Gym");
  await user.sees("Gym was the end, so the path now ends anywhere");
  await user.choose("End", "Gym");
  await user.sees("Gym is also the start, so this is a round trip");
  await user.solve();
  const { tour, closed } = await user.solution();
  assert.deepEqual([tour[0], closed], [4, true]);
});

flow("Redo with nothing to redo leaves a solve running", async (user) => {
  await user.visit();
  await user.generate(2000);
  await user.press("Prove");
  await user.map.press("ControlOrMeta+y");
  assert.equal(await user.read("Status"), "Proving…");
});

flow("the first click on Remove counts, after a name has been typed", async (user) => {
  await user.visit();
  await user.open(ERRANDS);
  await user.field("Stops").getByRole("button", { name: "Bank" }).click();
  await user.field("Name").pressSequentially("er");
  await user.button("Remove this stop").click({ delay: 50 });
  assert.deepEqual(await user.stops(), ["Home", "Post office", "Wine shop", "Gym"]);
});
