//! The linear programme of a branch: a column for each of some edges, a row for each node that
//! gives it two of them, and a row for each of some cuts.

use std::rc::Rc;

use super::costs::Costs;
use super::tuning::PROOF;
use crate::cuts::{Cut, Flow, Membership, Painting, Support};
use crate::meter::Meter;
use crate::simplex::{Entry, Program, retain_marked};
use magic_tsp_relaxation::Node;

/// The lower and the higher end of an edge.
pub type Ends = [Node; 2];

#[derive(Clone)]
pub struct Lp {
    pub program: Program,
    pub edges: Vec<Ends>,
    /// Their rows follow the nodes'.
    pub cuts: Vec<CutRow>,
    nodes: usize,
}

#[derive(Clone)]
pub struct CutRow {
    pub cut: Rc<Cut>,
    /// The sets whose nodes' rows have been subtracted. That trades the edges that leave a set for
    /// those within it, which for a small set are far fewer.
    pub inward: u32,
    /// For how many solves it has been slack, and whether it ever was not.
    idle: usize,
    has_served: bool,
}

impl CutRow {
    fn entries<'a>(
        &self,
        memberships: &'a [Membership],
        edges: &'a [Ends],
        first: u32,
    ) -> impl Iterator<Item = Entry> + 'a {
        let inward = self.inward;
        (first..).zip(edges).filter_map(move |(index, ends)| {
            let [a, b] = ends.map(|end| memberships[end as usize]);
            let value = if a.sets | b.sets == 0 {
                0
            } else {
                a.coefficient(b) - a.count(inward) - b.count(inward)
            };
            (value != 0).then_some(Entry { index, value: value as f32 })
        })
    }
}

impl Lp {
    pub fn new(nodes: usize) -> Self {
        let mut program = Program::default();
        (0..nodes).for_each(|_| program.add_row(Vec::new(), 2.0, 2.0));
        Self { program, edges: Vec::new(), cuts: Vec::new(), nodes }
    }

    pub fn add_edges(&mut self, edges: &[Ends], costs: &Costs, meter: &Meter) {
        let first = self.edges.len() as u32;
        self.program
            .add_columns(edges.iter().map(|&[a, b]| costs.between(a, b) as f64 / costs.typical));
        for (index, &[a, b]) in (first..).zip(edges) {
            [a, b].iter().for_each(|&end| {
                self.program.extend_row(end as usize, [Entry { index, value: 1.0 }])
            });
            if costs.is_fixed(a, b) {
                self.program.fix(index as usize, 1.0);
            }
        }
        let mut painting = Painting::new(self.nodes);
        for (row, about) in (self.nodes..).zip(&self.cuts) {
            painting.with(&about.cut, |memberships| {
                self.program.extend_row(row, about.entries(memberships, edges, first))
            });
        }
        meter.count(3 * self.cuts.len() * (edges.len() + self.nodes / 16));
        self.edges.extend(edges);
    }

    pub fn add_cuts(&mut self, cuts: Vec<Rc<Cut>>, meter: &Meter) {
        meter.count(6 * cuts.len() * self.edges.len());
        let mut painting = Painting::new(self.nodes);
        for cut in cuts {
            let (row, entries) = painting.with(&cut, |memberships| {
                let inward = sparser_inward(memberships, &self.edges);
                let row = CutRow { cut: cut.clone(), inward, idle: 0, has_served: false };
                let entries = row.entries(memberships, &self.edges, 0).collect();
                (row, entries)
            });
            let subtracted: i32 = cut
                .runs()
                .iter()
                .map(|(nodes, it)| nodes.len() as i32 * it.count(row.inward))
                .sum();
            self.program.add_row(entries, f64::from(cut.least() - 2 * subtracted), f64::INFINITY);
            self.cuts.push(row);
        }
    }

    /// Removes the cuts that have been slack for more than so many `solves`, and gives those of them
    /// that were of use before.
    pub fn remove_idle_cuts(&mut self, solves: usize) -> Vec<Rc<Cut>> {
        for (row, about) in (self.nodes..).zip(&mut self.cuts) {
            let is_slack = self.program.is_slack(row);
            about.idle = if is_slack { about.idle + 1 } else { 0 };
            about.has_served |= !is_slack;
        }
        let is_kept = std::iter::repeat_n(true, self.nodes)
            .chain(self.cuts.iter().map(|it| it.idle <= solves));
        self.program.retain_rows(&is_kept.collect::<Vec<_>>());
        let removed = self.cuts.extract_if(.., |it| it.idle > solves);
        removed.filter(|it| it.has_served).map(|it| it.cut).collect()
    }

    /// The cuts that have been of use.
    pub fn into_served_cuts(self) -> impl Iterator<Item = Rc<Cut>> {
        self.cuts.into_iter().filter(|it| it.has_served).map(|it| it.cut)
    }

    pub fn retain_edges(&mut self, is_kept: &[bool]) {
        self.program.retain_columns(is_kept);
        retain_marked(&mut self.edges, 0, is_kept);
    }

    pub fn required_edges(&self) -> Vec<Ends> {
        let required =
            (0..self.edges.len()).filter(|&column| self.program.column(column).lower == 1.0);
        required.map(|column| self.edges[column]).collect()
    }

    pub fn support(&self, values: &[f64]) -> Support {
        let flows = self.edges.iter().zip(values).map(|(&ends, &value)| Flow { ends, value });
        Support::new(self.nodes, flows.filter(|flow| flow.value > PROOF.integrality).collect())
    }

    pub fn bytes(&self) -> usize {
        let cuts = self.cuts.iter().map(|row| size_of::<CutRow>() + row.cut.bytes());
        self.program.bytes() + size_of_val(&self.edges[..]) + cuts.sum::<usize>()
    }
}

/// The sets that have fewer of the `edges` within them than leaving them.
fn sparser_inward(memberships: &[Membership], edges: &[Ends]) -> u32 {
    let mut savings = [0_i32; u32::BITS as usize];
    for ends in edges {
        let [a, b] = ends.map(|end| memberships[end as usize].sets);
        let mut touched = a | b;
        while touched != 0 {
            let set = touched.trailing_zeros();
            savings[set as usize] += if (a & b) >> set & 1 == 1 { -1 } else { 1 };
            touched &= touched - 1;
        }
    }
    (0..).zip(savings).map(|(set, saving)| u32::from(saving > 0) << set).sum()
}
