use burn::tensor::backend::Backend;
use burn::tensor::{Int, Tensor, TensorData};
use multiversion::multiversion;

/// Lists of row numbers: a sparse matrix of ones.
#[derive(Clone, Debug)]
pub struct Groups<B: Backend> {
    /// Where each group begins in `members`, and where the last one ends.
    pub starts: Tensor<B, 1, Int>,
    pub members: Tensor<B, 1, Int>,
}

/// Which rows each sum takes, and which sums each row is in. Gradients flow by the second.
#[derive(Clone, Debug)]
pub struct Incidence<B: Backend> {
    pub forward: Groups<B>,
    pub backward: Groups<B>,
}

impl<B: Backend> Incidence<B> {
    /// Sums the rows of an edge's two ends.
    pub fn of_edges(nodes: usize, edges: &[[u32; 2]], device: &B::Device) -> Self {
        let ends = edges.as_flattened();
        let mut starts = vec![0; nodes + 1];
        ends.iter().for_each(|&node| starts[node as usize + 1] += 1);
        (0..nodes).for_each(|node| starts[node + 1] += starts[node]);
        let (mut next, mut edges_by_node) = (starts.clone(), vec![0; ends.len()]);
        for (end, &node) in ends.iter().enumerate() {
            edges_by_node[next[node as usize] as usize] = end as i32 / 2;
            next[node as usize] += 1;
        }
        let tensor = |values: Vec<i32>| {
            Tensor::from_data(TensorData::new(values.clone(), [values.len()]), device)
        };
        Self {
            forward: Groups {
                starts: tensor((0..=edges.len() as i32).map(|edge| 2 * edge).collect()),
                members: tensor(ends.iter().map(|&node| node as i32).collect()),
            },
            backward: Groups { starts: tensor(starts), members: tensor(edges_by_node) },
        }
    }

    /// Sums the other way round: for edges, the rows of all those at a node.
    pub fn transposed(&self) -> Self {
        Self { forward: self.backward.clone(), backward: self.forward.clone() }
    }
}

#[multiversion(targets("x86_64+avx2"))]
pub fn sum_groups(rows: &[f32], width: usize, starts: &[i32], members: &[i32]) -> Vec<f32> {
    let mut sums = vec![0.0; (starts.len() - 1) * width];
    for (sum, bounds) in sums.chunks_exact_mut(width).zip(starts.windows(2)) {
        for &member in &members[bounds[0] as usize..bounds[1] as usize] {
            for (sum, value) in sum.iter_mut().zip(&rows[member as usize * width..][..width]) {
                *sum += value;
            }
        }
    }
    sums
}
