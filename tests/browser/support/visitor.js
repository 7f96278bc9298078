// Someone using the page. Everything goes through accessible names and real input events.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";

import { stored } from "./storage.js";

export class Visitor {
  constructor(page, site) {
    this.page = page;
    this.site = site;
    this.map = page.getByRole("application", { name: "Cities" });
  }

  async visit(suffix = "") {
    await this.page.goto(this.site.url + suffix);
    await this.map.waitFor();
  }

  async reload() {
    await this.page.reload();
    await this.map.waitFor();
  }

  /** Reloads once the page's writes are done. */
  async reloadSaved() {
    await stored(this);
    await this.reload();
  }

  /** The same person, in a further tab. */
  async secondTab() {
    const other = new Visitor(await this.page.context().newPage(), this.site);
    await other.visit();
    return other;
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });
  field = (name) => this.page.getByLabel(name, { exact: true });
  press = (name) => this.button(name).click();
  read = (name) => this.field(name).textContent();
  tab = (name) => this.page.getByRole("tab", { name }).click();
  choose = (name, label) => this.field(name).selectOption({ label });
  /** Waits until `text` is on the page, or in the read-out with this name. */
  sees = (text) => this.page.getByText(text).filter({ visible: true }).first().waitFor();
  waitFor = (name, text) => this.field(name).filter({ hasText: text }).waitFor();

  /** Waits until `text` can be read without scrolling. */
  async seesOnScreen(text) {
    const element = await this.page.getByText(text).filter({ visible: true }).first().elementHandle();
    const isUncovered = (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    };
    await this.page.waitForFunction(isUncovered, element);
  }

  async type(name, value) {
    await this.field(name).fill(String(value));
    await this.field(name).blur();
  }

  async length() {
    return number(await this.read("Tour length"));
  }

  async size() {
    return number(await this.read("Size"));
  }

  async solve(button = "Solve") {
    await this.press(button);
    await this.button("Solve").waitFor();
  }

  async setMethod({ construct, improve, timeLimit }) {
    await this.tab("Method");
    if (construct) await this.field("Build with").selectOption(construct);
    if (improve) await this.field("Improve with").selectOption(improve);
    if (timeLimit) await this.type("Time limit (s)", timeLimit);
    await this.tab("Route");
  }

  /** Gives the `address` of a server, such as that of "Driving routes". */
  async useServer(name, address) {
    if (!(await this.field(name).isVisible())) await this.page.getByText("Servers").click();
    await this.type(name, address);
  }

  /** Adds the place that is suggested when this has been `typed`. */
  async find(typed, suggestion) {
    await this.field("Find a place").fill(typed);
    await this.page.getByRole("option", { name: suggestion }).first().click();
  }

  async open(file) {
    await this.field("Open file").setInputFiles(file);
    await this.field("Status").filter({ hasNotText: "Opening" }).waitFor();
  }

  async drop(...files) {
    const input = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await input.send("Input.dispatchDragEvent", { type, x: 400, y: 400, data });
    }
  }

  async rename(old, name) {
    await this.field("Stops").getByText(old).click();
    await this.type("Name", name);
  }

  async generate(count, { shape = "uniform", seed = 1 } = {}) {
    await this.press("New");
    await this.field("Shape").selectOption(shape);
    await this.type("How many", count);
    await this.type("Seed", seed);
    await this.press("Generate");
  }

  /** Takes the cities away, and chooses a "World map" or a "Blank plane" for new ones. */
  async startOn(ground) {
    await this.press("Clear");
    await this.press(ground);
  }

  async paste(text) {
    await this.press("New");
    await this.type("Text to read", text);
    await this.press("Read text");
  }

  /** Trains until the validation gap is under `goal`. Returns all that was shown on the way. */
  async trainUntil(goal) {
    const readOuts = ["Validation gap", "Tour length"].map((it) => this.field(it).elementHandle());
    const follow = ([goal, ...readOuts]) => {
      const shown = (window.shown = []);
      window.hasLearned = false;
      const watcher = new MutationObserver(() => {
        const [gap, length] = readOuts.map((it) => parseFloat(it.textContent.replaceAll(",", "")));
        shown.push({ gap, length });
        window.hasLearned ||= gap < goal;
      });
      readOuts.forEach((it) => watcher.observe(it, { characterData: true, subtree: true }));
    };
    await this.page.evaluate(follow, [goal, ...(await Promise.all(readOuts))]);
    await this.press("Train");
    await this.page.waitForFunction(() => window.hasLearned);
    await this.press("Pause");
    return this.page.evaluate(() => window.shown);
  }

  /** Clicks the map at each `[x, y]`, in pixels. */
  async click(...pixels) {
    for (const [x, y] of pixels) await this.map.click({ position: { x, y } });
  }

  async drag(from, to) {
    const { x, y } = await this.map.boundingBox();
    await this.page.mouse.move(x + from[0], y + from[1]);
    await this.page.mouse.down();
    await this.page.mouse.move(x + to[0], y + to[1], { steps: 4 });
    await this.page.mouse.up();
  }

  stops = () => this.field("Stops").locator(".name").allTextContents();

  async download(format) {
    await this.press("Download");
    return this.save(new RegExp(`^${format} `));
  }

  /** The file that the button of this name gives. */
  async save(name) {
    const started = this.page.waitForEvent("download");
    await this.page.getByRole("button", { name }).click();
    const download = await started;
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async share() {
    await this.press("Share");
    const link = await this.field("Link").inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }

  async solution() {
    return JSON.parse((await this.download("JSON")).bytes);
  }

  /** Checks that the tour visits each of `count` cities once, and is as long as the page says. */
  async checkTour(count, { closed = true } = {}) {
    const [header, ...rows] = String((await this.download("CSV")).bytes)
      .trim()
      .split(/\r?\n/);
    const column = (name) => rows.map((row) => row.split(",")[header.split(",").indexOf(name)]);
    const [xs, ys] = [column("x"), column("y")];
    assert.equal(rows.length, count);
    assert.equal(new Set(column("id")).size, count);
    const leg = (_, i) => Math.hypot(xs[i] - xs[(i + 1) % count], ys[i] - ys[(i + 1) % count]);
    const legs = rows.map(leg).slice(0, closed ? count : -1);
    const length = legs.reduce((sum, leg) => sum + leg, 0);
    assertClose(await this.length(), length, 1e-4 * length);
  }

  /** What the map shows, once it has caught up. */
  picture() {
    return this.map.evaluate(async (canvas) => {
      await new Promise(requestAnimationFrame);
      return canvas.toDataURL();
    });
  }

  /** Waits until the map no longer shows `picture`. */
  async seesOtherThan(picture) {
    const hasChanged = ([canvas, before]) => canvas.toDataURL() !== before;
    await this.page.waitForFunction(hasChanged, [await this.map.elementHandle(), picture]);
  }
}

export const number = (text) => parseFloat(text.replaceAll(",", ""));

export function assertClose(actual, expected, tolerance) {
  const message = `${actual} is not within ${tolerance} of ${expected}`;
  assert.ok(Math.abs(actual - expected) <= tolerance, message);
}
