//! TSPLIB's sequential ordering problems: a path from the first stop to the last, in which -1 in row
//! i and column j of the matrix puts j before i.

use magic_tsp_core::{Instance, Matrix, Route};
use magic_tsp_routing::{MAX_STOPS, Stop};

use super::list::Stated;
use crate::Document;
use crate::account::Account;
use crate::distances::{self, Layout};
use crate::error::{Fault, warn_of_lines};
use crate::text::plain_number;
use crate::tsplib::{Outline, dimension, required};

pub fn read(outline: &Outline, stated: &mut Stated) -> Result<Document, Fault> {
    let count = dimension(required(outline, "DIMENSION")?, MAX_STOPS + 1)?;
    let weights = required(outline, "EDGE_WEIGHT_SECTION")?;
    let found = weights.words().count();
    // Most files repeat the dimension here.
    let repeats = weights.words().next().is_some_and(|(_, word)| word.parse() == Ok(count));
    let skipped = usize::from(repeats && found == count * count + 1);
    if found - skipped != count * count {
        return Err(Fault::at(
            weights.line,
            format!(
                "{count} stops take {} entries, but there are {found}; check DIMENSION, and that the file is complete",
                count * count
            ),
        ));
    }
    let mut matrix = Matrix::new(count);
    let mut stops = vec![Stop::default(); count];
    for (index, (line, word)) in weights.words().skip(skipped).enumerate() {
        let (from, to) = (index / count, index % count);
        let length = match plain_number(word) {
            _ if from == to => continue,
            Some(-1.0) => {
                stops[to].before.push(from);
                f64::INFINITY
            }
            value => distances::distance(line, word, value)?,
        };
        Layout::Full.enter(&mut matrix, from, to, length);
    }
    let instance = Instance::from_matrix(matrix, None)?;
    stated.stops = Some(stops);
    stated.route = Some(Route { open: true, from: Some(0), to: Some(count - 1) });
    Ok(Document {
        title: outline.section("NAME").map(|name| name.text.to_owned()),
        warnings: Vec::from_iter(warn_of_lines(
            &outline.ignored_lines,
            "ignored, as no part of an SOP",
        )),
        account: Account::from_source("an SOP's EDGE_WEIGHT_SECTION, with its ordering rules"),
        ..instance.into()
    })
}
