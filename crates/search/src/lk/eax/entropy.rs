use super::child::Child;
use super::individual::Individual;
use crate::Node;

/// How many tours of the population use each edge. Choosing children by their gain alone would
/// wipe out rare edges before their worth is known.
pub struct EdgeEntropy {
    counts: Vec<Vec<(Node, u32)>>,
    /// An edge's share of the population's entropy, by the number of tours that use it.
    entropies: Vec<f64>,
}

impl EdgeEntropy {
    pub fn new(population: &[Individual]) -> Self {
        let entropy = |count: usize| {
            let share = count as f64 / population.len() as f64;
            if count == 0 { 0.0 } else { -share * share.ln() }
        };
        // An edge can be counted twice over for a moment, halfway through a child.
        let entropies = (0..=population.len() + 2).map(entropy).collect();
        let mut counted = Self { counts: vec![Vec::new(); population[0].links.len()], entropies };
        for individual in population {
            for (node, links) in (0..).zip(&individual.links) {
                links.to.iter().for_each(|&to| _ = counted.count(node, to, 1));
            }
        }
        counted
    }

    /// The child's gain for each unit of entropy lost.
    pub fn merit(&mut self, child: &Child) -> f64 {
        let change = self.replace(child);
        for rewiring in child.rewirings.iter().rev() {
            self.count(rewiring.node, rewiring.new, -1);
            self.count(rewiring.node, rewiring.old, 1);
        }
        child.gain as f64 / (-change).max(1e-9)
    }

    /// Counts the child in its parent's place, and gives the change in entropy.
    pub fn replace(&mut self, child: &Child) -> f64 {
        let changes = child
            .rewirings
            .iter()
            .map(|end| self.count(end.node, end.old, -1) + self.count(end.node, end.new, 1));
        changes.sum()
    }

    /// Each edge is counted from its lower end.
    fn count(&mut self, node: Node, to: Node, change: i32) -> f64 {
        if node > to {
            return 0.0;
        }
        let counts = &mut self.counts[node as usize];
        let index = counts.iter().position(|count| count.0 == to).unwrap_or_else(|| {
            counts.push((to, 0));
            counts.len() - 1
        });
        let before = counts[index].1;
        counts[index].1 = before.wrapping_add_signed(change);
        self.entropies[counts[index].1 as usize] - self.entropies[before as usize]
    }
}
