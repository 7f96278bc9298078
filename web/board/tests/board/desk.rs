//! Which tour is kept, what is claimed of it, and what undo brings back.

use std::sync::Arc;

use magic_tsp_board::record::{decode_link, encode_link};
use magic_tsp_board::*;
use magic_tsp_core::{Point, Route};
use magic_tsp_formats::TourFile;

use crate::support::*;

const HUGE_EDGES: &str = include_str!("../../../../crates/formats/tests/reported/huge-edges.tsp");
const SQUARE: &str = "name,x,y\nA,0,0\nB,3,0\nC,3,4\nD,0,4\n";

fn order(desk: &Desk) -> &[usize] {
    desk.board().tour().unwrap().answer.tour()
}

fn look_at(desk: &mut Desk, order: Vec<usize>) {
    let tour = Arc::new(desk.board().tour_of(order, Origin::Solved).unwrap());
    desk.look_at(Some(Look { tour, title: String::new() }));
}

#[test]
fn no_tour_that_is_a_little_longer_replaces_an_optimum_among_huge_edges() {
    let mut desk = desk(HUGE_EDGES);
    solve(&mut desk, Settings::default());
    let optimum = desk.board().tour().unwrap().answer.length();
    let mut near_misses = 0;
    for seed in 0..60 {
        solve(&mut desk, Settings { seed, ..NO_SEARCH });
        assert_eq!(desk.board().tour().unwrap().answer.length(), optimum);
        assert!(is_optimal(desk.board()));
        if let Some(look) = desk.look() {
            assert!(!look.tour.answer.is_optimal());
            near_misses += usize::from(look.tour.answer.length() < optimum * (1.0 + 1e-12));
        }
    }
    assert!(near_misses > 0);
}

#[test]
fn keeping_an_equally_short_tour_keeps_the_proof_and_a_longer_one_only_the_bound() {
    let mut desk = desk(ERRANDS);
    solve(&mut desk, Settings::default());
    let backwards = Vec::from_iter(order(&desk).iter().rev().copied());
    look_at(&mut desk, backwards);
    desk.keep_look();
    assert!(is_optimal(desk.board()));

    look_at(&mut desk, vec![0, 3, 4, 1, 2]);
    desk.keep_look();
    let kept = &desk.board().tour().unwrap().answer;
    assert!(!kept.is_optimal() && kept.max_gap_percent().unwrap() > 1.0);
}

#[test]
fn a_links_settings_go_with_its_cities() {
    let own = Settings { seed: 9, ..Settings::default() };
    let linked = Work { board: board(SQUARE), settings: NO_SEARCH, own_settings: None };
    let link = encode_link(&linked, None).unwrap();
    let mut desk = desk(ERRANDS);
    desk.choose(own);
    desk.open_link(decode_link(&link).unwrap());
    assert_eq!(desk.work().settings, NO_SEARCH);
    assert_eq!(labels(&desk.take_replaced()[0].board)[3], "Wine shop");

    desk.undo();
    assert_eq!(desk.work().settings, own);
    desk.redo();
    assert_eq!(desk.work().settings, NO_SEARCH);
    desk.replace(board(ERRANDS));
    assert_eq!(desk.work().settings, own);
}

#[test]
fn undoing_an_edit_leaves_the_settings_alone() {
    let mut desk = desk(ERRANDS);
    desk.edit(Edit::Remove(0)).unwrap();
    desk.choose(NO_SEARCH);
    assert!(desk.undo() && !desk.undo());
    assert_eq!((desk.board().positions().len(), desk.work().settings), (5, NO_SEARCH));
}

#[test]
fn a_solve_outlives_a_rename_but_no_other_edit() {
    let mut desk = desk(ERRANDS);
    let found = solved(desk.board(), Settings::default()).unwrap();
    desk.edit(Edit::Rename(3, "Total Wine".into())).unwrap();
    desk.offer(found.clone());
    assert!(is_optimal(desk.board()) && labels(desk.board())[3] == "Total Wine");

    desk.edit(Edit::Move(0, Point::new(-73.9, 40.7))).unwrap();
    desk.offer(found);
    assert!(!is_optimal(desk.board()));
}

#[test]
fn a_whole_drag_is_one_step() {
    let mut desk = desk(SQUARE);
    let before = desk.board().clone();
    for x in [1.0, 2.0, 9.0] {
        desk.drag(0, Point::new(x, 1.0)).unwrap();
    }
    desk.end_drag();
    assert!(desk.undo() && *desk.board() == before && !desk.can_undo());
}

#[test]
fn an_untouched_example_is_not_set_aside_but_an_edited_one_is() {
    let example = || {
        let cities = Cities::new(document(SQUARE), "Example").unwrap().into_example();
        Board::new(cities, Route::default()).unwrap()
    };
    let mut desk = Desk::default();
    desk.replace(example());
    desk.replace(example());
    assert!(desk.take_replaced().is_empty());
    desk.edit(Edit::Rename(0, "Home".into())).unwrap();
    desk.clear();
    assert_eq!(labels(&desk.take_replaced()[0].board)[0], "Home");
}

#[test]
fn a_tours_file_keeps_its_order_and_says_how_the_route_gave_way() {
    let mut desk = desk(SQUARE);
    let remarks = desk.open_tour(TourFile { order: vec![1, 0, 3, 2], is_closed: Some(false) });
    assert_eq!(remarks.unwrap(), ["It is an open path, so the route is now one too."]);
    assert_eq!(desk.board().tour().unwrap().answer.length(), 10.0);

    desk.edit(Edit::Route(Route { open: true, from: Some(0), to: None })).unwrap();
    let remarks = desk.open_tour(TourFile { order: vec![2, 0, 1, 3], is_closed: Some(false) });
    assert_eq!(remarks.unwrap(), ["It runs from C to D, so the route's ends have changed."]);
    assert_eq!((order(&desk), desk.board().route().from), (&[2, 0, 1, 3][..], Some(2)));
    assert!(desk.undo() && desk.board().route().from == Some(0));
}

#[test]
fn a_tours_file_without_a_fixed_edge_is_refused() {
    let mut desk = desk(include_str!("samples/unit-fixed.tsp"));
    let file = TourFile { order: vec![0, 2, 1, 3, 4, 5, 6, 7], is_closed: None };
    assert_eq!(desk.open_tour(file).unwrap_err(), "It lacks the fixed edge from City 1 to City 2.");
    assert!(!desk.can_undo());
}

#[test]
fn renames_are_carried_to_another_reading_past_other_edits() {
    let original = document(SQUARE);
    let mut edited = original.clone();
    edited.rename_city(2, "Sea").unwrap();
    let mut reread = document(&SQUARE.replace("x,y", "lat,lon"));
    assert!(carry_renames(&original, &edited, &mut reread));

    edited.remove_city(0).unwrap();
    edited.add_city(Point::new(7.0, 7.0)).unwrap();
    edited.rename_city(2, "Dee").unwrap();
    assert!(!carry_renames(&original, &edited, &mut reread));
    assert_eq!([0, 1, 2, 3].map(|city| reread.label(city)), ["A", "B", "Sea", "Dee"]);
}
