//! The controls that play a recording.

use leptos::prelude::*;

use super::icons;
use super::widgets::{Choice, IconButton, Select, setter};
use crate::watching::Player;

const SPEEDS: [f64; 5] = [0.25, 0.5, 1.0, 4.0, 16.0];

#[component]
pub fn Transport(player: Player) -> impl IntoView {
    let is_playing = move || player.playing.is_running();
    let index = player.index;
    let step = |frames| move || player.seek(index.get().saturating_add_signed(frames));
    // The track changes colour where the construction's part ends and the search's begins.
    let handover = move || {
        let frames =
            player.recording.read().as_ref().map_or(0, |recording| recording.building_frames());
        format!("--handover: {}", frames as f64 / player.last_index().max(1) as f64)
    };
    view! {
        <div class="bar transport" hidden=move || player.recording.read().is_err()>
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
            <Select
                label="Speed"
                choices=Vec::from(SPEEDS.map(|speed| Choice::new(speed, format!("{speed}×"))))
                value=Signal::derive(move || player.speed.get().to_string())
                on_change=setter(player.speed)
            />
        </div>
    }
}
