use magic_tsp_core::{MAX_CITIES, Metric};
use magic_tsp_formats::{MAX_FILE_BYTES, check_size};

use crate::*;

const PLANE: [(f64, f64); 2] = [(12.5, 80.0), (-95.0, 14.0)];
const GLOBE: [(f64, f64); 2] = [(8.5, 47.25), (-70.75, -33.5)];

#[test]
fn plane_tables_in_many_spellings_are_the_same() {
    for text in [
        "X,Y\r12.5,80\r-95,14",
        "y;x\n80;12,5\n\n;\n14;−95\n",
        "sep=|\nx|y\n12.5|80\n-95|14",
        "12,5 80,0\n-95,0 14,0",
        "12,5\t80\n-95\t14",
        "12.5, 80\n-95, 14",
        "2\n12.5 80\n-95 14",
        "0 12.5 80\n1 -95 14",
        ",x,y\n0,12.5,80\n1,-95,14",
        "# made by a script\n# x y\n  12.5 \t 80\n -95   14",
        "x (m)  y (m)\n12.5 80\n-95 14",
        "Northing [m],Easting [m],Weight\n80,12.5,3\n14,-95,4",
        "POINT_X,POINT_Y,\n12.5,80,\n-95,14,",
        "Stops,by x,and y\nxCoord,yCoord\n12.5,80\nxCoord,yCoord\n-95,14",
        "name\tx\ty\nA\t\t12.5\t80\nLongest\t-95\t14",
        "\"x\", \"y\"\n\"12.5\", \"80\"\n\"-95\", \"14\"",
        "```csv\nx,y\n１２．５,80\n-95,14\n```\n",
        "x,y,2023,2024\n12.5,80,1,2\n-95,14,3,4",
        "Z,North,East,12.5,80\nW,North,East,-95,14",
    ] {
        let document = parse(text);
        assert_eq!(coordinates(&document), PLANE, "{text}");
        assert_eq!(document.instance().metric(), Metric::Euclidean, "{text}");
        assert_eq!(document.warnings(), [""; 0], "{text}");
    }
}

#[test]
fn the_header_is_found_below_pages_of_comments() {
    assert_eq!(coordinates(&parse("# notes\n".repeat(600) + "y,x\n80,12.5\n14,-95")), PLANE);
}

#[test]
fn map_tables_in_many_spellings_are_the_same() {
    for text in [
        "LATITUDE (deg),Long.\n47.25,8.5\n-33.5,-70.75",
        "decimalLongitude,decimalLatitude\n8.5,47.25\n-70.75,-33.5",
        "stop_lat,stop_lon\n47.25,8.5\n-33.5,-70.75",
        "long_name,lat,lng\nA,47.25,8.5\nB,-33.5,-70.75",
        "X (lon),Y (lat)\n8.5,47.25\n-70.75,-33.5",
        "Breitengrad;Längengrad\n47,250;8,500\n-33,500;-70,750",
        "lat,lon\n47.25°,8.5°\n33.5° S,W 70.75",
        "47°15'0\"N 8°30'0\"E\n33°30'0\"S 70°45'0\"W",
        "8.5 E,47.25 N\n70.75 W,33.5 S",
        "lat,ns,lon,ew\n47.25,N,8.5,E\n33.5,S,70.75,W",
        "47.25 N 8.5 E\n33.5 S 70.75 W",
    ] {
        let document = parse(text);
        assert_eq!(coordinates(&document), GLOBE, "{text}");
        assert_eq!(document.instance().metric(), Metric::GreatCircle, "{text}");
        assert_eq!(document.warnings(), [""; 0], "{text}");
    }
}

