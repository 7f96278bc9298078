// The table of towns. Its cells are parted by tabs, and it has three kinds of line:
//
//   #  A country: its name, its code, and its other names.
//   @  A state or region of that country: its name, and its code if that is of letters.
//      A town of that region: its steps north and east from the town before, in thousandths of a
//      degree; thousands of people; and its names.

/**
 * @typedef {{ geonameid: number, name: string, latitude: number, longitude: number,
 *   countrycode: string, population: number, admin1code: string, alternatenames: string[] }} City
 * @typedef {{ iso: string, iso3: string, name: string, languages: string }} Country
 * @typedef {{ code: string, name: string }} Region
 * @typedef {{ cityId: number, name: string, featureCode: string }} OlderCity
 */

/** GeoNames' codes for parts of towns, and for towns that are no more. */
const NO_TOWNS = ["PPLX", "PPLH", "PPLQ", "PPLW"];
/** About 10 km. */
const DISTRICT_DEGREES = 0.09;
/**
 * GeoNames does not say which language a name is in, and all of them would take twice the room that
 * there is. So a town gets those in Latin letters only if it is large, or has so many that it must be
 * well known.
 */
const LARGE = 250_000;
const RENOWNED = 22;
/** In Europe and the Americas, where such names are in use and not just transcribed, fewer will do. */
const RENOWNED_IN_LATIN = 12;
/** Of a town's names in its country's own script, so many are kept. */
const MOST_NATIVE = 6;
const LEAST_FOR_NATIVE = 50_000;

/** What people write, beyond a country's official and local names. */
const ALSO_CALLED = {
  AE: ["UAE"],
  CD: ["DR Congo", "DRC"],
  CI: ["Ivory Coast"],
  CZ: ["Czech Republic"],
  GB: ["UK", "Great Britain", "Britain"],
  KR: ["Korea"],
  MK: ["Macedonia"],
  MM: ["Myanmar", "Burma"],
  NL: ["Holland"],
  RU: ["Russian Federation"],
  SZ: ["Swaziland"],
  TR: ["Turkey"],
  US: ["United States of America", "America"],
};
/** Postal abbreviations that GeoNames has numbers in place of. */
const POSTAL = {
  AU: "01 ACT 02 NSW 03 NT 04 QLD 05 SA 06 TAS 07 VIC 08 WA",
  CA: "01 AB 02 BC 03 MB 04 NB 05 NL 07 NS 08 ON 09 PE 10 QC 11 SK 12 YT 13 NT 14 NU",
};
/** The Unicode scripts for those that `Intl.Locale` names otherwise. */
const SCRIPTS = { Hans: ["Hani"], Hant: ["Hani"], Jpan: ["Hani", "Hira"], Kore: ["Hang"] };

/**
 * Roughly what the page takes for the same name.
 * @param {string} name
 */
