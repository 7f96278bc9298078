//! Stops with their rules, in and out.

use magic_tsp_formats::{
    Agenda, Legs, OutputFormat, Plan, ReadOptions, StopList, Terms, read, read_routes,
};
use magic_tsp_routing::{Clock, Schedule, Stop};

const HOUR: f64 = 3600.0;
const DAY: &str = "name,lat,lon,opens,closes,stay,load,before
Depot,52.48,-1.90,08:00,18:00,,,
Mill,52.43,-1.88,09:00,12:00,15 min,2,\"Shop, north\"
\"Shop, north\",52.56,-1.91,,,10 min,1,
Farm,52.41,-1.82,13:00,16:00,20 min,,
";

fn at_speed() -> Terms {
    let mut terms = Terms::default();
    terms.speed = Some(30.0);
    terms
}

fn try_agenda(text: &str, columns: &str, legs: &Legs, terms: &Terms) -> Result<Agenda, String> {
    let options = ReadOptions::default().with_columns(Some(columns.into()));
    let stops = StopList::read("test", text.as_bytes(), &options, legs);
    stops.and_then(|stops| Agenda::new(stops, terms)).map_err(|error| error.to_string())
}

#[track_caller]
fn agenda(text: &str, terms: &Terms) -> Agenda {
    try_agenda(text, "", &Legs::default(), terms).unwrap()
}

#[track_caller]
fn assert_refused(text: &str, terms: &Terms, words: &str) {
    let message = try_agenda(text, "", &Legs::default(), terms).map(|_| ()).expect_err(text);
    assert!(message.contains(words), "expected `{words}` in: {message}");
}

fn stops(agenda: &Agenda) -> &[Stop] {
    &agenda.problem().rules().stops
}

/// A depot, and two stops of which the first has these `cells`.
fn table(headers: &str, cells: &str) -> String {
    format!("name,lat,lon,{headers}\nBase,52.4,-1.9\nMill,52.5,-1.8,{cells}\nShop,52.6,-1.7\n")
}

#[test]
fn the_usual_headers_and_spellings_give_the_same_rules() {
    for (headers, cells) in [
        ("opens,closes,stay", "9:00,17:00,15 min"),
        ("Earliest,Latest,Service time", "9am,5pm,0:15"),
        ("tw_start,tw_end,duration_min", "09:00:00,17:00:00,15"),
        ("From,Until,visit_min", "9h00,17h00,15"),
        ("ready_min,due_min,dwell (s)", "540,1020,900"),
        ("Not before,Not after,Minutes", "09:00,17:00,15"),
        ("Opening hours,Duration", "9-17,15"),
        ("Time window,Stay (h)", "09:00 – 17:00,0.25"),
        ("Slot,service", "9-5pm,15m"),
        ("start_time,end_time,stay", "2026-05-04 09:00,2026-05-04 17:00,15"),
    ] {
        let text = table(headers, cells);
        let agenda = agenda(&text, &at_speed());
        let Stop { opens, closes, stay, .. } = stops(&agenda)[1];
        assert_eq!(
            (opens, closes, stay),
            (Some(9.0 * HOUR), Some(17.0 * HOUR), 900.0),
            "{headers}"
        );
        assert_eq!(stops(&agenda)[2], Stop::default());
    }
}

#[test]
fn a_guess_at_a_unit_is_said_and_a_doubtful_time_is_refused() {
    let guessed = agenda(&table("closes,stay", "17,15"), &at_speed());
    assert_eq!(
        guessed.notes()[..2],
        [
            "the plain numbers under `closes` were taken as hours of the day",
            "the plain numbers under `stay` were taken as minutes"
        ]
    );
    assert_refused(
        &table("closes", "930"),
        &at_speed(),
        "`Mill`: `930` under `closes` could be read in two ways",
    );
    assert_refused(&table("closes", "soon"), &at_speed(), "is not a time");
    assert_refused(DAY, &Terms::default(), "give --speed");
    assert_refused(&table("load", "\"1,200\""), &at_speed(), "write thousands without a mark");
    assert_refused("x;y;stay;load\n0;0;;\n1;1;2,5;1.200\n", &at_speed(), "in two ways");
    assert!(agenda(&table("load", "1.200"), &at_speed()).notes()[0].contains("to have decimals"));
}

