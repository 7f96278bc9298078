//! Records and links of every format. The samples stand for what users have: never change them.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use magic_tsp_board::record::{RecordError, decode, decode_link, encode, encode_link};
use magic_tsp_board::*;
use magic_tsp_core::{Instance, Metric, Route, Shape, random_stream};
use magic_tsp_formats::Document;

use crate::support::*;

const WORK_V3: &str = include_str!("samples/work-v3.txt");
const LINK_V3: &str = include_str!("samples/link-v3.txt");
const ROADS_V2: &str = include_str!("../../../../tests/browser/fixtures/roads-v2.txt");

/// A record as the releases before format 3 wrote it.
fn old_record(tour: &str, cities: &str) -> String {
    let route = r#""route":{"open":false,"from":null,"to":null}"#;
    format!(
        "{{\"version\":1,\"title\":\"old\",\"settings\":{{}},{route},\"tour\":{tour}}}\n{cities}"
    )
}

fn packed(record: &str) -> String {
    BASE64.encode(miniz_oxide::deflate::compress_to_vec_zlib(record.as_bytes(), 6))
}

fn through_a_link(desk: &Desk) -> Board {
    decode_link(&encode_link(desk.work(), None).unwrap()).unwrap().board
}

#[test]
fn the_samples_of_format_3_open_whole() {
    let saved = decode(WORK_V3).unwrap();
    let linked = decode_link(LINK_V3.trim()).unwrap();
    for work in [&saved, &linked] {
        assert_eq!(labels(&work.board), ["Total Wine", "City MUC", "=Ørsta, \"N\"", "Gym"]);
        assert_eq!(work.board.route(), Route { open: true, from: Some(2), to: None });
        assert_eq!((work.settings.seed, work.board.metric()), (7, Metric::GreatCircle));
        assert_eq!(work.board.tour().unwrap().answer.tour(), [2, 3, 0, 1]);
    }
    assert!(is_optimal(&saved.board) && !is_optimal(&linked.board));
    assert_eq!(encode(&saved), WORK_V3.replace("\"version\":3", "\"version\":4"));
}

#[test]
fn a_stop_called_total_survives_in_every_format() {
    let mut desk = desk(ERRANDS);
    solve(&mut desk, Settings::default());
    desk.edit(Edit::Rename(3, "Total Wine".into())).unwrap();
    let saved = "visit_order,id,name,lat,lon,leg_to_next,running_distance\n\
                 1,1,Home,40.75,-73.99,1,1\n2,2,Post office,40.76,-73.98,1,2\n3,3,Bank,40.73,-74,1,3\n\
                 4,4,Total Wine,40.77,-73.96,1,4\n5,5,Gym,40.72,-73.99,0,4\n";
    let linked = "lon,lat,name\n-73.99,40.75,\"Home\"\n-73.98,40.76,\"Post office\"\n\
                  -74,40.73,\"Bank\"\n-73.96,40.77,\"Total Wine\"\n-73.99,40.72,\"Gym\"\n";
    for board in [
        decode(&encode(desk.work())).unwrap().board,
        through_a_link(&desk),
        decode(&old_record("[0,1,3,4,2]", saved)).unwrap().board,
        decode(&old_record("null", saved)).unwrap().board,
        decode_link(&packed(&old_record("[0,1,3,4,2]", linked))).unwrap().board,
    ] {
        assert_eq!(labels(&board), labels(desk.board()));
        assert_eq!(board.cities().unwrap().instance(), desk.board().cities().unwrap().instance());
    }
}

