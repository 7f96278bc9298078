//! Ruin and recreate by string removal (SISR: Christiaens and Vanden Berghe, 2020), under simulated
//! annealing. Several chains cool side by side, and those that fall behind follow the leaders.

mod annealer;
mod budget;
mod draft;
mod head;
mod insert;
mod neighbours;
mod objective;
mod recreate;
mod route;
mod ruin;
mod start;
mod strings;
mod tails;

use magic_tsp_core::{City, random_stream};
use rayon::prelude::*;

use self::annealer::Annealer;
use self::budget::Budget;
use self::insert::Inserter;
use self::neighbours::Neighbours;
use crate::model::Model;
use crate::{Observer, Options};

/// The temperature falls in so many steps.
const ROUNDS: usize = 100;
/// Temperatures are in typical legs. The last is higher with windows, among which a search freezes sooner.
const HOTTEST: f64 = 1.0;
const COLDEST: f64 = 0.01;
const COLDEST_WITH_WINDOWS: f64 = 0.025;
/// With fewer iterations for each stop than this, the search starts cooler in proportion. It would
/// not have the time to mend what more heat undoes.
const ITERATIONS_FOR_FULL_HEAT: f64 = 300.0;
/// One chain gains little from more iterations for each stop than this, so they go to further chains.
const ITERATIONS_PER_CHAIN: f64 = 1500.0;
const MOST_CHAINS_PER_THREAD: usize = 16;
/// Chains are compared after every so many rounds, once they are cool enough for that to tell.
const ROUNDS_PER_CONTEST: usize = 5;
const FIRST_CONTEST: usize = 35;

/// The best routes so far.
pub struct Found {
    pub routes: Vec<Vec<City>>,
    pub iterations: u64,
}

/// `report` hears what share of the search is done, and what it has found.
pub fn run(
    model: &Model,
    options: &Options,
    observer: &dyn Observer,
    report: &dyn Fn(f64, &Found),
) -> Found {
    let neighbours = Neighbours::new(model);
    let given = start::salvage(model, options.initial.as_deref().unwrap_or_default());
    let new_chain = |number: usize| {
        let stream = |half: u64| random_stream(options.seed, 2 * number as u64 + half);
        let inserter = Inserter::new(model, &neighbours, stream(0));
        Annealer::new(inserter, stream(1), &given, &|| options.must_stop(observer))
    };
    // More than the machine runs at once would each be starved of the time that is shared out.
    let cores = rayon::current_num_threads();
    let mut threads = options.threads.unwrap_or(cores).max(1);
    if options.time_limit.is_some() {
        threads = threads.min(cores);
    }
    let mut chains: Vec<Annealer> = (0..threads).into_par_iter().map(new_chain).collect();
    report(0.0, &best_of(&chains));

    // A first round in the cold shows how many iterations there will be.
    let coldest = if model.windows.are_binding { COLDEST_WITH_WINDOWS } else { COLDEST };
    let budget = Budget::new(options, observer, model.stops.len());
    let run_round = |chains: &mut [Annealer], round: usize, heat: f64| {
        let share = round as f64 / ROUNDS as f64;
        let of_each_thread = chains.len() / threads;
        chains.par_chunks_mut(of_each_thread).for_each(|own| budget.spend(own, share, heat));
    };
    run_round(&mut chains, 1, coldest);
    let per_stop = (chains[0].iterations * ROUNDS as u64) as f64 / model.stops.len() as f64;
    let hottest = (HOTTEST * per_stop / ITERATIONS_FOR_FULL_HEAT).clamp(coldest, HOTTEST);
    let per_thread = ((per_stop / ITERATIONS_PER_CHAIN) as usize).clamp(1, MOST_CHAINS_PER_THREAD);
    chains.par_extend((threads..threads * per_thread).into_par_iter().map(new_chain));

    let scale = chains[0].scale;
    let mut standings = vec![0.0; chains.len()];
    for round in 2..=ROUNDS {
        if budget.is_over() {
            break;
        }
        let share = round as f64 / ROUNDS as f64;
        run_round(&mut chains, round, hottest * (coldest / hottest).powf(share));
        report(share, &best_of(&chains));
        for (standing, chain) in standings.iter_mut().zip(&chains) {
            *standing += chain.standing(scale);
        }
        if round % ROUNDS_PER_CONTEST == 0 {
            if round >= FIRST_CONTEST {
                follow_leaders(&mut chains, &standings);
            }
            standings.fill(0.0);
        }
    }
    best_of(&chains)
}

/// The worst quarter of the chains take over the routes of the best quarter.
fn follow_leaders(chains: &mut [Annealer], standings: &[f64]) {
    let mut ranking = Vec::from_iter(0..chains.len());
    ranking.sort_by(|&a, &b| standings[a].total_cmp(&standings[b]));
    let pairs = ranking.iter().zip(ranking.iter().rev());
    for (&leader, &laggard) in pairs.take((chains.len() / 4).max(1)) {
        if let Ok([leader, laggard]) = chains.get_disjoint_mut([leader, laggard]) {
            laggard.follow(leader);
        }
    }
}

fn best_of(chains: &[Annealer]) -> Found {
    let mut best = &chains[0];
    for chain in chains {
        if chain.best_score.beats(&best.best_score) {
            best = chain;
        }
    }
    Found {
        routes: best.best.clone(),
        iterations: chains.iter().map(|chain| chain.iterations).sum(),
    }
}
