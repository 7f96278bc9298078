//! Matrices and edge lists.

use magic_tsp_core::Metric;

use crate::*;

const INF: f64 = f64::INFINITY;
const BOTH_WAYS: [[f64; 4]; 4] =
    [[0., 7., 9., 4.], [7., 0., 5., 8.], [9., 5., 0., 6.], [4., 8., 6., 0.]];
const ONE_WAY: [[f64; 4]; 4] =
    [[0., 7.5, INF, 4.], [2., 0., 5., 8.], [9., 5., 0., INF], [4., 3., 6., 0.]];
const NAMES: [&str; 4] = ["X", "Y", "Old Mill", "Quay"];

fn read_as(text: &str, kind: TableKind) -> Result<Document, ReadError> {
    read("test", text.as_bytes(), &ReadOptions::default().with_read(Some(kind)))
}

#[test]
fn a_matrix_in_many_spellings_is_the_same() {
    for text in [
        "0 7 9 4\n7 0 5 8\n9 5 0 6\n4 8 6 0",
        "Distances in km\n4\n- 7 9 4\n7 - 5 8\n9 5 - 6\n4 8 6 -",
        "4 4\n9999 7 9 4\n7 9999 5 8\n9 5 9999 6\n4 8 6 9999",
        ",7,9,4\n7,,5,8\n9,5,,6\n4,8,6,",
        ",0,1,2,3\n0,,7,9,4\n1,7,,5,8\n2,9,5,,6\n3,4,8,6,",
        "0,1,2,3\n0,7,9,4\n7,0,5,8\n9,5,0,6\n4,8,6,0",
        "1;0;7;9;4\n2;7;0;5;8\n3;9;5;0;6\n4;4;8;6;0",
        "   0  1  2  3\n0  0  7  9  4\n1  7  0  5  8\n2  9  5  0  6\n3  4  8  6  0",
        "NaN,7,9,4\n7,0,5,8\n9,5,0,6\n4,8,6,0",
        "# saved\n0.0e+00 7.0e+00 9.0e+00 4.0e+00\n7 0 5 8\n9 5 0 6\n4 8 6 0.00",
        ",,,,A,B,C,D\n,,,A,0,7,9,4\n,,,B,7,0,5,8\n,,,C,9,5,0,6\n,,,D,4,8,6,0",
        "7\n9 5\n4 8 6",
        "4\n7\n9 5\n4 8 6",
        "0\n7 0\n9 5 0\n4 8 6 0",
        "0,,,\n7,0,,\n9,5,0,\n4,8,6,0",
        "7 9 4\n5 8\n6",
        "0 7 9 4\n0 5 8\n0 6\n0",
        "0,7,9,4\n,0,5,8\n,,0,6\n,,,0",
        ",7,9,4\n,,5,8\n,,,6\n,,,",
        "0 7 9 4\n7.0000000000000009 0 5 8\n9 5 0 6\n4 8 6 0",
    ] {
        let document = parse(text);
        assert_eq!(rows(&document), BOTH_WAYS, "{text}");
        assert_eq!(document.warnings(), [""; 0], "{text}");
    }
    let numbered = parse("id,12,40,31,7\n12,0,7,9,4\n40,7,0,5,8\n31,9,5,0,6\n7,4,8,6,0");
    assert_eq!(rows(&numbered), BOTH_WAYS);
    assert_warns(&numbered, "read as ids");
    let filled_above = parse("0 7 9 4\n0 0 5 8\n0 0 0 6\n0 0 0 0");
    assert_eq!(rows(&filled_above), BOTH_WAYS);
    assert_warns(&filled_above, "one triangle");
}

#[test]
fn names_may_stand_above_a_matrix_or_beside_it() {
    for text in [
        "From/to,X,Y,Old Mill,Quay\nX,0,7,9,4\nY,7,0,5,8\nOld Mill,9,5,0,6\nQuay,4,8,6,0",
        "X,Y,Old Mill,Quay\nX,0,7,9,4\nY,7,0,5,8\nOld Mill,9,5,0,6\nQuay,4,8,6,0",
        ",X,Y,Old Mill,Quay\nX,,7,9,4\nY,7,0,5,8\nOld Mill,9,5,0,6\nQuay,4,8,6,0",
        "X,0,7,9,4\nY,7,0,5,8\nOld Mill,9,5,0,6\nQuay,4,8,6,0",
        ",Quay,X,Y,Old Mill\nX,4,0,7,9\nY,8,7,0,5\nOld Mill,6,9,5,0\nQuay,0,4,8,6",
        "| | X | Y | Old Mill | Quay |\n|---|---|---|---|---|\n| X | 0 | 7 | 9 | 4 |\n| Y | 7 | 0 | 5 | 8 |\n| Old Mill | 9 | 5 | 0 | 6 |\n| Quay | 4 | 8 | 6 | 0 |",
        ",X,Y,Old Mill,Quay\nX,same,7,9,4\nY,7,0,5,8\nOld Mill,9,5,0,6\nQuay,4,8,6,0",
        "X\nY\t7\nOld Mill\t9\t5\nQuay\t4\t8\t6",
        "\tX\tY\tOld Mill\nY\t7\nOld Mill\t9\t5\nQuay\t4\t8\t6",
    ] {
        let document = parse(text);
        assert_eq!(
            (rows(&document), labels(&document)),
            (BOTH_WAYS.map(Vec::from).into(), NAMES.map(String::from).into()),
            "{text}"
        );
    }
    assert_eq!(labels(&parse("A,B,C,D\n0,7,9,4\n7,0,5,8\n9,5,0,6\n4,8,6,0")), ["A", "B", "C", "D"]);
}

