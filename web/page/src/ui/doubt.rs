//! A table's first rows, with a picker over each column, and one for a workbook's sheets.

use leptos::prelude::*;
use magic_tsp_board::Offer;
use magic_tsp_formats::{ReadOptions, TableKind};
use strum::VariantArray;

use super::widgets::{Button, Choice, Select, setter};
use crate::opening::Doubt;
use crate::state::App;

/// What a column can be: the keys that name it to the reader, and its title.
const ROLES: [(&str, &str); 12] = [
    ("", "—"),
    ("lat", "Latitude"),
    ("lon", "Longitude"),
    ("lat lon", "Latitude, longitude"),
    ("lon lat", "Longitude, latitude"),
    ("x", "x"),
    ("y", "y"),
    ("z", "z"),
    ("name", "Name"),
    ("from", "From"),
    ("to", "To"),
    ("cost", "Cost"),
];

#[component]
pub fn ColumnPicker(app: App, doubt: Doubt) -> impl IntoView {
    let Doubt { rows, offers, sheets, sheet, .. } = doubt.clone();
    let doubt = StoredValue::new(doubt);
    let roles = RwSignal::new(vec![String::new(); rows.first().map_or(0, Vec::len)]);
    let kind = RwSignal::new(String::new());

    let offer = move |offer: Offer| {
        let label = offer.label.clone();
        let accept = move || {
            let said = doubt.get_value().options;
            let columns = offer.after(said.columns.as_deref().unwrap_or_default());
            app.read_again(doubt.get_value(), said.with_columns(Some(columns)));
        };
        view! { <Button label action=accept /> }
    };
    let read_again = move || {
        let said = doubt.get_value().options;
        let about_lines = said.columns.iter().flat_map(|columns| columns.split(','));
        let about_lines =
            about_lines.filter(|pair| pair.starts_with("skip=") || pair.starts_with("keep="));
        let columns = about_lines.fold(columns(&roles.read()), |all, pair| format!("{all},{pair}"));
        let stated = said.clone().with_columns(Some(columns)).with_read(kind.get().parse().ok());
        app.read_again(doubt.get_value(), stated);
    };
    let sheet_picker = (!sheets.is_empty()).then(|| {
        let choice = |(name, is_hidden): &(String, bool)| {
            Choice::new(name, if *is_hidden { format!("{name} (hidden)") } else { name.clone() })
        };
        let choices = Vec::from_iter(sheets.iter().map(choice));
        // What was said of one sheet's columns does not hold for another's.
        let choose = move |name: String| {
            app.read_again(doubt.get_value(), ReadOptions::default().with_sheet(Some(name)));
        };
        let value = RwSignal::new(sheets[sheet].0.clone());
        view! { <Select label="Sheet" choices value on_change=choose /> }
    });
    let column = |index: usize| {
        let cells = rows.iter().map(|row| view! { <span>{row[index].clone()}</span> });
        view! {
            <div>
                <Select
                    label=format!("Column {}", index + 1)
                    choices=Vec::from(ROLES.map(|(keys, title)| Choice::new(keys, title)))
                    value=Signal::derive(move || roles.read()[index].clone())
                    on_change=move |role: String| roles.update(|roles| assign(roles, index, role))
                />
                {cells.collect_view()}
            </div>
        }
    };
    let kinds = TableKind::VARIANTS.iter().map(|kind| Choice::new(kind, kind.to_string()));
    let kinds = Vec::from_iter([Choice::new("", "Automatic")].into_iter().chain(kinds));
    view! {
        <div class="question">
            <div class="actions offers">{sheet_picker}{offers.into_iter().map(offer).collect_view()}</div>
            <div class="columns">{(0..roles.read_untracked().len()).map(column).collect_view()}</div>
            <div class="actions">
                <Select label="Read as" choices=kinds value=kind on_change=setter(kind) />
                <Button label="Read again" action=read_again />
            </div>
        </div>
    }
}

/// Gives `role` to the column at `index`, and takes it from any other.
fn assign(roles: &mut [String], index: usize, role: String) {
    roles.iter_mut().filter(|other| **other == role).for_each(String::clear);
    roles[index] = role;
}

/// The `roles` as the reader takes them, such as `lat=2,lon=3`.
fn columns(roles: &[String]) -> String {
    let pairs = roles.iter().zip(1..).flat_map(|(role, column)| {
        role.split_whitespace().map(move |key| format!("{key}={column}"))
    });
    Vec::from_iter(pairs).join(",")
}
