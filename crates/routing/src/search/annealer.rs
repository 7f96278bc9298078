//! One chain of the search: simulated annealing over ruin and recreate.

use magic_tsp_core::{City, Random};
use rand::RngExt;

use super::draft::Draft;
use super::insert::Inserter;
use super::neighbours::Neighbours;
use super::objective::{Prices, Scale, Score};
use super::recreate::recreate;
use super::ruin::ruin;
use super::{start, strings, tails};
use crate::model::Model;

/// The share of iterations that begin with an exchange of tails.
const TAIL_EXCHANGES: f64 = 0.2;
/// Where lengths are one-way and no window is in the way, the share that begin with an exchange of
/// strings; and the share of those exchanges that no ruin follows.
const STRING_EXCHANGES: f64 = 0.5;
const BARE_EXCHANGES: f64 = 0.5;
/// Rebuilding a node of a changed route takes about as long as pricing so many places.
const WORK_OF_A_NODE: u64 = 4;

pub struct Annealer<'a> {
    model: &'a Model<'a>,
    neighbours: &'a Neighbours,
    random: Random,
    inserter: Inserter<'a>,
    draft: Draft,
    score: Score,
    removed: Vec<City>,
    pub scale: Scale,
    pub best_score: Score,
    pub best: Vec<Vec<City>>,
    pub iterations: u64,
}

impl<'a> Annealer<'a> {
    /// It starts from the `given` routes, which keep the rules, and inserts the other stops.
    pub fn new(
        mut inserter: Inserter<'a>,
        random: Random,
        given: &[Vec<City>],
        must_stop: &dyn Fn() -> bool,
    ) -> Self {
        let Inserter { model, neighbours, .. } = inserter;
        let (draft, scale) = start::first_draft(&mut inserter, given, must_stop);
        let score = Score::of(model, &draft);
        inserter.prices = Prices::new(model, scale, score.longest);
        Self {
            model,
            neighbours,
            random,
            inserter,
            best: draft.stops(),
            best_score: score,
            draft,
            score,
            removed: Vec::new(),
            scale,
            iterations: 0,
        }
    }

    /// About how many places have been priced.
    pub fn work(&self) -> u64 {
        self.inserter.work
    }

    /// How well it is doing at present, by prices that are the same for every chain.
    pub fn standing(&self, scale: Scale) -> f64 {
        Prices::standing(self.model, scale, &self.score)
    }

    /// Gives its own routes up for those of the `other`.
    pub fn follow(&mut self, other: &Self) {
        self.draft = other.draft.clone();
        self.score = other.score;
        self.inserter.prices = other.inserter.prices;
    }

    /// One iteration, at a temperature of so many typical legs.
    pub fn step(&mut self, heat: f64) {
        let model = self.model;
        if model.is_balanced {
            self.inserter.prices.balance(model, self.scale, self.best_score.longest, heat);
        }
        let cost_before = self.inserter.prices.of(model, &self.draft, &self.score);
        let allowance = -heat * self.scale.leg * (1.0 - self.random.random::<f64>()).ln();

        self.change(allowance);
        self.iterations += 1;
        self.inserter.work += WORK_OF_A_NODE * self.draft.changed_nodes() as u64;

        let score = Score::of(model, &self.draft);
        let is_best = score.beats(&self.best_score);
        let cost = self.inserter.prices.of(model, &self.draft, &score);
        if (is_best || cost <= cost_before + allowance) && self.draft.changes_keep_rules(model) {
            self.draft.keep();
            self.score = score;
            if is_best {
                self.best_score = score;
                self.best = self.draft.stops();
            }
        } else {
            self.draft.undo(model);
        }
        self.inserter.prices.adapt(self.score.absent, self.scale);
    }

    fn change(&mut self, allowance: f64) {
        let Self { model, neighbours, random, inserter, draft, removed, .. } = self;
        let seed = model.stops[random.random_range(0..model.stops.len())];
        let near = neighbours.of(seed);
        let suits_strings = model.lengths.is_one_way() && !model.windows.are_binding;
        if model.most_routes > 1 && random.random_bool(TAIL_EXCHANGES) {
            tails::exchange(model, draft, random, seed, near);
        } else if suits_strings
            && random.random_bool(STRING_EXCHANGES)
            && strings::exchange(model, draft, random, seed, allowance)
            && random.random_bool(BARE_EXCHANGES)
        {
            return;
        }
        ruin(model, draft, random, near, removed);
        recreate(inserter, draft, removed);
    }
}
