//! A seeded random walk through all that a visitor can do, in two tabs.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use magic_tsp_board::record::{decode, decode_link, encode, encode_link};
use magic_tsp_board::*;
use magic_tsp_core::testing::{METRICS, awkward, follows_the_rules, for_hard_matrices};
use magic_tsp_core::*;
use magic_tsp_formats::{Document, TourFile};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::support::*;

/// Few enough to try every order.
const MOST_CITIES: usize = 6;
const NAMES: [&str; 12] = [
    "Total Wine",
    "Sum",
    "",
    "=1+1",
    "'=1",
    "a,\"b\"\nc",
    "12.5",
    "lat",
    "# note",
    "Ørsta 🚲",
    "\u{202e}\0",
    "EOF",
];
const FILES: [&str; 6] = [
    ERRANDS,
    "code,lat,lon,phone\nBER,52.52,13.405,007\nHAM,53.55,9.99,\nMUC,48.13,11.58,=1\n",
    "id,x,y,name,load\n40,0,0,A,1\n4,1e-9,0,,2.50\n17,5,5,C,3\n9,8,2,D,1\n",
    "x,y\n1e15,0\n-1e15,1\n0,0.1\n-0,0.1\n",
    "from,to,km\nMill,Quay,1\nQuay,Barn,2\nBarn,Inn,1\nInn,Mill,4\nMill,Barn,3\n",
    "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0.012 0.08\n\
     2 0.095 0.014\n3 0.04 0.033\n4 0.071 0.092\nFIXED_EDGES_SECTION\n1 2\n-1\nEOF\n",
];

/// All that a visitor could tell of some work, taken without the record's help.
#[derive(Clone, Debug, PartialEq)]
struct Seen {
    cities: Option<(String, Document)>,
    route: Route,
    metric: Metric,
    answer: Option<Answer>,
}

fn seen(board: &Board) -> Seen {
    Seen {
        cities: board.cities().map(|it| (it.title().to_owned(), it.document().clone())),
        route: board.route(),
        metric: board.metric(),
        answer: board.tour().map(|tour| tour.answer.clone()),
    }
}

struct Walk {
    random: Random,
    storage: Storage,
    tabs: [Tab; 2],
    matrices: Vec<(Instance, Route)>,
    /// How often each thing has happened, so that the walk is known to get everywhere.
    counts: HashMap<&'static str, usize>,
}

impl Walk {
    fn step(&mut self) {
        let tab = self.random.random_range(0..2);
        let before = self.tabs[tab].desk.work().clone();
        let is_step = self.act(tab);
        self.tabs[tab].save(&mut self.storage);

        let desk = &mut self.tabs[tab].desk;
        let work = desk.work().clone();
        if is_step {
            assert!(desk.undo());
            assert_eq!(seen(desk.board()), seen(&before.board));
            assert_eq!(desk.work().settings, before.settings);
            assert!(desk.redo());
            assert_eq!(seen(desk.board()), seen(&work.board));
            assert_eq!(desk.work().settings, work.settings);
            desk.take_replaced();
        }
        let shown = desk.look().map(|look| look.tour.clone());
        for tour in work.board.tour().into_iter().chain(&shown) {
            self.check_claims(&work.board, &tour.answer);
        }
        check_record(&work);
        if before.board.is_own_work() && !before.board.is_akin_to(&work.board) {
            assert!(self.storage.earlier(&self.tabs[tab]).contains(&encode(&before)));
            self.count("set aside");
        }
        if self.random.random_bool(0.1) {
            self.reload(1 - tab);
        }
    }

    /// Says whether what it did is one step to undo.
    fn act(&mut self, tab: usize) -> bool {
        let other = self.tabs[1 - tab].desk.work().clone();
        let fresh = self.any_board();
        let earlier = self.storage.earlier(&self.tabs[tab]);
        let random = &mut self.random;
        let desk = &mut self.tabs[tab].desk;
        let board = desk.board().clone();
        let cities = board.positions().len();
        let mut order = Vec::from_iter(0..cities);
        order.shuffle(random);

        match random.random_range(0..20) {
            0..2 => desk.replace(fresh),
            2 => desk.clear(),
            3 => {
                let Ok(link) = encode_link(&other, None) else { return false };
                desk.open_link(decode_link(&link).unwrap());
            }
            4 => {
                let Some(record) = earlier.choose(random) else { return false };
                desk.open(decode(record).unwrap());
            }
            5..10 => return desk.edit(any_edit(&board, random)).is_ok(),
            10 => {
                let is_closed = [None, Some(true), Some(false)][random.random_range(0..3)];
                return desk.open_tour(TourFile { order, is_closed }).is_ok();
            }
            11 => {
                let Ok(tour) = board.tour_of(order, Origin::Solved) else { return false };
                desk.look_at(Some(Look { tour: Arc::new(tour), title: String::new() }));
                desk.keep_look();
            }
            12..17 => {
                let poor = Settings { seed: random.random(), ..NO_SEARCH };
                solve(desk, if random.random_bool(0.5) { poor } else { Settings::default() });
                let (before, after) = (seen(&board).answer, seen(desk.board()).answer);
                if let Some((before, after)) = before.as_ref().zip(after.as_ref()) {
                    assert!(!after.is_longer_than(before));
                    assert!(after.is_optimal() || !before.is_optimal());
                }
                return before.map(|it| it.tour().to_vec()) != after.map(|it| it.tour().to_vec());
            }
            17 => {
                desk.choose(Settings { seed: random.random(), time_limit: Some(0.1), ..NO_SEARCH });
                return false;
            }
            choice => {
                _ = if choice == 18 { desk.undo() } else { desk.redo() };
                return false;
            }
        }
        true
    }

