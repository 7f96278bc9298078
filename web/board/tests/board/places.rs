//! What names become, with the towns that the page ships.

use std::sync::LazyLock;

use magic_tsp_board::places::{Found, Gazetteer, NameList, Place, Review};
use unicode_normalization::UnicodeNormalization;

const FILE: &[u8] = include_bytes!("../../../data/files/towns.bin");
/// A country, a town's English name, and its local one if that differs. The list is model-written, and
/// does not come from the towns' file.
const WELL_KNOWN: &str = include_str!("well-known-towns.tsv");

static TOWNS: LazyLock<Gazetteer> =
    LazyLock::new(|| Gazetteer::unpack(FILE, |text| text.nfd().collect()).unwrap());

fn review(text: &str) -> Review {
    Review::new(&NameList::of(text).unwrap(), &TOWNS, Vec::new())
}

fn title(place: &Place) -> String {
    format!("{}, {}", place.name, place.surroundings.split(" (").next().unwrap())
}

fn titles(review: &Review) -> Vec<String> {
    review.places().map(title).collect()
}

#[test]
fn the_file_is_small_and_a_damaged_one_is_refused() {
    assert!(FILE.len() <= 700_000);
    assert!(Gazetteer::unpack(&FILE[..FILE.len() / 2], str::to_owned).is_none());
}

#[test]
fn well_known_towns_are_the_first_suggestion_by_both_their_names() {
    let first = |name: &&str| TOWNS.suggest(name, 7).into_iter().next();
    let mut missed = Vec::new();
    for line in WELL_KNOWN.lines() {
        let (country, names) = line.split_once('\t').unwrap();
        let names = Vec::from_iter(names.split('\t'));
        let found = Vec::from_iter(names.iter().map(first));
        let is_right = |place: &Option<Place>| {
            place.as_ref().zip(found[0].as_ref()).is_some_and(|(place, english)| {
                place.surroundings.contains(country) && place.point == english.point
            })
        };
        if !found.iter().all(is_right) {
            missed.push((names, Vec::from_iter(found.iter().flatten().map(title))));
        }
    }
    println!("missed: {missed:?}");
    assert_eq!(WELL_KNOWN.lines().count(), 200);
    assert!(missed.len() <= 4);
}

#[test]
fn a_trip_through_the_alps_stays_in_the_alps() {
    let review = review("Lyon, Geneva, Turin, Milan, Padua, Zurich");
    let countries =
        review.places().map(|place| title(place).rsplit(", ").next().unwrap().to_owned());
    let expected = ["France", "Switzerland", "Italy", "Italy", "Italy", "Switzerland"];
    assert_eq!(Vec::from_iter(countries), expected);
    assert!((0..6).all(|index| review.doubt(index).is_none()));
}

#[test]
fn names_are_found_as_people_write_them() {
    for (typed, meant) in [
        ("Cologne", "Cologne, Germany"),
        ("Seville", "Seville, Spain"),
        ("seville", "Seville, Spain"),
        ("Venice", "Venice, Italy"),
        ("Cancun", "Cancún, Mexico"),
        ("Ghent", "Ghent, Belgium"),
        ("Frankfurt", "Germany"),
        ("Odesa", "Ukraine"),
        ("New York", "NY, United States"),
        ("Portland, Oregon", "Portland, OR, United States"),
        ("Portland, Maine", "Portland, ME, United States"),
        ("Portland ME", "Portland, ME, United States"),
        ("London, England", "United Kingdom"),
        ("London, Ontario", "Canada"),
        ("Prague, Czech Republic", "Prague, Czechia"),
        ("Washington, D.C.", "DC, United States"),
        ("75001 Paris", "Paris, France"),
        ("St. Louis, MO", "MO, United States"),
    ] {
        let found = titles(&review(typed));
        assert!(matches!(&found[..], [one] if one.ends_with(meant)), "{typed}: {found:?}");
    }
}

#[test]
fn one_odd_line_leaves_the_rest_a_list() {
    let review = review("Lyon\nGeneva\n<b>x</b>\nTurin");
    assert_eq!(review.entries().len(), 4);
    assert!(review.summary().ends_with("1 will be left out."));
}

#[test]
fn a_slip_anywhere_gets_a_suggestion_that_is_not_taken_unasked() {
    for typed in ["Mnuich", "Nunich", "Mumich", "Muniich", "Munich, Germny"] {
        let review = review(&format!("Vienna\n{typed}"));
        let entry = &review.entries()[1];
        assert_eq!((entry.found, entry.chosen), (Found::Similar, None), "{typed}");
        assert_eq!(title(&entry.places[0]), "Munich, Germany", "{typed}");
        assert!(review.summary().ends_with("1 will be left out."));
    }
    let mut review = review("Vienna\nXyzzy");
    review.retype(1, "Graz", &TOWNS);
    assert_eq!(titles(&review)[1], "Graz, Austria");
}

#[test]
fn namesakes_go_by_size_and_by_the_rest_and_a_far_stop_is_pointed_out() {
    assert_eq!(titles(&review("Dallas\nParis\nTyler\nWaco"))[1], "Paris, TX, United States");
    assert_eq!(titles(&review("Dallas\nParis\nTokyo\nSydney"))[1], "Paris, France");

    let mut review = review("Lyon\nParis\nNantes\nLille\nLyon");
    assert_eq!(review.doubt(1), None);
    assert_eq!(review.doubt(4).unwrap(), "The same place as Lyon above");
    let texan = review.entries()[1].places.iter().position(|it| it.surroundings.contains("TX"));
    review.choose(1, texan);
    assert!(review.doubt(1).unwrap().ends_with("km from the nearest other stop"));
}

#[test]
fn ordinary_lists_are_lists_of_names() {
    for list in [
        "1. Austin\n2. Dallas\n3. Waco",
        "1) Austin\r\n2) Dallas\r\n\r\n3) Waco\r\n",
        "1 Austin\n2 Dallas\n3 Waco",
        "• Austin\n• Dallas\n• Waco",
        "- Austin, TX\n- Dallas, TX\n- Waco, TX",
        "Day 1: Austin\nDay 2: Dallas\nDay 3: Waco",
        "Austin, Texas\nDallas, Texas\nWaco, Texas",
        "City\tState\nAustin\tTX\nDallas\tTX\nWaco\tTX",
        "Austin, TX, Dallas, TX, Waco, TX",
        "Austin → Dallas → Waco",
        "Austin\nDallas 75201\nWaco",
    ] {
        let expected = ["Austin", "Dallas", "Waco"].map(|it| format!("{it}, TX, United States"));
        assert_eq!(titles(&review(list)), expected, "{list}");
    }
    for table in ["Austin,30.27,-97.74\nWaco,31.55,-97.15", "1 2\n3 4", "[[0, 1], [1, 0]]"] {
        assert_eq!(NameList::of(table), None, "{table}");
    }
}

#[test]
fn an_address_is_never_taken_for_its_town() {
    let list = "10 Downing Street, London\n221B Baker Street, London";
    assert!(NameList::of(list).unwrap().looks_like_addresses());
    assert_eq!(review(list).unplaced(), [0, 1]);
}
