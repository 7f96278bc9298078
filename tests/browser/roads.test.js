// Tours on roads, against a real OSRM.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";

import { flow } from "./support/flow.js";
import { fixture, nativeJson, scratch } from "./support/native.js";
import {
  ERRAND, STATION, arrives, car, checkOptimal, cost, cutOff, drive, foot, legs, optimum,
  placesInOrder, prepare, sizes, startRouter, table,
} from "./support/roads.js";
import { Neighbour, tiles } from "./support/servers.js";
import { stored } from "./support/storage.js";
import { assertClose } from "./support/visitor.js";

flow("12 clicked stops get the optimum of the driving times, in its direction", async (user) => {
  await user.visit();
  const [router, streets] = [await startRouter(user), await Neighbour.start(user.site, tiles)];
  await user.useServer("Street tiles", `${streets.url}/{z}/{x}/{y}.png`);
  await user.press("Streets");
  await user.press("Allow");
  await user.paste(table([[24.934, 60.163], [24.955, 60.18]]));
  await user.waitFor("Size", "2 cities");
  await user.press("Clear");
  // Two clicks tell where the map is.
  await user.click([200, 200], [600, 600]);
  await user.solve();
  const [a, b] = await placesInOrder(user);
  await user.press("Clear");
  const pixel = (place) =>
    place.map((it, axis) => 200 + (400 * (it - a[axis])) / (b[axis] - a[axis]));
  await user.click(...ERRAND.filter((_, index) => index % 2).slice(0, 12).map(pixel));
  assert.equal(await user.size(), 12);

  await user.choose("Measure", "Driving time");
  await user.sees(`may this page ask ${router.host}?`);
  assert.equal(router.asked.length, 0);
  await user.press("Allow");
  await arrives(user);
  const matrix = await checkOptimal(user, car);
  assert.ok(cost(matrix, [...matrix.keys()].reverse()) > optimum(matrix) + 10);
  assert.match(await user.read("Tour length"), /^\d+ min \d+ s$/);
  await user.sees(/by car \([\d.]+ km\), on roads from 127/);
  const shown = await user.field("Stops").locator(".leg").allTextContents();
  assert.ok(shown.every((leg) => /^(\d+ min )?\d+ s · [\d.]+ k?m$/.test(leg)), shown.join());

  await user.choose("Measure", "Driving distance");
  await arrives(user);
  await checkOptimal(user, car, "distances", 1000);
  assert.deepEqual(sizes(router), [144]);

  const walker = await startRouter(user, foot, "Walking routes");
  await user.choose("Measure", "Walking time");
  await user.sees(`may this page ask ${walker.host}?`);
  await user.press("Allow");
  await arrives(user);
  await checkOptimal(user, foot);
});

flow("150 stops are asked for in blocks that the server takes", async (user) => {
  const places = (await car.places(STATION, 0.0006)).joined.slice(0, 150);
  assert.equal(places.length, 150);
  assert.equal((await car.table(places, "sources=all")).code, "TooBig");
  const router = await prepare(user, places);
  await drive(user);
  await arrives(user);
  assert.deepEqual(sizes(router), [10_000, 5_000, 5_000, 2_500]);
  if (await user.button("Prove").isVisible()) await user.solve("Prove");

  const matrix = await car.matrix(places);
  writeFileSync(scratch("times.json"), JSON.stringify(matrix));
  const { tour, length } = await user.solution();
  assertClose(cost(matrix, tour), length, 1e-6);
  assertClose(length, nativeJson("solve", scratch("times.json"), "--prove", "--json").length, 1e-6);
});

flow("downloads and links follow the roads", async (user) => {
  await prepare(user, ERRAND.slice(0, 12));
  await drive(user);
  await arrives(user);
  const places = await placesInOrder(user);
  const line = JSON.parse((await user.download("GeoJSON")).bytes).features.at(-1);
  const { coordinates } = line.geometry;
  const metres = ([a, b]) => 111_200 * Math.hypot((a[0] - b[0]) * 0.4975, a[1] - b[1]);
  const driven = cost(await car.matrix(places, "distances"), [...places.keys()]);
  assertClose(legs(coordinates).map(metres).reduce((a, b) => a + b), driven, 0.02 * driven);
  assert.match(line.properties.source, /^Driving time from 127.*OpenStreetMap contributors$/);

  const gpx = (await user.download("GPX")).bytes;
  assert.equal(String(gpx).match(/<trkpt /g).length, coordinates.length);
  writeFileSync(scratch("trip.gpx"), gpx);
  assert.equal(nativeJson("solve", scratch("trip.gpx"), "--json").cities, 12);

  const links = await user.field("Navigate").getByRole("link").all();
  const visited = await Array.fromAsync(links, async (link) => {
    const asked = new URL(await link.getAttribute("href")).searchParams;
    return [asked.get("origin"), ...asked.get("waypoints").split("|"), asked.get("destination")];
  });
  const written = [...places, places[0]].map(([lon, lat]) => `${lat.toFixed(6)},${lon.toFixed(6)}`);
  assert.deepEqual(visited, [written.slice(0, 11), written.slice(10)]);
});