#[test]
fn what_is_skipped_or_guessed_is_warned_of() {
    for (text, words) in [
        ("x,y\n12.5,80\n# 1,2\n-95,14", "line 3: skipped as a comment"),
        ("x y\n# \"a\n12.5 80\n# b\"\n-95 14", "lines 2, 4: skipped as a comment"),
        ("name,x,y\n#1 Depot,12.5,80\nB,-95,14", "line 2: read as a city"),
        ("x,y\n[m],[m]\n12.5,80\n-95,14", "line 2: skipped as part of the header"),
        ("| x | y |\n|---|--:|\n| 12.5 | 80 |\n| -95 | 14 |", "line 2: skipped as part"),
        ("name,x,y\nA,12.5,80\nTotal,-95,14\nTotal,-82.5,94", "line 4: skipped as a summary"),
        ("x,y,note\n12.5,80,a\n-95,14", "line 3: fewer cells"),
        ("x,y,z\n12.5,80,1\n-95,14,2", "`z` plays no part"),
        ("across,up\n12.5,80\n-95,14", "--columns lat=2,lon=1"),
        ("My many stops\n12.5 80\n-95 14", "line 1: taken as a title"),
        ("3\n12.5 80\n-95 14", "looks like a count, but 2 cities follow"),
        ("name x y\nA 12.5 80\nRoute 66 -95 14", "line 3: a number was taken"),
        ("name,x,y\n\"A,1,2\nB,3,4\nC\",12.5,80\nD,-95,14", "line 2: a quoted cell runs over"),
        ("x,y,gps lat,home lon\n12.5,80,1,2\n-95,14,3,4", "the coordinates are `x`, `y`"),
    ] {
        assert_eq!(coordinates(&parse(text)), PLANE, "{text}");
        assert_warns(&parse(text), words);
    }
    assert_warns(&parse("47.3769, 8.5417\n50.0647, 19.945"), "--columns lat=1,lon=2");
    assert_warns(&parse("1,12,\n2,95,\n3,40,\n4,71,"), "counts up like an id");
}

#[test]
fn what_cannot_be_read_is_refused_with_its_line() {
    for (text, words) in [
        ("x,y\r\n\r\n1,2\r\n3,\r\n", "line 4: y is missing"),
        ("NaN,4\n1,2\n3,4", "line 1: x `NaN`"),
        ("x,y\n1,2\n#N/A,#N/A", "line 3: x `#N/A`"),
        ("x,y\n1,2\n1e300,2", "line 3: x `1e300`"),
        ("name,x,y\n\"two\nlines\",1,2\nB,one,2", "line 4: x `one`"),
        ("x,y\n12,5,80,3", "line 2: the row has 4 cells"),
        ("x,y,name\n1,2,\"A\n3,4,B\n5,6,C", "line 2: a quote is never closed"),
        ("5,12,80\n9,95,14", "3 columns hold numbers"),
        ("x,y,lat,lon\n1,2,3,4", "--columns"),
        ("from_lat,from_lon,to_lat,to_lon\n1,2,3,4", "could all be coordinates"),
        ("lat,height\n1,2", "`lat` has no second coordinate"),
        ("City Name Lat Lon\nLyon 45 4", "latitude is mentioned"),
        ("x (m),y (km)\n1,2", "different units"),
        ("lat (rad),lon (rad)\n1,2", "radians"),
        ("lat,lon\n8.5 E,47 N", "swapped"),
        ("lat,lon\n5400000,500000", "projected"),
        ("x\ty\n1,234\t5,678", "decimals or thousands"),
        ("name,address\nA,Main Street", "there are no cities"),
        ("x,y\n", "there are no cities"),
        ("x,y\n1,2\n3,4\0\n5,6\n7,8\n9,10\n", "line 3: there is a NUL byte"),
        ("PK\x03\x04", "save the sheet as CSV"),
    ] {
        assert_refused(text, words);
    }
}

