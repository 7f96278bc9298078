use burn_tensor::backend::Backend;
use burn_tensor::{Int, Tensor, TensorData};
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
    /// A sum for each of the `groups`, which name some of so many `rows`.
    pub fn new<const SIZE: usize>(rows: usize, groups: &[[u32; SIZE]], device: &B::Device) -> Self {
        let members = groups.as_flattened();
        let mut starts = vec![0; rows + 1];
        members.iter().for_each(|&row| starts[row as usize + 1] += 1);
        (0..rows).for_each(|row| starts[row + 1] += starts[row]);
        let (mut next, mut groups_by_row) = (starts.clone(), vec![0; members.len()]);
        for (place, &row) in members.iter().enumerate() {
            groups_by_row[next[row as usize] as usize] = (place / SIZE) as i32;
            next[row as usize] += 1;
        }
        let tensor = |values: Vec<i32>| {
            Tensor::from_data(TensorData::new(values.clone(), [values.len()]), device)
        };
        Self {
            forward: Groups {
                starts: tensor((0..=groups.len()).map(|group| (SIZE * group) as i32).collect()),
                members: tensor(members.iter().map(|&row| row as i32).collect()),
            },
            backward: Groups { starts: tensor(starts), members: tensor(groups_by_row) },
        }
    }

    /// Sums the other way round: for each row, those of all the groups that name it.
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
