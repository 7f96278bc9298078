use std::cmp::Ordering;

use rayon::slice::ParallelSliceMut;

/// Sorts `items` by their `value`s, the least first; equal ones keep their order.
///
/// The standard sorts are compiled anew for each comparison, at 3 kB of the page's download each.
/// Every caller of this shares one.
pub fn sort_by_value<T>(items: &mut [T], value: impl FnMut(&T) -> f64) {
    let mut sources = ascending(&Vec::from_iter(items.iter().map(value)));
    for first in 0..items.len() {
        let mut place = first;
        while sources[place] != first {
            items.swap(place, sources[place]);
            place = std::mem::replace(&mut sources[place], place);
        }
        sources[place] = place;
    }
}

/// Sorts a few `items` by insertion, as the standard sorts do with up to 20, but in a tenth of their
/// code. Equal ones keep their order.
#[inline]
pub fn sort_few<T: Copy, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    for sorted in 1..items.len() {
        let (item, mut place) = (items[sorted], sorted);
        while place > 0 && key(&item) < key(&items[place - 1]) {
            items[place] = items[place - 1];
            place -= 1;
        }
        items[place] = item;
    }
}

/// Sorts `items`, of which no two may compare as equal unless they are alike, on all threads. A
/// browser's worker has one, and is spared the download of rayon's sort.
pub fn sort_in_parallel<T: Send>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering + Sync) {
    match cfg!(target_arch = "wasm32") {
        true => items.sort_unstable_by(compare),
        false => items.par_sort_unstable_by(compare),
    }
}

/// The indices of `values`, in the order of [`f64::total_cmp`].
#[inline(never)]
fn ascending(values: &[f64]) -> Vec<usize> {
    let rank = |value: &f64| match value.is_sign_negative() {
        true => !value.to_bits(),
        false => value.to_bits() | 1 << 63,
    };
    let mut ranked = Vec::from_iter(values.iter().map(rank).zip(0..));
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, index)| index).collect()
}

#[cfg(test)]
mod tests {
    use rand::seq::IndexedRandom;

    use super::*;

    #[test]
    fn a_few_are_sorted_as_the_stable_sort_does() {
        for count in 0..25 {
            let mut items = Vec::from_iter((0..count).map(|index| (index * 7 % 5, index)));
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            sort_few(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
    use crate::random_stream;

    #[test]
    fn it_is_the_stable_sort() {
        let values = [f64::NEG_INFINITY, -2.5, -1.0, -0.0, 0.0, 1e-300, 1.0, 7.0, f64::INFINITY];
        for length in 0..60 {
            let random = &mut random_stream(length, 0);
            let mut items =
                Vec::from_iter((0..length).map(|it| (*values.choose(random).unwrap(), it)));
            let mut expected = items.clone();
            expected.sort_by(|a, b| a.0.total_cmp(&b.0));
            sort_by_value(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
