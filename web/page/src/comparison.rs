//! Running every method on the present cities, one after another.

use std::sync::Arc;

use leptos::prelude::*;
use magic_tsp_board::{Run, Settings, Tour, offered};
use magic_tsp_solver::{Construct, Improve, Method};
use magic_tsp_worker::{Reply, Task};

use crate::engine::Job;
use crate::state::App;

/// Each search from the paper's network, and beside it from untrained starts. Every other network
/// gets the paper's search too.
const SEARCHED: [(Construct, Improve); 10] = [
    (Construct::Magic, Improve::TwoOpt),
    (Construct::Magic, Improve::Combined),
    (Construct::Edge, Improve::Combined),
    (Construct::OneTree, Improve::Combined),
    (Construct::NearestNeighbor, Improve::Combined),
    (Construct::Greedy, Improve::Combined),
    (Construct::Edge, Improve::Lk),
    (Construct::OneTree, Improve::Lk),
    (Construct::Greedy, Improve::Lk),
    (Construct::Patching, Improve::Lk),
];

/// The pairs of methods compared, in the order of the table.
pub fn contenders() -> impl Iterator<Item = (Construct, Improve)> {
    let alone = offered::<Construct>().map(|construct| (construct, Improve::None));
    let stepwise = offered::<Construct>().filter(|construct| construct.stepwise().is_some());
    let (papers, others) = SEARCHED.split_at(2);
    let searched = stepwise.map(|construct| (construct, Improve::Combined));
    alone.chain(papers.iter().copied()).chain(searched).chain(others.iter().copied())
}

/// A contender's tour, or why it has none.
pub type Outcome = Result<Arc<Tour>, String>;

#[derive(Clone, Copy)]
pub struct Comparison {
    /// One for each contender that has had its turn.
    pub outcomes: RwSignal<Vec<Outcome>>,
    pub running: Job,
}

impl Comparison {
    pub fn new(app: App) -> Self {
        let comparison = Self { outcomes: RwSignal::default(), running: Job::default() };
        let edition = Memo::new(move |_| app.board.read().edition());
        Effect::new(move || {
            edition.get();
            app.engine.weights.own.track();
            comparison.running.stop();
            comparison.outcomes.set(Vec::new());
        });
        comparison
    }

    pub fn run(self, app: App) {
        let board = app.board.get();
        let Some(cities) = board.cities().cloned() else { return };
        let chosen = app.settings.get();
        let solve = async move |construct: Construct, improve| -> Outcome {
            let settings =
                Settings { construct: Some(construct), improve: Some(improve), ..chosen };
            if let Some(objection) = settings.objection(cities.count()) {
                return Err(objection);
            }
            if construct.about().needs.coordinates && cities.instance().points().is_none() {
                return Err("needs coordinates".into());
            }
            if cities.instance().is_one_way()
                && (construct.about().needs.symmetry || improve.about().needs.symmetry)
            {
                return Err("not for one-way distances".into());
            }
            let task = Task::Solve(cities.instance().clone(), settings.options(board.route()));
            let (Reply::Solved(solution, plan), device) = app.engine.run(task, |_, _| {}).await?
            else {
                return Err("found no tour".into());
            };
            Ok(Run::new(board.clone(), None).finish(solution, plan, &device.to_string()).into())
        };
        // Two workers at once would distort the times.
        app.solving.stop();
        self.outcomes.set(Vec::new());
        self.running.start(async move {
            for (construct, improve) in contenders() {
                let outcome = solve(construct, improve).await;
                self.outcomes.write().push(outcome);
            }
        });
    }

    /// The shortest length that any contender has found.
    pub fn shortest(self) -> Option<f64> {
        self.outcomes.read().iter().flatten().map(|tour| tour.answer.length()).reduce(f64::min)
    }
}
