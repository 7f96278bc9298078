//! The edges of an instance whose graph is not complete.

use magic_tsp_core::{City, Instance, MAX_MATRIX_CITIES, Matrix};

use super::nodes::cities_of;
use super::outline::Section;
use crate::error::Fault;

/// The `instance` with only the edges that its EDGE_DATA_SECTION lists.
pub fn restrict(
    instance: &Instance,
    section: Section,
    format: Option<Section>,
    ids: &[u64],
    is_directed: bool,
) -> Result<Instance, Fault> {
    if instance.cities() > MAX_MATRIX_CITIES {
        return Err(Fault::too_large_a_matrix());
    }
    let lists = cities_of(section, ids, "an edge")?;
    let edges: Vec<(City, City)> = match format.map(Section::first_word).as_deref() {
        Some("ADJ_LIST") => {
            lists.iter().flat_map(|list| list[1..].iter().map(|&other| (list[0], other))).collect()
        }
        Some("EDGE_LIST") if lists.iter().all(|list| list.len().is_multiple_of(2)) => {
            lists.concat().chunks(2).map(|ends| (ends[0], ends[1])).collect()
        }
        _ => {
            return Err(Fault::at(
                section.line,
                "the edges cannot be told apart; give EDGE_DATA_FORMAT as ADJ_LIST, or as EDGE_LIST with two cities an edge",
            ));
        }
    };
    let mut matrix = Matrix::filled(instance.cities(), f64::INFINITY);
    for (a, b) in edges {
        let set = if is_directed { Matrix::set_one_way } else { Matrix::set };
        set(&mut matrix, a, b, instance.distance(a, b));
    }
    Ok(match instance.degrees() {
        Some(places) => Instance::from_matrix_on_globe(matrix, places)?,
        None => Instance::from_matrix(matrix, instance.plane())?,
    })
}
