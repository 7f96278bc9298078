//! Surveys against a pretended OSRM, on which stop `a` is `1000 a + b` seconds from stop `b`. The
//! browser tests use a real one.

use magic_tsp_core::{City, Point, legs};
use magic_tsp_roads::{BadReply, Cost, Flaw, Leg, Mode, Query, Survey, public_router};
use serde_json::{Value, json};

const SERVER: &str = "http://router";
/// The example of Google's description of polylines.
const POLYLINE: &str = "_p~iF~ps|U_ulLnnqC_mqNvxq`@";

fn places(stops: impl IntoIterator<Item = u32>) -> Vec<Point> {
    stops.into_iter().map(|stop| Point::new(f64::from(stop) / 8.0, 1.0)).collect()
}

fn unasked(stops: u32) -> Survey {
    Survey::default().carried_to(SERVER, &places(0..stops))
}

fn reply_to(query: &Query) -> Value {
    let (path, options) = query.address.split_once('?').unwrap();
    let stop = |place: &str| place.split(',').next().unwrap().parse::<f64>().unwrap() * 8.0;
    let listed = Vec::from_iter(path.rsplit('/').next().unwrap().split(';').map(stop));
    assert!(listed.len() > 1);
    if path.contains("/route/") {
        let leg = json!({"steps": [{"geometry": POLYLINE}]});
        return json!({"code": "Ok", "routes": [{"legs": vec![leg; listed.len() - 1]}]});
    }
    let chosen = |name| {
        let indices = options.split('&').find_map(|it| it.strip_prefix(name)).unwrap().split(';');
        Vec::from_iter(indices.map(|index| listed[index.parse::<usize>().unwrap()]))
    };
    let (sources, destinations) = (chosen("sources="), chosen("destinations="));
    assert!(sources.len() * destinations.len() <= 100 * 100);
    let table = |factor: f64| {
        let row = |a| Vec::from_iter(destinations.iter().map(|b| factor * (1000.0 * a + b)));
        Vec::from_iter(sources.iter().map(row))
    };
    let snapped = vec![json!({"distance": 3.5}); sources.len()];
    json!({"code": "Ok", "durations": table(1.0), "distances": table(10.0), "sources": snapped})
}

fn answer(survey: &Survey, query: &Query, reply: &Value) -> Result<Survey, BadReply> {
    survey.answered(query, reply.to_string().as_bytes())
}

/// Also returns how many legs each request asked for.
fn completed(mut survey: Survey) -> (Survey, Vec<usize>) {
    let mut sizes = Vec::new();
    while let Some(query) = survey.table_query(Mode::Driving) {
        let reply = reply_to(&query);
        let rows = reply["durations"].as_array().unwrap();
        sizes.push(rows.len() * rows[0].as_array().unwrap().len());
        survey = answer(&survey, &query, &reply).unwrap();
    }
    (survey, sizes)
}

/// Four stops, from a reply that `change` has been at.
fn with_reply(change: impl FnOnce(&mut Value)) -> Result<Survey, BadReply> {
    let query = unasked(4).table_query(Mode::Driving).unwrap();
    let mut reply = reply_to(&query);
    change(&mut reply);
    answer(&unasked(4), &query, &reply)
}

fn with_ways(mut survey: Survey, tour: &[(City, City)]) -> Survey {
    while let Some(query) = survey.route_query(Mode::Driving, tour) {
        survey = answer(&survey, &query, &reply_to(&query)).unwrap();
    }
    survey
}

#[test]
fn each_leg_is_asked_for_once_and_lands_in_its_place() {
    for (stops, requests) in [(1, 1), (12, 1), (100, 1), (101, 4), (150, 4), (300, 9)] {
        let (survey, sizes) = completed(unasked(stops));
        assert_eq!((sizes.len(), sizes.iter().sum()), (requests, stops.pow(2) as usize));
        let [time, distance] = [Cost::Time, Cost::Distance].map(|it| survey.instance(it).unwrap());
        for (a, b) in (0..stops as usize).flat_map(|a| (0..a).flat_map(move |b| [(a, b), (b, a)])) {
            assert_eq!(time.distance(a, b), (1000 * a + b) as f64);
            assert_eq!(distance.distance(a, b), (1000 * a + b) as f64 / 100.0);
        }
    }
}

#[test]
fn an_edit_asks_only_for_what_is_new() {
    let before = with_ways(completed(unasked(12)).0, &[(3, 4), (5, 6)]);
    let (moved, sizes) = completed(before.carried_to(SERVER, &places([40, 3, 4, 5, 3])));
    assert_eq!(sizes, [5, 4]);
    assert_eq!(moved.leg(3, 0).unwrap().seconds, 5040.0);
    assert!(moved.way(1, 2).is_some() && moved.way(2, 1).is_none());
    let query = moved.route_query(Mode::Walking, &[(0, 1), (1, 2)]).unwrap();
    let start = "http://router/route/v1/walking/5.000000,1.000000;0.375000,1.000000?";
    assert!(query.address.starts_with(start), "{query:?}");

    assert_eq!(completed(before.carried_to(SERVER, &places(1..12))).1, [0; 0]);
    assert_eq!(completed(before.carried_to("http://other", &places(0..12))).1, [144]);
}

