//! Length against time.

use std::fmt::Write;

use leptos::prelude::*;

use crate::state::{App, Tour};
use crate::text;

const WIDTH: f64 = 320.0;
const HEIGHT: f64 = 64.0;
const MARGIN: f64 = 5.0;

#[derive(Clone, Default, PartialEq)]
struct Drawing {
    /// SVG paths.
    first: String,
    steps: String,
    area: String,
    bound: String,
    /// What the axes end at.
    bound_label: String,
    end_label: String,
}

#[component]
pub fn Plot(app: App) -> impl IntoView {
    let drawing = Memo::new(move |_| app.tour().and_then(|tour| draw(&tour)).unwrap_or_default());
    let part = move |part: fn(Drawing) -> String| move || part(drawing.get());
    view! {
        <figure class="plot" hidden=move || drawing.read().steps.is_empty()>
            <svg
                viewBox=format!("0 0 {WIDTH} {HEIGHT}")
                preserveAspectRatio="none"
                role="img"
                aria-label="Length against time"
            >
                <path class="area" d=part(|it| it.area) />
                <path class="bound" d=part(|it| it.bound) />
                <path class="steps" d=part(|it| it.steps) />
                <path class="first" d=part(|it| it.first) />
            </svg>
            <figcaption>
                <span>"0"</span>
                <span>{part(|it| it.bound_label)}</span>
                <span>{part(|it| it.end_label)}</span>
            </figcaption>
        </figure>
    }
}

fn draw(Tour { timeline, solution, .. }: &Tour) -> Option<Drawing> {
    let (&(begun, longest), &(seconds, shortest)) = timeline.first().zip(timeline.last())?;
    let floor = solution.lower_bound.unwrap_or(shortest).min(shortest);
    let share = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.5 };
    let x = |time: f64| MARGIN + (WIDTH - 2.0 * MARGIN) * share(time, seconds);
    let y =
        |length: f64| MARGIN + (HEIGHT - 3.0 * MARGIN) * share(longest - length, longest - floor);
    let start = format!("M{:.1} {:.1}", x(begun), y(longest));
    let mut steps = start.clone();
    for &(time, length) in timeline {
        _ = write!(steps, "H{:.1}V{:.1}", x(time), y(length));
    }
    let bound = solution.lower_bound;
    let bound_label = bound.map(|it| format!("Lower bound {}", text::length(it, solution.metric)));
    Some(Drawing {
        first: start + "h0",
        area: format!("{steps}V{HEIGHT}H{:.1}z", x(begun)),
        steps,
        bound: bound.map(|bound| format!("M0 {:.1}H{WIDTH}", y(bound))).unwrap_or_default(),
        bound_label: bound_label.unwrap_or("Length against time".into()),
        end_label: text::duration(seconds),
    })
}
