//! The Watch tab: what to record, and what is happening in it.

use leptos::prelude::*;
use magic_tsp_board::{offered, text};
use magic_tsp_solver::{Construct, Improve, Method};
use strum::VariantArray;

use super::widgets::{Choice, Select, setter};
use crate::state::App;
use crate::watching::{Commentary, Lens, Player, describe_view};

const PASSES: [usize; 4] = [1, 4, 16, 64];

#[component]
pub fn WatchTab(app: App, player: Player) -> impl IntoView {
    let constructs = Memo::new(move |_| {
        let own = app.scores_of_cities().map(|it| Choice::new(Construct::Scores, &it.file_name));
        let usual = offered::<Construct>().map(|it| Choice::new(it, it.about().label));
        Vec::from_iter(usual.chain(own))
    });
    let searches = Improve::VARIANTS.iter().filter(|&&method| method != Improve::None);
    view! {
        <div class="fields">
            <Select
                label="Start with"
                choices=constructs
                value=Signal::derive(move || player.construct.get().to_string())
                on_change=setter(player.construct)
            />
            <Select
                label="Then"
                choices=Vec::from_iter(searches.map(|it| Choice::new(it, it.about().label)))
                value=Signal::derive(move || player.search.get().to_string())
                on_change=setter(player.search)
            />
        </div>
        <div class="rows" hidden=move || !player.construct.get().about().has_passes>
            <Select
                label="Passes"
                choices=Vec::from(PASSES.map(|passes| Choice::new(passes, passes.to_string())))
                value=Signal::derive(move || player.passes.get().to_string())
                on_change=setter(player.passes)
            />
        </div>
        <Lenses player />
        <Comments app player />
    }
}

#[component]
fn Lenses(player: Player) -> impl IntoView {
    let button = move |&lens: &Lens| {
        view! {
            <button
                aria-pressed=move || (player.lens.get() == lens).to_string()
                on:click=move |_| player.look_through(lens)
            >
                {lens.to_string()}
            </button>
        }
    };
    let is_offered = move || player.recording.get().is_ok_and(|it| it.has_corrections());
    view! {
        <div class="segments" role="group" aria-label="What to show" hidden=move || !is_offered()>
            {Lens::VARIANTS.iter().map(button).collect_view()}
        </div>
    }
}

#[component]
fn Comments(app: App, player: Player) -> impl IntoView {
    let commentary = Memo::new(move |_| match player.recording.get() {
        Ok(recording) => Commentary::on(&recording, player.lens.get(), player.index.get()),
        Err(explanation) => Commentary::plain(String::new(), explanation),
    });
    let heading = move || commentary.get().heading;
    let view_from_a_city = move || {
        Some(describe_view(
            &*player.recording.get().ok()?,
            app.viewing.pointed.get().or(app.viewing.selected.get()),
        ))
    };
    let bar = |(label, probability): (String, f32)| {
        view! {
            <li>
                <span class="name">{label}</span>
                <span class="share" style=format!("--share: {probability}")></span>
                <data value=probability>{text::probability(probability)}</data>
            </li>
        }
    };
    view! {
        <div class="commentary">
            <h2 hidden=move || heading().is_empty()>{heading}</h2>
            <ol class="bars" aria-label="Probabilities">
                {move || commentary.get().bars.into_iter().map(bar).collect_view()}
            </ol>
            <p class="hint">{move || commentary.get().explanation}</p>
            <output class="hint" aria-label="View from a city">{view_from_a_city}</output>
        </div>
    }
}
