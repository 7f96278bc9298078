//! A table of stops without coordinates, whose legs a matrix in another file measures.

use magic_tsp_core::{Instance, MAX_MATRIX_CITIES, Matrix};

use super::rows::Row;
use super::source::Table;
use crate::Document;
use crate::account::Account;
use crate::choice::{Choice, find};
use crate::column::Column;
use crate::error::Fault;
use crate::header::{id_column, name_column, names_both_axes};
use crate::rules::Rule;

/// `None` if `table` has coordinates, or a header that names neither stops nor rules.
pub fn read_unplaced(table: Table, choice: &Choice) -> Option<Result<Document, Fault>> {
    let table = table.as_chosen(choice);
    let delimiter = table.delimiter_of_header();
    let header = table.head(delimiter, 1).pop()?;
    let headers = Vec::from_iter(header.cells.iter().map(|cell| &**cell));
    let has_rules = headers.iter().any(|it| *it == "stay" || Rule::named_by(it).is_some());
    let is_of_stops = has_rules || name_column(&headers) == Some(0) && headers.len() <= 2;
    if names_both_axes(&headers) || !is_of_stops {
        return None;
    }
    let rows: Result<Vec<Row>, Fault> = table.rows(delimiter).collect();
    Some(rows.and_then(|mut rows| {
        rows.retain(|row| row.line > header.line && !row.is_plainly_comment());
        into_document(&headers, &rows, choice)
    }))
}

fn into_document(headers: &[&str], rows: &[Row], choice: &Choice) -> Result<Document, Fault> {
    if rows.len() > MAX_MATRIX_CITIES {
        return Err(Fault::too_large_a_matrix());
    }
    if let Some(row) = rows.iter().find(|row| row.cells.len() > headers.len()) {
        return Err(Fault::at(
            row.line,
            "this row has more cells than the header; put quotes around any cell with a comma",
        ));
    }
    let chosen = |wanted: &Option<String>| {
        wanted.as_deref().map(|it| find(it, headers, headers.len())).transpose()
    };
    let name = chosen(&choice.name)?.or(name_column(headers));
    let id = chosen(&choice.id)?.or(id_column(headers));
    let column = |at: usize| Column::of(headers[at], rows.iter().map(|row| Some(row.cell(at))));
    let others = (0..headers.len()).filter(|&at| Some(at) != name && Some(at) != id);
    Ok(Document {
        names: name.map_or(Column::new("name"), column),
        ids: id.map_or(Column::new("id"), column),
        other_columns: others.map(column).collect(),
        account: Account { is_unplaced: true, ..Account::from_source("the rows of a table") },
        ..Instance::from_matrix(Matrix::new(rows.len()), None)?.into()
    })
}
