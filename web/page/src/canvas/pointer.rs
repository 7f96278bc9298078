//! Mouse, pen and touch: click to add or select, drag to move or pan, pinch or scroll to zoom.

use leptos::prelude::*;
use magic_tsp_core::{City, Point};
use web_sys::{Element, MouseEvent, PointerEvent, WheelEvent};

use crate::browser;
use crate::state::App;

/// How near a city a press must be to take it, and how far it may slip and still be a click.
const MOUSE_REACH: f64 = 9.0;
const FINGER_REACH: f64 = 18.0;

#[derive(Clone, Copy, Default)]
enum Gesture {
    #[default]
    None,
    /// Down, but not yet far enough from where it began to be more than a click.
    Press {
        start: Point,
        city: Option<City>,
    },
    /// Up again. It counts once the browser calls it a click, which it may find to be a stray one.
    Released {
        start: Point,
        city: Option<City>,
    },
    Move(City),
    Pan,
}

#[derive(Clone, Copy)]
pub struct Pointers {
    pub cursor: RwSignal<&'static str>,
    app: App,
    gesture: StoredValue<Gesture>,
    /// The id and last pixel of each pointer that is down.
    down: StoredValue<Vec<(i32, Point)>>,
}

impl Pointers {
    pub fn new(app: App) -> Self {
        let (gesture, down) = Default::default();
        Self { cursor: RwSignal::new("crosshair"), app, gesture, down }
    }

    pub fn press(self, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        _ = event_target::<Element>(event).set_pointer_capture(event.pointer_id());
        let start = pixel(event);
        self.down.write_value().push((event.pointer_id(), start));
        self.gesture.set_value(match self.down.read_value().len() {
            1 => Gesture::Press { start, city: self.city_near(start, reach(event)) },
            _ => Gesture::Pan,
        });
    }

    pub fn drag(self, event: &PointerEvent) {
        let (app, to, down) = (self.app, pixel(event), self.down.get_value());
        let Some(index) = down.iter().position(|&(id, _)| id == event.pointer_id()) else {
            let city = self.city_near(to, MOUSE_REACH);
            if city != app.viewing.pointed.get() {
                app.viewing.pointed.set(city);
            }
            return self.cursor.set(if city.is_some() { "pointer" } else { "crosshair" });
        };
        if let Gesture::Press { start, city } = self.gesture.get_value() {
            if start.distance(to) < reach(event) / 2.0 {
                return;
            }
            self.begin_drag(city);
        }
        let from = std::mem::replace(&mut self.down.write_value()[index].1, to);
        let other = down.iter().find(|&&(id, _)| id != event.pointer_id());
        match (self.gesture.get_value(), other) {
            (Gesture::Move(city), _) => app.drag_city(city, to),
            (_, None) => app.viewing.view.write().pan(from, to),
            (_, Some(&(_, other))) => app.viewing.view.update(|view| {
                let middle = |a: Point| Point::new(a.x.midpoint(other.x), a.y.midpoint(other.y));
                view.pan(middle(from), middle(to));
                view.zoom(to.distance(other).max(1.0) / from.distance(other).max(1.0), middle(to));
            }),
        }
    }

    pub fn release(self, event: &PointerEvent, is_deliberate: bool) {
        self.down.write_value().retain(|&(id, _)| id != event.pointer_id());
        self.gesture.set_value(match self.gesture.get_value() {
            Gesture::Press { start, city } if is_deliberate => Gesture::Released { start, city },
            _ => Gesture::None,
        });
        if self.app.viewing.is_dragging.get() {
            self.app.end_drag();
            self.app.viewing.is_dragging.set(false);
        }
        self.cursor.set("crosshair");
    }

    pub fn click(self) {
        let gesture = std::mem::take(&mut *self.gesture.write_value());
        match gesture {
            Gesture::Released { city: Some(city), .. } => self.app.select(city),
            Gesture::Released { start, city: None } if can_edit() => self.app.add_city(start),
            Gesture::Released { .. } => self.app.viewing.selected.set(None),
            _ => {}
        }
    }

    pub fn delete_under(self, event: &MouseEvent) {
        // A long touch also asks for the menu, but is more likely the start of a drag.
        if event.button() != 2 {
            event.prevent_default();
        } else if let Some(city) = self.city_near(pixel(event), MOUSE_REACH).filter(|_| can_edit())
        {
            event.prevent_default();
            self.app.remove_city(city);
        }
    }

    pub fn scroll(self, event: &WheelEvent) {
        event.prevent_default();
        let is_in_pixels = event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL;
        let distance = event.delta_y() * if is_in_pixels { 1.0 } else { 30.0 };
        // A pinch on a touchpad arrives as a slow scroll with Ctrl held.
        let rate = if event.ctrl_key() { 0.01 } else { 0.002 };
        self.app.viewing.view.write().zoom((-distance * rate).clamp(-1.0, 1.0).exp(), pixel(event));
    }

    fn begin_drag(self, city: Option<City>) {
        let (app, board) = (self.app, self.app.board.get());
        let view = app.viewing.view.get();
        // Where cities are everywhere, a drag has to pan, unless its city was selected first.
        let visible = board.positions().iter().filter(|&&at| view.shows(view.pixel(at))).count();
        let is_crowded = visible as f64 * 600.0 > view.width * view.height;
        let is_editable = can_edit() && board.cities().is_some_and(|cities| cities.is_editable());
        self.cursor.set("grabbing");
        match city.filter(|_| is_editable && (!is_crowded || city == app.viewing.selected.get())) {
            Some(city) => {
                app.viewing.is_dragging.set(true);
                self.gesture.set_value(Gesture::Move(city));
            }
            None => self.gesture.set_value(Gesture::Pan),
        }
    }

    /// The selected city if it is within `reach` of `pixel`, or else the nearest that is.
    fn city_near(self, pixel: Point, reach: f64) -> Option<City> {
        let (board, view) = (self.app.board.read(), self.app.viewing.view.get());
        let distance = |city: City| view.pixel(board.positions()[city]).distance(pixel);
        let is_near = |&city: &City| distance(city) <= reach;
        self.app.viewing.selected.get().filter(is_near).or_else(|| {
            let near = (0..board.positions().len()).filter(is_near);
            near.min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
        })
    }
}

/// On a phone, some tabs leave no room for Undo. A slip of the finger must then change nothing.
fn can_edit() -> bool {
    browser::is_shown(".tools.edit")
}

fn pixel(event: &MouseEvent) -> Point {
    Point::new(event.offset_x().into(), event.offset_y().into())
}

fn reach(event: &PointerEvent) -> f64 {
    if event.pointer_type() == "touch" { FINGER_REACH } else { MOUSE_REACH }
}