#[test]
fn thousands_are_told_from_decimals_by_the_other_numbers() {
    for text in [
        "x,y\n\"1,234\",\"5,678.5\"",
        "x;y\n1.234;5.678,5",
        "x;y\n1 234;5\u{A0}678,5",
        "x;y\n1'234;5'678.5",
    ] {
        assert_eq!(coordinates(&parse(text)), [(1234.0, 5678.5)], "{text}");
    }
    assert_warns(&parse("x;y\n1.234;5"), "`1.234` was read as decimals");
    assert_eq!(coordinates(&choose("x\ty\n1,234\t5", "decimal=point").unwrap()), [(1234.0, 5.0)]);
    assert_eq!(coordinates(&choose("x\ty\n1,234\t5", "decimal=comma").unwrap()), [(1.234, 5.0)]);
}

#[test]
fn names_keep_their_spaces_and_quotes() {
    for text in [
        "name x y\nNew York 1 2\nRio de Janeiro 3 4",
        "New York 1 2\nRio de Janeiro 3 4",
        "1 2 \"New York\"\n3 4 Rio de Janeiro",
        "x,y,Shop\n1,2,New York\n3,4,Rio de Janeiro",
        "City ID,City Name,x,y\n7,New York,1,2\n9,Rio de Janeiro,3,4",
    ] {
        assert_eq!(labels(&parse(text)), ["New York", "Rio de Janeiro"], "{text}");
        assert_eq!(coordinates(&parse(text)), [(1.0, 2.0), (3.0, 4.0)], "{text}");
    }
    assert_eq!(labels(&parse("<b>A</b>,1,2\n\"Big\" Joe,3,4")), ["<b>A</b>", "\"Big\" Joe"]);
}

#[test]
fn encodings_are_told_from_the_bytes() {
    let text = "name,x,y\nKöln,1,2\n";
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(parse(Vec::from_iter(text.encode_utf16().flat_map(to_bytes))), parse(text));
    }
    assert_eq!(parse(format!("\u{FEFF}{text}\x1A")), parse(text));
    let mixed = parse([text.as_bytes(), b"Troms\xF8,3,4"].concat());
    assert_eq!(labels(&mixed), ["Köln", "Tromsø"]);
    assert_warns(&mixed, "Windows-1252");
}

#[test]
fn columns_are_chosen_by_header_or_position() {
    let text = "Export\nkey,\"across, m\",up,who\n7,8.5,47.25,A\n9,-70.75,-33.5,B";
    for columns in ["lon=Across, m,lat=UP,id=key", "lat=3, lon=2, name=4, id=1"] {
        let document = choose(text, columns).unwrap();
        assert_eq!(coordinates(&document), GLOBE);
        assert_eq!(document.instance().metric(), Metric::GreatCircle);
        assert_eq!((document.find_city("9"), document.name(1)), (Ok(1), Some("B")));
    }
    for (columns, words) in [
        ("x=2", "either x and y"),
        ("x=2,y=2", "one column"),
        ("x=2,y=5", "from 1 to 4"),
        ("x=2,y=down", "no column `down`"),
        ("w=1", "not `w`"),
        ("lat=3,lon=2,z=1", "z goes with x and y"),
    ] {
        assert!(choose(text, columns).unwrap_err().to_string().contains(words), "{columns}");
    }
}

#[test]
fn limits_are_exact() {
    assert!(check_size("big.csv", MAX_FILE_BYTES).is_ok());
    assert!(check_size("big.csv", MAX_FILE_BYTES + 1).unwrap_err().to_string().contains("256 MB"));
    let most = "5,2\n".repeat(MAX_CITIES);
    assert_eq!(parse(&most).instance().cities(), MAX_CITIES);
    assert_refused(most + "5,2", "limit of 1000000");
}

