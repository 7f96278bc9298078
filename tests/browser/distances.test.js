// Matrices, edge lists, one-way distances and workbooks.
import assert from "node:assert/strict";

import { flow } from "./support/flow.js";
import { inMemory, nativeJson, reported } from "./support/native.js";

const table = (text) => inMemory("roads.csv", text);

flow("a one-way tour is the command line's, and shows its direction", async (user) => {
  await user.visit();
  await user.open(reported("osrm-table.json"));
  await user.solve();
  assert.equal(await user.length(), 2350);
  const native = nativeJson("solve", reported("osrm-table.json"), "--json");
  assert.deepEqual((await user.solution()).tour, native.tour);

  // The same triangle from the same start, travelled each way.
  const pictures = [];
  for (const rows of ["0,1,9\n9,0,1\n1,9,0", "0,9,1\n1,0,9\n9,1,0"]) {
    await user.open(table(rows));
    await user.solve();
    pictures.push(await user.picture());
  }
  assert.notEqual(pictures[0], pictures[1]);

  await user.open(reported("one-way.atsp"));
  await user.tab("Compare");
  await user.press("Run them all");
  await user.button("Run them all").waitFor();
  await user.sees("not for one-way distances");
  await user.tab("Watch");
  await user.sees("The networks cannot serve one-way distances");
});

flow("missing edges that leave no tour are explained by name", async (user) => {
  await user.visit();
  await user.open(table("from,to,km\nMill,Quay,1\nQuay,Barn,1\nBarn,Mill,1\nBarn,Inn,1"));
  await user.solve();
  assert.match(await user.page.getByRole("alert").textContent(), /^No tour exists, as Inn has/);
  assert.equal(await user.read("Tour length"), "—");
});

flow("a table in doubt can be read as something else", async (user) => {
  await user.visit();
  await user.open(reported("matrix-3.csv"));
  await user.sees("if its rows are cities with an id, x and y, say so below");
  await user.choose("Read as", "points");
  await user.press("Read again");
  await user.solve();
  assert.equal((await user.solution()).metric, "euclidean");
});

flow("workbooks and KMZ open, by a download of their own", async (user) => {
  const hasUnpacker = () => user.site.served.some(({ name }) => name.startsWith("unpacker"));
  await user.visit();
  await user.solve();
  assert.ok(!hasUnpacker());
  for (const file of ["places.xlsx", "places.kmz"]) {
    await user.press("Clear");
    await user.open(reported(file));
    await user.waitFor("Size", "8 cities");
    await user.solve();
    assert.equal(await user.read("Tour length"), "1,474.4 km");
  }
  assert.ok(hasUnpacker());
});
