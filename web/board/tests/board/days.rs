//! Boards with rules.

use magic_tsp_board::record::{RecordError, decode, decode_link, encode, encode_link};
use magic_tsp_board::{Desk, Edit};
use magic_tsp_core::Point;
use magic_tsp_day::{Day, StopRules, Timetables};

use crate::support::{desk, document};

const WORK_V4: &str = include_str!("samples/work-v4.txt");

/// Of its four cities, the second comes before the last.
fn with_day() -> Desk {
    let mut desk = desk("name,x,y\nA,0,0\nB,1,0\nC,2,2\nD,0,3\n");
    let mut day = Day { stops: vec![StopRules::default(); 4], ..Day::default() };
    day.stops[1].before = vec![3];
    day.stops[3].closes = "9am".into();
    day.fleet.routes = "2".into();
    desk.edit(Edit::Day(Some(day.into()))).unwrap();
    desk
}

fn no_routes() -> Timetables {
    let (notes, routes, unserved, verdict, schedule) = Default::default();
    Timetables { length: 0.0, is_optimal: false, verdict, notes, routes, unserved, schedule }
}

#[test]
fn rules_stay_with_their_stops_through_edits() {
    let mut desk = with_day();
    desk.edit(Edit::Remove(2)).unwrap();
    desk.edit(Edit::Add(Point::new(5.0, 5.0))).unwrap();
    let stops = &desk.board().day().unwrap().stops;
    assert_eq!((stops.len(), &stops[1].before[..], stops[2].closes.as_str()), (4, &[2][..], "9am"));
    desk.edit(Edit::Remove(2)).unwrap();
    assert!(desk.board().day().unwrap().stops[1].before.is_empty());

    assert!(!desk.board().awaits_import());
    desk.edit(Edit::Append(document("name,x,y,closes\nE,7,7,10:00\nF,8,8,\n").into())).unwrap();
    assert!(desk.board().awaits_import());
}

#[test]
fn a_schedule_lasts_only_as_long_as_its_question_and_comes_back_with_undo() {
    let mut desk = with_day();
    let asked = desk.board().day_edition().unwrap();
    desk.offer_timetables(&asked, no_routes());
    desk.edit(Edit::Move(1, Point::new(9.0, 9.0))).unwrap();
    desk.offer_timetables(&asked, no_routes());
    assert_eq!((desk.board().timetables(), desk.board().saved_routes()), (None, None));
    desk.undo();
    assert!(desk.board().timetables().is_some());
}

#[test]
fn rules_are_saved_and_shared_whole_and_format_4_opens() {
    let desk = with_day();
    let linked = decode_link(&encode_link(desk.work(), None).unwrap()).unwrap();
    let stored = decode(WORK_V4).unwrap();
    for work in [&decode(&encode(desk.work())).unwrap(), &linked, &stored] {
        assert_eq!(work.board.day(), desk.board().day());
    }
    assert_eq!(
        (stored.board.saved_routes(), stored.board.timetables()),
        (Some(&[vec![1, 3, 2]][..]), None)
    );
    assert_eq!(
        decode(&WORK_V4.replace("\"before\":[3]", "\"before\":[4]")),
        Err(RecordError::Damaged)
    );
}
