// Cities in, and tours out.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";

import { flow } from "./support/flow.js";
import { fixture, inMemory, native, scratch } from "./support/native.js";

flow("each kind of file opens and gets its shortest tour", async (user) => {
  await user.visit();
  const lengths = {
    "plain.tsp": "347",
    "places.csv": "10,583 km",
    "places-utf16.txt": "10,583 km",
    "places.geojson": "10,583 km",
    "places.gpx": "10,583 km",
    "matrix.tsp": "21",
  };
  for (const [file, length] of Object.entries(lengths)) {
    await user.open(fixture(file));
    await user.solve();
    assert.equal(await user.read("Tour length"), length, file);
  }
  await user.click([450, 370]);
  await user.sees("come from a matrix");
  assert.equal(await user.size(), 5);
});

flow("a bad file gets the reader's message, and the cities stay", async (user) => {
  await user.visit();
  await user.solve();
  const length = await user.length();
  await user.open(fixture("swapped.csv"));
  await user.sees(/swapped\.csv, line \d+: .*swapped/);
  await user.open(fixture("truncated.tsp"));
  await user.sees("promises 12 cities, but 8 were found");
  assert.equal(await user.length(), length);
});

flow("ambiguous columns can be named in the page", async (user) => {
  await user.visit();
  await user.open(inMemory("wide.csv", "5,0,0,7,1\n2,3,0,1,6\n9,3,4,8,2\n"));
  await user.sees("the columns are ambiguous");
  assert.match(await user.page.locator(".columns").textContent(), /529.*033.*004/s);
  await user.choose("Column 1", "x");
  await user.choose("Column 2", "x");
  await user.choose("Column 3", "y");
  await user.press("Read again");
  await user.solve();
  assert.equal(await user.length(), 12);
});

flow("one press says that columns are latitude and longitude", async (user) => {
  await user.visit();
  await user.open(inMemory("doubt.csv", "X (deg),Y (deg)\n8.54,47.37\n8.30,47.05\n7.44,46.94\n"));
  assert.doesNotMatch(await user.page.locator(".notices").innerText(), /--|=/);
  await user.press("These are latitude and longitude");
  await user.button("Read again").waitFor({ state: "detached" });
  await user.solve();
  assert.equal(await user.read("Tour length"), "202.23 km");
});

flow("each example opens with one press", async (user) => {
  await user.visit();
  const sizes = { Uniform: 100, Clusters: 400, "Drill board": 502, "10,000": 10_000, Europe: 48 };
  for (const [example, size] of Object.entries(sizes)) {
    await user.press(example);
    assert.equal(await user.size(), size);
  }
});

flow(
  "cities can be dropped, pasted and typed",
  async (user) => {
    await user.visit();
    await user.drop(fixture("places.gpx"));
    await user.waitFor("Size", /^8 cities/);

    await user.page.evaluate(() => navigator.clipboard.writeText("x\ty\n0\t0\n3\t0\n3\t4\n"));
    await user.map.press("ControlOrMeta+v");
    await user.waitFor("Size", "3 cities");

    await user.paste("1 1\n2 2");
    await user.waitFor("Size", "2 cities");
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

flow("names are text, never markup", async (user) => {
  await user.visit();
  await user.open(fixture("markup-names.csv"));
  await user.solve();
  await user.field("Stops").getByText("<b>Depot</b>").click();
  assert.equal(await user.read("Selected"), "<b>Depot</b>");
  assert.equal(await user.page.locator("b").count(), 0);
});

flow("each shape is generated from its size and seed", async (user) => {
  await user.visit();
  const pictures = new Set();
  const sets = [
    ["uniform", 1],
    ["clustered", 1],
    ["grid", 1],
    ["grid", 2],
    ["uniform", 1],
  ];
  for (const [shape, seed] of sets) {
    await user.generate(70, { shape, seed });
    assert.equal(await user.size(), 70);
    pictures.add(await user.picture());
  }
  assert.equal(pictures.size, sets.length - 1);
});

flow("every download holds the tour, as the command line writes it", async (user) => {
  await user.visit();
  await user.open(fixture("places.csv"));
  await user.solve();
  const tour = await user.download("TSPLIB");
  assert.equal(tour.name, "places-tour.tour");
  const { tour: order } = await user.solution();
  await user.open(fixture("places.csv"));
  await user.open(inMemory(tour.name, tour.bytes));
  assert.deepEqual((await user.solution()).tour, order);

  writeFileSync(scratch("page.tour"), tour.bytes);
  for (const format of ["CSV", "SVG", "GeoJSON", "GPX"]) {
    const file = scratch(`native.${format.toLowerCase()}`);
    const same = ["--initial", scratch("page.tour"), "--improve", "none"];
    native("solve", fixture("places.csv"), ...same, "-o", file);
    // The last digits of a sine differ between platforms.
    const rounded = (bytes) => String(bytes).replace(/\d+\.\d{7,}/g, (it) => Number(it).toFixed(5));
    assert.equal(rounded((await user.download(format)).bytes), rounded(readFileSync(file)), format);
  }
  const { bytes } = await user.download("PNG");
  assert.equal(String(bytes.subarray(1, 4)), "PNG");
  assert.equal(bytes.readUInt32BE(16), 2 * (await user.map.boundingBox()).width);
});
