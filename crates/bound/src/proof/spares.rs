//! The edges that a branch allows and its linear programme leaves out.

use super::costs::{Costs, Units};
use super::duals::Duals;
use super::lp::Ends;
use super::tuning::COLUMNS;
use crate::meter::{Meter, Paused};
use magic_tsp_relaxation::Node;

#[derive(Clone)]
pub enum Spares {
    /// Until enough are ruled out for a list.
    AllOthers,
    Listed(Vec<Ends>),
}

/// An edge after its reduced cost.
pub type Priced = (Units, Ends);

/// One set of duals, held against the spare edges.
pub struct Pricing<'a> {
    pub duals: &'a Duals,
    pub costs: &'a Costs<'a>,
    /// The edges that are not spare.
    pub columns: &'a [Ends],
    pub meter: &'a Meter<'a>,
}

impl Pricing<'_> {
    pub fn all_of(&self, edges: &[Ends]) -> Vec<Priced> {
        self.meter.count(self.duals.steps_per_edge() * edges.len());
        edges.iter().map(|&ends| (self.duals.reduced_cost(ends, self.costs), ends)).collect()
    }

    /// Of all other edges: the sum of the reduced costs below 0, and the lowest few at each node.
    pub fn others_below_zero(&self) -> Result<(i128, Vec<Priced>), Paused> {
        let (mut sum, mut lowest) = (0, Vec::new());
        for row in self.others_below(0) {
            let mut row = row?;
            sum += row.iter().map(|edge| i128::from(edge.0)).sum::<i128>();
            row.sort_unstable();
            lowest.extend(row.into_iter().take(COLUMNS.entering_at_node));
        }
        Ok((sum, lowest))
    }

    /// All other edges with reduced costs under `limit`; `None` if they are too many to list.
    pub fn list_others_below(&self, limit: Units) -> Result<Option<Vec<Priced>>, Paused> {
        let most = (COLUMNS.spares_per_node * self.costs.nodes()).min(COLUMNS.most_spares);
        let mut listed = Vec::new();
        for row in self.others_below(limit) {
            listed.extend(row?);
            if listed.len() > most {
                return Ok(None);
            }
        }
        Ok(Some(listed))
    }

    /// Those other edges, by their lower end.
    fn others_below(&self, limit: Units) -> impl Iterator<Item = Result<Vec<Priced>, Paused>> {
        let nodes = self.costs.nodes() as Node;
        let mut columns_at = vec![Vec::new(); nodes as usize];
        self.columns.iter().for_each(|&[a, b]| columns_at[a as usize].push(b));
        (0..nodes).zip(columns_at).map(move |(a, columns)| {
            self.meter.count(COLUMNS.steps_per_pair * (nodes - a) as usize);
            self.meter.check()?;
            let may_be_below = |&b: &Node| {
                self.duals.underestimate([a, b], self.costs) < limit && !columns.contains(&b)
            };
            let mut priced =
                self.all_of(&Vec::from_iter((a + 1..nodes).filter(may_be_below).map(|b| [a, b])));
            priced.retain(|edge| edge.0 < limit);
            Ok(priced)
        })
    }
}
