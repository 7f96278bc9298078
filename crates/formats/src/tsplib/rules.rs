//! The sections of a routing problem, which become columns.

use std::collections::HashMap;

use super::outline::{Outline, Section};
use crate::Document;
use crate::column::Column;
use crate::rules::{DEPOT, Rule};

/// The headers for the values that follow a city's number in each section.
pub const SECTIONS: [(&str, &[&str]); 3] = [
    ("DEMAND_SECTION", &["demand"]),
    ("TIME_WINDOW_SECTION", &["opens", "closes"]),
    ("SERVICE_TIME_SECTION", &["stay"]),
];

pub fn carry_along(outline: &Outline, ids: &[u64], document: &mut Document) {
    for (keyword, headers) in SECTIONS {
        let Some(section) = outline.section(keyword) else { continue };
        let lines = lines_by_id(section);
        for (index, header) in headers.iter().enumerate() {
            let cell = |id| lines.get(id)?.split_whitespace().nth(index + 1);
            document.other_columns.push(Column::of(header, ids.iter().map(cell)));
        }
    }
    if let Some(depots) = outline.section("DEPOT_SECTION").map(lines_by_id) {
        let cell = |id| depots.get(id).map(|_| "true");
        document.other_columns.push(Column::of(DEPOT, ids.iter().map(cell)));
    }
    let keys = &mut document.account.rule_keys;
    if outline.section("CAPACITY").is_some() {
        keys.push("CAPACITY".into());
    }
    keys.extend(outline.unknown.iter().filter(|key| Rule::named_by(key).is_some()).cloned());
}

fn lines_by_id(section: Section<'_>) -> HashMap<u64, &str> {
    let id = |text: &str| text.split_whitespace().next()?.parse().ok();
    section.lines().filter_map(|(_, text)| Some((id(text)?, text))).collect()
}
