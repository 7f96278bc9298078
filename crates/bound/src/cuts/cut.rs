//! The one form that all our cuts have.
//!
//! A cut has a set of nodes, its *handle*, and no *teeth* or an odd number of them. A tooth is a set
//! in two halves: a *domino*. An edge counts once for each tooth that it leaves, and once for each
//! whose halves it joins. It counts once more if that last number is even and the edge leaves the
//! handle, or if it is odd and the edge does not.
//!
//! With no teeth a cycle counts at least 2. With them it counts at least 3 for each, since it must
//! visit both halves and the outside; and its total is even, so it counts 1 more.

use std::ops::Range;

use magic_tsp_relaxation::Node;

/// Which of a cut's sets a node is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Membership {
    /// A bit for each tooth, and the highest for the handle.
    pub sets: u32,
    /// The teeth whose first half it is in.
    pub first_halves: u32,
}

impl Membership {
    pub const HANDLE: u32 = 1 << 31;
    pub const MOST_TEETH: usize = 31;

    /// How many teeth have their halves joined by the edge between two nodes.
    pub fn halves_joined(self, other: Self) -> u32 {
        (self.sets & other.sets & (self.first_halves ^ other.first_halves)).count_ones()
    }

    /// What the edge between two nodes counts. With a node in no set, it is the other's number of
    /// sets; and it is never more than the sum of those two numbers.
    pub fn coefficient(self, other: Self) -> i32 {
        let (left, joined) = (self.sets ^ other.sets, self.halves_joined(other));
        let leaves_handle = u32::from(left & Self::HANDLE != 0);
        ((left & !Self::HANDLE).count_ones() + joined + (joined + leaves_handle) % 2) as i32
    }

    /// How many of these `sets` it is in.
    pub fn count(self, sets: u32) -> i32 {
        (self.sets & sets).count_ones() as i32
    }
}

/// An inequality that every cycle keeps.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Cut {
    /// The nodes that are in some set.
    runs: Vec<(Range<Node>, Membership)>,
    teeth: u32,
}

impl Cut {
    /// The cut in which each node has its membership; `None` unless the argument above holds for it.
    pub fn new(mut memberships: Vec<Membership>) -> Option<Self> {
        let in_handle = memberships.iter().filter(|it| it.sets & Membership::HANDLE != 0).count();
        // The handle's complement gives the same cut, so the smaller stands for both.
        if 2 * in_handle
            > memberships.len() - usize::from(memberships[0].sets >= Membership::HANDLE)
        {
            memberships.iter_mut().for_each(|it| it.sets ^= Membership::HANDLE);
        }
        let (mut runs, mut start) = (Vec::new(), 0);
        let (mut first, mut second, mut outside) = (0, 0, 0);
        for run in memberships.chunk_by(PartialEq::eq) {
            let (Membership { sets, first_halves }, end) = (run[0], start + run.len() as Node);
            (first, second, outside) =
                (first | first_halves, second | sets & !first_halves, outside | !sets);
            if first_halves & (!sets | Membership::HANDLE) != 0 {
                return None;
            }
            runs.extend((sets != 0).then_some((start..end, run[0])));
            start = end;
        }
        let teeth = (first | second) & !Membership::HANDLE;
        let is_valid = match teeth {
            0 => second & outside != 0,
            _ => teeth.count_ones() % 2 == 1 && first & second & outside == teeth,
        };
        is_valid.then_some(Self { runs, teeth: teeth.count_ones() })
    }

    /// The subtour cut of the nodes that are `inside`.
    pub fn subtour(inside: impl Iterator<Item = bool>) -> Option<Self> {
        let membership = |is_inside| Membership {
            sets: u32::from(is_inside) * Membership::HANDLE,
            first_halves: 0,
        };
        Self::new(inside.map(membership).collect())
    }

    /// The least that a cycle counts.
    pub fn least(&self) -> i32 {
        if self.teeth == 0 { 2 } else { 3 * self.teeth as i32 + 1 }
    }

    pub fn runs(&self) -> &[(Range<Node>, Membership)] {
        &self.runs
    }

    /// How many nodes are in some set.
    pub fn nodes(&self) -> usize {
        self.runs.iter().map(|(nodes, _)| nodes.len()).sum()
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.runs.capacity() * size_of::<(Range<Node>, Membership)>()
    }
}

/// Room to spell out one cut at a time, node by node.
pub struct Painting(Vec<Membership>);

impl Painting {
    pub fn new(nodes: usize) -> Self {
        Self(vec![Membership::default(); nodes])
    }

    /// Lets `look` see each node's membership of `cut`.
    pub fn with<T>(&mut self, cut: &Cut, look: impl FnOnce(&[Membership]) -> T) -> T {
        let places = |nodes: &Range<Node>| nodes.start as usize..nodes.end as usize;
        cut.runs.iter().for_each(|(nodes, membership)| self.0[places(nodes)].fill(*membership));
        let seen = look(&self.0);
        cut.runs.iter().for_each(|(nodes, _)| self.0[places(nodes)].fill(Membership::default()));
        seen
    }
}
