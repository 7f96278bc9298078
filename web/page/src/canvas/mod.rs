//! The drawing area.

mod backdrop;
mod frames;
mod keyboard;
mod labels;
mod palette;
mod pen;
mod pointer;
mod routes;
mod scene;
mod ways;

use leptos::html;
use leptos::prelude::*;
use magic_tsp_board::Projection;
use magic_tsp_board::text::MAP_CREDIT;
use magic_tsp_core::Point;
use web_sys::{HtmlCanvasElement, ResizeObserver};

pub use self::palette::ROUTE_COLOURS;
use self::pen::Pen;
use self::pointer::Pointers;
use self::scene::Scene;
use self::ways::Ways;
use crate::browser;
use crate::state::App;
use crate::watching::Player;

#[component]
pub fn Canvas(app: App, player: Player) -> impl IntoView {
    let canvas = NodeRef::<html::Canvas>::new();
    let pointers = Pointers::new(app);
    let (is_frame_due, ways) = (StoredValue::new(false), StoredValue::<Ways>::default());
    let redraw = move || {
        if !std::mem::replace(&mut *is_frame_due.write_value(), true) {
            request_animation_frame(move || {
                is_frame_due.set_value(false);
                if let Some(canvas) = canvas.get_untracked() {
                    let density = window().device_pixel_ratio();
                    untrack(|| paint(app, player, &canvas, density, &mut ways.write_value()));
                }
            });
        }
    };
    Effect::new(move || {
        app.board.track();
        app.look.track();
        app.atlas.countries.track();
        app.streets.tiles.track();
        app.viewing.view.track();
        app.viewing.selected.track();
        app.viewing.shows_first_tour.track();
        if player.recording.read().is_ok() {
            app.viewing.pointed.track();
        }
        player.lens.track();
        player.index.track();
        redraw();
    });
    if let Some(scheme) = browser::media("(prefers-color-scheme: dark)") {
        _ = scheme.add_event_listener_with_callback("change", &browser::callback(redraw));
    }
    canvas.on_load(move |canvas| follow_size(app, canvas));

    view! {
        <canvas
            node_ref=canvas
            tabindex="0"
            role="application"
            aria-label="Cities"
            aria-describedby="keys"
            style:cursor=move || pointers.cursor.get()
            on:pointerdown=move |event| pointers.press(&event)
            on:pointermove=move |event| pointers.drag(&event)
            on:pointerleave=move |_| app.viewing.pointed.set(None)
            on:pointerup=move |event| pointers.release(&event, true)
            on:pointercancel=move |event| pointers.release(&event, false)
            on:click=move |_| pointers.click()
            on:contextmenu=move |event| pointers.delete_under(&event)
            on:wheel=move |event| pointers.scroll(&event)
            on:keydown=move |event| keyboard::press(app, &event)
        ></canvas>
        <div class="crosshair" class:away=move || app.viewing.selected.read().is_some()></div>
        <p id="keys" class="keys">{keyboard::HELP}</p>
    }
}

/// Draws what the user sees on `canvas`, with the credit that the page shows beside it.
pub fn paint_picture(app: App, player: Player, canvas: &HtmlCanvasElement, density: f64) {
    let pen = paint(app, player, canvas, density, &mut Ways::default());
    if let Some(pen) = pen.filter(|_| app.board.read().uses_open_street_map()) {
        let view = app.viewing.view.get();
        pen.set_font(400, 10.0);
        let start = Point::new(view.width - pen.text_width(MAP_CREDIT) - 6.0, view.height - 9.0);
        pen.text(MAP_CREDIT, start, pen.palette.ink);
    }
}

/// `density` is the device's pixels to a CSS pixel.
fn paint(
    app: App,
    player: Player,
    canvas: &HtmlCanvasElement,
    density: f64,
    ways: &mut Ways,
) -> Option<Pen> {
    let (board, view) = (app.board.read(), app.viewing.view.get());
    let pen = Pen::new(canvas, view.width, view.height, density)?;
    let land = match board.projection() {
        Projection::Globe(globe) => app.atlas.outlines(globe, view.scale()),
        Projection::Plane => None,
    };
    let scene = Scene::new(&pen, &view, &board, land.as_deref(), app.streets);
    match &*player.recording.read() {
        Ok(recording) => {
            let pointed = app.viewing.pointed.get().or(app.viewing.selected.get());
            scene.draw_frame(recording, player.lens.get(), player.index.get(), pointed);
        }
        Err(_) if board.day().is_some() && app.look.read().is_none() => {
            scene.draw_day(board.timetables().map(|it| &**it), ways);
        }
        Err(_) => scene.draw_board(app.tour().as_deref(), app.viewing.shows_first_tour.get(), ways),
    }
    if let Some(city) = app.viewing.selected.get() {
        pen.ring(scene.pixel(city), 11.0, pen.palette.ink);
    }
    if board.cities().map_or(board.projection() != Projection::Plane, |cities| cities.is_editable())
    {
        backdrop::draw_scale(&pen, &view, board.projection());
    }
    Some(pen)
}

fn follow_size(app: App, canvas: HtmlCanvasElement) {
    let measured = canvas.clone();
    let resize = move || {
        let size = measured.get_bounding_client_rect();
        let before = app.viewing.view.get_untracked();
        app.viewing.view.write().resize(size.width(), size.height());
        if size.width() != before.width {
            app.fit();
        }
    };
    resize();
    if let Ok(observer) = ResizeObserver::new(&browser::callback(resize)) {
        observer.observe(&canvas);
    }
}
