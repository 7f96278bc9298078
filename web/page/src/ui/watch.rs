//! The Watch tab, and the controls that play its recording.

use leptos::prelude::*;
use magic_tsp_core::City;
use magic_tsp_solver::{Construct, Improve, Method};
use strum::VariantArray;

use super::icons;
use super::widgets::{Choice, IconButton, Select, setter};
use crate::player::Player;
use crate::recording::{Cause, Frame, Recording, edges_only_in};
use crate::text;

const MOST_BARS: usize = 6;
const PASSES: [usize; 4] = [1, 4, 16, 64];

/// A frame in words.
#[derive(Clone, Default, PartialEq)]
struct Commentary {
    heading: String,
    explanation: String,
    /// What the network is weighing, with its probability. The first is what it takes.
    bars: Vec<(String, f32)>,
}

#[component]
pub fn WatchTab(player: Player) -> impl IntoView {
    let networks = Construct::VARIANTS.iter().filter(|method| method.uses_network());
    let searches = Improve::VARIANTS.iter().filter(|&&method| method != Improve::None);
    let commentary = Memo::new(move |_| match player.recording.get() {
        Ok(recording) => comment(&recording, player.index.get()),
        Err(explanation) => Commentary { explanation, ..Commentary::default() },
    });
    let heading = move || commentary.get().heading;
    let bar = |(label, probability): (String, f32)| {
        view! {
            <li>
                <span class="name">{label}</span>
                <span class="bar" style=format!("--share: {probability}")></span>
                <data value=probability>{text::probability(probability)}</data>
            </li>
        }
    };
    view! {
        <div class="fields">
            <Select
                label="Network"
                choices=Vec::from_iter(networks.map(|it| Choice::new(it, it.about().label)))
                value=Signal::derive(move || player.network.get().to_string())
                on_change=setter(player.network)
            />
            <Select
                label="Then"
                choices=Vec::from_iter(searches.map(|it| Choice::new(it, it.about().label)))
                value=Signal::derive(move || player.search.get().to_string())
                on_change=setter(player.search)
            />
        </div>
        <div hidden=move || !player.network.get().about().has_passes>
            <Select
                label="Passes"
                choices=Vec::from(PASSES.map(|passes| Choice::new(passes, passes.to_string())))
                value=Signal::derive(move || player.passes.get().to_string())
                on_change=setter(player.passes)
            />
        </div>
        <div class="commentary">
            <h2 hidden=move || heading().is_empty()>{heading}</h2>
            <ol class="bars" aria-label="Probabilities">
                {move || commentary.get().bars.into_iter().map(bar).collect_view()}
            </ol>
            <p class="hint">{move || commentary.get().explanation}</p>
        </div>
    }
}

#[component]
pub fn Transport(player: Player) -> impl IntoView {
    let is_playing = move || player.playing.is_running();
    let index = player.index;
    let step = |frames| move || player.seek(index.get().saturating_add_signed(frames));
    // The track changes colour where the network's part ends and the search's begins.
    let handover = move || {
        let frames =
            player.recording.read().as_ref().map_or(0, |recording| recording.network_frames());
        format!("--handover: {}", frames as f64 / player.last_index().max(1) as f64)
    };
    view! {
        <div class="tools transport" hidden=move || player.recording.read().is_err()>
            <IconButton label="Step back" icon=icons::BACK action=step(-1) />
            <button
                class="icon-button primary"
                aria-label=move || if is_playing() { "Pause" } else { "Play" }
                on:click=move |_| if is_playing() { player.playing.stop() } else { player.play() }
            >
                <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
                    <path d=move || if is_playing() { icons::PAUSE } else { icons::PLAY } />
                </svg>
            </button>
            <IconButton label="Step forward" icon=icons::FORWARD action=step(1) />
            <input
                type="range"
                aria-label="Position in the replay"
                style=handover
                max=move || player.last_index()
                prop:value=move || index.get()
                on:input=move |event| player.seek(event_target_value(&event).parse().unwrap_or(0))
            />
        </div>
    }
}

fn comment(recording: &Recording, index: usize) -> Commentary {
    let cities = &recording.cities;
    let step = format!("{} of {}", index + 1, recording.network_frames());
    let (heading, explanation, bars) = match recording.frame(index) {
        Frame::Walk { path, choices } => (
            format!("Step {step}: where next from {}?", cities.label(path[path.len() - 1])),
            "These are the network's own probabilities. It takes the likeliest city.".into(),
            choices
                .iter()
                .take(MOST_BARS)
                .map(|&(city, chance)| (cities.label(city), chance))
                .collect(),
        ),
        Frame::Edges { scored, coming, .. } => {
            let bar = |&(a, b): &(City, City)| {
                let edge = scored.iter().find(|edge| [(a, b), (b, a)].contains(&(edge.0, edge.1)));
                (
                    format!("{} – {}", cities.label(a), cities.label(b)),
                    edge.map_or(0.0, |edge| edge.2),
                )
            };
            (
                format!("Edge {step}: the next to join"),
                "The network gave each promising edge its chance of being in the shortest tour. \
                 Edges join from the likeliest down, as long as they still fit."
                    .into(),
                coming.iter().take(MOST_BARS).map(bar).collect(),
            )
        }
        Frame::Change { before, tour, cause } => {
            let (heading, explanation) = comment_on_change(recording, before, tour, cause);
            (heading, explanation, Vec::new())
        }
    };
    Commentary { heading, explanation, bars }
}

fn comment_on_change(
    recording: &Recording,
    before: &[City],
    tour: &[City],
    cause: Cause,
) -> (String, String) {
    let instance = recording.cities.instance();
    let is_changed = !edges_only_in(tour, before).is_empty();
    let [before, after] =
        [before, tour].map(|tour| text::length(instance.length(tour, true), instance.metric()));
    let change = format!("Down from {before}. The dashed edges gave way to the green ones.");
    match cause {
        Cause::Network => {
            let next = match (recording.passes(), recording.moves()) {
                (1, 0) => "The search finds no way to shorten it.",
                (1, _) => "Now the search takes over, and looks for changes that shorten it.",
                _ => {
                    "Each further pass shakes the scores and builds another tour, whose better parts are kept."
                }
            };
            (format!("The network's tour: {after}"), next.into())
        }
        Cause::Pass { number, length } => {
            let own = text::length(length, instance.metric());
            let outcome = if is_changed { &change } else { "No part of it is better." };
            (
                format!("Pass {number} of {}: {after}", recording.passes()),
                format!("Its own tour measures {own}. {outcome}"),
            )
        }
        Cause::Move(number) => (format!("Move {number} of {}: {after}", recording.moves()), change),
    }
}