const key = (name) =>
  name.normalize("NFD").toLowerCase().replace(/[\u0300-\u036f'’]/g, "").replace(/[^\p{L}\p{M}\d]+/gu, " ");

/** @param {string[]} names */
const distinct = (names) => [...Map.groupBy(names, key).values()].map((alike) => alike[0]);

/**
 * Matches a name that is all in the script of the country with this code.
 * @param {string} country
 */
function nativeScript(country) {
  const script = new Intl.Locale("und", { region: country }).maximize().script ?? "Latn";
  const scripts = /** @type {Record<string, string[]>} */ (SCRIPTS)[script] ?? [script];
  return new RegExp(`^[${scripts.map((it) => `\\p{sc=${it}}`).join("")}\\p{M} -]+$`, "u");
}

/**
 * @param {City} city
 * @param {string[]} earlier What an older copy of GeoNames calls it, which is often the local name.
 * @param {RegExp} native
 */
function namesOf({ name, population, alternatenames }, earlier, native) {
  // Airports' codes are in capitals, and machines' transcriptions in lower case or with apostrophes.
  const isLatin = (/** @type {string} */ it) => /^\p{Lu}[\p{sc=Latn}\p{M} .-]+$/u.test(it);
  const latin = alternatenames.filter((it) => isLatin(it) && /\p{Ll}/u.test(it) && it.length < 26);
  // The spelling with accents is the one to show.
  const accents = (/** @type {string} */ it) => Number(/[^ -~]/.test(it));
  latin.sort((a, b) => accents(b) - accents(a));
  const isLatinCountry = native.test("a");
  const isRenowned = alternatenames.length >= (isLatinCountry ? RENOWNED_IN_LATIN : RENOWNED);
  const own = isLatinCountry ? [] : distinct(alternatenames.filter((it) => native.test(it)));
  const [first, ...others] = distinct([
    name,
    ...earlier,
    ...(population >= LARGE || isRenowned ? latin : []),
    ...(population >= LEAST_FOR_NATIVE ? own.slice(0, population >= LARGE ? Infinity : MOST_NATIVE) : []),
  ]);
  return [first, ...others.sort()];
}

/**
 * For the places whose kind is not known.
 * @param {City} city
 * @param {City} other
 */
function isDistrict(city, other) {
  const east = (city.longitude - other.longitude) * Math.cos((city.latitude * Math.PI) / 180);
  const degrees = Math.hypot(east, city.latitude - other.latitude);
  return degrees < DISTRICT_DEGREES && 2 * city.population < other.population;
}

/** @param {Country} country */
function countryLine({ iso, iso3, name, languages }) {
  const called = (/** @type {string} */ language) =>
    new Intl.DisplayNames([language, "en"], { type: "region" }).of(iso) ?? name;
  const local = languages.split(",").slice(0, 3).map((it) => it.split("-")[0]).filter(Boolean);
  const others = /** @type {Record<string, string[]>} */ (ALSO_CALLED)[iso] ?? [];
  return ["#", ...distinct([called("en"), iso, iso3, name, ...local.map(called), ...others])];
}

/**
 * @param {string} country
 * @param {string} code
 */
function postalCode(country, code) {
  const words = /** @type {Record<string, string>} */ (POSTAL)[country]?.split(" ") ?? [];
  const abbreviation = words.includes(code) ? words[words.indexOf(code) + 1] : code;
  return /^[A-Z]+$/.test(abbreviation) ? [abbreviation] : [];
}

/** @param {{ cities: City[], countries: Country[], regions: Region[], older: OlderCity[] }} sources */
export function towns({ cities, countries, regions, older }) {
  const olderCities = new Map(older.map((city) => [city.cityId, city]));
  const regionNames = new Map(regions.map(({ code, name }) => [code, name]));
  const large = cities.filter((city) => city.population >= LARGE);
  const isTown = (/** @type {City} */ city) => {
    const kind = olderCities.get(city.geonameid)?.featureCode;
    return kind ? !NO_TOWNS.includes(kind) : !large.some((other) => isDistrict(city, other));
  };
  const byCountry = Map.groupBy(cities.filter(isTown), (city) => city.countrycode);
  const lines = [];
  let before = [0, 0];
  for (const country of countries.filter(({ iso }) => byCountry.has(iso))) {
    lines.push(countryLine(country).join("\t"));
    const native = nativeScript(country.iso);
    const byRegion = Map.groupBy(byCountry.get(country.iso) ?? [], (city) => city.admin1code);
    for (const [code, inRegion] of [...byRegion].sort()) {
      const name = regionNames.get(`${country.iso}.${code}`) ?? "";
      lines.push(["@", name, ...postalCode(country.iso, code)].join("\t"));
      for (const city of inRegion.sort((a, b) => a.latitude - b.latitude)) {
        const earlier = olderCities.get(city.geonameid)?.name;
        const place = [city.latitude, city.longitude].map((degrees) => Math.round(1000 * degrees));
        const steps = place.map((it, axis) => it - before[axis]);
        before = place;
        const names = namesOf(city, earlier ? [earlier] : [], native);
        lines.push([...steps, Math.round(city.population / 1000), ...names].join("\t"));
      }
    }
  }
  return `${lines.join("\n")}\n`;
}
