use magic_tsp_core::{Instance, Metric, Point};
use serde_json::{Map, Value, json};

use super::wardrobe::{Dressed, Wardrobe, cells};

struct Cities {
    names: Vec<String>,
    is_on_globe: bool,
    /// x and y, or latitude and longitude.
    pairs: Vec<[f64; 2]>,
}

impl Cities {
    fn new(wardrobe: &mut Wardrobe) -> Self {
        let (names, is_on_globe) = (wardrobe.names(), wardrobe.chance(0.5));
        let mut pair = |_| match is_on_globe {
            // Close together, so that many are near the mean.
            true => [407_000, -740_000]
                .map(|least| f64::from(least + wardrobe.between(1, 999) as i32) / 1e4),
            false => [(); 2].map(|()| wardrobe.between(1, 999) as f64),
        };
        Self { pairs: names.iter().map(&mut pair).collect(), names, is_on_globe }
    }

    fn axes(&self, wardrobe: &mut Wardrobe) -> [&'static str; 2] {
        match self.is_on_globe {
            true => wardrobe.pick(&[
                ["lat", "lon"],
                ["Latitude", "Longitude"],
                ["Latitute", "Longitute"],
            ]),
            false => wardrobe.pick(&[["x", "y"], ["Easting", "Northing"], ["Mid X", "Mid Y"]]),
        }
    }

    fn dressed(self, (bytes, shown): (Vec<u8>, String)) -> Dressed {
        let metric = if self.is_on_globe { Metric::GreatCircle } else { Metric::Euclidean };
        let point =
            |&[a, b]: &[f64; 2]| if self.is_on_globe { Point::new(b, a) } else { Point::new(a, b) };
        let instance = Instance::new(metric, self.pairs.iter().map(point).collect()).unwrap();
        let distances = crate::rows(&instance.into());
        Dressed { bytes, shown, names: self.names, is_in_order: true, distances }
    }
}

pub fn in_table(wardrobe: &mut Wardrobe) -> Dressed {
    let cities = Cities::new(wardrobe);
    let [first, second] = cities.axes(wardrobe);
    let unit = if cities.is_on_globe { "" } else { wardrobe.pick(&["", "", " m", "mm"]) };
    let mut table = vec![cells(["name", first, second, "id", "rating", "kilos"])];
    if wardrobe.chance(0.15) {
        let unit = if cities.is_on_globe { "[deg]" } else { "[m]" };
        table.push(cells(["", unit, unit, "", "", ""]));
    }
    for (id, (name, [a, b])) in cities.names.iter().zip(&cities.pairs).enumerate() {
        let rating = wardrobe.pick(&["good", "average", "total loss"]);
        let kilos = wardrobe.between(1, 40).to_string();
        let pair = [a, b].map(|value| format!("{value}{unit}"));
        table.push(cells([name, &pair[0], &pair[1], &id.to_string(), rating, &kilos]));
    }
    if wardrobe.chance(0.4) {
        let sums = [0, 1].map(|axis| cities.pairs.iter().map(|pair| pair[axis]).sum::<f64>());
        let (label, [a, b]) = match wardrobe.between(0, 2) {
            0 => ("Average", sums.map(|sum| format!("{:.4}", sum / cities.pairs.len() as f64))),
            1 => (wardrobe.pick(&["Total", "Yhteensä", ""]), sums.map(|sum| format!("{sum:.4}"))),
            _ => ("Total", [String::new(), String::new()]),
        };
        table.push(cells([label, &a, &b, "", "", "99"]));
    }
    let (width, turns) = (wardrobe.between(3, 6), wardrobe.pick(&[0, 0, 1]));
    for row in &mut table {
        row.truncate(width);
        row.rotate_right(turns);
    }
    cities.dressed(wardrobe.save(table))
}

pub fn in_json(wardrobe: &mut Wardrobe) -> Dressed {
    let cities = Cities::new(wardrobe);
    let [first, second] = cities.axes(wardrobe);
    let form = wardrobe.between(0, 3);
    let record = |(name, [a, b]): (&String, &[f64; 2])| match form {
        0 => json!({"name": name, first: a, second: b, "kilos": 3}),
        1 => json!({"name": name, "position": {first: a, second: b}}),
        2 => json!({"name": name, "coords": [a, b], "tags": ["shop", "north"]}),
        _ => json!({"name": name, first: a.to_string(), second: b.to_string()}),
    };
    let mut records = Vec::from_iter(cities.names.iter().zip(&cities.pairs).map(record));
    let key = wardrobe.pick(&["stops", "cities", "items"]);
    let value = match wardrobe.between(0, 4) {
        0 => Value::from(records),
        1 => json!({key: records, "capacity": 40, "title": "May"}),
        2 => json!({"depot": records.remove(0), key: records}),
        3 => {
            let axis = |axis: usize| Vec::from_iter(cities.pairs.iter().map(|pair| pair[axis]));
            json!({first: axis(0), second: axis(1), "name": cities.names, "units": "none"})
        }
        _ => Map::from_iter((10..).map(|id| format!("stop {id}")).zip(records)).into(),
    };
    cities.dressed(wardrobe.nest(value))
}
