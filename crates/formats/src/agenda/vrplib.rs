//! VRPLIB: TSPLIB's layout, with loads, windows and a fleet.

use magic_tsp_core::Route;

use super::list::Stated;
use crate::column::Column;
use crate::error::{Fault, quote};
use crate::header::is_among;
use crate::rules::Rule;
use crate::text::plain_number;
use crate::tsplib::{self, Outline};
use crate::{Document, results};

/// The kinds of problem that have one route, and those that have any number.
const TOURS: &str = "TSP STSP ATSP HCP TSPTW ATSPTW";
const FLEETS: &str = "VRP CVRP ACVRP DCVRP OVRP VRPTW CVRPTW MTSP";
const COUNTS: [&str; 2] = ["VEHICLES", "SALESMEN"];
const DURATIONS: [&str; 2] = ["DISTANCE", "VEHICLES_MAX_DURATION"];

pub fn read(mut outline: Outline, stated: &mut Stated) -> Result<Document, Fault> {
    let kind = outline.section("TYPE").map(|kind| kind.first_word()).unwrap_or_default();
    if kind == "TOUR" {
        return Err(results::tour());
    }
    if !kind.is_empty() && !is_among(&kind, TOURS) && !is_among(&kind, FLEETS) {
        let known = format!("{FLEETS} {TOURS} SOP").replace(' ', ", ");
        return Err(Fault::new(format!(
            "TYPE {} has rules that are not supported; these are: {known}",
            quote(&kind)
        )));
    }
    stated.capacity = number(&mut outline, &["CAPACITY"])?;
    stated.longest = number(&mut outline, &DURATIONS)?;
    let is_a_fleet = is_among(&kind, FLEETS) || (kind.is_empty() && stated.capacity.is_some());
    let routes = number(&mut outline, &COUNTS)?.map(|count| count as usize);
    stated.routes = if is_a_fleet { routes } else { routes.or(Some(1)) };
    if kind == "OVRP" {
        stated.route = Some(Route { open: true, ..Route::default() });
    }
    let stay = number(&mut outline, &["SERVICE_TIME"])?;
    let is_a_rule = |key: &&String| {
        key.ends_with("_SECTION")
            || key.contains("VEHICLE")
            || *key == "SCALE"
            || Rule::named_by(key).is_some()
    };
    if let Some(key) = outline.unknown.iter().find(is_a_rule) {
        return Err(Fault::new(format!(
            "{key} is a rule that is not supported; remove it to plan without it"
        )));
    }

    let mut document = tsplib::read_cities(&outline, &kind)?;
    check_sections(&outline, &document)?;
    if let Some(stay) = stay {
        let depot = document.depots().first().copied().unwrap_or(0);
        let cell = |stop| Some(stay.to_string()).filter(|_| stop != depot);
        let stays = Column::of("stay", (0..document.instance.cities()).map(cell));
        document.other_columns.push(stays);
    }
    Ok(document)
}

/// The value of whichever of these `keywords` the file has.
fn number(outline: &mut Outline, keywords: &[&str]) -> Result<Option<f64>, Fault> {
    let mut found = keywords.iter().filter_map(|keyword| Some((keyword, outline.claim(keyword)?)));
    let Some((keyword, value)) = found.next() else { return Ok(None) };
    if let Some((other, section)) = found.next() {
        return Err(Fault::at(
            section.line,
            format!("{keyword} and {other} together are not supported; keep one"),
        ));
    }
    match plain_number(value.text) {
        Some(number @ 0.0..) => Ok(Some(number)),
        _ => Err(Fault::at(
            value.line,
            format!("{keyword} {} is not one number of 0 or more; correct it", quote(value.text)),
        )),
    }
}

/// A line too long or too few would be a rule passed over.
fn check_sections(outline: &Outline, document: &Document) -> Result<(), Fault> {
    let ids = document.node_numbers();
    let is_known = |word: &str| word.parse().is_ok_and(|id| ids.contains(&id));
    for (keyword, headers) in tsplib::RULE_SECTIONS {
        let Some(section) = outline.section(keyword) else { continue };
        let mut seen = std::collections::HashSet::new();
        for (line, text) in section.lines() {
            let words = Vec::from_iter(text.split_whitespace());
            if words.len() != 1 + headers.len() || !is_known(words[0]) || !seen.insert(words[0]) {
                let wanted = headers.join(" and ");
                return Err(Fault::at(
                    line,
                    format!(
                        "{keyword} takes one line for each stop, with its number and then {wanted}; correct it"
                    ),
                ));
            }
        }
        // Some files leave the depot out.
        if seen.len() + 1 < ids.len() {
            let cause = format!("{keyword} has {} lines for {} stops", seen.len(), ids.len());
            return Err(Fault::at(
                section.line,
                format!("{cause}; check that the file is complete"),
            ));
        }
    }
    Ok(())
}
