//! The rules of the stop that is selected.

use leptos::prelude::*;
use magic_tsp_core::City;
use magic_tsp_day::StopRules;

use super::TextField;
use crate::state::App;
use crate::ui::icons;
use crate::ui::widgets::{Choice, IconButton, Select};

/// The choice that stands for a file's list of several stops.
const SEVERAL: &str = "several";

/// It stays at the foot of the list, whose rows move with every new schedule.
#[component]
pub fn RulesEditor(app: App, city: City) -> impl IntoView {
    let rules = Memo::new(move |_| {
        app.day.read().as_ref().and_then(|day| day.stops.get(city).cloned()).unwrap_or_default()
    });
    // A field also reports its text as it is taken away, when `city` may be another's number.
    let is_current = move || app.viewing.selected.get_untracked() == Some(city);
    let change = move |change: &dyn Fn(&mut StopRules)| {
        if is_current() {
            app.change_day(|day| day.stops.get_mut(city).into_iter().for_each(change));
        }
    };
    let field = move |label, placeholder, text: fn(&mut StopRules) -> &mut String| {
        let value = Signal::derive(move || text(&mut rules.get()).clone());
        let on_change = move |typed: String| change(&|stop| text(stop).clone_from(&typed));
        view! { <TextField label placeholder value on_change /> }
    };
    let later = Signal::derive(move || match rules.read().before[..] {
        [] => String::new(),
        [only] => only.to_string(),
        _ => SEVERAL.into(),
    });
    let choose = move |chosen: String| {
        if chosen != SEVERAL {
            change(&|stop| stop.before = Vec::from_iter(chosen.parse::<City>().ok()));
        }
    };
    let name = Signal::derive(move || {
        let cities = app.cities.get().filter(|cities| city < cities.count());
        cities.and_then(|it| it.document().name(city).map(String::from)).unwrap_or_default()
    });
    let rename = move |name: String| {
        if is_current() {
            app.rename_city(city, name);
        }
    };
    view! {
        <section class="stop-rules" aria-label="Rules of the stop">
            <div class="actions">
                <TextField label="Name" placeholder="none" value=name on_change=rename />
                <IconButton label="Remove this stop" icon=icons::BIN action=move || app.remove_city(city) />
                <IconButton label="Close its rules" icon=icons::CLOSE action=move || app.viewing.selected.set(None) />
            </div>
            <div class="fields">
                {field("Opens", "any time", |stop| &mut stop.opens)}
                {field("Closes", "any time", |stop| &mut stop.closes)}
                {field("Stay", "0 min", |stop| &mut stop.stay)}
            </div>
            <div class="fields">
                {field("Load", "0", |stop| &mut stop.load)}
                <Select
                    label="Comes before"
                    choices=Memo::new(move |_| choices(app, city, &rules.read().before))
                    value=later
                    on_change=choose
                />
            </div>
        </section>
    }
}

fn choices(app: App, city: City, before: &[City]) -> Vec<Choice> {
    let mut choices = vec![Choice::new("", "No other stop")];
    if before.len() > 1 {
        let names = Vec::from_iter(before.iter().map(|&later| app.label(later)));
        choices.push(Choice::new(SEVERAL, names.join(", ")));
    }
    let others = (0..app.count()).filter(|&other| other != city);
    choices.extend(others.map(|other| Choice::new(other, app.label(other))));
    choices
}
