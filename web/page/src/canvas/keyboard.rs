//! Editing without a pointer. The middle of the view stands in for it.

use leptos::prelude::*;
use magic_tsp_core::Point;
use web_sys::KeyboardEvent;

use crate::state::App;

pub const HELP: &str = "Arrows pan, or move the selected city. Enter adds a city at the cross. \
    N and P select, Esc lets go, Delete removes. + and − zoom, 0 fits.";

pub fn press(app: App, event: &KeyboardEvent) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return;
    }
    let step = if event.shift_key() { 80.0 } else { 16.0 };
    match event.key().as_str() {
        "ArrowLeft" => nudge(app, -step, 0.0),
        "ArrowRight" => nudge(app, step, 0.0),
        "ArrowUp" => nudge(app, 0.0, -step),
        "ArrowDown" => nudge(app, 0.0, step),
        "Enter" | " " => app.add_city(app.viewing.view.get().middle()),
        "Delete" | "Backspace" => app.remove_selected(),
        "n" | "N" => select_next(app, true),
        "p" | "P" => select_next(app, false),
        "Escape" => app.viewing.selected.set(None),
        "+" | "=" => app.zoom(1),
        "-" | "_" => app.zoom(-1),
        "0" => app.fit(),
        _ => return,
    }
    event.prevent_default();
}

fn nudge(app: App, right: f64, down: f64) {
    let Some(city) = app.viewing.selected.get() else {
        return app.viewing.view.write().pan(Point::new(right, down), Point::default());
    };
    let pixel = app.viewing.view.get().pixel(app.board.read().positions()[city]);
    app.drag_city(city, Point::new(pixel.x + right, pixel.y + down));
    app.end_drag();
    app.select(city);
}

fn select_next(app: App, is_forward: bool) {
    let count = app.count();
    if count > 0 {
        app.select(match (app.viewing.selected.get(), is_forward) {
            (Some(city), true) => (city + 1) % count,
            (None, true) => 0,
            (city, false) => (city.unwrap_or(0) + count - 1) % count,
        });
    }
}
