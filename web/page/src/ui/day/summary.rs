//! The length of the schedule, what is claimed for it, and what stands in its way.

use leptos::prelude::*;
use magic_tsp_day::{Fault, StopRules, WayOut};

use crate::state::App;
use crate::ui::result::{headline, measure};
use crate::ui::widgets::Button;

#[component]
pub fn DaySummary(app: App) -> impl IntoView {
    let timetables = Memo::new(move |_| app.board.read().timetables().cloned());
    let is_planning = Memo::new(move |_| app.solving.is_running());
    let is_optimal = move || timetables.get().is_some_and(|it| it.is_optimal) && !is_planning.get();
    let status = move || match timetables.get() {
        _ if is_planning.get() => "Planning…".into(),
        _ if app.board.read().awaits_roads() => "Waiting for the roads".into(),
        Some(timetables) => timetables.verdict.clone(),
        None => "Not planned yet".into(),
    };
    let length = move || timetables.get().map(|timetables| app.length(timetables.length));
    let toggle = move |_| if is_planning.get() { app.solving.stop() } else { app.plan() };
    let can_go_on = move || timetables.get().is_some_and(|it| !it.is_optimal) && !is_planning.get();
    let notes = move || timetables.get().map(|timetables| timetables.notes.join(" "));
    let measure = Signal::derive(move || measure(app, || app.board.read().legs()));
    view! {
        <section class="summary" aria-label="Result">
            {headline(measure, Signal::derive(length), Signal::derive(status), Signal::derive(is_optimal), is_planning.into())}
            {move || app.planning.fault.get().map(|fault| obstacle(app, fault))}
            <div class="actions">
                <button class="button large" class:primary=move || !is_planning.get() on:click=toggle>
                    {move || if is_planning.get() { "Stop" } else { "Solve" }}
                </button>
                <button class="button large" hidden=move || !can_go_on() on:click=move |_| app.keep_planning()>
                    "Keep going"
                </button>
            </div>
            <p class="hint">{notes}</p>
        </section>
    }
}

fn obstacle(app: App, Fault { message, way_out }: Fault) -> impl IntoView {
    let way_out = match way_out {
        Some(WayOut::LeaveOut(header)) => {
            let label = format!("Leave out {header}");
            let leave_out = move || app.change_day(|day| day.left_out.push(header.clone()));
            view! { <Button label action=leave_out /> }.into_any()
        }
        Some(WayOut::StartBlank) => {
            let start_blank = move || {
                let count = untrack(|| app.count());
                app.change_day(|day| day.stops.resize(count, StopRules::default()));
            };
            view! { <Button label="Plan without the file's rules" action=start_blank /> }.into_any()
        }
        None => ().into_any(),
    };
    view! { <div class="obstacle" role="alert"><p>{message}</p>{way_out}</div> }
}
