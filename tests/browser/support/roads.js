// Trips through Helsinki, on OSRM servers that run while the importing tests do.
import { after } from "node:test";

import { Neighbour, Osrm } from "./servers.js";
import { assertClose } from "./visitor.js";

export const STATION = [24.9414, 60.1703];
export const [car, foot] = [await Osrm.start("car"), await Osrm.start("foot")];
after(() => [car, foot].forEach((osrm) => osrm.stop()));
export const { joined: ERRAND, cutOff } = await car.places(STATION, 0.002);

export const table = (places) => `name,lon,lat\n${places.map((it, i) => `Stop ${i},${it}`).join("\n")}`;
export const legs = (tour) => tour.map((stop, index) => [stop, tour[(index + 1) % tour.length]]);
export const cost = (matrix, tour) => legs(tour).reduce((sum, [a, b]) => sum + matrix[a][b], 0);
export const tables = (server) => server.asked.filter((url) => url.pathname.includes("/table/"));
const counted = (url, name) => url.searchParams.get(name).split(";").length;
export const sizes = (server) =>
  tables(server).map((it) => counted(it, "sources") * counted(it, "destinations"));

/** The least cost of a round trip, by Held and Karp's dynamic programme. */
export function optimum(matrix) {
  const best = Array.from({ length: 2 ** matrix.length }, () => matrix.map(() => Infinity));
  best[1][0] = 0;
  best.forEach((ends, visited) =>
    ends.forEach((sum, last) =>
      matrix[last].forEach((leg, next) => {
        const longer = best[visited | (1 << next)];
        if (longer !== ends) longer[next] = Math.min(longer[next], sum + leg);
      }),
    ),
  );
  return Math.min(...best.at(-1).map((sum, last) => sum + matrix[last][0]));
}

export async function startRouter(user, osrm = car, name = "Driving routes") {
  const server = await Neighbour.start(user.site, osrm.relay);
  await user.useServer(name, server.url);
  return server;
}

/** Waits until the tour is on roads, and nothing more is being asked or solved. */
export async function arrives(user) {
  await user.sees("on roads from");
  await user.waitFor("Status", /Optimal|above optimal/);
  await user.button("Solve").waitFor();
  await user.page.getByText("Asking").waitFor({ state: "detached" });
}

/** A page with these `places` solved in straight lines, and a router that is not allowed yet. */
export async function prepare(user, places) {
  await user.visit();
  await user.paste(table(places));
  await user.waitFor("Size", `${places.length} cities`);
  await user.solve();
  return startRouter(user);
}

export async function drive(user) {
  await user.choose("Measure", "Driving time");
  await user.press("Allow");
}

/** The stops' places, in the order of the tour. */
export async function placesInOrder(user) {
  const { features } = JSON.parse((await user.download("GeoJSON")).bytes);
  return features.slice(0, -1).map((feature) => feature.geometry.coordinates);
}

/** Checks that the page has the optimum of `osrm`'s matrix, and returns that. */
export async function checkOptimal(user, osrm, kind = "durations", unit = 1) {
  const matrix = await osrm.matrix(await placesInOrder(user), kind);
  assertClose(cost(matrix, [...matrix.keys()]), optimum(matrix), 1e-6);
  assertClose((await user.solution()).length * unit, optimum(matrix), 1e-6);
  return matrix;
}
