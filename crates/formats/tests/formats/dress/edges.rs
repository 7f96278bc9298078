use super::matrices::{distances, spelling};
use super::wardrobe::{Dressed, Wardrobe, cells};

const HEADERS: [[&str; 2]; 5] = [
    ["from", "to"],
    ["source", "target"],
    ["Origin ID", "Destination ID"],
    ["node1", "node2"],
    ["start", "end"],
];

pub fn in_table(wardrobe: &mut Wardrobe) -> Dressed {
    let mut names = wardrobe.names();
    names.truncate(12);
    let cities = names.len();
    if wardrobe.chance(0.3) {
        names = cells(21..21 + cities);
    }
    let (mut distances, is_one_way) = distances(wardrobe, cities);
    let (spell, is_sparse) = (spelling(wardrobe), wardrobe.chance(0.3));
    let has_reverse = is_one_way && wardrobe.chance(0.5);
    let [from, to] = wardrobe.pick(&HEADERS);
    let mut table =
        vec![cells([from, to, "cost", if has_reverse { "reverse_cost" } else { "road" }])];
    let mut total = 0.0;
    for (a, b) in (0..cities).flat_map(|a| (a + 1..cities).map(move |b| (a, b))) {
        if is_sparse && b > a + 2 && wardrobe.chance(0.5) {
            (distances[a][b], distances[b][a]) = (f64::INFINITY, f64::INFINITY);
            continue;
        }
        let last = if has_reverse { spell(distances[b][a]) } else { "High Street".into() };
        for (from, to) in
            [(a, b), (b, a)].into_iter().take(1 + usize::from(is_one_way && !has_reverse))
        {
            table.push(cells([&names[from], &names[to], &spell(distances[from][to]), &last]));
            total += distances[from][to];
        }
    }
    if wardrobe.chance(0.3) {
        table.push(cells([wardrobe.pick(&["Total", "Yhteensä", ""]), "", &spell(total), ""]));
    }
    if !has_reverse && wardrobe.chance(0.6) {
        table.iter_mut().for_each(|row| row.truncate(3));
    }
    if !has_reverse && wardrobe.chance(0.2) {
        table.remove(0);
    }
    let (bytes, shown) = wardrobe.save(table);
    Dressed { bytes, shown, names, is_in_order: false, distances }
}
