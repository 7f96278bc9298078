//! The length of the tour, what is known about it, and the buttons that improve it.

use leptos::prelude::*;
use magic_tsp_board::{Advice, Roads, Story, text};
use magic_tsp_core::City;
use magic_tsp_roads::Cost;
use magic_tsp_solver::{MOST_PROVED_CITIES, Method};

use super::plot::Plot;
use super::widgets::Button;
use crate::services::host;
use crate::state::{App, Tab};
use crate::watching::{Lens, Player};

#[component]
pub fn Summary(app: App, player: Player) -> impl IntoView {
    let is_solving = Memo::new(move |_| app.solving.is_running());
    let is_optimal = Memo::new(move |_| app.tour().is_some_and(|tour| tour.answer.is_optimal()));
    let is_replay = Memo::new(move |_| player.recording.read().is_ok());
    let length = move || match player.recording.get() {
        Ok(recording) => Some(app.length(recording.length(player.lens.get(), player.index.get()))),
        Err(_) => app.tour().map(|tour| app.length(tour.answer.length())),
    };
    let status = Memo::new(move |_| match app.tour() {
        _ if is_replay.get() && player.lens.get() == Lens::Replay => "So far in the replay".into(),
        _ if is_replay.get() => "The best tour known".into(),
        _ if app.solving.is_proving() => "Proving…".into(),
        _ if is_solving.get() => "Searching…".into(),
        _ if app.opening.is_running() => "Opening…".into(),
        _ if app.board.read().awaits_roads() => "Waiting for the roads".into(),
        Some(_) if app.look.read().is_some() && app.viewing.tab.get() == Tab::Learn => {
            "Your network, before any search".into()
        }
        Some(tour) if app.look.read().is_some() && tour.answer.lower_bound().is_none() => {
            "Only looking".into()
        }
        Some(tour) => tour.verdict(),
        None if app.count() == 0 => "Add some cities first".into(),
        None => "Not solved yet".into(),
    });
    let is_proved = move || is_optimal.get() && !is_solving.get() && !is_replay.get();
    let measure =
        move || measure(app, || app.tour().iter().flat_map(|it| it.answer.legs()).collect());
    let toggle = move |_| if is_solving.get() { app.solving.stop() } else { app.solve() };
    let can_go_on = move || app.tour().is_some() && !is_optimal.get() && !is_solving.get();
    let can_prove = move || {
        (1..=MOST_PROVED_CITIES).contains(&app.count()) && !is_optimal.get() && !is_solving.get()
    };
    view! {
        <section class="summary" aria-label="Result">
            {headline(Signal::derive(measure), Signal::derive(length), status.into(), Signal::derive(is_proved), is_solving.into())}
            <div class="actions">
                // One button, so that the focus stays where it is when it turns into Stop.
                <button
                    class="button large"
                    class:primary=move || !is_solving.get()
                    disabled=move || app.opening.is_running() && !is_solving.get()
                    on:click=toggle
                >
                    {move || if is_solving.get() { "Stop" } else { "Solve" }}
                </button>
                <button
                    class="button large"
                    hidden=move || !can_go_on()
                    on:click=move |_| app.keep_going()
                >
                    "Keep going"
                </button>
                <button
                    class="button large"
                    title="Go on until no tour can be shorter"
                    hidden=move || !can_prove()
                    disabled=move || app.opening.is_running()
                    on:click=move |_| app.prove()
                >
                    "Prove"
                </button>
            </div>
            <p class="intro" hidden=move || app.tour().is_some() || app.viewing.tab.get().draws()>
                <strong>"The travelling salesman problem:"</strong>
                " what is the shortest trip through all these cities? Press "
                <strong>"Solve"</strong>
                ", and a neural network looks for it, in your browser."
            </p>
            <Account app />
            <Reading app />
        </section>
    }
}

