//! Tabs that share one storage.

use magic_tsp_board::record::{RecordError, encode};
use magic_tsp_board::shelf::{Key, MOST_KEPT, Shelf};

use crate::support::*;

#[test]
fn a_tab_that_has_changed_nothing_keeps_what_it_opened_with() {
    let storage = &mut Storage::default();
    let mut first = Tab::open("A", storage);
    first.desk.replace(board(ERRANDS));
    first.save(storage);
    Tab::open("B", storage);
    first.desk.clear();
    first.save(storage);
    assert_eq!(Tab::open("B", storage).desk.board().positions().len(), 5);
    assert_eq!(storage.earlier(&first).len(), 1);
}

#[test]
fn many_visits_push_no_earlier_work_out() {
    let storage = &mut Storage::default();
    let mut first = Tab::open("first", storage);
    first.desk.replace(board(ERRANDS));
    let errands = encode(first.desk.work());
    first.desk.replace(board("x,y\n0,0\n1,1\n"));
    first.save(storage);
    for visit in 0..3 * MOST_KEPT {
        let tab = Tab::open(&visit.to_string(), storage);
        assert!(storage.earlier(&tab).contains(&errands));
    }
    assert!(storage.slots().len() < 25);
}

#[test]
fn a_record_that_cannot_be_read_outlasts_all_later_work() {
    let newer = "{\"version\":999}\nsomething new".to_owned();
    let storage = &mut Storage::default();
    storage.write(vec![(Key::Last, newer.clone())]);
    let (_, error, _) = Shelf::new("A").resume_work([Some(newer.clone()), None, None], 0.0);
    assert_eq!(error, Some(RecordError::Newer));

    for count in 1..2 * MOST_KEPT {
        let mut tab = Tab::open("A", storage);
        tab.desk.replace(board(&format!("x,y\n0,0\n1,{count}\n")));
        tab.save(storage);
    }
    let tab = Tab::open("A", storage);
    let earlier = storage.earlier(&tab);
    assert!(earlier.contains(&newer));
    assert_eq!(earlier.len(), MOST_KEPT);
}