#[test]
fn one_way_and_missing_edges_are_kept_in_every_format() {
    for text in [
        "0;7,5;;4\n2;0;5;8\n9;5;0;inf\n4;3;6;0",
        "0 7.5 1.7976931348623157e308 4\n2 0 5 8\n9 5 0 NaN\n4 3 6 0",
        "[[0, 7.5, null, 4], [2, 0, 5, 8], [9, 5, 0, null], [4, 3, 6, 0]]",
        "d = np.array([[0, 7.5, np.inf, 4],\n [2, 0, 5, 8],\n [9, 5, 0, float('inf')],\n [4, 3, 6, 0]], dtype=float)",
        "TYPE: ATSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 7.5 inf 4 2 0 5 8\n9 5 0 INF 4 3 6 0",
        "source,target,km\n1,2,7.5\n1,4,4\n2,1,2\n2,3,5\n2,4,8\n3,1,9\n3,2,5\n4,1,4\n4,2,3\n4,3,6",
    ] {
        let document = parse(text);
        assert_eq!(rows(&document), ONE_WAY, "{text}");
        let stored = serde_json::to_string(&document).unwrap();
        assert_eq!(serde_json::from_str::<Document>(&stored).unwrap(), document);
    }
}

#[test]
fn an_edge_list_in_many_spellings_is_the_same() {
    for text in [
        "X,Y,7\nX,Old Mill,9\nX,Quay,4\nY,Old Mill,5\nY,Quay,8\nOld Mill,Quay,6",
        "id;Distance (km);To;From\n1;7;Y;X\n2;9;Old Mill;X\n3;4;Quay;X\n4;5;Old Mill;Y\n5;8;Quay;Y\n6;6;Quay;Old Mill",
        "4 6\n3 4 6\n1 2 7\n1 3 9\n1 4 4\n2 3 5\n2 4 8",
        "u v w\n0.0 1.0 7\n0.0 2.0 9\n0.0 3.0 4\n1.0 2.0 5\n1.0 3.0 8\n2.0 3.0 6",
        "[(0, 1, 7), (0, 2, 9), (0, 3, 4), (1, 2, 5), (1, 3, 8), (2, 3, 6)]",
        "{(0, 1): 7, (0, 2): 9, (0, 3): 4, (1, 2): 5, (1, 3): 8, (2, 3): 6}",
        "c DIMACS\np edge 4 6\ne 1 2 7\ne 1 3 9\ne 1 4 4\ne 2 3 5\ne 2 4 8\ne 3 4 6",
        "0 1 {'weight': 7}\n0 2 {'weight': 9}\n0 3 {'weight': 4}\n1 2 {'weight': 5}\n1 3 {'weight': 8}\n2 3 {'weight': 6}",
        ",level_0,level_1,0\n0,A,B,7\n1,A,C,9\n2,A,D,4\n3,B,C,5\n4,B,D,8\n5,C,D,6",
        "from,from_x,from_y,to,to_x,to_y,km\nA,0,0,B,1,0,7\nA,0,0,C,1,1,9\nA,0,0,D,0,1,4\nB,1,0,C,1,1,5\nB,1,0,D,0,1,8\nC,1,1,D,0,1,6",
        "[[{from: 0, to: 1, km: 7}, {from: 0, to: 2, km: 9}, {from: 0, to: 3, km: 4}], [{from: 1, to: 2, km: 5}, {from: 1, to: 3, km: 8}], [{from: 2, to: 3, km: 6}]]",
    ] {
        let document = parse(text);
        assert_eq!(rows(&document), BOTH_WAYS, "{text}");
        assert_eq!(document.warnings(), [""; 0], "{text}");
    }
    assert_warns(&parse("from,to,km\nMill,B,1\nB,C,2\nC,MILL,3"), "`Mill` and `MILL`");
    let ring = "from,to,cost\nA,B,1\nB,C,2\nC,D,3\nD,A,4\nA,B,0.5";
    assert_eq!(rows(&parse(ring))[1], [0.5, 0.0, 2.0, INF]);
    assert_warns(&parse(ring), "--columns direction=one-way");
    assert_warns(&parse(ring), "line 6: the edge was given before");
    assert_eq!(rows(&choose(ring, "direction=one-way").unwrap())[1], [INF, 0.0, 2.0, INF]);
    assert_eq!(
        rows(&choose("1,A,B\n2,B,C\n3,C,A", "from=2,to=3,cost=1").unwrap())[0],
        [0.0, 1.0, 3.0]
    );
}

