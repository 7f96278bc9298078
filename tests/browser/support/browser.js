import { chromium } from "playwright-core";

import { setting } from "./site.js";

const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  // The page's defaults are public servers, which not even a faulty page may reach from a test.
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const SOFTWARE_WEBGPU = [
  "--enable-unsafe-webgpu",
  "--use-webgpu-adapter=swiftshader",
  "--enable-unsafe-swiftshader",
];

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = {
  viewport: { width: 360, height: 740 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
};

/** A software GPU would also draw the page, and slowly, so only some tests get one. */
export function launchOptions({ webgpu = false } = {}) {
  const graphics = webgpu ? SOFTWARE_WEBGPU : ["--disable-gpu", "--disable-software-rasterizer"];
  return { executablePath: setting("CHROMIUM"), args: [...QUIET, ...graphics] };
}

export const launch = (options) => chromium.launch(launchOptions(options));