#[test]
fn ordering_rules_name_their_stops_in_any_usual_way() {
    let day = agenda(DAY, &at_speed());
    assert_eq!((&stops(&day)[1].before[..], stops(&day)[1].load), (&[2][..], 2.0));
    for cell in ["B;C", "\"B, C\"", "B | c", "3 4", "B & C"] {
        let text = format!("name,x,y,before\nS,0,0\nA,1,0,{cell}\nB,2,0\nC,3,0\n");
        assert_eq!(stops(&agenda(&text, &Terms::default()))[1].before, [2, 3], "{cell}");
    }
    let after = agenda(&table("comes after", "Shop"), &Terms::default());
    assert_eq!(stops(&after)[2].before, [1]);
    assert_refused(&table("before", "Shoppe"), &Terms::default(), "there is no city `Shoppe`");
    assert_refused(
        &table("before,after", "Shop,Shop"),
        &Terms::default(),
        "`Mill` before `Shop` before `Mill`",
    );
}

#[test]
fn a_rules_text_is_no_name() {
    let text =
        "id,x,y,hours,before\n1,0,0,8am-6pm,\n2,1,0,9am-1pm,3;4\n3,2,0,9am-2pm,\n4,3,1,1pm-4pm,\n";
    let read = agenda(text, &at_speed());
    assert_eq!((read.document().name(1), &stops(&read)[1].before[..]), (None, &[2, 3][..]));
    let text = "id,x,y,before\na,0,0,\nb,1,0,c\nc,2,0,d\nd,3,1,\n";
    assert_eq!(stops(&agenda(text, &Terms::default()))[1].before, [2]);
}

#[test]
fn a_rule_that_we_cannot_keep_is_refused_and_the_advice_works() {
    for (header, cell) in
        [("priority", "2"), ("skills", "crane"), ("pickup", "3"), ("Appointment", "9:00")]
    {
        let text = table(header, cell);
        assert_refused(&text, &at_speed(), &format!("--columns ignore={header}"));
        try_agenda(&text, &format!("ignore={header}"), &Legs::default(), &at_speed()).unwrap();
    }
    assert_refused(&table("hours", "\"9:00-12:00, 14:00-17:00\""), &at_speed(), "several windows");
    let two_loads = table("boxes,pallets", "7,1");
    let mut with_capacity = Terms::default();
    with_capacity.capacity = Some(5.0);
    assert_refused(&two_loads, &with_capacity, "--columns load=boxes");
    let chosen = try_agenda(&two_loads, "load=pallets", &Legs::default(), &at_speed()).unwrap();
    assert_eq!(stops(&chosen)[1].load, 1.0);
    assert_refused(&table("colour", "red"), &with_capacity, "no column of loads");
    assert_eq!(stops(&agenda(&table("weight", "4 kg"), &with_capacity))[1].load, 4.0);
    assert_refused(
        "name,x,y,type\nA,0,0,depot\nB,1,0,depot\nC,2,2,shop\n",
        &at_speed(),
        "several depots",
    );
}

#[test]
fn matrices_from_other_files_are_matched_by_name() {
    let mut legs = Legs::default();
    let times = "minutes,Shop,Base,Mill\nShop,0,5,6\nBase,7,0,8\nMill,9,10,0\n";
    legs.times = Some(Legs::read_times("times", times.as_bytes()).unwrap());
    let unplaced = "name;closes\nBase;\nMill;9:00\nShop;\n";
    let by_time = try_agenda(unplaced, "", &legs, &Terms::default()).unwrap();
    assert_eq!(
        (by_time.problem().time(0, 1), by_time.problem().instance().distance(1, 0)),
        (480.0, 10.0)
    );

    let reply = r#"{"code":"Ok","durations":[[0,1,2],[3,0,4],[5,6,0]],"distances":[[0,10,20],[30,0,40],[50,60,0]]}"#;
    legs.times = Some(Legs::read_times("reply", reply.as_bytes()).unwrap());
    legs.distances = Some(Legs::read_distances("reply", reply.as_bytes()).unwrap());
    let both = try_agenda(&table("closes", "9:00"), "", &legs, &Terms::default()).unwrap();
    assert_eq!((both.problem().time(2, 1), both.problem().instance().distance(2, 1)), (6.0, 60.0));
    assert!(
        try_agenda(DAY, "", &legs, &Terms::default()).unwrap_err().contains("3 rows for 4 stops")
    );
}

