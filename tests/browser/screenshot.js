// Takes the README's picture.
import { fileURLToPath } from "node:url";

import { DESKTOP, launch } from "./support/browser.js";
import { Site } from "./support/site.js";
import { Visitor } from "./support/visitor.js";

const [site, browser] = [await Site.start(), await launch()];
const page = await browser.newPage({ ...DESKTOP, deviceScaleFactor: 1.5, reducedMotion: "reduce" });
const user = new Visitor(page, site);
await user.visit();
await user.solve();
await page.mouse.move(0, 0);
await page.screenshot({
  path: fileURLToPath(new URL("../../docs/screenshot.png", import.meta.url)),
});
await browser.close();
site.stop();