#[test]
fn both_coordinates_may_share_a_cell() {
    for text in [
        "name,where,load,minutes\nA,\"47.25, 8.5\",4,10\nB,\"-33.5,-70.75\",9,5",
        "A\t(47.25, 8.5)\nB\t(-33.5, -70.75)",
        "Stops\nname;lon/lat\nA;8,5 47,25\n\nB;-70,75 -33,5",
        "name,WKT\nA,POINT Z (8.5 47.25 400)\nB,SRID=4326;Point(-70.75 -33.5)",
        "name,position\nA,N 47° 15.000 E 008° 30.000\nB,S 33° 30.000 W 070° 45.000",
        "name|map\nA|https://maps.example/@47.25,8.5,14z\nB|geo:-33.5,-70.75",
    ] {
        let document = parse(text);
        assert_eq!(
            (coordinates(&document), labels(&document)),
            (GLOBE.into(), vec!["A".into(), "B".into()]),
            "{text}"
        );
        assert_eq!(document.instance().metric(), Metric::GreatCircle, "{text}");
    }
    let text = "A\t8.5, 47.25\nB\t-70.75, -33.5";
    assert_warns(
        &parse(text),
        "read as latitude and longitude; if it is not, give its order with --columns lon=2,lat=2",
    );
    assert_eq!(coordinates(&choose(text, "lon=2,lat=2").unwrap()), GLOBE);
    assert_eq!(
        parse("WKT\nPOINT (500100 5400200)\nPOINT (500300 5400900)").instance().metric(),
        Metric::Euclidean
    );
    assert_refused("name,gps\nA,\"47.25, 8.5\"\nB,\"47.5, 8.75\"\n\nC,unknown", "line 5");
    assert_refused("name,gps\nC,unknown\nA,\"47.25, 8.5\"\nB,\"47.5, 8.75\"", "line 2");
}

#[test]
fn a_table_on_its_side_is_turned_upright() {
    let points = [(1.0, 5.0), (9.0, 2.0), (4.0, 4.0), (7.0, 8.0)];
    for text in ["1 9 4 7\n5 2 4 8", "name,A,B,C,D\ny,5,2,4,8\nx,1,9,4,7"] {
        assert_eq!(coordinates(&parse(text)), points, "{text}");
    }
    assert_refused("x,1,9,4,7\ny,5,two,4,8", "in column 3, y `two`");
}

#[test]
fn addresses_are_never_toured_by_their_numbers() {
    for text in [
        "12 Broadway, New York, NY 10001\n7 Bowery, New York, NY 10002",
        "Hauptstraße;12;10115;Berlin\nRingstraße;7;80331;München",
        "Hauptstraße 12, 10115 Berlin\nAm Weg 7, 80331 München",
        "name,street,no,zip,parcels\nA,High Street,12,62701,3\nB,Low Road,7,62704,1",
        "name,address,demand,minutes\nA,12 Mill Road,4,10\nB,7 Quay Road,9,5",
    ] {
        assert_refused(text, "addresses");
    }
    for text in [
        "Mill Road,12.5,80\nQuay Road,-95,14",
        "address,x,y\n12 Mill Road,12.5,80\n7 Quay Road,-95,14",
    ] {
        assert_eq!(coordinates(&parse(text)), PLANE, "{text}");
    }
    assert_eq!(
        coordinates(&parse("Mill Road 12 80\nQuay Road 95 14")),
        [(12.0, 80.0), (95.0, 14.0)]
    );
}

#[test]
fn legacy_code_pages_are_detected() {
    for (encoding, names) in [
        (encoding_rs::WINDOWS_1250, ["Łódź", "Białystok", "Gdańsk", "Częstochowa"]),
        (encoding_rs::WINDOWS_1251, ["Москва", "Самара", "Казань", "Нижний Новгород"]),
        (encoding_rs::WINDOWS_1252, ["Köln", "Tromsø", "Besançon", "Málaga"]),
        (encoding_rs::WINDOWS_1253, ["Αθήνα", "Θεσσαλονίκη", "Πάτρα", "Ηράκλειο"]),
        (encoding_rs::SHIFT_JIS, ["東京", "大阪", "さいたま", "名古屋"]),
        (encoding_rs::GBK, ["北京", "上海", "广州", "深圳"]),
    ] {
        let text =
            String::from_iter(names.iter().zip(1..).map(|(name, x)| format!("{name},{x}0,7\n")));
        assert_eq!(labels(&parse(encoding.encode(&text).0)), names);
    }
}
