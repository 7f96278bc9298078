use serde_json::{Value, json};

use crate::*;

const TABLE: &str = "id,name,x,y,note\n5,Ä,0,0,a\n9,B,1,1,\n7,C,2,2,c";

/// [`TABLE`] as version 0.1.0 serialised it.
fn stored() -> Value {
    json!({
        "instance": parse(TABLE).instance(),
        "title": null,
        "warnings": [],
        "names": { "header": "name", "text": "ÄBC", "cities": [0, 1, 2], "ends": [2, 3, 4] },
        "ids": { "header": "id", "text": "597", "cities": [0, 1, 2], "ends": [1, 2, 3] },
        "other_columns": [{ "header": "note", "text": "ac", "cities": [0, 2], "ends": [1, 2] }],
    })
}

#[test]
fn the_serialised_form_is_as_released() {
    assert_eq!(serde_json::to_value(parse(TABLE)).unwrap(), stored());
    assert_eq!(serde_json::from_value::<Document>(stored()).unwrap(), parse(TABLE));
}

#[test]
fn whatever_is_read_survives_json_and_postcard() {
    let files = std::fs::read_dir(inputs()).unwrap();
    let documents = Vec::from_iter(files.filter_map(|file| read_file(&file.unwrap().path()).ok()));
    assert!(documents.len() > 20);
    for document in documents {
        let json = serde_json::to_string(&document).unwrap();
        assert_eq!(serde_json::from_str::<Document>(&json).unwrap(), document);
        let bytes = postcard::to_allocvec(&document).unwrap();
        assert_eq!(postcard::from_bytes::<Document>(&bytes).unwrap(), document);
    }
}

#[test]
fn a_damaged_column_is_refused_by_name() {
    let damages = [
        ("a city too many", "/names/cities", json!([0, 1, 3]), "name"),
        ("cities out of order", "/ids/cities", json!([1, 0, 2]), "id"),
        ("a city twice", "/ids/cities", json!([0, 1, 1]), "id"),
        ("a cell without a city", "/other_columns/0/cities", json!([0]), "note"),
        ("an end inside a letter", "/names/ends", json!([1, 3, 4]), "name"),
        ("ends out of order", "/ids/ends", json!([2, 1, 3]), "id"),
        ("an empty cell", "/ids/ends", json!([0, 2, 3]), "id"),
        ("an end past the text", "/ids/text", json!("59"), "id"),
        ("text past the last end", "/ids/text", json!("5970"), "id"),
    ];
    for (damage, place, value, header) in damages {
        let mut stored = stored();
        *stored.pointer_mut(place).unwrap() = value;
        let error = serde_json::from_value::<Document>(stored).expect_err(damage).to_string();
        assert!(error.starts_with(&format!("column `{header}` is damaged")), "{damage}: {error}");
    }
}

#[test]
fn postcard_is_checked_too() {
    let mut bytes = postcard::to_allocvec(&parse(TABLE)).unwrap();
    // The last byte is where the last note ends.
    *bytes.last_mut().unwrap() += 1;
    assert_eq!(postcard::from_bytes::<Document>(&bytes), Err(postcard::Error::SerdeDeCustom));
}
