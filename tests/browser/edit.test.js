// Editing and moving about, by mouse, keyboard and touch.
import assert from "node:assert/strict";

import { PHONE } from "./support/browser.js";
import { flow } from "./support/flow.js";
import { assertClose } from "./support/visitor.js";

const SQUARE = [
  [200, 200],
  [500, 500],
  [500, 200],
  [200, 500],
];

/** Solves the square, and returns a check of the tour's length in pixels. */
async function solveSquare(user) {
  await user.visit();
  await user.startOn("Blank plane");
  await user.click(...SQUARE);
  await user.solve();
  const pixelsPerUnit = 1200 / (await user.length());
  return async (pixels) => assertClose((await user.length()) * pixelsPerUnit, pixels, 4);
}

flow("adding, dragging and deleting repair the tour, and undo step by step", async (user) => {
  const assertPixels = await solveSquare(user);
  await user.click([700, 350]);
  await assertPixels(900 + 2 * 250);
  await user.drag([700, 350], [350, 200]);
  await assertPixels(1200);
  await user.click([200, 500]);
  assert.equal(await user.read("Selected"), "City 4");
  await user.press("Delete");
  await assertPixels(600 + 300 * Math.SQRT2);
  await user.map.click({ position: { x: 350, y: 200 }, button: "right" });
  await user.checkTour(3);

  await user.press("Undo");
  await user.press("Undo");
  await user.checkTour(5);
  await user.page.keyboard.press("Control+z");
  await assertPixels(1400);
  await user.press("Redo");
  await assertPixels(1200);
  await user.press("Clear");
  assert.equal(await user.size(), 0);
  await user.press("Undo");
  await user.checkTour(5);
});

flow("the mouse pans, zooms and fits without moving a city", async (user) => {
  const assertPixels = await solveSquare(user);
  await user.press("Fit");
  const fitted = await user.picture();
  await user.press("Zoom in");
  const zoomed = await user.picture();
  assert.notEqual(zoomed, fitted);
  await user.drag([450, 350], [300, 300]);
  const panned = await user.picture();
  assert.notEqual(panned, zoomed);
  await user.page.mouse.wheel(0, 200);
  await user.seesOtherThan(panned);
  await user.press("Fit");
  assert.equal(await user.picture(), fitted);
  await assertPixels(1200);
});

flow("the keyboard alone adds, moves and deletes cities, and solves", async (user) => {
  const keys = async (...all) => {
    for (const key of all) await user.page.keyboard.press(key);
  };
  await user.visit();
  await user.button("Clear").press("Enter");
  await user.button("Blank plane").press("Enter");
  await user.map.focus();
  await keys("Enter", "Shift+ArrowRight", "Enter", "Shift+ArrowUp", "Enter");
  await user.sees("Enter adds a city");
  await user.button("Solve").press("Enter");
  await user.waitFor("Status", "Optimal");
  const side = (await user.length()) / (2 + Math.SQRT2);

  await user.map.focus();
  await keys("p", "Shift+ArrowUp");
  assert.equal(await user.read("Selected"), "City 3");
  assertClose((await user.length()) / side, 3 + Math.sqrt(5), 0.05);
  await keys("Delete");
  assertClose((await user.length()) / side, 2, 0.05);
  await keys("0");
  const fitted = await user.picture();
  await keys("-");
  assert.notEqual(await user.picture(), fitted);
});

flow(
  "fingers add, drag, pinch and delete",
  async (user) => {
    await user.visit();
    const screen = await user.page.context().newCDPSession(user.page);
    const touch = (type, ...fingers) => {
      const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
      return screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    const tap = ([x, y]) => user.page.touchscreen.tap(x, y);
    await user.button("Clear").tap();
    await user.button("Blank plane").tap();
    for (const finger of [
      [100, 200],
      [260, 200],
      [180, 300],
    ])
      await tap(finger);
    await user.button("Solve").tap();
    await user.waitFor("Status", "Optimal");
    const before = await user.length();

    await touch("touchStart", [180, 300]);
    await touch("touchMove", [180, 380]);
    await touch("touchEnd");
    await user.waitFor("Status", "Repaired");
    const after = await user.length();
    assert.ok(after > before);

    // Pinching to half the size about (180, 200) brings the first city to (140, 200).
    await touch("touchStart", [20, 200], [340, 200]);
    await touch("touchMove", [100, 200], [260, 200]);
    await touch("touchEnd");
    await tap([140, 200]);
    await user.waitFor("Selected", "City 1");
    assert.equal(await user.length(), after);
    await user.button("Delete").tap();
    await user.waitFor("Size", "2 cities");
  },
  PHONE,
);

flow("a city added to a map gets a latitude and longitude", async (user) => {
  await user.visit();
  await user.solve();
  await user.click([40, 370]);
  const { features } = JSON.parse((await user.download("GeoJSON")).bytes);
  const places = features.filter(({ geometry }) => geometry.type === "Point");
  const inTheAtlantic = ({
    geometry: {
      coordinates: [lon, lat],
    },
  }) => lon < -12 && lat > 40;
  assert.equal(places.length, 49);
  assert.equal(places.filter(inTheAtlantic).length, 1);
});
