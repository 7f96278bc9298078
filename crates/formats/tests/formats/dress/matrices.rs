use serde_json::{Map, Value, json};

use super::wardrobe::{Dressed, Grid, Wardrobe, cells};

/// Whole distances, and whether they are one-way.
pub fn distances(wardrobe: &mut Wardrobe, cities: usize) -> (Vec<Vec<f64>>, bool) {
    let is_one_way = wardrobe.chance(0.3);
    let mut matrix = vec![vec![0.0; cities]; cities];
    for (a, b) in (0..cities).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let distance = wardrobe.between(10, 300);
        let detour = if is_one_way { wardrobe.between(1, 9) } else { 0 };
        (matrix[a][b], matrix[b][a]) = (distance as f64, (distance + detour) as f64);
    }
    (matrix, is_one_way)
}

/// A way to spell whole numbers that leaves them as they are.
pub fn spelling(wardrobe: &mut Wardrobe) -> fn(f64) -> String {
    let plain: fn(f64) -> String = |value| value.to_string();
    let clock = |value: f64| format!("{}:{:02}", (value / 60.0).floor(), value % 60.0);
    wardrobe.pick(&[plain, plain, plain, |it| format!("{it:.1}"), |it| format!("{it} km"), clock])
}

pub fn in_table(wardrobe: &mut Wardrobe) -> Dressed {
    let names = wardrobe.names();
    let cities = names.len();
    let (distances, is_one_way) = distances(wardrobe, cities);
    let spell = spelling(wardrobe);
    let mut table: Grid =
        distances.iter().map(|row| row.iter().map(|&it| spell(it)).collect()).collect();
    let mark = wardrobe.pick(&[None, None, Some(""), Some("-")]);
    let shape = if is_one_way {
        "full"
    } else {
        wardrobe.pick(&["full", "full", "lower", "upper", "atlas"])
    };
    for (city, row) in table.iter_mut().enumerate() {
        row[city] = mark.map_or(spell(0.0), String::from);
        match shape {
            "lower" | "atlas" => row.truncate(city + 1),
            "upper" => row[..city].fill(String::new()),
            _ => {}
        }
        if shape == "atlas" {
            row[city] = names[city].clone();
        }
    }

    let mut header = names.clone();
    let mut labels = names.clone();
    if shape == "full" && wardrobe.chance(0.3) {
        let word = wardrobe.pick(&["Total", "Sum", "Yhteensä"]);
        let which = wardrobe.between(0, 2);
        if which != 0 {
            table.iter_mut().zip(&distances).for_each(|(row, it)| row.push(spell(it.iter().sum())));
            header.push(word.into());
        }
        if which != 1 {
            table.push(
                (0..cities).map(|to| spell(distances.iter().map(|row| row[to]).sum())).collect(),
            );
            labels.push(word.into());
        }
        if which == 2 {
            table[cities].push(spell(distances.iter().flatten().sum()));
        }
    }
    if shape != "atlas" {
        label(&mut table, &header, &labels, cities, wardrobe);
    }
    let (bytes, shown) = wardrobe.save(table);
    Dressed { bytes, shown, names, is_in_order: true, distances }
}

fn label(
    table: &mut Grid,
    header: &[String],
    labels: &[String],
    cities: usize,
    wardrobe: &mut Wardrobe,
) {
    let numbered = |labels: &[String]| {
        let number = |(at, label): (usize, &String)| {
            if at < cities { (at + 1).to_string() } else { label.clone() }
        };
        Vec::from_iter(labels.iter().enumerate().map(number))
    };
    let (names, ids) = ([header.to_vec(), labels.to_vec()], [numbered(header), numbered(labels)]);
    let (layers, corner) = match wardrobe.between(0, 4) {
        0 => (vec![], ""),
        1 => (vec![ids], wardrobe.pick(&["", "0", "No"])),
        2 => (vec![names, ids], wardrobe.pick(&["", "No"])),
        _ => (vec![names], wardrobe.pick(&["", "From / to", "km"])),
    };
    for (at, row) in table.iter_mut().enumerate() {
        row.splice(..0, layers.iter().map(|[_, labels]| labels[at].clone()));
    }
    for (at, [header, _]) in layers.iter().enumerate() {
        let mut row = vec![String::new(); layers.len()];
        row[at] = corner.into();
        table.insert(at, [row, cells(header)].concat());
    }
}

pub fn in_json(wardrobe: &mut Wardrobe) -> Dressed {
    let names = wardrobe.names();
    let (distances, is_one_way) = distances(wardrobe, names.len());
    let key = wardrobe.pick(&["matrix", "distance_matrix", "edges", "travelTimes", "d"]);
    let form = wardrobe.between(0, 4);
    let value = match form {
        0 => json!(distances),
        1 => json!({"names": names, key: distances, "depot": 0, "num_vehicles": 1}),
        2 => json!({"profile": "van", key: distances.concat()}),
        3 => json!({"names": names, key: distances, "time_windows": vec![[0, 500]; names.len()]}),
        _ => {
            let is_triangle = !is_one_way && wardrobe.chance(0.5);
            let row = |from: usize| {
                let others =
                    (0..names.len()).filter(|&to| to > from || (to < from && !is_triangle));
                Value::from(Map::from_iter(
                    others.map(|to| (names[to].clone(), distances[from][to].into())),
                ))
            };
            Map::from_iter((0..names.len()).map(|from| (names[from].clone(), row(from)))).into()
        }
    };
    let (bytes, shown) = wardrobe.nest(value);
    Dressed { bytes, shown, names, is_in_order: form < 4, distances }
}
