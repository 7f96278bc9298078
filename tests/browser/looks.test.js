// Accessibility and layout, on a desktop and a phone, light and dark.
import assert from "node:assert/strict";

import axe from "axe-core";

import { DESKTOP, PHONE } from "./support/browser.js";
import { flow } from "./support/flow.js";
import { fixture } from "./support/native.js";

async function assertSound(user, state) {
  const { violations } = await user.page.evaluate(() => axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  const findings = serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  assert.deepEqual(findings, [], state);
  const width = await user.page.evaluate(() => document.documentElement.scrollWidth);
  assert.equal(width, user.page.viewportSize().width, state);
}

async function assertInSight(user, ...parts) {
  for (const part of parts) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= 0 && y + height <= user.page.viewportSize().height + 1, String(part));
  }
}

async function walkThrough(user) {
  await user.visit();
  await user.page.evaluate(axe.source);
  const [solve, map] = [await user.button("Solve").boundingBox(), await user.map.boundingBox()];
  const { width, height } = user.page.viewportSize();
  assert.ok(solve.y + solve.height <= height, "Solve is on the first screen");
  assert.ok(map.width * map.height > 0.6 * width * height, "the map takes most of it");
  const density = await user.page.evaluate(() => devicePixelRatio);
  await user.picture();
  assert.equal(await user.map.evaluate((canvas) => canvas.width), map.width * density);
  await assertInSight(user, user.page.getByText(/salesman.*Press Solve.*neural network.*browser/));
  await assertSound(user, "at first");
  await user.press("How it works");
  await user.sees("Ouyang, Wang, Han, Jin and Weng");
  await assertSound(user, "reading how it works");
  await user.press("Close");

  await user.field("Find a place").fill("san");
  await user.sees("Towns from GeoNames");
  await user.paste("Paris\nLyon\nNowhere");
  await user.sees("names are clear");
  await assertSound(user, "finding places");
  await user.press("Cancel");
  await user.page.getByText("Servers").click();
  await user.press("Search addresses");
  await user.press("Streets");
  await assertSound(user, "asked for consent");
  await user.button("Not now").first().click();
  await user.field("Find a place").clear();

  await user.solve();
  await user.field("Stops").getByText("Rome").click();
  await user.open(fixture("swapped.csv"));
  await assertSound(user, "solved, with a selection and an error");
  await user.tab("Watch");
  await user.sees("Step 1 of");
  await assertSound(user, "watching");
  await user.tab("Learn");
  await user.trainUntil(100);
  await assertSound(user, "learning");
  await user.tab("Compare");
  await user.press("Run them all");
  await user.button("Run them all").waitFor();
  await user.press("Random order");
  await assertSound(user, "comparing");
  await user.tab("Method");
  for (const menu of ["New", "Download", "Share"]) {
    await user.press(menu);
    await assertSound(user, menu);
    await user.page.keyboard.press("Escape");
  }
}

flow("a light desktop is sound", walkThrough, { ...DESKTOP, colorScheme: "light" });
flow("a dark phone is sound", walkThrough, { ...PHONE, colorScheme: "dark" });

flow(
  "a small phone shows each tab together with the map, and nothing over the map",
  async (user) => {
    const assertClearOfMap = async (part) => {
      const [map, other] = [await user.map.boundingBox(), await part.boundingBox()];
      assert.ok(map.height > 200 && other.y >= map.y + map.height, String(part));
      await assertInSight(user, user.map, part);
    };
    await user.visit();
    await user.open(fixture("matrix.tsp"));
    await assertClearOfMap(user.page.getByText("placed by their distances"));
    await user.press("Europe");
    await user.tab("Watch");
    await user.sees("Step 1 of");
    await assertClearOfMap(user.field("Probabilities"));
    await assertClearOfMap(user.field("Position in the replay"));
    await user.tab("Learn");
    await assertClearOfMap(user.field("Learning curves"));
    await user.tab("Compare");
    await user.press("Run them all");
    await user.button("Run them all").waitFor();
    await user.button("Patched assignment").last().click();
    await assertClearOfMap(user.button("Patched assignment").last());
  },
  { ...PHONE, viewport: { width: 390, height: 700 } },
);

flow("the map follows the colour scheme, and replays the wish for less motion", async (user) => {
  await user.visit();
  const light = await user.picture();
  await user.page.emulateMedia({ colorScheme: "dark" });
  await user.seesOtherThan(light);

  await user.tab("Watch");
  await user.sees("Step 1 of");
  assert.ok(await user.button("Play").isVisible());
  await user.page.emulateMedia({ reducedMotion: "no-preference" });
  await user.choose("Then", "2-opt");
  await user.button("Pause").waitFor();
});

flow(
  "How it works links to the licences of what the page is made of",
  async (user) => {
    await user.visit();
    await user.press("How it works");
    const opened = user.page.context().waitForEvent("page");
    await user.page.getByRole("link", { name: "licences of their own" }).click();
    const text = await (await opened).locator("body").textContent();
    for (const part of [/MIT License/, /GeoNames/, /^leptos \d/m, /^burn-flex \d/m]) {
      assert.match(text, part);
    }
  },
  { expectedErrors: /favicon/ },
);
