//! Whatever a message advises gives the right answer, once it is done.

use crate::workbooks::{Sheet, xlsx};
use crate::*;

/// The options for each flag that `message` spells out, as a shell would pass them.
pub fn advised(message: &str) -> Vec<ReadOptions> {
    let mut all = Vec::new();
    for (at, _) in message.match_indices("--") {
        let Some((flag, rest)) = message[at..].split_once(' ') else { continue };
        for choice in rest.split(';').next().unwrap().split(" or ") {
            let value = match choice.strip_prefix('"') {
                Some(quoted) => quoted.split('"').next(),
                None => choice.split(' ').next(),
            };
            let (options, value) = (ReadOptions::default(), value.unwrap().to_owned());
            match flag {
                "--columns" if value.contains('=') => all.push(options.with_columns(Some(value))),
                "--read" if value.parse::<TableKind>().is_ok() => {
                    all.push(options.with_read(value.parse().ok()));
                }
                "--sheet" => all.push(options.with_sheet(Some(value))),
                _ => {}
            }
        }
    }
    all
}

fn messages(file: &[u8], options: &ReadOptions) -> String {
    read("test", file, options)
        .map_or_else(|error| error.to_string(), |it| it.warnings().join("; "))
}

const THREE: &str = "x,y\n1,2\n3,4\n4,6";
const TWO: &str = "x,y\n1,2\n3,4";
const PLACES: &str = "lat,lon\n47.25,8.55\n46.95,7.45";
const MATRIX: &str = "0,7,9,4\n7,0,5,8\n9,5,0,6\n4,8,6,0";

