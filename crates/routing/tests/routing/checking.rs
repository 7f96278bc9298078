//! What the checker, the reasons and the contradictions say.

use magic_tsp_routing::{Clock, MAX_STOPS, Problem, Rules, Schedule, Times};

use crate::{letter, line, on_line, solved};

const HOUR: f64 = 3600.0;

/// A unit of length takes an hour, from 08:00 on.
fn in_hours(rules: &mut Rules) {
    rules.clock = Clock::Seconds;
    rules.times = Times::PerLength(HOUR);
    rules.depart = Some(8.0 * HOUR);
}

fn contradiction(state: impl FnOnce(&mut Rules)) -> String {
    let mut rules = Rules::new(5);
    state(&mut rules);
    Problem::new(line(&[0.0; 5]), rules).unwrap_err().describe(letter)
}

#[test]
fn a_route_keeps_its_time_in_hand_unless_its_duration_counts() {
    let departure = |longest| {
        let problem = on_line(&[0.0, 1.0, 2.0], |rules| {
            rules.longest = longest;
            rules.stops[1].opens = Some(2.0);
            rules.stops[2].opens = Some(10.0);
        });
        Schedule::check(&problem, &[vec![1, 2]]).routes[0].visits[0].leave
    };
    assert_eq!([None, Some(20.0), Some(8.0), Some(4.0)].map(departure), [1.0, 1.0, 4.0, 8.0]);
}

#[test]
fn a_balanced_route_leaves_late_to_save_waiting_but_makes_no_visit_late() {
    let problem = on_line(&[0.0, 1.0, 2.0], |rules| {
        rules.balance = true;
        rules.stops[1].closes = Some(4.0);
        rules.stops[1].load = 3.0;
        rules.stops[1].before = vec![2];
        rules.stops[2].opens = Some(10.0);
        rules.stops[2].stay = 2.0;
        rules.stops[2].load = 1.0;
    });
    let route = &Schedule::check(&problem, &[vec![1, 2]]).routes[0];
    let lines =
        Vec::from_iter(route.visits.iter().map(|it| [it.arrive, it.wait, it.leave, it.load]));
    let expected = [[3, 0, 3, 1], [4, 0, 4, 4], [5, 5, 12, 0], [14, 0, 14, 0]];
    assert_eq!(lines, expected.map(|line| line.map(f64::from)));
    assert_eq!((route.length, route.duration), (4.0, 11.0));
}

#[test]
fn each_broken_rule_is_listed() {
    let problem = on_line(&[0.0, 1.0, 2.0, 3.0, 4.0], |rules| {
        in_hours(rules);
        rules.capacity = Some(2.0);
        rules.longest = Some(7.0 * HOUR);
        rules.stops[0].closes = Some(15.5 * HOUR);
        rules.stops[1].closes = Some(10.0 * HOUR);
        rules.stops[1].before = vec![2, 4];
        rules.stops[3].load = 2.5;
    });
    let checked = Schedule::check(&problem, &[vec![2, 1, 3], vec![4, 9, 0], vec![3]]);
    let said =
        Vec::from_iter(checked.breaches.iter().map(|it| it.describe(Clock::Seconds, letter)));
    for breach in [
        "B is reached at 11:00, 1 h after it closes at 10:00",
        "route 1 ends at 16:00, but must end by 15:30",
        "route 1 takes 8 h, but may take 7 h",
        "route 1 carries 2.5 from A, but the capacity is 2",
        "route 2 lists position 9, which is not that of a stop to serve",
        "D is visited more than once",
        "B must come before C, but comes after it",
        "B must come before E, but they are not on one route",
        "there are 3 routes, and at most 1 may be driven",
    ] {
        assert!(said.iter().any(|it| it == breach), "{breach}: {said:#?}");
    }
}

#[test]
fn limits_that_are_just_met_survive_rounding() {
    let problem = on_line(&[0.0, 0.1, 0.3], |rules| {
        rules.capacity = Some(0.3);
        rules.stops[1].load = 0.1;
        rules.stops[2].load = 0.2;
        rules.stops[1].stay = 0.2;
        rules.stops[1].closes = Some(0.1);
        rules.stops[2].closes = Some(0.5);
    });
    assert_eq!(solved(&problem).routes[0].stops, [1, 2]);
}

#[test]
fn an_unserved_stop_has_its_reason() {
    let problem = on_line(&[0.0, 2.0, 1.0, 1.0, 1.0, 6.0, 4.0], |rules| {
        in_hours(rules);
        rules.capacity = Some(5.0);
        rules.longest = Some(7.0 * HOUR);
        rules.stops[0].closes = Some(18.0 * HOUR);
        rules.stops[1].closes = Some(9.0 * HOUR);
        rules.stops[2].load = 6.0;
        rules.stops[3].opens = Some(12.0 * HOUR);
        rules.stops[3].before = vec![4];
        rules.stops[4].closes = Some(11.0 * HOUR);
    });
    let found = solved(&problem);
    let said =
        Vec::from_iter(found.unserved.iter().map(|it| it.reason.describe(Clock::Seconds, letter)));
    assert_eq!(
        said,
        [
            "closes at 09:00, but is 2 h away, and no route leaves before 08:00",
            "needs room for 6, but the capacity is 5",
            "is tied by an ordering rule to E, which cannot be served",
            "closes at 11:00, but must follow D, which cannot be left before 12:00",
            "would keep its route out until 20:00 at least, but routes must end by 18:00",
            "needs a route of 8 h at least, but the longest may take 7 h",
        ]
    );
    assert!(found.routes.is_empty());
}

#[test]
fn contradictions_name_their_stops() {
    let circle = contradiction(|rules| {
        for (first, second) in [(1, 2), (2, 3), (3, 4), (4, 2)] {
            rules.stops[first].before.push(second);
        }
    });
    assert!(circle.contains("circle: C before D before E before C;"), "{circle}");
    assert!(contradiction(|rules| rules.stops[1].before = vec![1]).contains("B before B"));
    assert_eq!(
        contradiction(|rules| rules.stops[1].before = vec![0]),
        "B cannot come before A, which is the start"
    );
    let overnight = contradiction(|rules| {
        in_hours(rules);
        rules.stops[2].opens = Some(22.0 * HOUR);
        rules.stops[2].closes = Some(2.0 * HOUR);
    });
    assert_eq!(
        overnight,
        "C closes at 02:00, before it opens at 22:00; if that is on the next day, write 26:00"
    );
    assert_eq!(
        contradiction(|rules| rules.stops[3].stay = f64::NAN),
        "D: `stay` must be a number of 0 or more"
    );
    assert!(contradiction(|rules| rules.stops[0].load = 1.0).starts_with("A has a load"));
    assert!(contradiction(|rules| rules.stops[1].before = vec![5]).contains("other stops"));

    let many = Problem::new(line(&vec![0.0; MAX_STOPS + 2]), Rules::new(MAX_STOPS + 2));
    assert_eq!(
        many.unwrap_err().to_string(),
        "a schedule can have at most 5000 stops, and this has 5001"
    );
}
