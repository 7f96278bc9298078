//! Length against time, with the lower bound rising to meet it.

use leptos::prelude::*;
use magic_tsp_board::{Story, Tour, text};

use crate::state::App;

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
    let drawing =
        Memo::new(move |_| app.tour().and_then(|tour| draw(app, &tour)).unwrap_or_default());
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

fn draw(app: App, tour: &Tour) -> Option<Drawing> {
    let Story { timeline, bounds, .. } = tour.story.as_deref()?;
    let (&(begun, longest), &(seconds, shortest)) = timeline.first().zip(timeline.last())?;
    let floor = bounds.first().map_or(shortest, |first| first.1).min(shortest);
    // With real distances a proof's bound stays a hair under the length.
    let span = Some(longest - floor).filter(|span| *span > 1e-9 * longest.abs()).unwrap_or(0.0);
    let share = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.5 };
    let x = |time: f64| MARGIN + (WIDTH - 2.0 * MARGIN) * share(time, seconds);
    let y = |length: f64| MARGIN + (HEIGHT - 2.0 * MARGIN) * share(longest - length, span);
    let stairs = |line: &[(f64, f64)]| {
        let start = line.first().map(|&(time, value)| format!("M{:.1} {:.1}", x(time), y(value)));
        let steps = line.iter().map(|&(time, value)| format!("H{:.1}V{:.1}", x(time), y(value)));
        String::from_iter(start.into_iter().chain(steps))
    };
    // Back along the bound, so that what is filled is the gap that remains.
    let back = bounds.iter().rev().map(|&(time, bound)| format!("V{:.1}H{:.1}", y(bound), x(time)));
    let bound_label = tour.answer.lower_bound().map(|it| format!("Lower bound {}", app.length(it)));
    Some(Drawing {
        first: stairs(&timeline[..1]),
        area: format!("{}{}V{HEIGHT}H{:.1}z", stairs(timeline), String::from_iter(back), x(begun)),
        steps: stairs(timeline),
        bound: stairs(bounds),
        bound_label: bound_label.unwrap_or("Length against time".into()),
        end_label: text::duration(seconds),
    })
}
