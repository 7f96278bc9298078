//! The layout of the TSPTW benchmarks: a count, a matrix of times that include the stays, and then
//! when each stop opens and closes.

use magic_tsp_core::{Instance, Matrix};

use crate::Document;
use crate::account::Account;
use crate::column::Column;
use crate::distances::{self, Layout};
use crate::error::Fault;
use crate::text::plain_number;
use crate::tsplib::Section;

/// `None` if `text` has another layout.
pub fn read(text: &str) -> Option<Result<Document, Fault>> {
    let all = Section { line: 1, text };
    let stops = all.lines().next()?.1.parse::<u16>().ok().map(usize::from)?;
    let is_whole = all.words().count() == 1 + stops * stops + 2 * stops;
    // A count and then rows of one width are points or a matrix, as far as two stops can tell.
    let ends_in_pairs = all.lines().last()?.1.split_whitespace().count() == 2;
    if stops < 2 || !is_whole || !ends_in_pairs {
        return None;
    }
    Some(read_numbers(all, stops))
}

fn read_numbers(all: Section, stops: usize) -> Result<Document, Fault> {
    let mut words = all.words().skip(1);
    let mut matrix = Matrix::new(stops);
    for (index, (line, word)) in words.by_ref().take(stops * stops).enumerate() {
        let time = distances::distance(line, word, plain_number(word))?;
        Layout::Full.enter(&mut matrix, index / stops, index % stops, time);
    }
    let windows = Vec::from_iter(words.map(|(_, word)| word));
    let column = |header, side| Column::of(header, windows.iter().skip(side).step_by(2).map(Some));
    Ok(Document {
        ids: Column::of("id", (0..stops).map(|stop| Some(stop.to_string()))),
        other_columns: vec![column("opens", 0), column("closes", 1)],
        account: Account::from_source("a matrix and windows in the TSPTW layout"),
        ..Instance::from_matrix(matrix, None)?.into()
    })
}
