//! Writing rows as text with tabs. Sheets and lists become that, so that one reader decides what
//! any table holds.

/// Adds a line of `cells`.
pub fn push_row(text: &mut String, cells: impl IntoIterator<Item = impl AsRef<str>>) {
    for (column, cell) in cells.into_iter().enumerate() {
        text.extend((column > 0).then_some('\t'));
        push_cell(text, cell.as_ref());
    }
    text.push('\n');
}

/// Adds a cell, so that it stays on its line and is not taken for a comment.
pub fn push_cell(text: &mut String, cell: &str) {
    if cell.contains(['\t', '\n', '\r', '"']) || cell.starts_with(['#', '%', '/']) {
        text.extend(["\"", &cell.replace('"', "\"\"").replace(['\n', '\r'], " "), "\""]);
    } else {
        text.push_str(cell);
    }
}