const VRPLIB: &str = "NAME : three\nTYPE : VRPTW\nDIMENSION : 3\nVEHICLES : 2\nCAPACITY : 9\nSERVICE_TIME : 4
EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 300 400\n3 600 800\nDEMAND_SECTION\n1 5\n2 0\n3 6
TIME_WINDOW_SECTION\n1 10 900\n2 0 5000\n3 30 800\nDEPOT_SECTION\n2\n-1\nEOF\n";

#[test]
fn the_benchmarks_layouts_are_read_with_their_fleets() {
    let none = Terms::default();
    let vrplib = agenda(VRPLIB, &none);
    let rules = vrplib.problem().rules();
    assert_eq!(
        (vrplib.problem().start(), rules.routes, rules.capacity, rules.clock),
        (1, Some(2), Some(9.0), Clock::Plain)
    );
    let Stop { opens, closes, stay, load, .. } = rules.stops[2];
    assert_eq!(
        (opens, closes, stay, load, rules.stops[1].stay),
        (Some(30.0), Some(800.0), 4.0, 6.0, 0.0)
    );
    assert_eq!(vrplib.document().warnings(), [""; 0]);
    assert_refused(
        &VRPLIB.replace("EOF", "PRIZE_SECTION\n1 5"),
        &none,
        "PRIZE_SECTION is a rule that is not supported",
    );
    assert_refused(&VRPLIB.replace("3 6\n", "3 6 2\n"), &none, "DEMAND_SECTION takes one line");
    assert_refused(&VRPLIB.replace("VRPTW", "VRPB"), &none, "TYPE `VRPB`");

    let solomon = "C1\nVEHICLE\nNUMBER CAPACITY\n25 200\nCUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n0 40 50 0 0 1236 0\n1 45 68 10 912 967 90\n";
    let solomon = agenda(solomon, &none);
    let rules = solomon.problem().rules();
    assert_eq!(
        (rules.routes, rules.capacity, rules.stops[1].stay, rules.stops[1].closes),
        (Some(25), Some(200.0), 90.0, Some(967.0))
    );

    let tsptw = agenda("3\n0 1 2\n3 0 4\n5 6 0\n0 99\n7 8\n9 10\n", &none);
    assert_eq!((tsptw.problem().time(2, 1), stops(&tsptw)[2].opens), (6.0, Some(9.0)));

    let sop = "TYPE: SOP\nDIMENSION: 4\nEDGE_WEIGHT_SECTION\n4\n0 1 2 3\n-1 0 -1 4\n-1 5 0 6\n-1 -1 -1 0\nEOF";
    let sop = agenda(sop, &none);
    assert_eq!((&stops(&sop)[2].before[..], sop.problem().end()), (&[1, 3][..], Some(3)));
}

const VROOM: &str = r#"{"vehicles":[{"id":1,"start_index":0,"end_index":1,"capacity":[4],"time_window":[100,900]},
{"id":2,"start_index":0,"end_index":1,"capacity":[4],"time_window":[100, 900]}],
"jobs":[{"id":7,"location_index":2,"service":30,"delivery":[2],"time_windows":[[200,300]],"priority":0}],
"shipments":[{"amount":[3],"pickup":{"id":8,"location_index":1},"delivery":{"id":8,"location_index":2}}],
"matrices":{"car":{"costs":[[0,1,2],[3,0,4],[5,6,0]],"durations":[[0,10,20],[30,0,40],[50,60,0]]}}}"#;

