use magic_tsp_core::Metric;

use crate::*;

fn nodes(kind: &str, lines: &str) -> String {
    let cities = lines.lines().count();
    format!(
        "TYPE: TSP\nDIMENSION: {cities}\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n{lines}\n"
    )
}

fn matrix(cities: usize, layout: &str, weights: &str) -> String {
    format!(
        "DIMENSION: {cities}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n\
         EDGE_WEIGHT_SECTION\n{weights}\n"
    )
}

#[test]
fn every_layout_gives_the_same_matrix() {
    let full = parse(matrix(4, "FULL_MATRIX", "9999 1 2 3\n1 9999 4 5\n2 4 9999 6\n3 5 6 9999"));
    assert_eq!(full.instance().distance(3, 1), 5.0);
    for (layouts, weights) in [
        (["UPPER_ROW", "LOWER_COL"], "1 2 3 4 5 6"),
        (["LOWER_ROW", "UPPER_COL"], "1 2 4 3 5 6"),
        (["UPPER_DIAG_ROW", "LOWER_DIAG_COL"], "0 1 2 3 0 4 5 0 6 0"),
        (["LOWER_DIAG_ROW", "UPPER_DIAG_COL"], "0 1 0 2 4 0 3 5 6 0"),
    ] {
        for layout in layouts {
            assert_eq!(parse(matrix(4, layout, weights)), full, "{layout}");
        }
    }
}

#[test]
fn display_coordinates_follow_their_ids() {
    let document = parse(matrix(2, "UPPER_ROW", "7") + "DISPLAY_DATA_SECTION\n2 3 4\n1 0 0");
    assert_eq!(coordinates(&document), [(0.0, 0.0), (3.0, 4.0)]);
    assert_eq!(document.instance().distance(0, 1), 7.0);
}

#[test]
fn each_metric_rounds_its_own_way() {
    for (kind, distance) in
        [("EUC_2D", 50.0), ("ceil_2d", 51.0), ("ATT", 16.0), ("MAN_2D", 70.0), ("MAX_2D", 40.0)]
    {
        assert_eq!(parse(nodes(kind, "1 0 0\n2 30 40.2")).instance().distance(0, 1), distance);
    }
}

#[test]
fn rounding_is_only_given_up_where_it_leaves_nothing() {
    let metric = |kind, lines| parse(nodes(kind, lines)).instance().metric();
    assert_eq!(metric("EUC_2D", "1 0.1 0.1\n2 0.9 0.95"), Metric::Euclidean);
    assert_eq!(metric("CEIL_2D", "1 47.31 8.52\n2 47.39 8.57"), Metric::Euclidean);
    assert_eq!(metric("EUC_2D", "1 0 0\n2 1 1"), Metric::Euc2d);
    assert_eq!(metric("EUC_2D", "1 0 0\n2 0.5 1.5"), Metric::Euc2d);
    assert_warns(&parse(nodes("EUC_2D", "1 0 0\n2 0.5 1.5")), "coarse");
    assert_warns(&parse(nodes("GEO", "1 45.764 4.8357\n2 50.9375 6.9603")), "decimal degrees");
}

#[test]
fn fixed_edges_go_by_the_files_ids() {
    let text = nodes("EUC_2D", "30 0 0\n10 5 5\n20 9 0") + "FIXED_EDGES_SECTION\n20 30\n-1\nEOF";
    assert_eq!(parse(&text).instance().fixed_edges(), [(2, 0)]);
    assert_refused(text.replace("20 30", "20 40"), "line 9: a fixed edge ends at city 40");
}

#[test]
fn unused_parts_are_warned_of() {
    let pair = nodes("EUC_2D", "1 0 0\n2 5 5");
    assert_warns(&parse(format!("{pair}COLOUR_SECTION\n1 0\n2 7\nEOF")), "line 7: ignored");
    assert_warns(&parse(format!("{pair}EOF\n3 9 9")), "line 8: ignored");
}

#[test]
fn faults_are_refused() {
    let pair = nodes("EUC_2D", "1 0 0\n2 5 5");
    for (text, words) in [
        (nodes("EUC_2D", "1 0 0\n1 5 5"), "line 6: city 1 was already given on line 5"),
        (nodes("EUC_2D", "1 0 0\n2 nan 5"), "line 6: `nan` is not a number"),
        (nodes("EUC_2D", "1 0 0 0\n2 5 5 5"), "line 5"),
        (nodes("EUC_3D", "1 0 0\n2 5 5 5"), "three coordinates"),
        (nodes("XRAY1", "1 0 0 0\n2 5 5 5"), "`XRAY1` is not supported"),
        (format!("{pair}3 9 9"), "promises 2 cities, but 3"),
        (format!("{pair}3 9").replace(": 2", ": 5"), "promises 5 cities, but 2"),
        (format!("{pair}DIMENSION: 3"), "already given on line 2"),
        (pair.replace("TSP", "CVRP"), "change TYPE to TSP"),
        (pair.replace("TSP", "TOUR"), "--initial"),
        (pair.replace(": 2", ": -2"), "not a count"),
        (pair.replace(": 2", ": 99999999999999999999999"), "limit of 1000000"),
        (pair.replace("NODE_COORD_SECTION\n", ""), "outside any section"),
        (pair.replace("EDGE_WEIGHT_TYPE: EUC_2D\n", ""), "EDGE_WEIGHT_TYPE is missing"),
        (matrix(2, "UPPER_ROW", "-1"), "negative"),
        (matrix(10_000, "UPPER_ROW", "1 2"), "takes 49995000 distances, but there are 2"),
        (matrix(10_001, "UPPER_ROW", "1 2"), "limit of 10000"),
    ] {
        assert_refused(text, words);
    }
}