/// The length, what it is the length of, and what is known about it.
pub fn headline(
    measure: Signal<Option<String>>,
    length: Signal<Option<String>>,
    status: Signal<String>,
    is_optimal: Signal<bool>,
    is_busy: Signal<bool>,
) -> impl IntoView {
    view! {
        <div class="headline">
            <div class="measure">
                <label for="length">"Tour length"</label>
                " "
                {measure}
            </div>
            <output id="length" aria-live="off" class:unknown=move || length.read().is_none()>
                {move || length.get().unwrap_or("—".into())}
            </output>
            <output class="verdict" class:optimal=is_optimal class:busy=is_busy aria-label="Status">
                {status}
            </output>
        </div>
    }
}

/// What the length is the length of. On roads, also the total of the `legs` that was not minimised.
pub fn measure(app: App, legs: impl FnOnce() -> Vec<(City, City)>) -> Option<String> {
    let board = app.board.read();
    let Some(Roads { travel, survey }) = board.measured_roads() else {
        return Some(text::measure(board.cities()?.instance().metric()).into());
    };
    let total = Some(legs()).filter(|legs| !legs.is_empty()).map(|legs| {
        let legs = legs.into_iter().filter_map(|(from, to)| survey.leg(from, to));
        match travel.cost {
            Cost::Time => text::metres(legs.map(|leg| leg.metres).sum()),
            Cost::Distance => text::journey(legs.map(|leg| leg.seconds).sum()),
        }
    });
    let total = total.map(|total| format!(" ({total})")).unwrap_or_default();
    Some(format!("{}{total}, on roads from {}", travel.mode.phrase(), host(survey.server())))
}

/// What was read from the cities' file, and which of its rules a tour does not keep.
#[component]
fn Reading(app: App) -> impl IntoView {
    let reading = Memo::new(move |_| {
        let cities = app.cities.get().filter(|cities| !cities.is_example())?;
        cities.document().reading().map(|reading| format!("Read {reading}."))
    });
    let route = Memo::new(move |_| app.board.read().route());
    let unkept = Memo::new(move |_| {
        let notes = app.cities.get().map(|cities| cities.document().notes(&route.get()));
        Vec::from_iter(notes.iter().flatten().map(|note| Advice::new(note).text))
    });
    let note = |note: String| view! { <p class="hint sentence unkept" role="note">{note}</p> };
    view! {
        <div class="reading" hidden=move || app.viewing.tab.get().draws()>
            {move || unkept.get().into_iter().map(note).collect_view()}
            <div class="actions" hidden=move || unkept.read().is_empty()>
                <Button label="Keep to these rules" action=move || app.start_day() />
            </div>
            <p class="hint" hidden=move || reading.read().is_none()>{reading}</p>
        </div>
    }
}

/// How the present tour came about.
#[component]
fn Account(app: App) -> impl IntoView {
    let story = move || app.tour()?.story.clone();
    let about = move |fact: fn(&Story) -> String| move || story().map(|story| fact(&story));
    let device = about(|story| story.device.clone());
    let first_length = move || story().map(|story| app.length(story.initial_length));
    let builder = about(|story| story.builder().into());
    let search = about(|story| story.plan.improve.about().label.into());
    let notes = about(|story| story.notes.join("; "));
    let shows_first = app.viewing.shows_first_tour;
    let is_shown = move || device().is_some() && !app.viewing.tab.get().draws();
    view! {
        <div class="story" hidden=move || !is_shown()>
            <Plot app />
            <div class="fact">
                <label for="first">"First tour"</label>
                <span>{builder}</span>
                <button
                    class="link"
                    aria-label="Show it on the map"
                    aria-pressed=move || shows_first.get().to_string()
                    hidden=move || story().is_none_or(|story| story.first.is_none())
                    on:click=move |_| shows_first.set(!shows_first.get())
                >
                    "Show"
                </button>
                <output id="first" aria-live="off">{first_length}</output>
            </div>
            <div class="fact">
                <label for="search">"Improved by"</label>
                <output id="search" aria-live="off">{search}</output>
            </div>
            <div class="fact">
                <label for="device">"Computed on"</label>
                <output id="device" aria-live="off">{device}</output>
            </div>
            <p class="hint sentence">{notes}</p>
        </div>
    }
}
