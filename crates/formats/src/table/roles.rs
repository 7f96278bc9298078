//! Which columns hold the coordinates, the names and the ids.

use super::choice::{self, Choice};
use super::coordinates::Coordinates;
use super::number;
use super::sample::Sample;
use crate::Document;
use crate::column::Column;
use crate::error::Fault;
use crate::header;
use crate::marks::ORDER;

pub struct Roles {
    pub coordinates: Coordinates,
    name: Option<usize>,
    id: Option<usize>,
    /// The first column of text, which serves for names if there are none.
    text: Option<usize>,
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
        let coordinates = match &choice.coordinates {
            Some([x, y]) => Coordinates::new(sample, [find(x)?, find(y)?], choice.is_geographic),
            None => {
                let reserved = [name, id, header::id_column(&headers)];
                let candidates = (0..width).filter(|&column| !reserved.contains(&Some(column)));
                Coordinates::find(sample, &Vec::from_iter(candidates), warnings)?
            }
        };
        if coordinates.columns[0] == coordinates.columns[1] {
            return Err(Fault::new("--columns gives both coordinates one column; choose two"));
        }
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
            Some(column) != id && sample.is_mostly(column, |cell| number::parse(cell).is_none())
        };
        // Our own tables have a name column whenever there were names.
        let is_ours = headers.first() == Some(&ORDER);
        let text = (0..width).filter(is_free).find(is_text).filter(|_| name.is_none() && !is_ours);
        Ok(Self { coordinates, name, id, text })
    }

    /// Gives `document` its names, ids and other columns.
    pub fn hand_out(&self, columns: Vec<Column>, document: &mut Document) {
        for (at, mut column) in columns.into_iter().enumerate() {
            let has_header = !column.header.is_empty();
            let is_name = self.name.or(self.text) == Some(at);
            if is_name {
                document.names = column.clone();
            }
            // A column that was only guessed to be the names is also kept under its own header.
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
                document.other_columns.push(column);
            }
        }
    }
}
