//! Keeping the names that a visitor gave, when their file is read again in another way.

use magic_tsp_core::{City, Point};
use magic_tsp_formats::Document;

/// Gives `reread` the names in which `edited` differs from the `original` reading of the same file.
/// Says whether that was all that had been edited, so that nothing is left behind.
pub fn carry_renames(original: &Document, edited: &Document, reread: &mut Document) -> bool {
    let rows = original.instance().cities();
    if reread.instance().cities() != rows {
        return original == edited;
    }
    let place = |document: &Document, city: City| -> Option<Point> {
        document.instance().points()?.get(city).copied()
    };
    let cities = edited.instance().cities();
    let mut next_row = 0;
    for city in 0..cities {
        // Edits keep the order of the cities, so each is looked for after the one before it.
        let unmoved = (next_row..rows).find(|&row| place(original, row) == place(edited, city));
        let moved = Some(city).filter(|_| cities == rows && city >= next_row);
        let Some(row) = unmoved.or(moved) else { continue };
        next_row = row + 1;
        if edited.name(city) != original.name(row) {
            let name = edited.name(city).unwrap_or_default();
            reread.rename_city(row, name).expect("both readings have this row");
        }
    }
    original.instance() == edited.instance()
}
