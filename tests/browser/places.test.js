// Planning a trip by the names of towns, on a map, with nothing but the site's own files.
import assert from "node:assert/strict";

import { PHONE } from "./support/browser.js";
import { flow } from "./support/flow.js";
import { fixture } from "./support/native.js";
import { stored } from "./support/storage.js";

const wasServed = (user, start) => user.site.served.some(({ name }) => name.startsWith(start));

flow(
  "offline, five towns are found by name, solved, renamed and shared",
  async (user) => {
    await user.visit();
    await user.press("Clear");
    await user.page.waitForFunction(() => navigator.serviceWorker.controller);
    assert.ok(!wasServed(user, "towns"));
    await user.find("Lyon", /^Lyon/);
    await user.solve();
    const isKept = async (name) => {
      const folder = document.documentElement.dataset.release;
      while (!(await caches.match(`${folder}/${name}`))) await new Promise(requestAnimationFrame);
    };
    for (const name of ["data/towns.bin", "edge.safetensors"]) {
      await user.page.evaluate(isKept, name);
    }
    user.site.stop();
    await user.reload();

    await user.press("Clear");
    await user.find("ZURICH", /^Zürich ZH, Switzerland/);
    await user.find("lodz", /^Łódź Poland/);
    await user.find("besan", /^Besançon/);
    await user.find("Frankfurt, germany", /^Frankfurt am Main/);
    await user.field("Find a place").fill("vienna");
    await user.field("Find a place").press("Enter");
    await user.solve();
    await user.sees("in straight lines, not by road");
    const length = await user.length();
    assert.ok(length > 2300 && length < 2450, `${length} km`);

    await user.rename("Vienna", 'Aunt "Lu", Wien');
    assert.equal(await user.read("Status"), "Optimal: no tour is shorter");
    const [stops, link] = [await user.stops(), await user.share()];
    const names = ['Aunt "Lu", Wien', "Besançon", "Frankfurt am Main", "Zürich", "Łódź"];
    assert.deepEqual(stops.toSorted(), names);
    await user.press("Clear");
    await user.page.goto(link);
    await user.waitFor("Size", "5 cities");
    assert.deepEqual([await user.stops(), await user.length()], [stops, length]);

    await user.field("Stops").getByText("Łódź").click();
    await user.press("Remove this stop");
    assert.equal(await user.size(), 4);
    await user.field("Find a place").fill("Xyzzyplugh");
    await user.sees("No town of 15,000 or more");
  },
  { serviceWorkers: "allow", expectedErrors: /ERR_FAILED/ },
);

flow("pasted names wait until namesakes and unknown ones are settled", async (user) => {
  await user.visit();
  await user.paste("Lyon\nParis\nMarseile\nNowhere at all");
  await user.sees("1 of 4 names are clear");
  assert.equal(await user.size(), 48);
  await user.field("Marseile: not found").selectOption("0");
  await user.page.getByLabel(/^Paris: \d+ towns/).selectOption({ label: "Paris, TX, United States (25,000)" });
  await user.sees("km from the nearest other stop");
  await user.press("Replace the stops");
  assert.deepEqual(await user.stops(), ["Lyon", "Paris", "Marseille"]);
  await user.solve();
  assert.ok((await user.length()) > 15_000, "that Paris is in Texas");

  await user.paste("Nantes");
  await user.press("Add to the stops");
  assert.equal(await user.size(), 4);
});

flow("the review shows what each name became, and any can be retyped", async (user) => {
  await user.visit();
  await user.paste("1. Lyon\n2. Geneva\n3. Turin\n4. Milan\n5. Padua\n6. Xyzzy");
  await user.sees("1 will be left out");
  await user.type("Retype name 6", "Zurich");
  const chosen = await user.field("Names").locator("option:checked").allTextContents();
  const countries = chosen.map((title) => title.match(/(\w+) \(/)[1]).join();
  assert.equal(countries, "France,Switzerland,Italy,Italy,Italy,Switzerland");
  await user.press("Add to the stops");
  await user.solve();
  assert.deepEqual([await user.size(), Math.round((await user.length()) / 100)], [6, 12]);
});

flow("a list may be pasted into the box that finds a place", async (user) => {
  await user.visit();
  await user.field("Find a place").evaluate((box) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "• Portland, Oregon\n• Salem, Oregon");
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await user.press("Replace the stops");
  assert.deepEqual(await user.stops(), ["Portland", "Salem"]);
});

flow(
  "on a phone a town is seen to be added, starts a new trip, and is not added twice unasked",
  async (user) => {
    await user.visit();
    await user.find("Ghent", /^Ghent/);
    await user.seesOnScreen(/^Added Ghent, .*Belgium.* starts a new trip/);
    assert.equal(await user.size(), 1);
    await user.find("Gent", /^Gent/);
    await user.seesOnScreen("Gent is already a stop.");
    assert.equal(await user.size(), 1);
    await user.press("Undo");
    assert.equal(await user.size(), 48);
    await user.page.getByText("already a stop").waitFor({ state: "detached" });
  },
  PHONE,
);

flow("a paste can be added to the cities that it replaced", async (user) => {
  await user.visit();
  await user.solve();
  await user.paste("name,lat,lon\nCorner shop,48.8570,2.3560");
  await user.press("Add to them instead");
  assert.equal(await user.size(), 49);
  assert.match(await user.field("Stops").textContent(), /Corner shop.*\d m/);
  await user.press("Undo");
  assert.equal(await user.read("Tour length"), "17,105 km");
});

flow("Clear keeps a map or a plane, and so does a reload", async (user) => {
  const metricOfClicks = async () => {
    await user.click([400, 400], [500, 420]);
    await user.solve();
    const { metric } = await user.solution();
    await user.press("Clear");
    await stored(user);
    await user.reload();
    return metric;
  };
  await user.visit();
  await user.press("Clear");
  const metrics = [await metricOfClicks(), await metricOfClicks()];
  assert.deepEqual(metrics, ["great-circle", "great-circle"]);
  await user.press("Blank plane");
  assert.deepEqual([await metricOfClicks(), await metricOfClicks()], ["euclidean", "euclidean"]);
});

flow("a name given to a TSPLIB city survives a reload", async (user) => {
  await user.visit();
  await user.open(fixture("plain.tsp"));
  await user.rename("City 3", "Depot");
  await stored(user);
  await user.reload();
  assert.equal((await user.stops())[2], "Depot");
});

flow(
  "the land is drawn once it arrives; without the files the page says so and goes on",
  async (user) => {
    const seaIsDrawn = (canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, index) => index % 4 === 0 && red === 0xe9).length > 100_000;
    };
    await user.visit();
    await user.page.waitForFunction(seaIsDrawn, await user.map.elementHandle());
    for (const name of ["countries-coarse.bin", "countries-fine.bin", "towns.bin"]) {
      user.site.rewrites[name] = () => null;
    }
    await user.reload();
    await user.picture();
    assert.ok(!(await user.map.evaluate(seaIsDrawn)));
    await user.field("Find a place").fill("Lyon");
    await user.sees("could not be downloaded");
    await user.solve();
    user.site.rewrites = {};
    await user.find("Metz", /^Metz/);
    assert.equal(await user.size(), 1);
  },
  { expectedErrors: /404/ },
);
