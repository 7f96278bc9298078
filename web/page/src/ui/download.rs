//! Saving the tour as a file.

use leptos::prelude::*;
use magic_tsp_board::Roads;
use magic_tsp_board::text::MAP_CREDIT;
use magic_tsp_core::Solution;
use magic_tsp_formats::{Journey, OutputFormat, WriteError};
use magic_tsp_roads::Cost;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlCanvasElement};

use super::menu::close_menu;
use crate::services::host;
use crate::state::App;
use crate::watching::Player;
use crate::{browser, canvas};

/// A picture is sharp enough to print, whatever the screen.
const PICTURE_DENSITY: f64 = 2.0;

/// The formats that have the way between the stops.
const DRAWN: [OutputFormat; 4] =
    [OutputFormat::Svg, OutputFormat::Plotter, OutputFormat::GeoJson, OutputFormat::Gpx];

#[component]
pub fn Downloads(app: App, player: Player) -> impl IntoView {
    let shows_day = move || app.has_day() && !app.viewing.tab.get().draws();
    let lack = Memo::new(move |_| match shows_day() {
        true => Some("Needs a schedule").filter(|_| app.board.read().timetables().is_none()),
        false => player.shown(app).err(),
    });
    let entry = move |format: Option<OutputFormat>| {
        let (name, purpose) = describe(format);
        let obstacle = Memo::new(move |_| match format {
            Some(OutputFormat::Tour | OutputFormat::Plotter) if shows_day() => {
                Some("Only for a plain tour")
            }
            _ => obstacle(app, format, lack.get()),
        });
        let save = move |_| {
            close_menu();
            if let Some(format) = format.filter(|_| shows_day()) {
                return save_schedule(app, format);
            }
            if format
                .map_or_else(|| save_picture(app, player), |it| save_tour(app, player, it))
                .is_err()
            {
                app.notices.error("This browser would not save the file.");
            }
        };
        view! {
            <button class="entry" disabled=move || obstacle.get().is_some() on:click=save>
                <strong>{name}</strong>
                " "
                <span>{move || obstacle.get().unwrap_or(purpose)}</span>
            </button>
        }
    };
    let formats = OutputFormat::ALL.iter().copied().map(Some).chain([None]);
    view! { <div class="entries">{formats.map(entry).collect_view()}</div> }
}

/// The name and use of a format; `None` is the picture, which the page makes itself.
fn describe(format: Option<OutputFormat>) -> (String, &'static str) {
    let (name, purpose) = match format {
        None => ("PNG", "A picture of the map as you see it"),
        Some(OutputFormat::Tour) => ("TSPLIB", "A tour file, for other solvers"),
        Some(OutputFormat::Csv) => ("CSV", "The stops in order, for spreadsheets"),
        Some(OutputFormat::Xlsx) => ("XLSX", "The same, as an Excel workbook"),
        Some(OutputFormat::Json) => ("JSON", "The tour and its bound, for programs"),
        Some(OutputFormat::Svg) => ("SVG", "A drawing at any size"),
        Some(OutputFormat::GeoJson) => ("GeoJSON", "For maps"),
        Some(OutputFormat::Gpx) => ("GPX", "For navigation devices"),
        Some(OutputFormat::Plotter) => ("Plotter", "Just the tour, as one line to draw or cut"),
        Some(other) => return (other.extension().to_uppercase(), ""),
    };
    (name.into(), purpose)
}

/// Why `format` cannot be had just now, given why there is no tour, if there is none.
fn obstacle(
    app: App,
    format: Option<OutputFormat>,
    lack: Option<&'static str>,
) -> Option<&'static str> {
    let Some(cities) = app.cities.get() else { return Some("Needs cities") };
    match format?.check(cities.document()) {
        Err(WriteError::NotGeographic { .. }) => Some("Needs latitudes and longitudes"),
        Err(_) => Some("Needs coordinates"),
        Ok(()) => lack,
    }
}

fn save_tour(app: App, player: Player, format: OutputFormat) -> Result<(), JsValue> {
    let (Some(cities), Ok(mut solution)) = (app.cities.get(), player.shown(app)) else {
        return Ok(());
    };
    solution.notes.splice(..0, cities.document().notes(&app.board.read().route()));
    let bytes = match app.board.read().measured_roads() {
        None => magic_tsp_formats::write(format, cities.document(), &solution),
        Some(roads) => {
            let document = cities.document().measured_by(cities.instance().clone());
            let journey = journey(roads, &solution);
            if DRAWN.contains(&format) && journey.way.is_empty() {
                app.notices
                    .inform("This tour's way has not arrived, so the file has straight legs.");
            }
            magic_tsp_formats::write_along(format, &document, &solution, Some(&journey))
        }
    };
    let bytes = bytes.map_err(JsError::from)?;
    browser::download_bytes(&file_name(app, format.extension()), format.media_type(), &bytes)
}

fn save_schedule(app: App, format: OutputFormat) {
    if DRAWN.contains(&format) && app.board.read().measured_roads().is_some() {
        app.notices
            .inform("A schedule's file has the roads' times and lengths, but straight legs.");
    }
    let name = file_name(app, format.extension());
    leptos::task::spawn_local(app.save_day(format, name));
}

fn journey(Roads { travel, survey }: &Roads, solution: &Solution) -> Journey {
    let ways = solution.legs().map(|(from, to)| survey.way(from, to));
    let mut way = ways.collect::<Option<Vec<_>>>().unwrap_or_default().concat();
    way.dedup();
    let legs = solution.legs().filter_map(|(from, to)| survey.leg(from, to));
    Journey {
        legs: legs.map(|leg| [leg.seconds, leg.metres / 1000.0]).collect(),
        is_timed: travel.cost == Cost::Time,
        way,
        source: format!("{} from {}, {MAP_CREDIT}", travel.title(), host(survey.server())),
    }
}

fn save_picture(app: App, player: Player) -> Result<(), JsValue> {
    let picture: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas::paint_picture(app, player, &picture, PICTURE_DENSITY);
    let name = file_name(app, "png");
    let save = Closure::once_into_js(move |contents: Blob| browser::download(&name, &contents));
    picture.to_blob(save.unchecked_ref())
}

/// Such as `stops-tour.csv` for `stops.csv`.
fn file_name(app: App, extension: &str) -> String {
    let title = app.cities.get().map(|cities| cities.title().to_owned()).unwrap_or_default();
    let stem = title.rsplit_once('.').map_or(&*title, |(stem, _)| stem);
    let words = stem.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    format!("{}.{extension}", Vec::from_iter(words.chain(["tour"])).join("-"))
}