#[test]
fn doubt_names_the_flag_that_settles_it() {
    let small = "0,1,2\n1,0,3\n2,3,0";
    assert_warns(&parse(small), "--read points");
    assert_eq!(coordinates(&read_as(small, TableKind::Points).unwrap())[0], (1.0, 2.0));
    let ring = "0 1 5\n1 2 7\n2 3 4\n3 0 9";
    assert_warns(&parse(ring), "--read edges");
    assert_eq!(rows(&read_as(ring, TableKind::Edges).unwrap())[0], [0.0, 5.0, INF, 9.0]);
    assert_warns(&parse("0,5\n5,0"), "--read matrix");
    assert_eq!(rows(&read_as("0,5\n6,0", TableKind::Matrix).unwrap()), [[0.0, 5.0], [6.0, 0.0]]);
    assert_warns(
        &choose("0 7 9 4\n7 0 5 8\n9 5 0 6\n4 8 6 0", "x=2,y=3").unwrap(),
        "looks like a matrix",
    );
    assert_warns(
        &parse("0 7 0 4\n7 0 5 0\n0 5 0 6\n4 0 6 0"),
        "2 pairs of cities are at distance 0",
    );
}

#[test]
fn a_broken_matrix_is_refused_as_one_and_never_offered_coordinates() {
    for (text, words) in [
        ("0 7 9 4\n7 0 5 8\n9 5 0 6", "4 columns, but 3 rows"),
        ("0 7 9 4\n7 0 5 8\n9 5 0 6\n4 8 6 0\n1 2 3 4", "line 5"),
        ("0,7,9,4\n7,0,5\n9,5,0,6\n4,8,6,0", "line 2: the row has 3 distances"),
        ("0,7,9,4\n7,0,five,8\n9,5,0,6\n4,8,6,0", "line 2: `five` is not a number"),
        ("0,7,9,4\n7,0,-1,8\n9,5,0,6\n4,8,6,0", "write inf for a missing edge"),
        ("5\n0 7 9 4\n7 0 5 8\n9 5 0 6\n4 8 6 0", "5 cities are promised"),
        ("3 7 9 4\n2 1 5 8\n9 5 7 6\n4 8 6 2", "--read matrix"),
        ("A,B,C,D,name\n0,7,9,4,A\n7,0,5,8,B\n9,5,0,6,C\n4,8,6,0,D", "matrix"),
        ("[[0 7 ... 4]\n [7 0 ... 8]]", "savetxt"),
        ("from,to,km\nA,B,1\nB,C,2\nC,A", "line 4"),
    ] {
        assert_refused(text, words);
        assert!(!try_parse(text).unwrap_err().to_string().contains("x=2"), "{text}");
    }
}

#[test]
fn too_many_cities_are_refused_before_any_matrix_is_made() {
    let row = |city: usize| {
        Vec::from_iter((0..10_001).map(|other| if other == city { "0" } else { "1" })).join(",")
            + "\n"
    };
    assert_refused(String::from_iter((0..5).map(row)), "limit of 10000");
    let chain = String::from_iter((0..10_000).map(|city| format!("{city},{},1\n", city + 1)));
    assert_refused(format!("from,to,cost\n{chain}"), "limit of 10000");
}

#[test]
fn tsplib_edge_data_leaves_the_other_edges_missing() {
    for edges in
        ["EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n3 2\n-1", "ADJ_LIST\nEDGE_DATA_SECTION\n2 1 3 -1\n-1"]
    {
        let document = parse(format!(
            "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 3 0\nEDGE_DATA_FORMAT: {edges}"
        ));
        assert_eq!(rows(&document), [[0.0, 5.0, INF], [5.0, 0.0, 4.0], [INF, 4.0, 0.0]]);
        assert_eq!(coordinates(&document)[1], (3.0, 4.0));
    }
}

#[test]
fn a_third_coordinate_counts_under_each_metric_and_is_written_back() {
    for (metric, distance) in [("EUC_3D", 13.0), ("MAN_3D", 19.0), ("MAX_3D", 12.0)] {
        let document = parse(format!(
            "DIMENSION: 2\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n1 0 0 0\n2 3 4 12"
        ));
        assert_eq!(rows(&document)[0][1], distance);
        let back = choose(&written(OutputFormat::Csv, &document, true), "z=z").unwrap();
        assert_eq!((back.instance().metric(), rows(&back)[0][1]), (Metric::Euclidean3d, 13.0));
    }
}
