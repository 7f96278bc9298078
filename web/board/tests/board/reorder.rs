//! Changing a tour by hand, and solving again after an edit.

use magic_tsp_board::*;
use magic_tsp_core::Route;

use crate::support::*;

const SQUARE: &str = "name,x,y\nA,0,0\nB,3,0\nC,3,4\nD,0,4\n";
const ONE_WAY: &str = ",A,B,C\nA,0,1,5\nB,5,0,1\nC,1,5,0\n";

fn solved_desk(file: &str) -> Desk {
    let mut desk = desk(file);
    solve(&mut desk, Settings::default());
    desk
}

fn tour(desk: &Desk) -> (Vec<usize>, f64, bool) {
    let answer = &desk.board().tour().unwrap().answer;
    (answer.tour().to_vec(), answer.length(), answer.is_optimal())
}

#[test]
fn a_reversed_tour_stays_optimal_only_if_it_is_as_short() {
    let mut desk = solved_desk(SQUARE);
    let (before, ..) = tour(&desk);
    assert!(desk.reorder(Reorder::Reverse));
    assert_eq!(tour(&desk), (vec![0, before[3], before[2], before[1]], 14.0, true));

    let mut desk = solved_desk(ONE_WAY);
    assert!(desk.reorder(Reorder::Reverse));
    assert_eq!(tour(&desk), (vec![0, 2, 1], 15.0, false));
    desk.undo();
    assert_eq!(tour(&desk), (vec![0, 1, 2], 3.0, true));
}

#[test]
fn a_stop_moves_by_one_place_but_never_past_a_fixed_end() {
    let mut desk = solved_desk(SQUARE);
    let (before, ..) = tour(&desk);
    assert!(!desk.reorder(Reorder::Earlier(before[1])));
    assert!(!desk.reorder(Reorder::Later(before[3])));
    assert!(desk.reorder(Reorder::Later(before[1])));
    let (order, length, is_optimal) = tour(&desk);
    assert_eq!(order, [0, before[2], before[1], before[3]]);
    assert!(length > 14.0 && !is_optimal);

    desk.edit(Edit::Route(Route { open: true, from: Some(0), to: Some(3) })).unwrap();
    solve(&mut desk, Settings::default());
    assert!(!desk.reorder(Reorder::Later(2)) && !desk.reorder(Reorder::Earlier(1)));
    assert!(desk.reorder(Reorder::Reverse));
    assert_eq!(tour(&desk), (vec![3, 2, 1, 0], 10.0, true));
}

#[test]
fn an_edit_and_the_solve_that_follows_it_are_one_step() {
    let mut desk = solved_desk(ERRANDS);
    let before = tour(&desk);
    desk.edit(Edit::Remove(2)).unwrap();
    desk.begin_following_solve();
    desk.offer(solved(desk.board(), Settings::default()).unwrap());
    assert!(is_optimal(desk.board()));
    desk.undo();
    assert_eq!(tour(&desk), before);
    desk.redo();
    assert!(is_optimal(desk.board()) && labels(desk.board()).len() == 4);
}
