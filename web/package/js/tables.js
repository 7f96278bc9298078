const KINDS = ["points", "latlon", "matrix"];

/**
 * Takes the cities out of `problem`, and leaves its options.
 * @param {Record<string, unknown>} problem
 * @returns {[kind: string, columns: number, values: Float64Array]}
 */
export function takeCities(problem) {
  const [kind, ...others] = KINDS.filter((name) => problem[name] != null);
  if (!kind || others.length) throw new TypeError("give exactly one of points, latlon and matrix");
  const [columns, values] = flatten(kind, problem[kind]);
  KINDS.forEach((name) => delete problem[name]);
  return [kind, columns, values];
}

/**
 * The numbers of the `table` called `kind`, row by row.
 * @param {string} kind
 * @param {unknown} table
 * @returns {[columns: number, values: Float64Array]}
 */
export function flatten(kind, table) {
  const rows = items(kind, table);
  let [columns, values] = [0, new Float64Array()];
  rows.forEach((row, index) => {
    const [name, entries] = [`${kind}[${index}]`, items(`${kind}[${index}]`, row)];
    if (index === 0) {
      columns = entries.length;
      values = new Float64Array(rows.length * columns);
    }
    if (entries.length !== columns) {
      throw new TypeError(`${name} has ${entries.length} numbers, and ${kind}[0] ${columns}`);
    }
    entries.forEach((entry, column) => {
      if (entry !== null && typeof entry !== "number" && typeof entry !== "bigint") {
        throw new TypeError(`${name}[${column}] is not a number`);
      }
      values[index * columns + column] = Number(entry ?? Infinity);
    });
  });
  return [columns, values];
}

/**
 * @param {string} name
 * @param {unknown} list
 */
function items(name, list) {
  if (typeof list !== "object" || list === null || !(Symbol.iterator in list)) {
    throw new TypeError(`${name} must be an array`);
  }
  return Array.from(/** @type {Iterable<unknown>} */ (list));
}