#[test]
fn a_long_tour_gets_all_its_ways_and_keeps_them_when_stored() {
    let tour = Vec::from_iter(legs(&Vec::from_iter(0..150), true));
    let survey = with_ways(completed(unasked(150)).0, &tour);
    let corners = [(18.625, 1.0), (-120.2, 38.5), (-120.95, 40.7), (-126.453, 43.252), (0.0, 1.0)];
    assert_eq!(survey.way(149, 0).unwrap(), corners.map(|(x, y)| Point::new(x, y)));
    let stored = serde_json::to_value(survey.stored(&tour)).unwrap();
    assert_eq!(serde_json::from_value::<Survey>(stored.clone()).unwrap(), survey);
    for (part, damaged) in
        [("/legs", json!([])), ("/stops/0", json!([1])), ("/ways/0/2", json!("_"))]
    {
        let mut stored = stored.clone();
        *stored.pointer_mut(part).unwrap() = damaged;
        assert!(serde_json::from_value::<Survey>(stored).is_err(), "{part}");
    }
}

#[test]
fn the_stop_at_fault_is_named() {
    let island = with_reply(|reply| {
        [0, 1, 3].into_iter().for_each(|from| reply["durations"][from][2] = Value::Null);
    });
    assert_eq!(island.as_ref().unwrap().flaw(), Some(Flaw::NoRoute { from: 0, to: 2 }));
    assert_eq!(island.unwrap().instance(Cost::Distance), None);

    let snapped =
        |metres: f64| with_reply(|it| it["sources"][1]["distance"] = json!(metres)).unwrap();
    assert_eq!(snapped(686e3).flaw(), Some(Flaw::FarFromRoads(vec![(1, 686e3)])));
    assert_eq!((snapped(900.0).flaw(), snapped(900.0).remote_stops()), (None, vec![(1, 900.0)]));
    assert_eq!(snapped(50.0).remote_stops(), []);

    let two = with_reply(|reply| {
        reply["sources"][0]["distance"] = json!(6e3);
        reply["sources"][3]["distance"] = json!(7e3);
    });
    assert_eq!(two.unwrap().flaw(), Some(Flaw::FarFromRoads(vec![(3, 7e3), (0, 6e3)])));
}

#[test]
fn a_negative_distance_is_estimated_and_named_and_the_rest_is_kept() {
    let survey = with_reply(|reply| reply["distances"][3][2] = json!(-500)).unwrap();
    assert_eq!(survey.estimated_legs(), [(3, 2)]);
    assert_eq!(survey.leg(3, 2), Some(Leg { seconds: 3002.0, metres: 30020.0 }));
    assert_eq!(survey.leg(2, 3), Some(Leg { seconds: 2003.0, metres: 20030.0 }));
    assert!(survey.instance(Cost::Distance).is_some());
    assert_eq!(survey.carried_to(SERVER, &places(1..4)).estimated_legs(), [(2, 1)]);
    let stored = serde_json::to_value(survey.stored(&[])).unwrap();
    assert_eq!(serde_json::from_value::<Survey>(stored).unwrap(), survey);
}

#[test]
fn the_public_server_is_asked_for_one_table_an_edit_and_for_at_most_100_stops() {
    let server = public_router(Mode::Driving);
    let of = |survey: &Survey, stops| completed(survey.carried_to(&server, &places(0..stops)));
    let (nine, _) = of(&Survey::default(), 9);
    assert_eq!(of(&nine, 10).1, [100]);
    assert_eq!(of(&nine, 8).1, [0; 0]);
    assert_eq!(of(&nine, 100).1, [10_000]);
    assert_eq!(of(&nine, 101).1, [0; 0]);
}

#[test]
fn a_reply_of_another_shape_is_refused_whole() {
    let changes = [
        ("/durations/3", json!([1, 2, 3])),
        ("/durations/1/1", json!("5")),
        ("/distances/0/1", json!(1e300)),
        ("/distances", Value::Null),
        ("/sources/2", json!({})),
        ("", json!([])),
    ];
    for (part, value) in changes {
        let survey = with_reply(|reply| *reply.pointer_mut(part).unwrap() = value);
        assert_eq!(survey, Err(BadReply::Unreadable), "{part}");
    }
    let refusal = with_reply(|it| *it = json!({"code": "TooBig", "message": "No\n".repeat(900)}));
    assert!(
        matches!(refusal, Err(BadReply::Refused(why)) if why.len() == 200 && !why.contains('\n'))
    );

    let query = unasked(2).route_query(Mode::Driving, &[(0, 1)]).unwrap();
    for line in ["_", "é", "~~~~~~~~~~~~~~~~~~~~~~~~?", "~~~~~~??"] {
        let reply = json!({"code": "Ok", "routes": [{"legs": [{"steps": [{"geometry": line}]}]}]});
        assert_eq!(answer(&unasked(2), &query, &reply), Err(BadReply::Unreadable), "{line}");
    }
}
