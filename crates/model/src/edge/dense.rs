//! Products of a tall matrix and a small one, in blocks that stay in registers.
//!
//! General libraries pack their operands first, which at these widths costs about as much as the
//! product. Matrices are stored row by row.

use multiversion::multiversion;
use multiversion::target::target_cfg_f;

/// The shipped network's width. Its loops are compiled apart, with their lengths known.
pub const USUAL: usize = 32;
/// With 16 columns a block then takes half of the vector registers, whose width differs.
const ROWS: usize = if cfg!(target_arch = "wasm32") { 2 } else { 4 };

/// `out += left · right`, where `right` and `out` are `width` wide.
#[multiversion(targets("x86_64+avx512f+fma", "x86_64+avx2+fma"))]
pub fn add_product(out: &mut [f32], left: &[f32], right: &[f32], width: usize) {
    // Its registers are twice as wide, and so are its blocks: twice the speed.
    const WIDE: bool = target_cfg_f!(target_feature = "avx512f");
    const FMA: bool = target_cfg_f!(any(target_feature = "fma", target_arch = "aarch64"));
    const DOUBLE: usize = 2 * USUAL;
    match [right.len() / width, width] {
        [USUAL, USUAL] => by_rows::<FMA, WIDE>(out, left, right, [USUAL, USUAL]),
        [USUAL, DOUBLE] => by_rows::<FMA, WIDE>(out, left, right, [USUAL, DOUBLE]),
        [DOUBLE, USUAL] => by_rows::<FMA, WIDE>(out, left, right, [DOUBLE, USUAL]),
        shape => by_rows::<FMA, WIDE>(out, left, right, shape),
    }
}

/// `out += leftᵀ · right`, where `right` and `out` are `width` wide.
#[cfg(feature = "autodiff")]
#[multiversion(targets("x86_64+avx2+fma"))]
pub fn add_transposed_product(out: &mut [f32], left: &[f32], right: &[f32], width: usize) {
    const FMA: bool = target_cfg_f!(any(target_feature = "fma", target_arch = "aarch64"));
    match [out.len() / width, width] {
        [USUAL, USUAL] => by_columns::<FMA>(out, left, right, [USUAL, USUAL]),
        shape => by_columns::<FMA>(out, left, right, shape),
    }
}

/// The transpose of `matrix`, which is `width` wide.
#[cfg(feature = "autodiff")]
pub fn transposed(matrix: &[f32], width: usize) -> Vec<f32> {
    let (height, mut columns) = (matrix.len() / width, vec![0.0; matrix.len()]);
    for (index, row) in matrix.chunks_exact(width).enumerate() {
        row.iter()
            .enumerate()
            .for_each(|(column, &value)| columns[column * height + index] = value);
    }
    columns
}

#[inline(always)]
fn by_rows<const FMA: bool, const WIDE: bool>(
    out: &mut [f32],
    left: &[f32],
    right: &[f32],
    [inner, width]: [usize; 2],
) {
    let right = &right[..inner * width];
    let (mut outs, mut lefts) =
        (out.chunks_exact_mut(ROWS * width), left.chunks_exact(ROWS * inner));
    for (out, left) in outs.by_ref().zip(lefts.by_ref()) {
        let (out, left) = (&mut out[..ROWS * width], &left[..ROWS * inner]);
        if WIDE && width.is_multiple_of(USUAL) {
            for column in (0..width).step_by(USUAL) {
                add_block::<ROWS, USUAL, FMA>(out, left, [inner, 1], right, width, column);
            }
        } else {
            add_rows::<ROWS, FMA>(out, left, [inner, 1], right, width);
        }
    }
    for (out, left) in outs.into_remainder().chunks_mut(width).zip(lefts.remainder().chunks(inner))
    {
        add_rows::<1, FMA>(out, left, [0, 1], right, width);
    }
}

#[cfg(feature = "autodiff")]
#[inline(always)]
fn by_columns<const FMA: bool>(
    out: &mut [f32],
    left: &[f32],
    right: &[f32],
    [height, width]: [usize; 2],
) {
    /// Rows of both operands that fit in the first cache together.
    const STRETCH: usize = 64;
    for (left, right) in left.chunks(STRETCH * height).zip(right.chunks(STRETCH * width)) {
        for column in (0..height / ROWS).map(|block| block * ROWS) {
            add_rows::<ROWS, FMA>(
                &mut out[column * width..],
                &left[column..],
                [1, height],
                right,
                width,
            );
        }
        for column in height / ROWS * ROWS..height {
            add_rows::<1, FMA>(
                &mut out[column * width..],
                &left[column..],
                [1, height],
                right,
                width,
            );
        }
    }
}

/// Adds to each of `R` rows of `out` all the rows of `right`, each times a factor. The `strides`
/// lead through the factors: from one row of `out` to the next, and from one of `right`.
#[inline(always)]
fn add_rows<const R: usize, const FMA: bool>(
    out: &mut [f32],
    factors: &[f32],
    strides: [usize; 2],
    right: &[f32],
    width: usize,
) {
    for column in (0..width / 16).map(|block| 16 * block) {
        add_block::<R, 16, FMA>(out, factors, strides, right, width, column);
    }
    for column in width / 16 * 16..width {
        add_block::<R, 1, FMA>(out, factors, strides, right, width, column);
    }
}

/// The same for `C` columns from `column` on.
#[inline(always)]
fn add_block<const R: usize, const C: usize, const FMA: bool>(
    out: &mut [f32],
    factors: &[f32],
    strides: [usize; 2],
    right: &[f32],
    width: usize,
    column: usize,
) {
    let mut sums = [[0.0; C]; R];
    for row in 0..R {
        sums[row].copy_from_slice(&out[row * width + column..][..C]);
    }
    for index in 0..right.len() / width {
        let values = &right[index * width + column..][..C];
        let factors = &factors[index * strides[1]..][..(R - 1) * strides[0] + 1];
        for row in 0..R {
            for lane in 0..C {
                let (factor, value, sum) =
                    (factors[row * strides[0]], values[lane], sums[row][lane]);
                // Without the instruction, `mul_add` is a slow call.
                sums[row][lane] =
                    if FMA { factor.mul_add(value, sum) } else { factor * value + sum };
            }
        }
    }
    for row in 0..R {
        out[row * width + column..][..C].copy_from_slice(&sums[row]);
    }
}
