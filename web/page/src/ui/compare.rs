//! The table of methods.

use magic_tsp_board::{Look, text};
use std::sync::Arc;

use leptos::prelude::*;
use magic_tsp_solver::{Construct, Improve, Method};
use strum::VariantArray;

use crate::comparison::{Comparison, contenders};
use crate::state::App;

#[component]
pub fn CompareTab(app: App) -> impl IntoView {
    let comparison = Comparison::new(app);
    let is_running = move || comparison.running.is_running();
    let toggle =
        move |_| if is_running() { comparison.running.stop() } else { comparison.run(app) };
    let titles = ["Method", "Length", "Gap", "Time"];
    let group = move |&improve: &Improve| {
        let members = contenders().enumerate().filter(|&(_, (_, search))| search == improve);
        let row = |(index, (construct, _))| view! { <Row app comparison index construct /> };
        let heading = match improve {
            Improve::None => "First tour alone".into(),
            search => format!("Then {}", search.about().label),
        };
        view! {
            <tbody>
                <tr class="group">
                    <th scope="rowgroup" colspan="4">{heading}</th>
                </tr>
                {members.map(row).collect_view()}
            </tbody>
        }
    };
    view! {
        <div class="actions">
            <button
                class="button"
                disabled=move || app.count() == 0
                on:click=toggle
            >
                {move || if is_running() { "Cancel" } else { "Run them all" }}
            </button>
            <p class="hint">"The gap is to the shortest here. Choose a row to look at its tour."</p>
        </div>
        <table class="comparison" aria-label="Methods compared">
            <thead>
                <tr>{titles.map(|title| view! { <th scope="col">{title}</th> })}</tr>
            </thead>
            {Improve::VARIANTS.iter().map(group).collect_view()}
        </table>
    }
}

#[component]
fn Row(app: App, comparison: Comparison, index: usize, construct: Construct) -> impl IntoView {
    let outcome = move || comparison.outcomes.read().get(index).cloned();
    let tour = move || outcome()?.ok();
    // A kept tour is a copy of its row's, with the same story.
    let is_shown = move || {
        let stories =
            tour().zip(app.tour()).and_then(|(a, b)| a.story.clone().zip(b.story.clone()));
        stories.is_some_and(|(a, b)| Arc::ptr_eq(&a, &b))
    };
    let show = move |_| {
        if let Some(tour) = tour() {
            app.solving.stop();
            let title = construct.about().label.into();
            app.look_at(Some(Look { tour, title }));
        }
    };
    let cells = move || match outcome() {
        Some(Ok(tour)) => {
            let length = tour.answer.length();
            let shortest = comparison.shortest().unwrap_or(length);
            let gap = if shortest > 0.0 { 100.0 * (length / shortest - 1.0) } else { 0.0 };
            let seconds = tour.story.as_ref().map_or(0.0, |story| story.seconds);
            vec![app.length(length), text::percent(gap), text::duration(seconds)]
        }
        Some(Err(reason)) => vec![reason],
        None if comparison.running.is_running() && comparison.outcomes.read().len() == index => {
            vec!["running…".into()]
        }
        None => vec![String::new()],
    };
    let spread = |cells: Vec<String>| {
        let span = 3 / cells.len();
        cells.into_iter().map(|cell| view! { <td colspan=span>{cell}</td> }).collect_view()
    };
    view! {
        <tr class:shown=is_shown class:ready=move || tour().is_some() on:click=show>
            <th scope="row">
                <button
                    class:network=construct.uses_network()
                    disabled=move || tour().is_none()
                    aria-pressed=move || is_shown().to_string()
                >
                    {construct.about().label}
                </button>
            </th>
            {move || spread(cells())}
        </tr>
    }
}
