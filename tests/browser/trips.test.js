// A road trip through edits and downloads.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";

import { flow } from "./support/flow.js";
import { nativeJson, scratch } from "./support/native.js";
import {
  ERRAND, arrives, car, checkOptimal, cost, drive, foot, placesInOrder, prepare, startRouter, table,
} from "./support/roads.js";
import { assertClose } from "./support/visitor.js";

async function setOff(user, places = ERRAND.slice(0, 8)) {
  const router = await prepare(user, places);
  await drive(user);
  await arrives(user);
  return router;
}

const trip = async (user) => [await user.stops(), await user.read("Tour length")];
const measure = (user) => user.field("Measure").inputValue();

flow("the measure changes only when the visitor changes it", async (user) => {
  await setOff(user);
  await user.paste(table(ERRAND.slice(8, 12)));
  await user.waitFor("Size", "4 cities");
  await arrives(user);
  await user.solve();
  await user.press("Add to them instead");
  await user.waitFor("Size", "12 cities");
  await arrives(user);
  await checkOptimal(user, car);

  const before = await trip(user);
  await user.choose("Measure", "Cycling time");
  await user.press("Not now");
  assert.deepEqual([await measure(user), await trip(user)], ["Driving time", before]);
});

flow("each edit is solved again, and is one step of Undo", async (user) => {
  await setOff(user);
  const remove = async () => {
    await user.field("Stops").getByText("Stop 4").click();
    await user.press("Remove this stop");
  };
  const edits = [remove, () => user.press("Open path"), () => user.choose("End", "Stop 2")];
  const trips = [];
  for (const edit of edits) {
    trips.push(await trip(user));
    await edit();
    await user.waitFor("Status", "Optimal");
    await arrives(user);
    assert.notDeepEqual(await trip(user), trips.at(-1));
  }
  for (const earlier of trips.toReversed()) {
    await user.press("Undo");
    assert.deepEqual(await trip(user), earlier);
    assert.match(await user.read("Status"), /^Optimal/);
  }
});

flow("downloads name their units, hold time and distance, and draw the roads", async (user) => {
  await setOff(user);
  const places = await placesInOrder(user);
  const total = async (kind) => cost(await car.matrix(places, kind), [...places.keys()]);
  const [seconds, km] = [await total("durations"), (await total("distances")) / 1000];
  const rows = String((await user.download("CSV")).bytes).trim().split(/\r?\n/).map((it) => it.split(","));
  const sum = (name) => rows.slice(1).reduce((sum, row) => sum + Number(row[rows[0].indexOf(name)]), 0);
  assertClose(sum("leg_seconds"), seconds, 0.5);
  assertClose(sum("leg_km"), km, 0.01);
  assertClose(sum("leg_to_next"), km, 0.01);
  const result = await user.solution();
  assertClose(result.travel_seconds, seconds, 0.5);
  assertClose(result.travel_km, km, 0.01);

  const drawing = String((await user.download("SVG")).bytes);
  assert.ok(Math.max(...drawing.split("<").map((it) => it.split(/[ L]/).length)) > 50);
  writeFileSync(scratch("trip.xlsx"), (await user.download("XLSX")).bytes);
  assert.equal(nativeJson("solve", scratch("trip.xlsx"), "--json").cities, 8);
});

flow("a tour is reversed and a stop moved by hand, at the cost that is shown", async (user) => {
  await setOff(user);
  const [stops] = await trip(user);
  const seconds = async () => (await user.solution()).length;
  const pressAtItsCost = async (name) => {
    const [before, shown] = [await seconds(), await user.button(name).locator("..").textContent()];
    const [, minutes = 0, rest = 0] = shown.match(/\+(?:(\d+) min)? ?(?:(\d+) s)?/);
    await user.press(name);
    assertClose((await seconds()) - before, 60 * minutes + Number(rest), 1);
    assert.doesNotMatch(await user.read("Status"), /Optimal/);
  };
  await pressAtItsCost("Reverse");
  assert.deepEqual(await user.stops(), [stops[0], ...stops.slice(1).toReversed()]);
  await user.press("Undo");
  await user.field("Stops").getByText(stops[3]).click();
  await pressAtItsCost("Visit later");
  const moved = stops.with(3, stops[4]).with(4, stops[3]);
  await user.reloadSaved();
  assert.deepEqual(await user.stops(), moved);
});

flow("a selected stop shows its other columns", async (user) => {
  await user.visit();
  await user.paste("name,lat,lon,door code\nAnna,60.17,24.94,B-4711\nBo,60.18,24.95,none");
  await user.field("Stops").getByText("Anna").click();
  await user.sees("door code");
  await user.sees("B-4711");
});

flow("a tour of 300 cities shows its direction", async (user) => {
  await user.visit();
  await user.generate(300);
  await user.solve();
  const forwards = await user.picture();
  await user.press("Reverse");
  const differences = async ([canvas, before]) => {
    await new Promise(requestAnimationFrame);
    const other = new OffscreenCanvas(canvas.width, canvas.height);
    const image = Object.assign(new Image(), { src: before });
    await image.decode();
    other.getContext("2d").drawImage(image, 0, 0);
    const [a, b] = [canvas, other].map((it) => it.getContext("2d").getImageData(0, 0, it.width, it.height).data);
    return a.filter((value, index) => Math.abs(value - b[index]) > 100).length;
  };
  assert.ok((await user.page.evaluate(differences, [await user.map.elementHandle(), forwards])) > 300);
});

flow("navigation links have the chosen way of travel before its roads arrive", async (user) => {
  await setOff(user);
  const walker = await startRouter(user, foot, "Walking routes");
  walker.respond = () => new Promise(() => {});
  await user.choose("Measure", "Walking time");
  await user.press("Allow");
  await user.sees("Asking");
  const link = await user.field("Navigate").getByRole("link").first().getAttribute("href");
  assert.equal(new URL(link).searchParams.get("travelmode"), "walking");
});

flow("every stop that is far from a road is named, and so is an estimated leg", async (user) => {
  const router = await prepare(user, ERRAND.slice(0, 6));
  router.respond = async (url) => {
    const reply = JSON.parse((await car.relay(url))[1]);
    if (reply.sources) {
      [reply.sources[1].distance, reply.sources[4].distance, reply.distances[2][3]] = [300, 800, -75];
    }
    return [200, JSON.stringify(reply)];
  };
  await drive(user);
  await arrives(user);
  await user.sees("Stop 4 is 800 m and Stop 1 300 m from the nearest road");
  await user.sees("negative number from Stop 2 to Stop 3");
});