#[test]
fn a_vroom_problem_is_read_as_far_as_our_rules_go() {
    let none = Terms::default();
    let read = agenda(VROOM, &none);
    let (problem, stops) = (read.problem(), stops(&read));
    assert_eq!(
        (problem.end(), problem.rules().routes, problem.rules().capacity),
        (Some(1), Some(2), Some(4.0))
    );
    assert_eq!(
        (stops[0].opens, stops[2].closes, stops[2].stay, stops[2].load),
        (Some(100.0), Some(300.0), 30.0, 2.0)
    );
    assert_eq!((&stops[3].before[..], stops[3].load), (&[4][..], 3.0));
    assert_eq!((problem.instance().distance(0, 2), problem.time(0, 2)), (2.0, 20.0));
    for (old, new, words) in [
        (r#""priority":0"#, r#""skills":[1]"#, "job 7 has `skills`"),
        (r#""priority":0"#, r#""pickup":[1]"#, "job 7 has `pickup`"),
        (r#""id":2,"#, r#""id":2,"breaks":[{"id":1}],"#, "a vehicle has `breaks`"),
        ("[100, 900]", "[100,800]", "differ in `time_window`"),
        ("[[200,300]]", "[[200,300],[400,500]]", "several `time_windows`"),
        (r#""amount":[3]"#, r#""amount":[3,1]"#, "several kinds of load"),
    ] {
        assert_refused(&VROOM.replace(old, new), &none, words);
    }
}

#[test]
fn whatever_we_write_reads_back_to_its_routes_or_to_its_stops() {
    let day = agenda(DAY, &at_speed());
    let routes = vec![vec![1, 2]];
    let schedule = Schedule::check(day.problem(), &routes);
    let written = |format| Plan::new(&day, &schedule).write(format).unwrap();
    let as_cities = |format| read("out", &written(format), &ReadOptions::default());
    for format in [OutputFormat::Csv, OutputFormat::Xlsx, OutputFormat::Json] {
        assert_eq!(read_routes("out", &written(format), &day).unwrap(), routes, "{format:?}");
        assert!(
            as_cities(format).unwrap_err().to_string().contains("this is a result"),
            "{format:?}"
        );
    }
    for format in [OutputFormat::Gpx, OutputFormat::GeoJson] {
        let document = as_cities(format).unwrap();
        assert_eq!(
            (document.instance(), document.name(2)),
            (day.problem().instance(), Some("Shop, north"))
        );
    }
    assert!(as_cities(OutputFormat::Svg).unwrap_err().to_string().contains("a drawing"));
    let table = String::from_utf8(written(OutputFormat::Csv)).unwrap();
    assert!(table.contains("\n1,1,2,Mill,09:00,0,09:15,3,5.72"), "{table}");
    assert!(table.contains("\n,,4,Farm,,,,,,is on none of the given routes,"), "{table}");
}

#[test]
fn routes_are_read_as_people_list_them() {
    let day = agenda(DAY, &at_speed());
    for text in [
        "Depot > Mill > Shop, north > Depot\nFarm\n",
        "2 3\n4",
        "Route #1: 1 2\nRoute #2: 3\nCost 40",
        "van;name\nred;Mill\nblue;Farm\nred;Shop, north\n",
        "[[1, 2], [3]]",
    ] {
        assert_eq!(
            read_routes("mine", text.as_bytes(), &day).unwrap(),
            [vec![1, 2], vec![3]],
            "{text}"
        );
    }
    for text in [
        "Farm\nMill\nShop, north\n",
        "TOUR_SECTION\n3\n1\n4\n2\n-1",
        "name\nFarm\nMill\n\"Shop, north\"",
    ] {
        assert_eq!(read_routes("mine", text.as_bytes(), &day).unwrap(), [[3, 1, 2]], "{text}");
    }
    let unknown = read_routes("mine", b"Mill, Barn", &day).unwrap_err().to_string();
    assert!(unknown.starts_with("mine, line 1: there is no city `Barn`"), "{unknown}");
}
