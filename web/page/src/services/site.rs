//! What the site's owner has decided about servers.

use leptos::prelude::*;
use magic_tsp_roads::{Server, SiteSettings};

use super::network;
use crate::browser;

const FILE: &str = "servers.json";
/// The page does not start without the file's answer. This outlasts the offline copy's own patience.
const PATIENCE_SECONDS: u32 = 6;

#[derive(Clone, Default)]
pub struct Site {
    pub settings: SiteSettings,
    /// Why the file was not used.
    pub fault: Option<String>,
    is_on_loopback: bool,
}

impl Site {
    pub async fn load() -> Self {
        let host = location().hostname().unwrap_or_default();
        let is_local_number = host.starts_with("127.") && !host.contains(char::is_alphabetic);
        let is_on_loopback = is_local_number
            || ["localhost", "[::1]"].contains(&&*host)
            || host.ends_with(".localhost");
        let file = match network::get(FILE, PATIENCE_SECONDS).await {
            Ok((200, file)) => browser::bytes_of(file.array_buffer()).await.ok(),
            _ => None,
        };
        // Some hosts answer with the page itself where they have no such file.
        match file
            .filter(|file| !file.trim_ascii_start().starts_with(b"<"))
            .map(|it| SiteSettings::parse(&it))
        {
            Some(Ok(settings)) => Self { settings, fault: None, is_on_loopback },
            Some(Err(reason)) => {
                let fault = format!("This site's {FILE} is not used, because {reason}.");
                Self { fault: Some(fault), ..Self::default() }
            }
            None => Self { is_on_loopback, ..Self::default() },
        }
    }

    pub fn offer(&self, server: Server) -> Option<String> {
        self.settings.offer(server, self.is_on_loopback)
    }

    pub fn keep_offline(&self) {
        browser::keep_offline(FILE);
    }
}
