//! Other people's servers. Every request to one goes through here, and none without consent.

mod choices;
mod network;
mod pacing;
mod site;

use std::collections::VecDeque;

use leptos::prelude::*;
use magic_tsp_board::places::Place;
use magic_tsp_roads::nominatim::{self, Match};
use magic_tsp_roads::{BadReply, Server, Service, SiteSettings, TABLE_SPACING_SECONDS};
use web_sys::Blob;

pub use self::choices::{Choices, host};
pub use self::network::unreadable;
use self::network::{Silence, failed};
use self::pacing::Pacing;
pub use self::pacing::Wait;
pub use self::site::Site;
use crate::browser;

const PATIENCE_SECONDS: u32 = 30;
const MOST_REPLY_BYTES: f64 = 50e6;
/// So many replies are remembered, as the servers' policies ask. The browser keeps the tiles.
const MOST_REMEMBERED: usize = 40;
/// Others at the same IP address may have used up a routing server's turn. Then it is asked again,
/// but not for ever.
const RETRIES: usize = 2;
const NOT_FOUND: u16 = 404;
const TOO_MANY_REQUESTS: u16 = 429;

#[derive(Clone, Copy)]
pub struct Services {
    pub choices: RwSignal<Choices>,
    pub site: StoredValue<Site>,
    pub pacing: Pacing,
    replies: StoredValue<VecDeque<(String, Vec<u8>)>>,
}

impl Services {
    pub fn new(site: Site) -> Self {
        let choices = RwSignal::new(Choices::load());
        // Consent that is withdrawn in one tab is withdrawn in all.
        let reload = browser::callback(move || {
            let stored = Choices::load();
            if *choices.read_untracked() != stored {
                choices.set(stored);
            }
        });
        _ = window().add_event_listener_with_callback("storage", &reload);
        let site = StoredValue::new(site);
        Self { choices, site, pacing: Pacing::default(), replies: StoredValue::default() }
    }

    pub fn change(self, change: impl FnOnce(&mut Choices)) {
        let mut choices = self.choices.write();
        change(&mut choices);
        choices.store();
    }

    /// The visitor's own, or else the site's; empty if there is neither.
    pub fn address(self, server: Server) -> String {
        let own = self.choices.read().own_address(server);
        own.or_else(|| self.site.read_value().offer(server)).unwrap_or_default()
    }

    pub fn may_ask(self, server: Server) -> bool {
        self.choices.read().allows(&self.address(server))
    }

    /// The places that have this address, the best first.
    pub async fn search(self, query: &str) -> Result<Vec<Place>, String> {
        let server = untrack(|| self.address(Server::Search));
        let query = String::from(js_sys::encode_uri_component(query.trim()));
        let address = nominatim::address(&server, &query);
        let matches = self.ask(Service::Search, &address, nominatim::matches).await?;
        let place = |(rank, Match { name, surroundings, place }): (u8, Match)| Place {
            name,
            surroundings,
            point: place,
            weight: 1.0 / f64::from(rank),
        };
        Ok((1..).zip(matches).map(place).collect())
    }

    /// What `read` makes of the reply from `address`, or a sentence on what went wrong.
    pub async fn ask<T>(
        self,
        service: Service,
        address: &str,
        read: impl Fn(&[u8]) -> Result<T, BadReply>,
    ) -> Result<T, String> {
        let bytes = self.reply(service, address).await?;
        let read = read(&bytes).map_err(|fault| match fault {
            BadReply::Refused(reason) => format!("{} refused: “{reason}”", host(address)),
            BadReply::Unreadable => unreadable(address),
        })?;
        let mut replies = self.replies.write_value();
        replies.retain(|reply| reply.0 != address);
        replies.push_front((address.into(), bytes));
        replies.truncate(MOST_REMEMBERED);
        Ok(read)
    }

    /// The file at `address`, or `None` if there is no such file.
    pub async fn file(self, address: &str) -> Result<Option<Blob>, String> {
        match self.send(address).await? {
            (200, file) => Ok(Some(file)),
            (NOT_FOUND, _) => Ok(None),
            (status, _) => Err(failed(address, status)),
        }
    }

    async fn reply(self, service: Service, address: &str) -> Result<Vec<u8>, String> {
        if let Some(reply) = self.replies.read_value().iter().find(|reply| reply.0 == address) {
            return Ok(reply.1.clone());
        }
        let mut retries = if service == Service::Search { 0 } else { RETRIES };
        loop {
            self.pacing.take_turn(service, address).await;
            match self.send(address).await? {
                // With 400, the body says what was wrong.
                (200 | 400, body) => {
                    return browser::bytes_of(body.array_buffer())
                        .await
                        .or(Err(unreadable(address)));
                }
                (TOO_MANY_REQUESTS, _) if retries > 0 => retries -= 1,
                (status, _) => return Err(failed(address, status)),
            }
            self.pacing.pause(TABLE_SPACING_SECONDS, true).await;
        }
    }

    async fn send(self, address: &str) -> Result<(u16, Blob), String> {
        let host = host(address);
        if !self.choices.read_untracked().allows(address) {
            return Err(format!("You have not allowed {host}."));
        }
        match network::get(address, PATIENCE_SECONDS).await {
            Ok((_, body)) if body.size() > MOST_REPLY_BYTES => Err(unreadable(address)),
            Ok(reply) => Ok(reply),
            Err(Silence::Late) => {
                Err(format!("{host} did not answer within {PATIENCE_SECONDS} seconds."))
            }
            Err(Silence::Unreached) => {
                let is_public = SiteSettings::default().policy_of(address).is_some();
                Err(network::unreached(address, is_public))
            }
        }
    }
}
