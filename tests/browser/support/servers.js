// Map servers on loopback: a real OSRM, and stand-ins for tiles and for Nominatim.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { crc32, deflateSync } from "node:zlib";

import { setting } from "./site.js";

/** Another host than the page's. It notes each request, and answers by `respond`. */
export class Neighbour {
  asked = [];

  /** `respond` takes a URL to a status, a body and further headers, or to a promise of them. */
  static async start(site, respond) {
    const neighbour = Object.assign(new Neighbour(), { respond });
    neighbour.server = createServer(async (request, response) => {
      const url = new URL(request.url, neighbour.url);
      neighbour.asked.push(Object.assign(url, { headers: request.headers }));
      const [status, body, headers] = await neighbour.respond(url);
      response.writeHead(status, { "Access-Control-Allow-Origin": "*", ...headers }).end(body);
    });
    await once(neighbour.server.listen(0, "127.0.0.1"), "listening");
    neighbour.host = `127.0.0.1:${neighbour.server.address().port}`;
    neighbour.url = `http://${neighbour.host}`;
    site?.neighbours.push(neighbour);
    return neighbour;
  }

  /** One that answers in the browser itself, in the name of `origin`, so that nothing goes there. */
  static async standInFor(user, origin, respond) {
    const neighbour = Object.assign(new Neighbour(), { respond, url: origin });
    await user.page.context().route(`${origin}/**`, async (route) => {
      const url = new URL(route.request().url());
      neighbour.asked.push(Object.assign(url, { headers: route.request().headers() }));
      const [status, body, further] = await neighbour.respond(url);
      const headers = { "Access-Control-Allow-Origin": "*", ...further };
      await route.fulfill({ status, body, headers });
    });
    user.site.neighbours.push(neighbour);
    return neighbour;
  }

  stop() {
    this.server?.close();
    this.server?.closeAllConnections();
  }
}

/**
 * `respond` behind the limiter of FOSSGIS's servers, for a visitor whose time `now` gives: one table
 * every 10 s, one more held until its turn, and any further one refused. `early` counts both.
 */
export function limited(respond, now) {
  let last = -Infinity;
  const limiter = async ({ pathname, search }) => {
    if (pathname.includes("/table/")) {
      const time = await now();
      const wait = Math.max(0, last + 10_000 - time);
      if (wait > 0) limiter.early++;
      if (wait > 10_000) return [429];
      last = time + wait;
      await setTimeout(wait);
    }
    return respond({ pathname: pathname.replace(/^\/routed-\w+/, ""), search });
  };
  return Object.assign(limiter, { early: 0 });
}

/** OSRM with its default limits, on the middle of Helsinki. Places are `[longitude, latitude]`. */
export class Osrm {
  static async start(profile) {
    const vacancy = await Neighbour.start();
    vacancy.stop();
    const osrm = Object.assign(new Osrm(), { url: vacancy.url });
    const [folder, port] = [setting("OSRM"), new URL(osrm.url).port];
    const options = ["-i", "127.0.0.1", "-p", port, join(folder, `${profile}.osrm`)];
    osrm.process = spawn(join(folder, "osrm/bin/osrm-routed"), options);
    await new Promise((resolve, reject) => {
      osrm.process.stdout.on("data", (text) => /waiting for requests/.test(text) && resolve());
      osrm.process.on("error", reject).on("exit", () => reject(new Error("OSRM has stopped")));
    });
    return osrm;
  }

  stop = () => this.process.kill();

  /** For a `Neighbour` to respond by, so that a test can count requests and spoil replies. */
  relay = async ({ pathname, search }) => {
    const response = await fetch(this.url + pathname + search);
    return [response.status, await response.text()];
  };

  async table(places, options) {
    const address = `${this.url}/table/v1/any/${places.join(";")}?annotations=duration,distance`;
    return (await fetch(`${address}&${options}`)).json();
  }

  /** `durations` or `distances`, a row at a time and so in another way than the page's. */
  async matrix(places, kind = "durations") {
    const row = async (_, index) => (await this.table(places, `sources=${index}`))[kind][0];
    return Array.fromAsync(places, row);
  }

  /** Places on roads, `apart` degrees apart. The map's edges cut some off from the `hub`. */
  async places(hub, apart) {
    const grid = [];
    for (let lat = 60.165; lat < 60.178; lat += apart) {
      for (let lon = 24.936; lon < 24.953; lon += 2 * apart) grid.push([lon, lat]);
    }
    const all = [hub, ...grid.map((place) => place.map((degrees) => degrees.toFixed(5)))];
    const there = await this.table(all, "sources=0");
    const back = await this.table(all, "destinations=0");
    const [joined, cutOff] = [[], []];
    there.destinations.forEach(({ location: [lon, lat] }, index) => {
      const isNear = ([x, y]) => Math.hypot((x - lon) / 2, y - lat) < apart / 2;
      const isJoined = there.durations[0][index] !== null && back.durations[index][0] !== null;
      if (![...joined, ...cutOff].some(isNear)) (isJoined ? joined : cutOff).push([lon, lat]);
    });
    return { joined, cutOff };
  }
}

/** Tiles at `/{z}/{x}/{y}.png`, each of one of two colours, as on a chessboard. */
export const TILE_COLOURS = [
  [242, 239, 233],
  [205, 235, 176],
];

export function tiles({ pathname }) {
  const [, zoom, x, y] = pathname.match(/^\/(\d+)\/(\d+)\/(\d+)\.png$/).map(Number);
  if (zoom > 19 || Math.max(x, y) >= 2 ** zoom) return [404];
  const chunk = (name, bytes) => {
    const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(name), bytes, Buffer.alloc(4)]);
    whole.writeUInt32BE(bytes.length);
    whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
    return whole;
  };
  const picture = Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    // 256 by 256 pixels, of one byte each that indexes the palette.
    chunk("IHDR", Buffer.from("00000100000001000803000000", "hex")),
    chunk("PLTE", Buffer.from(TILE_COLOURS[(x + y) % 2])),
    chunk("IDAT", deflateSync(Buffer.alloc(257 * 256))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
  return [200, picture, { "Content-Type": "image/png", "Cache-Control": "max-age=600" }];
}

/** Nominatim's `/search`, which knows these places by their addresses. */
export const nominatim =
  (known) =>
  ({ pathname, searchParams }) => {
    if (pathname !== "/search" || searchParams.get("format") !== "jsonv2") return [404];
    const query = searchParams.get("q").toLowerCase();
    const found = Object.entries(known).filter(([name]) => name.toLowerCase().includes(query));
    const entry = ([name, [lon, lat]]) => ({ lat: `${lat}`, lon: `${lon}`, display_name: name });
    return [200, JSON.stringify(found.map(entry))];
  };
