//! A set of cycles, and its exact bound.

use super::costs::{Costs, Units};
use super::duals::Duals;
use super::lp::{Ends, Lp};
use super::spares::{Priced, Pricing, Spares};
use super::tuning::COLUMNS;
use crate::meter::{Meter, Paused};
use crate::simplex::Place;

/// The cycles that keep to the bounds of the programme's columns, and use no other edges than those
/// and the spare ones.
#[derive(Clone)]
pub struct Branch {
    pub lp: Lp,
    spares: Spares,
    /// None of the cycles costs less.
    pub bound: i128,
    pub depth: usize,
    /// The gap to the cutoff after each round of cuts.
    pub history: Vec<f64>,
}

impl Branch {
    /// All cycles. The `core` edges must include the fixed ones.
    pub fn root(core: &[Ends], costs: &Costs, meter: &Meter) -> Self {
        let mut lp = Lp::new(costs.nodes());
        lp.add_edges(core, costs, meter);
        Self {
            lp,
            spares: Spares::AllOthers,
            bound: costs.least_path,
            depth: 0,
            history: Vec::new(),
        }
    }

    /// Those of its cycles in which a column has this `value`.
    pub fn child(&self, column: usize, value: f64) -> Self {
        let mut child = Self { depth: self.depth + 1, history: Vec::new(), ..self.clone() };
        child.lp.program.fix(column, value);
        child
    }

    /// Raises the bound to what `duals` prove over all the branch's edges, and rules out whatever
    /// would take it to the `cutoff`. Edges that would lower the objective join the programme, and
    /// are counted.
    pub fn price(
        &mut self,
        duals: &[f64],
        cutoff: i128,
        costs: &Costs,
        meter: &Meter,
    ) -> Result<usize, Paused> {
        let duals = &Duals::new(&self.lp, duals, costs);
        meter.count(duals.steps_per_edge() * costs.nodes());
        let pricing = Pricing { duals, costs, columns: &self.lp.edges, meter };
        let columns = pricing.all_of(&self.lp.edges);
        let least = |(column, &(reduced, _)): (usize, &Priced)| {
            let about = self.lp.program.column(column);
            i128::from(reduced)
                * i128::from(if reduced < 0 { about.upper } else { about.lower } == 1.0)
        };
        let within = duals.total + columns.iter().enumerate().map(least).sum::<i128>();
        let (outside, mut spares) = match &self.spares {
            Spares::AllOthers => pricing.others_below_zero()?,
            Spares::Listed(edges) => {
                let priced = pricing.all_of(edges);
                (priced.iter().map(|edge| i128::from(edge.0.min(0))).sum(), priced)
            }
        };
        self.bound = self.bound.max(within + outside);
        if self.bound >= cutoff {
            return Ok(0);
        }

        let gap = Units::try_from(cutoff - within - outside).unwrap_or(Units::MAX);
        let mut is_listed = matches!(self.spares, Spares::Listed(_));
        // While the other edges would save much, the duals rule out few of them.
        let is_worth_listing = -outside <= (cutoff - within).max(costs.typical as i128);
        if !is_listed
            && is_worth_listing
            && let Some(all) = pricing.list_others_below(gap)?
        {
            (spares, is_listed) = (all, true);
        }
        let entering = take_least(
            &mut spares,
            -(COLUMNS.least_saving * costs.typical) as Units,
            costs.nodes(),
        );
        self.fix_by(&columns, gap);
        if is_listed {
            spares.extend(self.retire(&columns, (COLUMNS.retiring_cost * costs.typical) as Units));
            self.spares = Spares::Listed(
                spares.iter().filter(|edge| edge.0 < gap).map(|edge| edge.1).collect(),
            );
        }
        self.lp.add_edges(&entering, costs, meter);
        Ok(entering.len())
    }

    /// Fixes each column that would close the `gap` to the cutoff if it left its better bound.
    fn fix_by(&mut self, columns: &[Priced], gap: Units) {
        for (column, &(reduced, _)) in columns.iter().enumerate() {
            if reduced.abs() >= gap && self.lp.program.column(column).range() > 0.0 {
                self.lp.program.fix(column, f64::from(reduced < 0));
            }
        }
    }

    /// Drops the columns that are fixed at 0, and takes out those whose reduced costs are `far`.
    fn retire(&mut self, columns: &[Priced], far: Units) -> Vec<Priced> {
        let (mut is_kept, mut retired) = (Vec::new(), Vec::new());
        for (column, &priced) in columns.iter().enumerate() {
            let about = self.lp.program.column(column);
            let is_dead = about.upper == 0.0 && about.place != Place::Basic;
            let is_far = about.range() > 0.0 && about.place == Place::Lower && priced.0 > far;
            retired.extend(is_far.then_some(priced));
            is_kept.push(!is_dead && !is_far);
        }
        self.lp.retain_edges(&is_kept);
        retired
    }

    /// Moves all spare edges into the programme, and counts them; `None` if they are too many.
    pub fn take_spares(&mut self, costs: &Costs, meter: &Meter) -> Option<usize> {
        let Spares::Listed(edges) = &mut self.spares else { return None };
        let edges = std::mem::take(edges);
        self.lp.add_edges(&edges, costs, meter);
        Some(edges.len())
    }

    pub fn bytes(&self) -> usize {
        match &self.spares {
            Spares::AllOthers => self.lp.bytes(),
            Spares::Listed(edges) => self.lp.bytes() + edges.capacity() * size_of::<Ends>(),
        }
    }
}

/// Removes the edges with reduced costs under `limit`, or the `most` lowest of those.
fn take_least(edges: &mut Vec<Priced>, limit: Units, most: usize) -> Vec<Ends> {
    let mut least = Vec::from_iter(edges.extract_if(.., |edge| edge.0 < limit));
    least.sort_unstable();
    edges.extend(least.drain(most.min(least.len())..));
    least.into_iter().map(|edge| edge.1).collect()
}