flow("an edit fetches only what is new, and a reload nothing", async (user) => {
  const router = await prepare(user, ERRAND.slice(0, 9));
  await drive(user);
  await arrives(user);
  await user.paste(table([ERRAND[9]]));
  await user.press("Add to them instead");
  await user.waitFor("Size", "10 cities");
  await arrives(user);
  await checkOptimal(user, car);
  await user.field("Stops").getByText("Stop 3").click();
  await user.type("Name", "Bakery");
  await user.field("Stops").getByText("Stop 4").click();
  await user.press("Remove this stop");
  await arrives(user);
  await checkOptimal(user, car);
  assert.deepEqual(sizes(router), [81, 10, 9]);

  const trip = async () => [await user.read("Tour length"), (await user.download("GPX")).bytes];
  const before = await trip();
  await stored(user);
  router.asked.length = 0;
  await user.reload();
  assert.deepEqual(await trip(), before);
  await user.page.waitForTimeout(600);
  assert.deepEqual(router.asked, []);
});

flow("a link names the way of travel, but neither a server nor consent", async (user) => {
  await prepare(user, ERRAND.slice(0, 6));
  await drive(user);
  await arrives(user);
  const [link, stops] = [await user.share(), await user.stops()];
  await user.press("Clear");
  await user.page.evaluate(() => localStorage.clear());
  await user.reload();
  await user.page.goto(link);
  await user.sees("may this page ask routing.openstreetmap.de?");
  await user.sees("in straight lines");
  assert.deepEqual(await user.stops(), stops);
});

flow("a stored road trip and stored servers still open", async (user) => {
  await user.visit();
  const [trip, servers] = ["roads-v2.txt", "servers-v1.json"]
    .map((it) => readFileSync(fixture(it), "utf8"));
  await user.page.evaluate((text) => localStorage.setItem("magic-tsp servers", text), servers);
  await stored(user, trip);
  await user.reload();
  await user.sees("on roads from 127.0.0.1:5000");
  assert.equal(await user.read("Tour length"), "6 min 6 s");
  assert.match(String((await user.download("GPX")).bytes), /<trkpt lat="50.005" lon="9.999"/);
  await user.page.getByText("Servers").click();
  await user.sees("Allowed: example.org.");
});

const TROUBLES = {
  "a time-out": [() => new Promise(() => {}), "did not answer within 30 seconds"],
  "a server's fault": [() => [503], "answered with error 503"],
  "a reply of another shape": [() => [200, '{"code":"Ok","durations":[[0]]}'], "could not be read"],
  "a refusal": [() => [400, '{"code":"TooBig","message":"<b>No</b>"}'], "refused: “<b>No</b>”"],
};
for (const [name, [respond, message]] of Object.entries(TROUBLES)) {
  flow(
    `after ${name} the stops and their order stay, and it can be tried again`,
    async (user) => {
      await user.page.clock.install();
      const router = await prepare(user, ERRAND.slice(0, 8));
      await drive(user);
      await arrives(user);
      const stops = await user.stops();
      const isAsked = Promise.withResolvers();
      router.respond = () => (isAsked.resolve(), respond());
      await user.paste(`name,lon,lat\nBakery,${ERRAND[8]}`);
      await user.press("Add to them instead");
      await isAsked.promise;
      if (name === "a time-out") await user.page.clock.fastForward(31_000);
      await user.page.getByRole("alert").filter({ hasText: message }).waitFor();
      await user.sees("in straight lines, not by road");
      assert.deepEqual((await user.stops()).filter((stop) => stop !== "Bakery"), stops);
      assert.equal(await user.size(), 9);

      router.respond = car.relay;
      await user.press("Try again");
      await arrives(user);
      await checkOptimal(user, car);
    },
    { expectedErrors: /status of (503|400)/ },
  );
}

const FLAWS = {
  "with no route": [cutOff[0], /knows no route by car from .*Stop 7/],
  "far from any road": [[25.47, 65.01], /Stop 7 is 53\d km from the nearest road/],
};
for (const [name, [place, message]] of Object.entries(FLAWS)) {
  flow(`a stop ${name} is named, and the tour stays until it is removed`, async (user) => {
    await prepare(user, [...ERRAND.slice(0, 7), place]);
    const tour = async () => [await user.stops(), await user.read("Tour length")];
    const before = await tour();
    await drive(user);
    await user.page.getByRole("alert").filter({ hasText: message }).waitFor();
    assert.deepEqual(await tour(), before);
    await user.field("Stops").getByText("Stop 7").click();
    await user.press("Remove this stop");
    await arrives(user);
    await checkOptimal(user, car);
  });
}