    fn any_board(&mut self) -> Board {
        let random = &mut self.random;
        let (instance, route) = match random.random_range(0..4) {
            0 => return board(FILES.choose(random).unwrap()),
            1 => self.matrices.choose(random).unwrap().clone(),
            _ => {
                let others = [Metric::Euclidean3d, Metric::Man3d, Metric::Max3d];
                let metric = *[&METRICS[..], &others].concat().choose(random).unwrap();
                awkward(metric, random.random_range(1..MOST_CITIES), random.random())
            }
        };
        Board::new(Cities::new(instance.into(), NAMES.choose(random).unwrap()).unwrap(), route)
            .unwrap()
    }

    fn reload(&mut self, tab: usize) {
        let before = self.tabs[tab].desk.work().clone();
        self.tabs[tab] = Tab::open(&tab.to_string(), &mut self.storage);
        let after = self.tabs[tab].desk.work();
        assert_eq!(seen(&after.board), seen(&before.board));
        assert_eq!((after.settings, after.own_settings), (before.settings, before.own_settings));
    }

    fn check_claims(&mut self, board: &Board, answer: &Answer) {
        let problem = board.question().unwrap().problem();
        let instance = problem.instance();
        assert!(follows_the_rules(&problem, answer.tour()));
        assert_eq!(answer.length(), instance.length(answer.tour(), board.route().is_closed()));

        // Whole distances are summed exactly. Real ones have the tolerance that the manual states.
        let closed = answer.is_closed();
        let whole = |tour: &[City]| {
            legs(tour, closed).map(|(a, b)| instance.distance(a, b) as i128).sum::<i128>()
        };
        let size: f64 = answer.legs().map(|(a, b)| instance.distance(a, b).abs()).sum();
        testing::least_over_orders(&mut answer.tour().to_vec(), 0, &|tour| {
            let length = instance.length(tour, closed);
            if length.is_finite() && follows_the_rules(&problem, tour) {
                let is_shorter = match instance.is_integral() {
                    true => whole(tour) < whole(answer.tour()),
                    false => length < answer.length() - 1e-10 * size,
                };
                assert!(!(is_shorter && answer.is_optimal()), "{tour:?} beats {answer:?}");
                assert!(
                    answer.lower_bound().is_none_or(|bound| bound <= length),
                    "{tour:?}, {answer:?}"
                );
            }
            None
        });
        self.count(if answer.is_optimal() { "optimal" } else { "not optimal" });
    }

    fn count(&mut self, what: &'static str) {
        *self.counts.entry(what).or_default() += 1;
    }
}

fn any_edit(board: &Board, random: &mut Random) -> Edit {
    let cities = board.positions().len();
    let city = random.random_range(0..cities.max(1));
    let place = Point::new(random.random_range(0.0..60.0), f64::from(random.random_range(0..4)));
    match random.random_range(0..6) {
        0 if cities < MOST_CITIES => Edit::Add(place),
        1 if cities + 4 <= MOST_CITIES => {
            Edit::Append(document(FILES[random.random_range(1..3)]).into())
        }
        0 | 1 => Edit::Remove(city),
        2 => Edit::Move(city, place),
        3 => Edit::Rename(city, NAMES.choose(random).unwrap().to_string()),
        4 => Edit::Remove(city),
        _ => {
            let mut end =
                || Some(random.random_range(0..cities.max(1))).filter(|_| random.random_bool(0.5));
            Edit::Route(Route { from: end(), to: end(), open: random.random_bool(0.5) })
        }
    }
}

/// What is restored is what was saved, and a link gives the same but for proofs and other columns.
fn check_record(work: &Work) {
    let restored = decode(&encode(work)).unwrap();
    assert_eq!(seen(&restored.board), seen(&work.board));
    assert_eq!(restored.settings, work.settings);

    let Some(cities) = work.board.cities() else { return };
    let linked = decode_link(&encode_link(work, None).unwrap()).unwrap();
    let question = work.board.question().unwrap();
    let unproved = |tour: &Arc<Tour>| question.answer(tour.answer.tour().to_vec()).unwrap();
    let expected = Seen {
        cities: Some((cities.title().to_owned(), cities.document().bare())),
        answer: work.board.tour().map(unproved),
        ..seen(&work.board)
    };
    assert_eq!((seen(&linked.board), linked.settings), (expected, work.settings));
}

#[test]
fn nothing_is_lost_and_nothing_false_is_claimed() {
    let matrices = RefCell::new(Vec::new());
    for_hard_matrices(2..=MOST_CITIES, 100, |problem, _| {
        matrices.borrow_mut().push((problem.instance().clone(), problem.route()));
    });
    let mut counts = HashMap::new();
    for seed in 0..40 {
        println!("walk {seed}");
        let mut storage = Storage::default();
        let mut tabs = ["0", "1"].map(|name| Tab::open(name, &mut storage));
        tabs.iter_mut().for_each(|tab| tab.save(&mut storage));
        let matrices = matrices.borrow().clone();
        let mut walk = Walk { random: random_stream(seed, 0), storage, tabs, matrices, counts };
        for _ in 0..80 {
            walk.step();
        }
        counts = walk.counts;
    }
    for what in ["optimal", "not optimal", "set aside"] {
        assert!(counts[what] > 300, "{counts:?}");
    }
}
