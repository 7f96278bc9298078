//! A browser's storage and a tab, as plain values, and real solves.

use std::collections::HashMap;
use std::sync::LazyLock;

use magic_tsp_board::shelf::{About, Key, Shelf, Writes};
use magic_tsp_board::*;
use magic_tsp_core::Route;
use magic_tsp_formats::{Document, ReadOptions, read};
use magic_tsp_solver::{BlockingSolver, Construct, Device, Improve, Plan};

pub const ERRANDS: &str = "name,lat,lon\nHome,40.75,-73.99\nPost office,40.76,-73.98\n\
                           Bank,40.73,-74.00\nWine shop,40.77,-73.96\nGym,40.72,-73.99\n";
pub const NO_SEARCH: Settings = Settings {
    construct: Some(Construct::Random),
    improve: Some(Improve::None),
    seed: 0,
    time_limit: None,
};

pub fn document(file: &str) -> Document {
    read("file", file.as_bytes(), &ReadOptions::default()).unwrap()
}

pub fn board(file: &str) -> Board {
    Board::new(Cities::new(document(file), "file").unwrap(), Route::default()).unwrap()
}

pub fn desk(file: &str) -> Desk {
    Desk::new(Work { board: board(file), ..Work::default() }, Surroundings::default())
}

pub fn labels(board: &Board) -> Vec<String> {
    let cities = board.cities().unwrap();
    (0..cities.count()).map(|city| cities.label(city)).collect()
}

/// The tour that the solver finds for `board`, if it finds one.
pub fn solved(board: &Board, settings: Settings) -> Option<Tour> {
    static SOLVER: LazyLock<BlockingSolver> =
        LazyLock::new(|| BlockingSolver::open(Device::Cpu).unwrap());
    let instance = board.cities()?.instance();
    let mut options = settings.options(board.route());
    options.threads = Some(1);
    // The network is slow in a test's build, and makes no difference here.
    options.construct.get_or_insert(Construct::OneTree);
    let solution = SOLVER.solve(instance, &options).ok()?;
    Some(Run::new(board.clone(), None).finish(solution, Plan::new(&options, instance), "CPU"))
}

pub fn solve(desk: &mut Desk, settings: Settings) {
    desk.begin_solve();
    if let Some(tour) = solved(desk.board(), settings) {
        desk.offer(tour);
    }
}

pub fn is_optimal(board: &Board) -> bool {
    board.tour().is_some_and(|tour| tour.answer.is_optimal())
}

#[derive(Default)]
pub struct Storage {
    pub values: HashMap<Key, String>,
    time: f64,
}

impl Storage {
    pub fn now(&mut self) -> f64 {
        self.time += 1.0;
        self.time
    }

    pub fn write(&mut self, writes: Writes) {
        self.values.extend(writes);
    }

    pub fn slots(&self) -> Vec<About> {
        let abouts = self.values.iter().filter(|(key, _)| matches!(key, Key::About(_)));
        abouts.map(|(_, json)| serde_json::from_str(json).unwrap()).collect()
    }

    /// The records that `tab` lists as earlier work.
    pub fn earlier(&self, tab: &Tab) -> Vec<String> {
        let listed = tab.shelf.list(self.slots());
        listed.into_iter().map(|about| self.values[&Key::Text(about.slot)].clone()).collect()
    }
}

pub struct Tab {
    pub shelf: Shelf,
    pub desk: Desk,
}

impl Tab {
    /// Opens or reloads the tab of this `name`.
    pub fn open(name: &str, storage: &mut Storage) -> Self {
        let shelf = Shelf::new(name);
        let values = shelf.keys_to_resume().map(|key| storage.values.get(&key).cloned());
        let (work, _, writes) = shelf.resume_work(values, storage.now());
        storage.write(writes);
        for key in shelf.surplus(storage.slots()) {
            storage.values.remove(&key);
        }
        Self { shelf, desk: Desk::new(work.unwrap_or_default(), Surroundings::default()) }
    }

    pub fn save(&mut self, storage: &mut Storage) {
        for replaced in self.desk.take_replaced() {
            let writes = Shelf::set_aside(&replaced, storage.now());
            storage.write(writes);
        }
        let writes = self.shelf.save_work(self.desk.work(), storage.now());
        storage.write(writes);
    }
}
