//! The rules of the routes, in a group that stays folded until it is wanted.

use leptos::html;
use leptos::prelude::*;
use magic_tsp_day::Fleet;

use super::TextField;
use crate::examples;
use crate::state::App;
use crate::ui::widgets::Button;

#[component]
pub fn RulesGroup(app: App) -> impl IntoView {
    let has_day = Memo::new(move |_| app.has_day());
    let group = NodeRef::<html::Details>::new();
    Effect::new(move || {
        if let Some(group) = group.get().filter(|_| has_day.get()) {
            _ = group.set_attribute("open", "");
        }
    });
    let invitation = move || {
        view! {
            <p class="hint">
                "Give stops opening hours, stays and loads, say which must come first, and share them among vans or days."
            </p>
            <div class="actions">
                <Button label="Plan with rules" action=move || app.start_day() />
                <Button label="Show an example" action=move || app.replace(examples::deliveries()) />
            </div>
        }
    };
    view! {
        <details class="rules" node_ref=group>
            <summary>"Hours, loads and several routes"</summary>
            {move || if has_day.get() { fields(app).into_any() } else { invitation().into_any() }}
        </details>
    }
}

fn fields(app: App) -> impl IntoView {
    let fleet = move || app.day.read().as_ref().map(|day| day.fleet.clone()).unwrap_or_default();
    let field = move |label, placeholder, text: fn(&mut Fleet) -> &mut String| {
        let value = Signal::derive(move || text(&mut fleet()).clone());
        let change = move |typed: String| app.change_day(|day| *text(&mut day.fleet) = typed);
        view! { <TextField label placeholder value on_change=change /> }
    };
    let balance =
        move |event| app.change_day(|day| day.fleet.balance = event_target_checked(&event));
    view! {
        <div class="fields">
            {field("Routes", "1", |fleet| &mut fleet.routes)}
            {field("Capacity", "any", |fleet| &mut fleet.capacity)}
            <div hidden=move || app.roads.read().is_some()>
                {field("Speed, km/h", "none", |fleet| &mut fleet.speed)}
            </div>
        </div>
        <div class="fields">
            {field("Leave from", "such as 08:00", |fleet| &mut fleet.depart)}
            {field("Longest route", "such as 8h", |fleet| &mut fleet.longest)}
        </div>
        <div class="actions">
            <label class="tick">
                <input type="checkbox" prop:checked=move || fleet().balance on:change=balance />
                "Balance the routes"
            </label>
            <Button label="Plain tour" action=move || app.end_day() />
        </div>
    }
}