/// Files, what their message says, and a plain file of what their author meant.
const FLAGS: [(&str, &str, &str); 38] = [
    ("name,x,y\nA,1,2\nB,3,4\nTotal,4,6", "keep=4", THREE),
    ("name,x,y\nA,1,2\nB,3,4\n# C,4,6", "keep=4", THREE),
    ("A,1,2\nname,x,y\nB,3,4\nC,4,6", "keep=1", THREE),
    ("name,x,y\nA,1,2\n#old,9,9\nB,3,4", "skip=3", TWO),
    ("name,x,y\nA,1,2\nB,3,4\nTotal,90,90", "skip=4", TWO),
    ("name,x,y\nA,1,2\nC,,\nB,3,4", "skip=3", TWO),
    ("name,x,y\nA,1,2\nB,3,4\n\nWorking\nA,9,9", "skip=5-", TWO),
    ("name,x,y\nA,1,2\nB,3,4\n\nWorking\nleg,km,min\nA,9,9", "skip=5-", TWO),
    ("name,x,y\nA,1,2\nB,3,4\n\nvan,load,speed\nV,9,9", "skip=5-", TWO),
    (
        "A\n7,B\n9,5,C\n4,8,6,D\n\nPage two\n3,2,8,9,E",
        "skip=6",
        "0,7,9,4,3\n7,0,5,8,2\n9,5,0,6,8\n4,8,6,0,9\n3,2,8,9,0",
    ),
    ("4 0\n1 2\n3 4\n4 6\n9 1", "skip=1", "x,y\n1,2\n3,4\n4,6\n9,1"),
    ("47.25,8.55\n46.95,7.45", "lat=1,lon=2", PLACES),
    ("8.55,47.25\n7.45,46.95", "lon=1,lat=2", PLACES),
    ("151.25,-33.85\n144.95,-37.85", "lat=2,lon=1", "lat,lon\n-33.85,151.25\n-37.85,144.95"),
    ("ra,dec\n8.55,47.25\n7.45,46.95", "lat=2,lon=1", PLACES),
    ("X (deg),Y (deg)\n8.55,47.25\n7.45,46.95", "lat=2,lon=1", PLACES),
    ("x,y,gps lat,home lon\n1,2,47.25,8.55\n3,4,46.95,7.45", "lon=4,lat=3", PLACES),
    ("A\t8.55, 47.25\nB\t7.45, 46.95", "lon=2,lat=2", PLACES),
    ("A\t(47, 8)\nB\t(46, 7)", "lat=2,lon=2", "lat,lon\n47,8\n46,7"),
    ("x,y,z (m)\n0,0,0\n3,4,12", "z=3", "0,13\n13,0"),
    ("x\ty\n1,000\t2\n3\t4", "decimal=comma", TWO),
    ("x;y\n1.000;2\n3;4", "decimal=comma", "x,y\n1000,2\n3,4"),
    ("0,1,2\n1,0,3\n2,3,0", "--read points", "x,y\n1,2\n0,3\n3,0"),
    ("0,5\n5,0", "--read matrix", "x,y\n0,0\n3,4"),
    ("3 7 9 4\n7 1 5 2\n9 5 7 6\n4 8 6 2", "--read matrix", "0,7,9,4\n7,0,5,2\n9,5,0,6\n4,8,6,0"),
    ("0 1 5\n1 2 7\n2 3 4\n3 0 9", "--read edges", "from,to,km\n0,1,5\n1,2,7\n2,3,4\n3,0,9"),
    ("1 2\n2 3\n3 4\n4 5\n5 1\n1 3", "--read edges", "from,to\n1,2\n2,3\n3,4\n4,5\n5,1\n1,3"),
    ("street,a,b\nHigh Street,1,2\nLow Road,3,4", "--read points", TWO),
    ("0,1,2,3,4\n1,0,7,9,4\n2,7,0,5,8\n3,9,5,0,6\n4,4,8,6,0", "skip=1", MATRIX),
    ("0,7,9,4\n7,0,5,8\n9,5,0,6\n4,8,6,0\n1,2,3,4", "skip=5-", MATRIX),
    (
        "0,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0\n\nKm\n0,7,9,4\n7,0,5,8\n9,5,0,6\n4,8,6,0",
        "skip=1-5",
        MATRIX,
    ),
    ("from,to,km,drive time\nA,B,1,7\nB,C,1,5\nC,A,1,9", "cost=4", "0,7,9\n7,0,5\n9,5,0"),
    ("from,to,km\nA,B,7\nB,C,5\nC,D,6\nD,A,4", "direction=one-way", "0,7,,\n,0,5,\n,,0,6\n4,,,0"),
    ("from,to,km\nA,B,7\nB,C,5\nC,,1\nC,A,9", "skip=4", "0,7,9\n7,0,5\n9,5,0"),
    (r#"{"depot": [9, 9], "my stops": [[1, 2], [3, 4]]}"#, "\"list=my stops\"", TWO),
    (
        r#"{"stops": [{"x": 1, "y": 2}, {"x": 3, "y": 4}], "office": {"x": 4, "y": 6}}"#,
        "list=stops+office",
        THREE,
    ),
    (r#"{"matrix": [[0, 1, 1], [1, 0, 1], [1, 1, 0]], "xy": [[1, 2], [3, 4]]}"#, "list=xy", TWO),
    (
        r#"<gpx><wpt lat="1" lon="1"/><rte><rtept lat="47.25" lon="8.55"/><rtept lat="46.95" lon="7.45"/></rte></gpx>"#,
        "list=rtept",
        PLACES,
    ),
];

fn distances_meant(plain: &str) -> Vec<Vec<f64>> {
    let is_matrix = plain.starts_with('0');
    let options = ReadOptions::default().with_read(is_matrix.then_some(TableKind::Matrix));
    rows(&read("test", plain.as_bytes(), &options).unwrap())
}

#[test]
fn each_flag_that_a_message_names_gives_what_was_meant() {
    for (file, words, meant) in FLAGS {
        let message = messages(file.as_bytes(), &ReadOptions::default());
        assert!(message.contains(words), "{file}\nno `{words}` in: {message}");
        let gives_it = |options: &ReadOptions| {
            read("test", file.as_bytes(), options)
                .is_ok_and(|it| rows(&it) == distances_meant(meant))
        };
        assert!(advised(&message).iter().any(gives_it), "{file}\n{message}");
        assert_ne!(
            try_parse(file).map(|it| rows(&it)).ok(),
            Some(distances_meant(meant)),
            "{file}"
        );
    }
}

#[test]
fn a_sheet_is_advised_only_if_it_can_be_read() {
    let sheets = [("Stops", "x,y\n9,9"), ("Notes", "Call first"), ("Next week", TWO)];
    let workbook = xlsx(&sheets.map(|(name, text)| Sheet::from_csv(name, text)));
    let [options] = &advised(&messages(&workbook, &ReadOptions::default()))[..] else { panic!() };
    assert_eq!(rows(&read("test", &workbook, options).unwrap()), distances_meant(TWO));
}

#[test]
fn no_warning_about_a_sample_names_a_flag_that_then_fails() {
    let mut followed = 0;
    for folder in ["inputs", "reported", "misread"] {
        for entry in inputs().with_file_name(folder).read_dir().unwrap() {
            let path = entry.unwrap().path();
            let bytes = std::fs::read(&path).unwrap();
            let Ok(document) = try_parse(&bytes) else { continue };
            for options in advised(&document.warnings().join("; ")) {
                let after = read("test", &bytes, &options)
                    .unwrap_or_else(|it| panic!("{path:?} {options:?}: {it}"));
                assert_ne!(after, document, "{path:?} {options:?}");
                followed += 1;
            }
        }
    }
    assert!(followed > 25, "{followed}");
}

const CVRP: &str = "TYPE: CVRP\nDIMENSION: 2\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\n\
    NODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 7\nDEPOT_SECTION\n1\n-1";
const FIVE: &str = "x,y\n0,0\n3,4";

/// Files, the edit that their message asks for, that edit, and what their author meant.
const EDITS: [(&str, &str, [&str; 2], &str); 19] = [
    (CVRP, "change TYPE to TSP", ["CVRP", "TSP"], FIVE),
    (
        "DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4",
        "add it as one of EUC_2D",
        ["NODE", "EDGE_WEIGHT_TYPE: EUC_2D\nNODE"],
        FIVE,
    ),
    (
        "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4",
        "correct DIMENSION",
        [": 3", ": 2"],
        FIVE,
    ),
    (
        "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\n1 0 0\n2 3 4",
        "put NODE_COORD_SECTION above",
        ["1 0 0", "NODE_COORD_SECTION\n1 0 0"],
        FIVE,
    ),
    ("name,x,y\nA, Ltd,1,2\nB,3,4", "put quotes around", ["A, Ltd", "\"A, Ltd\""], TWO),
    ("name,x,y\n\"A,1,2\nB,3,4", "add or remove a `\"`", ["\"A", "A"], TWO),
    ("name,x,y\nA,1,\nB,3,4", "add it", ["1,\n", "1,2\n"], TWO),
    ("x (m),y (km)\n1,2\n3,4", "convert one of them", ["km", "m"], TWO),
    (
        "0,7,9,4\n7,0,-1,8\n9,-1,0,6\n4,8,6,0",
        "write inf for a missing edge",
        ["-1", "inf"],
        "0,7,9,4\n7,0,,8\n9,,0,6\n4,8,6,0",
    ),
    (
        "0,7,0,4\n7,0,5,0\n0,5,0,6\n4,0,6,0",
        "write inf instead",
        ["7,0,4\n7,0,5,0\n0,5,0,6\n4,0", "7,inf,4\n7,0,5,inf\ninf,5,0,6\n4,inf"],
        "0,7,,4\n7,0,5,\n,5,0,6\n4,,6,0",
    ),
    (
        "id,7,9,4\n7,0,5,8\n9,5,0,6\n4,8,6,0",
        "put the diagonal's mark in the corner",
        ["id", "0"],
        MATRIX,
    ),
    (
        "0,7 km,9 min\n7 km,0,5 km\n9 min,5 km,0",
        "give all in one unit",
        ["min", "km"],
        "0,7,9\n7,0,5\n9,5,0",
    ),
    ("0,7 m,9\n7 m,0,1 km\n9,1 km,0", "give it one", ["9", "9 m"], "0,7,9\n7,0,1000\n9,1000,0"),
    (
        "0,7:00,1:00:00\n7:00,0,5:00\n1:00:00,5:00,0",
        "write all times as h:mm:ss",
        [
            "7:00,1:00:00\n7:00,0,5:00\n1:00:00,5:00",
            "0:07:00,1:00:00\n0:07:00,0,0:05:00\n1:00:00,0:05:00",
        ],
        "0,7,60\n7,0,5\n60,5,0",
    ),
    (
        r#"{"depot": [1, 2], "stops": [{"x": 3, "y": 4}, {"x": 4, "y": 6}]}"#,
        "write its place as the others",
        ["[1, 2]", r#"{"x": 1, "y": 2}"#],
        THREE,
    ),
    (
        "0,10,20,30,40,900\n10,0,1,1,1,1\n20,1,0,1,1,1\n30,1,1,0,1,1\n40,1,1,1,0,1\n900,1,1,1,1,0",
        "empty the cell in their corner",
        ["0,10,20", ",10,20"],
        "0,1,1,1,1\n1,0,1,1,1\n1,1,0,1,1\n1,1,1,0,1\n1,1,1,1,0",
    ),
    (
        "from,to,km\nMill,B,7\nB,C,5\nC,MILL,9",
        "spell them alike",
        ["MILL", "Mill"],
        "0,7,9\n7,0,5\n9,5,0",
    ),
    (
        "p sp 2 3\ne 1 2 7\ne 2 3 5\ne 3 1 9",
        "correct the count",
        ["sp 2", "sp 3"],
        "0,7,9\n7,0,5\n9,5,0",
    ),
    (
        "<kml><Placemark><Point><coordinates>8,55,47,25</coordinates></Point></Placemark><Placemark><Point><coordinates>7.45,46.95</coordinates></Point></Placemark></kml>",
        "write points instead",
        ["8,55,47,25", "8.55,47.25"],
        PLACES,
    ),
];

#[test]
fn each_edit_that_a_message_asks_for_gives_what_was_meant() {
    for (file, words, [old, new], meant) in EDITS {
        let message = messages(file.as_bytes(), &ReadOptions::default());
        assert!(message.contains(words), "{file}\nno `{words}` in: {message}");
        assert_eq!(rows(&parse(file.replace(old, new))), distances_meant(meant), "{file}");
    }
}

#[test]
fn another_type_is_advised_only_if_it_can_be_read() {
    let message = messages(CVRP.replace("EUC_2D", "SPECIAL").as_bytes(), &ReadOptions::default());
    assert!(message.contains("schedule") && !message.contains("change TYPE"), "{message}");
}
