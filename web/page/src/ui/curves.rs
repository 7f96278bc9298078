//! Validation gap against training step, for each run, on a logarithmic scale.

use std::fmt::Write;

use leptos::prelude::*;
use magic_tsp_board::text;

use crate::learning::{Learning, Notebook};

const WIDTH: f64 = 330.0;
const HEIGHT: f64 = 140.0;
const LEFT: f64 = 32.0;
/// The gaps, in percent, at the bottom and the top, and those with a line.
const RANGE: (f64, f64) = (5.0, 400.0);
const TICKS: [f64; 4] = [10.0, 30.0, 100.0, 300.0];
/// So that the first epochs do not fill the width.
const LEAST_STEPS: f64 = 300.0;
/// As many as `learn.css` has colours for.
const COLOURS: usize = 5;

#[derive(Clone, PartialEq)]
struct Line {
    class: String,
    title: String,
    /// Its last gap.
    gap: f64,
    /// An SVG path.
    path: String,
}

#[component]
pub fn Curves(learning: Learning, progress: Signal<String>) -> impl IntoView {
    let lines = Memo::new(move |_| lines(&learning.notebook.read()));
    let tick = |gap: f64| {
        view! {
            <path class="grid" d=level(gap) />
            <text x=(LEFT - 4.0).to_string() y=y(gap).to_string()>{format!("{gap}%")}</text>
        }
    };
    let path = |Line { class, path, .. }| view! { <path class=class d=path /> };
    let key = |Line { class, title, gap, .. }| {
        view! {
            <li class=class>
                <span class="name">{title}</span>
                {text::percent(gap)}
            </li>
        }
    };
    view! {
        <figure class="curves">
            <svg viewBox=format!("0 0 {WIDTH} {HEIGHT}") role="img" aria-label="Learning curves">
                {TICKS.map(tick)}
                {move || lines.get().into_iter().rev().map(path).collect_view()}
            </svg>
            <output aria-label="Progress" aria-live="off">{progress}</output>
            <ul aria-label="Curves">{move || lines.get().into_iter().map(key).collect_view()}</ul>
        </figure>
    }
}

fn lines(notebook: &Notebook) -> Vec<Line> {
    let steps = notebook
        .runs
        .iter()
        .flat_map(|run| run.curve.last())
        .fold(LEAST_STEPS, |most, point| most.max(point.0));
    let mut lines = Vec::new();
    for (index, run) in notebook.runs.iter().enumerate() {
        let mut path = String::new();
        for (at, &(step, gap)) in run.curve.iter().enumerate() {
            let x = LEFT + (WIDTH - LEFT - 2.0) * step / steps;
            _ = write!(path, "{}{x:.1} {:.1}h0", if at == 0 { 'M' } else { 'L' }, y(gap));
        }
        let class = format!(
            "run-{}{}",
            index % COLOURS,
            if run.recipe == notebook.recipe { " present" } else { "" }
        );
        lines.push(Line {
            class,
            title: run.recipe.title(),
            gap: run.curve.last().map_or(0.0, |point| point.1),
            path,
        });
    }
    let references = [("nearest", "Nearest neighbour"), ("shipped", "Shipped network")];
    for ((class, title), gap) in
        references.into_iter().zip(notebook.references.into_iter().flatten())
    {
        lines.push(Line { class: class.into(), title: title.into(), gap, path: level(gap) });
    }
    lines
}

fn y(gap: f64) -> f64 {
    HEIGHT * (RANGE.1 / gap.clamp(RANGE.0, RANGE.1)).ln() / (RANGE.1 / RANGE.0).ln()
}

fn level(gap: f64) -> String {
    format!("M{LEFT} {:.1}H{WIDTH}", y(gap))
}
