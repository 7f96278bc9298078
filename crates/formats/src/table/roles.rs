//! Which columns hold the coordinates, the names and the ids.

use std::collections::HashSet;

use super::coordinates::Coordinates;
use super::number;
use super::sample::Sample;
use crate::Document;
use crate::choice::{self, Choice};
use crate::column::Column;
use crate::error::Fault;
use crate::header;

pub struct Roles {
    pub coordinates: Coordinates,
    name: Option<usize>,
    id: Option<usize>,
    /// The first column of text, which serves for names if there are none.
    text: Option<usize>,
    /// Whether the first column serves for ids, though its header does not say so.
    is_first_an_id: bool,
}

impl Roles {
    pub fn of(
        sample: &Sample,
        width: usize,
        choice: &Choice,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Fault> {
        let mut headers = sample.headers();
        let find = |wanted: &String| choice::find(wanted, &headers, width);
        let name = choice.name.as_ref().map(find).transpose()?;
        let id = choice.id.as_ref().map(find).transpose()?;
        let height = choice.height.as_ref().map(find).transpose()?;
        let mut coordinates = match &choice.coordinates {
            Some([x, y]) => Coordinates::new(sample, [find(x)?, find(y)?], choice.is_geographic),
            None => {
                let reserved = [name, id, height, header::id_column(&headers)];
                let candidates = (0..width).filter(|&column| !reserved.contains(&Some(column)));
                Coordinates::find(sample, &Vec::from_iter(candidates), warnings)?
            }
        };
        if coordinates.columns[0] == coordinates.columns[1]
            || height.is_some_and(|z| coordinates.uses(z))
        {
            return Err(Fault::new(
                "--columns gives two coordinates one column, which does not hold pairs; choose one for each",
            ));
        } else if coordinates.are_degrees && height.is_some() {
            return Err(Fault::new(
                "--columns z goes with x and y, not with latitudes; leave it out",
            ));
        }
        coordinates.height = height;
        let is_free =
            |column: &usize| !coordinates.uses(*column) && ![name, id].contains(&Some(*column));
        for column in (0..headers.len()).filter(|column| !is_free(column)) {
            headers[column] = "";
        }
        let is_counter = |&column: &usize| {
            headers.get(column).is_none_or(|h| h.is_empty()) && sample.counts_up(column)
        };
        let id = id.or(header::id_column(&headers)).or((0..width).filter(is_free).find(is_counter));
        let name = name.or(header::name_column(&headers));
        let is_text = |&column: &usize| {
            // What stands beyond the last header is a note.
            Some(column) != id
                && (headers.is_empty() || column < headers.len())
                && sample.is_mostly(column, |cell| number::parse(cell).is_none())
        };
        // Our own tables have a name column whenever there were names.
        let is_ours = sample.is_ours();
        let text = (0..width).filter(is_free).find(is_text).filter(|_| name.is_none() && !is_ours);
        let holds_ids = || {
            let numbers =
                HashSet::<u64>::from_iter(sample.column(0).filter_map(|cell| cell.parse().ok()));
            let is_likely = sample.counts_up(0)
                || headers.first().is_some_and(|it| header::has_word(it, header::LIKELY_IDS));
            is_likely && numbers.len() == sample.cities.len()
        };
        let is_first_an_id =
            id.is_none() && !is_ours && is_free(&0) && name != Some(0) && holds_ids();
        Ok(Self { coordinates, name, id, text, is_first_an_id })
    }

    /// Gives `document` its names, ids and other columns.
    pub fn hand_out(&self, columns: Vec<Column>, document: &mut Document) {
        for (at, mut column) in columns.into_iter().enumerate() {
            let has_header = !column.header.is_empty();
            let is_name = self.name.or(self.text) == Some(at);
            if is_name {
                document.names = column.clone();
            }
            if at == 0 && self.is_first_an_id {
                document.ids = column.clone();
            }
            // A column that was only guessed to be the names or ids is also kept under its own header.
            let is_used_up = self.name == Some(at) || (is_name && !has_header);
            if self.id == Some(at) {
                document.ids = column;
            } else if !is_used_up
                && !self.coordinates.uses(at)
                && (has_header || !column.is_empty())
            {
                if !has_header {
                    column.header = format!("column {}", at + 1);
                }
                column.infer_type();
                document.other_columns.push(column);
            }
        }
    }
}
