use magic_tsp_formats::{read_batch, read_tour};
use serde_json::Value;

use crate::*;

const VERSION_1: &str = include_str!("version-1.json");

fn tour(text: &str) -> Result<Vec<usize>, String> {
    let document = parse("id,x,y\n10,0,0\n20,3,0\n30,3,4");
    read_tour("test", text.as_bytes(), &document).map_err(|error| error.to_string())
}

#[test]
fn tours_are_read_in_every_usual_form() {
    for text in [
        "TYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n10\n30\n20\n-1\n-1\nEOF",
        "TOUR_SECTION: 10 30 20",
        "10 30 20 10",
        "1 3 2",
        VERSION_1,
    ] {
        assert_eq!(tour(text), Ok(vec![0, 2, 1]), "{text}");
    }
}

#[test]
fn wrong_tours_are_refused() {
    for (text, words) in [
        ("10\n20", "has 2 cities, but the instance has 3"),
        ("10\n20\n20", "line 3: city 20 comes twice"),
        ("10\n20\n40", "line 3: the instance has no city 40"),
        ("10 20 30 -1\n30 20 10 -1", "line 2: a second tour"),
        ("DIMENSION: 3", "no TOUR_SECTION"),
        (r#"{"tour":[1,2,3]}"#, "each of 0 to 2"),
        (r#"{"format_version":2,"tour":[0,1,2]}"#, "too new"),
    ] {
        assert!(tour(text).unwrap_err().contains(words), "{text}");
    }
}

#[test]
fn json_keeps_every_field_of_version_1() {
    let document = parse("name,x,y\nA,0,0\n,3,0\nC,3,4");
    let solution = Solution::new(document.instance(), vec![0, 2, 1], true);
    let bytes = write(OutputFormat::Json, &document, &solution).unwrap();
    let today: Value = serde_json::from_slice(&bytes).unwrap();
    for (key, value) in serde_json::from_str::<Value>(VERSION_1).unwrap().as_object().unwrap() {
        match value.as_object() {
            Some(fields) => fields.iter().for_each(|(inner, value)| {
                assert_eq!(today[key].get(inner), Some(value), "{inner}")
            }),
            None => assert_eq!(today.get(key), Some(value), "{key}"),
        }
    }
}

#[test]
fn a_batch_has_an_instance_a_line() {
    let batch = read_batch("test", b"0 0 1 0 1 1 output 1 3 2 1 \n\n0.5 0.5\n").unwrap();
    let found =
        Vec::from_iter(batch.into_iter().map(|entry| (entry.instance.cities(), entry.tour)));
    assert_eq!(found, [(3, Some(vec![0, 2, 1])), (1, None)]);
    for text in ["0 0\n0 0 1", "0 0\n0 nan", "0 0\n0 0 1 1 output 1 1"] {
        assert_eq!(read_batch("test", text.as_bytes()).unwrap_err().line(), Some(2), "{text}");
    }
}
