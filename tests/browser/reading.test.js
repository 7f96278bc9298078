// What the page says of a file, and how its guesses are overruled.
import assert from "node:assert/strict";

import { flow } from "./support/flow.js";
import { inMemory, misread } from "./support/native.js";

flow("what was read, and its unit, stay with the cities", async (user) => {
  await user.visit();
  await user.open(misread("clock-cells.xlsx"));
  await user.solve();
  for (let visit = 0; visit < 2; visit++) {
    await user.sees("Read 7 cities from a matrix on sheet `Times`, in minutes.");
    await user.waitFor("Tour length", "236 min");
    await user.reloadSaved();
  }
  assert.equal((await user.solution()).unit, "min");
});

flow("rules that the tour does not keep stand beside it", async (user) => {
  await user.visit();
  await user.open(misread("time-windows.csv"));
  await user.solve();
  await user.sees("time windows (`tw_start`, `tw_end`) play no part in this tour");
  assert.match((await user.solution()).notes.join(), /magic-tsp schedule/);

  await user.open(misread("depot-column.csv"));
  await user.sees("`Dunhollow` is marked as the depot");
  assert.doesNotMatch(await user.page.getByRole("note").innerText(), /--from|time windows/);
});

flow("a guess that drops or adds a city is overruled by one press", async (user) => {
  await user.visit();
  await user.open(inMemory("stops.csv", "name,x,y\nA,1,2\nB,3,4\nC,9,1\nTotal,13,7"));
  await user.waitFor("Size", "3 cities");
  await user.press("Read line 5 too");
  await user.waitFor("Size", "4 cities");

  await user.open(misread("depot-apart.json"));
  await user.waitFor("Size", "7 cities");
  await user.press("Read stops");
  await user.waitFor("Size", "6 cities");
});

flow("a workbook's sheet is picked, and a faulty row left out", async (user) => {
  await user.visit();
  await user.open(misread("fault-on-second-sheet.xlsx"));
  await user.sees("`Places`, line 11");
  await user.press("Leave out line 11");
  await user.waitFor("Size", "7 cities");

  await user.choose("Sheet", "Orders");
  await user.sees("the columns are ambiguous");
  await user.choose("Column 2", "x");
  await user.choose("Column 3", "y");
  await user.press("Read again");
  await user.waitFor("Size", "12 cities");
});

flow("a drawing for plotters is one path", async (user) => {
  await user.visit();
  await user.solve();
  const { bytes } = await user.download("Plotter");
  assert.deepEqual(String(bytes).match(/<\w+/g), ["<svg", "<path"]);
});