#[test]
fn old_tables_keep_their_formulas_and_other_columns() {
    let saved = "\u{feff}visit_order,id,name,x,y,load,leg_to_next,running_distance\n\
                 1,A,'=Ø,0,0,3,1,1\n2,B,\"two\nlines\",-1,0,4,0,1\n";
    let work = decode(&old_record("null", saved)).unwrap();
    assert_eq!(labels(&work.board), ["=Ø", "two\nlines"]);
    assert!(encode(&work).contains(r#"{"header":"load","cells":["3","4"],"literals":[0,1]}"#));
    let linked = decode(&old_record("null", "x,y,name\n0,0,\"'=Ø\"\n1,0,\"\"\n")).unwrap();
    assert_eq!(labels(&linked.board), ["'=Ø", "City 2"]);
}

#[test]
fn old_tsplib_files_keep_their_metric_ids_and_fixed_edges() {
    let rounded = "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNAME: a: b\nNODE_COORD_SECTION\n\
                   7 0.1 0.2\n3 0.5 0.9\n5 0.7 0.1\nFIXED_EDGES_SECTION\n5 7\n-1\nEOF\n";
    let board = decode(&old_record("[0,1,2]", rounded)).unwrap().board;
    let document = board.cities().unwrap().document();
    assert_eq!((board.metric(), document.title()), (Metric::Euc2d, Some("a: b")));
    assert_eq!((document.label(0), document.instance().fixed_edges()), ("7".into(), &[(2, 0)][..]));

    let matrix = "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW\n\
                  EDGE_WEIGHT_SECTION\n0 \n1.5 0 \n2 4 0 \nFIXED_EDGES_SECTION\n1 3\n-1\nEOF\n";
    let board = decode(&old_record("[0,1,2]", matrix)).unwrap().board;
    assert_eq!(board.tour().unwrap().answer.length(), 7.5);
    assert_eq!(board.cities().unwrap().instance().fixed_edges(), [(0, 2)]);
    assert_eq!(decode(&old_record("null", &matrix[..90])), Err(RecordError::Damaged));
}

#[test]
fn a_link_keeps_ids_and_fixed_edges() {
    let codes = desk("code,lat,lon\nBER,52.52,13.405\nHAM,53.55,9.99\nMUC,48.13,11.58\n");
    assert_eq!(labels(&through_a_link(&codes)), labels(codes.board()));
    let numbers = desk("id,x,y\n40,0,0\n4,1,0\n17,5,5\n");
    assert_eq!(labels(&through_a_link(&numbers)), ["City 40", "City 4", "City 17"]);

    let fixed = desk(include_str!("samples/unit-fixed.tsp"));
    for board in [through_a_link(&fixed), decode(&encode(fixed.work())).unwrap().board] {
        assert_eq!(board.cities().unwrap().instance().fixed_edges(), [(0, 1), (3, 4)]);
    }
}

#[test]
fn a_link_cannot_claim_a_proof_or_speak_for_a_server() {
    assert!(decode(ROADS_V2).unwrap().board.measured_roads().is_some());
    assert!(decode_link(&packed(ROADS_V2)).unwrap().board.awaits_roads());
    let claimed = decode_link(&packed(WORK_V3)).unwrap().board;
    assert!(!is_optimal(&claimed) && claimed.tour().unwrap().answer.lower_bound().is_none());
}

#[test]
fn a_proof_on_roads_lasts_only_while_the_server_is_the_same() {
    let at = |server: &str| Surroundings {
        has_streets: false,
        routers: vec![(magic_tsp_roads::Mode::Driving, server.into())],
    };
    let mut desk = Desk::new(decode(ROADS_V2).unwrap(), at("http://127.0.0.1:5000"));
    solve(&mut desk, Settings::default());
    let reloaded = |server| Desk::new(decode(&encode(desk.work())).unwrap(), at(server));
    assert!(is_optimal(reloaded("http://127.0.0.1:5000").board()));
    assert!(!is_optimal(reloaded("http://127.0.0.1:6000").board()));
}

#[test]
fn a_link_has_room_for_its_limit_of_cities() {
    let points = Shape::Uniform.generate(2000, &mut random_stream(1, 0));
    let document = Document::from(Instance::new(Metric::Euclidean, points).unwrap());
    let board = Board::new(Cities::new(document, "many").unwrap(), Route::default()).unwrap();
    let tour = solved(&board, NO_SEARCH).unwrap().answer.tour().to_vec();
    assert!(encode_link(&Work { board, ..Work::default() }, Some(tour)).is_ok());
}

#[test]
fn a_record_that_is_cut_or_has_a_byte_changed_never_panics() {
    let matrix = encode(desk("0,1,2\n3,0,inf\n5,6,0\n").work());
    for record in [WORK_V3, ROADS_V2, &matrix] {
        for (at, letter) in record.char_indices() {
            _ = decode(&record[..at]);
            for other in ["9", "-1", ""] {
                _ = decode(&[&record[..at], other, &record[at + letter.len_utf8()..]].concat());
            }
        }
    }
    // Cut at the end of its first line, a record must not pass for an empty board.
    assert_eq!(decode(&WORK_V3[..=WORK_V3.find('\n').unwrap()]), Err(RecordError::Damaged));
    assert_eq!(decode("{\"version\":999}\n"), Err(RecordError::Newer));
}

#[test]
fn the_view_is_fitted_to_the_roads_as_well_as_the_stops() {
    let board = decode(ROADS_V2).unwrap().board;
    let [stops, all] = [board.positions(), &board.extent()].map(magic_tsp_core::Bounds::of);
    assert!(all.min.distance(all.max) > stops.min.distance(stops.max));
}
