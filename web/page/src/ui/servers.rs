//! Choosing other people's servers, and allowing them.

use leptos::prelude::*;
use magic_tsp_roads::Server;

use super::widgets::Button;
use crate::browser;
use crate::services::{Choices, host};
use crate::state::App;

/// Asks whether `server` may be told what it needs. Where the site offers none, asks for one first.
#[component]
pub fn Consent(
    app: App,
    server: Server,
    #[prop(into, optional)] on_allow: Option<Callback<()>>,
    #[prop(into)] on_refuse: Callback<()>,
) -> impl IntoView {
    let address = Memo::new(move |_| app.services.address(server));
    let is_missing = Memo::new(move |_| address.read().is_empty());
    let question = move || {
        let (title, host, learns) = (server.title(), host(&address.read()), server.learns());
        match is_missing.get() {
            true => format!("{title}: this site offers no server. You can enter one of your own."),
            false => format!(
                "{title}: may this page ask {host}? It will learn {learns}, and your IP address. "
            ),
        }
    };
    let policy = move || {
        let link = app.services.site.read_value().settings.policy_of(&address.read())?.to_owned();
        Some(view! { <a href=link target="_blank" rel="noreferrer">"Its usage policy"</a> })
    };
    let allow = move || {
        let address = address.get();
        app.services.change(|choices| choices.allow(&address));
        on_allow.inspect(|then| then.run(()));
    };
    browser::reveal(".consent");
    view! {
        <div class="bar notice consent" role="status">
            <p>{question} {policy}</p>
            {move || is_missing.get().then(|| view! { <Address app server label="Your server".into() /> })}
            <div class="actions">
                <Button label="Allow" action=allow disabled=is_missing />
                <Button label="Not now" action=on_refuse />
            </div>
        </div>
    }
}

/// The field for a server of the visitor's own. An address that is refused stays there, with the reason.
#[component]
fn Address(app: App, server: Server, label: String) -> impl IntoView {
    let own =
        Memo::new(move |_| app.services.choices.read().own_address(server).unwrap_or_default());
    let refusal = RwSignal::new(None);
    let change = move |event| {
        let mut outcome = Ok(());
        app.services
            .change(|choices| outcome = choices.set_address(server, &event_target_value(&event)));
        refusal.set(outcome.err());
        browser::reveal(".refusal");
    };
    let offered = app.services.site.read_value().offer(server);
    view! {
        <div class="address">
            <label class="field">
                <span>{label}</span>
                <input
                    type="text"
                    spellcheck="false"
                    autocapitalize="off"
                    aria-invalid=move || refusal.get().is_some().to_string()
                    placeholder=offered.unwrap_or("https://…".into())
                    prop:value=own
                    on:change=change
                />
            </label>
            {move || refusal.get().map(|reason| view! { <p class="hint refusal" role="alert">"Not used. " {reason}</p> })}
        </div>
    }
}

#[component]
pub fn Servers(app: App) -> impl IntoView {
    let choices = app.services.choices;
    let field = move |server: Server| view! { <Address app server label=server.title() /> };
    let allowed = move || match Vec::from_iter(choices.read().allowed.iter().map(|it| host(it))) {
        hosts if hosts.is_empty() => "No server is allowed, so nothing leaves this page.".into(),
        hosts => format!("Allowed: {}.", hosts.join(", ")),
    };
    let withdraw =
        |choices: &mut Choices| (choices.allowed, choices.wants_streets) = Default::default();
    let contact = app.services.site.read_value().settings.contact().map(str::to_owned);
    let contact = contact.map(|address| {
        let link = format!("mailto:{address}");
        view! { <p class="hint">"This site is run by " <a href=link>{address}</a></p> }
    });
    view! {
        <details class="servers">
            <summary>"Servers"</summary>
            {Server::ALL.map(field).into_iter().collect_view()}
            <p class="hint">{allowed}</p>
            <Button
                label="Withdraw consent"
                action=move || app.services.change(withdraw)
                disabled=Signal::derive(move || choices.read().allowed.is_empty())
            />
        </details>
        {contact}
    }
}
